import { describe, expect, it } from "vitest";
import type { Rig, Steps } from "../support/index.js";
import { bank, chip, contrast, halves, POWER, ready, RESET } from "./bench.js";

function ask(r: Rig, number: number, register: number) {
  return r.play(bank(4, 0xc0 | register), bank(number), "status 1").reads.at(-1)! & 15;
}

describe("NJU6815 register reads", () => {
  it("returns the register of the bank in force, under junk", () => {
    const r = ready(bank(0, 0x6b), bank(4, 0x67), bank(5, 0x63));
    expect([0, 4, 5].map((number) => ask(r, number, 6))).toEqual([11, 7, 3]);
    expect(r.reads[0]).not.toBe(11);
    expect([ask(r, 3, 15), r.rules()]).toEqual([3, []]);
  });

  it("reaches all 48 palette entries through PS", () => {
    const r = ready();
    const each = (visit: (number: number, register: number, index: number) => unknown) =>
      [0, 1].flatMap((ps) => {
        r.play(bank(5, 0x90 | ps));
        const slots = Array.from({ length: 24 }, (_, slot) => slot);
        return slots.map((s) => visit(1 + Math.floor(s / 7), (s % 7) * 2, 24 * ps + s));
      });
    const levels = () => each((n, register) => ask(r, n, register) + 16 * ask(r, n, register + 1));
    const [low, high] = [
      [0, 3, 5, 7, 9, 11, 13, 15],
      [17, 19, 21, 23, 25, 27, 29, 31],
    ];
    expect(levels()).toEqual([low, low, low, high, high, high].flat());
    each((n, register, index) => r.play(bank(n, ...halves(register, index % 29))));
    expect(levels()).toEqual(Array.from({ length: 48 }, (_, index) => index % 29));
  });

  it("shows ACL until it has reset the registers", () => {
    const r = ready(POWER, bank(4, 0xcb), bank(0, 0xb1), "status 1\nwait 5us\nstatus 1");
    expect(r.reads.map((value) => value & 15)).toEqual([1, 0]);
    expect([ask(r, 0, 0xd), ask(r, 4, 9), r.rules()]).toEqual([0, 0, []]);
  });

  it("returns to the defaults at a reset", () => {
    const r = ready(POWER, bank(1, 0x2f), RESET);
    expect([ask(r, 0, 0xb), ask(r, 4, 0xa), ask(r, 1, 2)]).toEqual([0, 0, 3]);
  });
});

describe("NJU6815 voltages", () => {
  it("works out the rails from VEE, boost, contrast and bias", () => {
    const r = chip({ vci: 3 }, RESET, POWER, contrast(127));
    const rails = ["VOUT", "VREG", "VLCD", "V1", "V2", "V3", "V4"].map((name) => r.state(name));
    expect(rails).toEqual([15, 13.5, 13.5, 12.15, 10.8, 2.7, 1.35]);
    expect(r.play(contrast(0)).state("VLCD")).toBe(6.75);
    expect(r.play(bank(0, 0xbe)).state("VLCD")).toBe(0);
  });

  it("holds the contrast's high half back until the low half", () => {
    const r = chip({ vci: 3 }, RESET, POWER, contrast(0), bank(4, 0xb7));
    expect(r.state("VLCD")).toBe(6.75);
    expect(r.play("cmd 0xaf").state("VLCD")).toBe(13.5);
  });

  it("takes a separate VEE and VREF", () => {
    const r = chip({ vci: 1.8, options: { vee: 3, vref: 2.4 } }, RESET, POWER, contrast(127));
    expect([r.state("VOUT"), r.state("VLCD"), r.rules()]).toEqual([15, 12, []]);
  });
});

describe("NJU6815 frame rate and FLM", () => {
  it.each<[string, Steps, number]>([
    ["variable gradation", [], 75],
    ["fixed gradation", bank(4, 0x88), 75],
    ["black and white", bank(0, 0x84), 75.2],
    ["DSE", bank(4, 0x72), 75.6],
    ["80 lines", bank(0, 0xc6), 119.5],
    ["72 lines", bank(0, 0xc7), 66.3],
    ["32 lines", bank(0, 0xcc), 73.3],
    ["16 lines", bank(0, 0xce), 71.2],
    ["a smaller resistor", bank(4, 0xd1), 93.8],
    ["an external clock", bank(4, 0x92), 62.5],
  ])("follows %s", (_, steps, hz) => {
    const r = chip({ options: { externalClockHz: 500_000 } }, RESET, steps);
    expect(r.state("Frame rate")).toBe(hz);
  });

  function pulsesIn100ms(steps: Steps) {
    const { emu } = ready(steps);
    let pulses = 0;
    for (let i = 0, before = emu.sync(); i < 2000; i++, before = emu.sync()) {
      emu.wait(50_000);
      if (emu.sync() && !before) pulses++;
    }
    return pulses;
  }

  it("pulses FLM once a frame while SON is set", () => {
    expect(pulsesIn100ms(bank(4, 0x71))).toBe(7);
    expect(pulsesIn100ms([])).toBe(0);
    expect(pulsesIn100ms([bank(4, 0x71), bank(0, 0xb4)])).toBe(0);
  });
});

it("names NJU6815 commands by the bank in force", () => {
  const notes = chip({}, RESET, "cmd 0xba", bank(5, 0x91, 0xba), bank(2, 0x47), "data 1").notes();
  expect(notes.filter(({ name }) => name !== "RE flag")).toEqual([
    { name: "Power control", fields: { AMPON: 1, HALT: 0, DCON: 1, ACL: 0 } },
    { name: "Gradation palette setting control", fields: { PS: 1 } },
    { name: "Unknown command BAh in bank 5" },
    { name: "Gradation palette B9, low", fields: { "P3-0": 7 } },
  ]);
});
