import { describe, expect, it } from "vitest";
import type { Rig, Steps } from "../support/index.js";
import { AWAKE, awake, chip, RESET, send } from "./bench.js";

function ask(r: Rig, opcode: number, count = 1) {
  return r.play(`cmd ${opcode}\nread ${count + 1}`).reads.slice(-count);
}

describe("TLS8103 status reads", () => {
  it("gives the ID whole and by the byte", () => {
    const r = chip({ bus: "6800-8" }, RESET);
    expect(ask(r, 0x04, 3)).toEqual([0x55, 0x80, 0x00]);
    expect([0xda, 0xdb, 0xdc].flatMap((opcode) => ask(r, opcode))).toEqual([0x55, 0x80, 0x00]);
    expect(r.rules()).toEqual([]);
  });

  const all = (r: Rig) => [ask(r, 0x09, 4), [10, 11, 12, 13, 14].flatMap((op) => ask(r, op))];
  const busy = [send(0x36, 0xff), send(0x3a, 3), "cmd 0x12 0x39 0x21 0x23 0x29", send(0x35, 1)];
  const AFTER_RESET = [
    [0x00, 0x51, 0x00, 0x00],
    [0x08, 0x00, 0x05, 0x00, 0x00],
  ];

  it("follows every mode", () => {
    expect(all(chip({}, RESET))).toEqual(AFTER_RESET);
    expect(all(awake(busy))).toEqual([
      [0xf4, 0x3e, 0x36, 0x20],
      [0xf4, 0xe8, 0x03, 0x30, 0xc0],
    ]);
    expect(ask(awake(send(0x37, 0), "cmd 0x22"), 0x0d)).toEqual([0x88]);
  });

  it("keeps only MADCTR and COLMOD over SWRESET, and nothing over a hardware reset", () => {
    expect(all(awake(busy, "cmd 1\nwait 5ms"))[1]).toEqual([0x08, 0xe8, 0x03, 0x00, 0x00]);
    expect(all(awake(busy, RESET))).toEqual(AFTER_RESET);
  });
});

describe("TLS8103 voltages", () => {
  const twelveVolts = send(0xc0, 210, 0);

  it.each<[string, Steps, number]>([
    ["the reset values", [], 13],
    ["Vop", twelveVolts, 12],
    ["Vop8", send(0xc0, 4, 1), 14],
    ["contrast", [twelveVolts, send(0x25, 73)], 12.4],
    ["fine steps", [twelveVolts, "cmd 0xc1*3 0xc2"], 12.08],
    ["fine steps that wrap", [twelveVolts, "cmd 0xc1*64"], 9.44],
    ["the trim", [twelveVolts, send(0xc7, 0x7a)], 11.8],
    ["a booster that falls short", send(0xc4, 2), 9.9],
  ])("works out V0 from %s", (_, steps, volts) => {
    expect(awake(steps).state("V0")).toBe(volts);
  });

  it("divides V0 by the bias, and has none asleep", () => {
    const r = awake(twelveVolts, send(0xc3, 2));
    expect(["Vm", "Vg", "XV0"].map((name) => r.state(name))).toEqual([1.2, 2.4, -9.6]);
    expect(r.play("cmd 0x10").state("V0")).toBe(0);
  });

  it.each([
    [24, 13],
    [20, 13.04],
    [10, 13.11],
    [34, 12.8],
  ])("compensates V0 at %i °C", (temperature, volts) => {
    // MT6 to MT9 are 1, 2, 4 and 4.
    const slopes = send(0xf4, 0, 0, 0, 0x21, 0x44, 0, 0, 0);
    expect(chip({ options: { temperature } }, AWAKE, slopes).state("V0")).toBe(volts);
  });
});

describe("TLS8103 frame rate and TE", () => {
  it.each([
    [-20, 55],
    [0, 55],
    [5, 60],
    [25, 65],
    [60, 125],
  ])("picks the rate for %i °C", (temperature, hz) => {
    const ranges = [send(0xf0, 1, 2, 3, 15), send(0xf2, 40, 60, 80), send(0xf3, 1)];
    const r = chip({ options: { temperature } }, AWAKE, ranges);
    expect(r.state("Frame rate")).toBe(hz);
    expect(r.play(send(0xb3, 2)).state("Frame rate")).toBe(hz / 4);
  });

  /** Pulses and milliseconds high in 80 ms at 100 Hz. */
  function watch(...steps: Steps[]) {
    const { emu } = awake(send(0xf0, 0, 0, 0, 10), steps);
    let [pulses, high, before] = [0, 0, emu.sync()];
    for (let i = 0; i < 800; i++) {
      emu.wait(100_000);
      if (emu.sync() && !before) pulses++;
      high += before = emu.sync();
    }
    return [pulses, high / 10];
  }

  it("pulses every fourth frame in mode 1 and every frame in mode 2", () => {
    expect(watch(send(0x35, 0))).toEqual([2, 5]);
    expect(watch(send(0x35, 1))).toEqual([8, 20]);
  });

  it("stays low when off or asleep", () => {
    expect(watch(send(0x35, 1), "cmd 0x34")).toEqual([0, 0]);
    expect(watch(send(0x35, 1), "cmd 0x10")).toEqual([0, 0]);
  });
});

describe("TLS8103 MTP", () => {
  const bench = { options: { allowProgramming: true }, straps: { VDD_EN: 0 } } as const;
  const program = [send(0xc7, 0x84), "cmd 0xe0 0xe2 0xe1"];
  const powerCycle = ["pin vdd 0\npin vdd 1", AWAKE];

  it("keeps a programmed trim over a loss of power, until it is erased", () => {
    const r = chip(bench, AWAKE, "pin vpp 1", program, powerCycle);
    expect(r.state("V0")).toBe(13.2);
    expect(r.play(send(0xd7, 0x20), "cmd 0xe2 0xe1", AWAKE).state("V0")).toBe(13);
    expect(r.rules()).toEqual([]);
  });

  it("changes nothing without VPP, or without MTPPROGS", () => {
    expect(chip(bench, AWAKE, program, AWAKE).state("V0")).toBe(13);
    expect(chip(bench, AWAKE, "pin vpp 1", program[0], "cmd 0xe0 0xe1", AWAKE).state("V0")).toBe(
      13,
    );
  });
});

it("names TLS8103 commands and their fields", () => {
  const r = chip({}, send(0x2a, 2, 129), send(0x2c, 1, 2), send(0x36, 0x68), "cmd 0xe3");
  expect(r.notes()).toEqual([
    { name: "CASET" },
    { name: "CASET", fields: { XS: 2, XE: 129 } },
    { name: "RAMWR" },
    { name: "MADCTR" },
    { name: "MADCTR", fields: { MY: 0, MX: 1, MV: 1, RGB: 1 } },
    { name: "Unknown command E3h" },
  ]);
});
