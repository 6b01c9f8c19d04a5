import { describe, expect, it } from "vitest";
import {
  at,
  BGR,
  BLUE,
  FORWARD,
  GREEN,
  HWM,
  pixels,
  RED,
  reg,
  RESET,
  sequences,
} from "../split-screen/bench.js";
import { hd66787 } from "./bench.js";

const { run, runWith, ready, powerUp, lit } = sequences(hd66787);
const on8Bits = (...steps) => runWith({ bus: "8080-8" }, RESET, steps);

describe("HD66787", () => {
  it.each([
    [0xc0, [32, 21, 31]],
    [0xe0, [33, 21, 30]],
  ])("takes three bytes a pixel with R03's high byte %i", (high, expected) => {
    const r = on8Bits(`cmd 0 3\ndata ${high} 0x30`, "cmd 0 0x22\ndata 0 0 0 0x83 0x57 0x7f");
    expect([r.pixel(1, 0), r.finish().rules()]).toEqual([expected, []]);
  });

  it.each(["", "cmd 0", "cmd 0 0x21\ndata 1", "cmd 0 0x22\ndata 1"])(
    "is back in step after four zero transfers that follow %j",
    (stray) => {
      const r = on8Bits(stray, "cmd 0 0 0 0", stray === "cmd 0" ? "cmd 0" : "cmd 0 0", "read 2");
      expect([r.reads, r.errors()]).toEqual([[0x07, 0x87], []]);
    },
  );

  it("resets to a window of 132 by 176", () => {
    const r = run(RESET, at(131, 175), pixels(RED, BLUE));
    expect([r.pixel(0, 0), r.rules()]).toEqual([[0, 0, 63], []]);
  });

  it.each([
    ["only the key with LG=110", 0x36, [true, false]],
    ["all but the key with LG=111", 0x37, [false, true]],
    ["all but the key, given in the host's order, with BGR", BGR | 0x37, [false, true]],
    ["everything in a burst", HWM | 0x37, [true, true]],
  ])("stores %s", (_, mode, expected) => {
    const { emu } = run(ready, reg(0x05, 63), reg(0x03, mode), at(0, 0), pixels(RED, BLUE, 0, 0));
    expect([emu.ram.written(0, 0), emu.ram.written(1, 0)]).toEqual(expected);
  });

  it("compares all 18 bits after widening", () => {
    const stored = (key) =>
      run(ready, reg(0x04, key), reg(0x03, 0x36), pixels(0x0030)).emu.ram.written(0, 0);
    expect([stored(0x0121), stored(0x0120)]).toEqual([true, false]);
  });

  it.each([FORWARD, HWM | FORWARD])("skips a pixel while VLD is high, in entry mode %i", (mode) => {
    const r = run(ready, "pin vld 1", reg(0x03, mode), at(4, 0), pixels(RED), "pin vld 0");
    r.play(`data ${GREEN}*3`);
    expect([r.emu.ram.written(4, 0), r.pixel(5, 0)]).toEqual([false, [0, 63, 0]]);
  });

  it("mirrors whole pixels with SS", () => {
    expect(run(lit, pixels(RED), reg(0x01, 0x011d)).glassAt(175, 0)).toEqual([255, 0, 0]);
  });

  it("works out its rails", () => {
    const r = run(ready, powerUp);
    const volts = ["Vci1", "DDVDH", "VGH", "VGL", "VREG1OUT", "VcomH", "VcomL"].map((name) =>
      r.state(name),
    );
    expect(volts).toEqual([2.508, 5.016, 10.032, -7.524, 4.138, 3.642, -0.579]);
    expect(r.play(reg(0x13, 0x2e1f)).state("VcomH")).toMatch(/VcomR/);
  });

  it("gives an over-voltage its figures and section", () => {
    const { findings } = run(ready, reg(0x10, 0x0740)).emu;
    expect(findings.find(({ rule }) => rule === "voltage.absolute-maximum")).toMatchObject({
      ...{ severity: "error", measured: 6.6, required: 6, unit: "V" },
      section: "Absolute Maximum Values",
    });
  });

  it("allows VREG1OUT to reach DDVDH - 0.5 V exactly", () => {
    expect(
      runWith({ vci: 2.5 }, ready, reg(0x12, 5), hd66787.pumps[0], reg(0x10, 0x0740)).errors(),
    ).toEqual([]);
  });

  it("takes levels in sleep, and nothing but STB in standby", () => {
    const asleep = run(ready, reg(0x10, 0x0006), hd66787.levels, reg(0x10, 0x0004), hd66787.pumps);
    expect([asleep.state("Vci1"), asleep.rules()]).toEqual([2.508, []]);
    const woken = run(ready, reg(0x10, 0x0005), reg(0x10, 0x0740));
    expect([woken.state("Mode"), woken.state("Supply"), woken.rules()]).toEqual([
      "awake",
      "off",
      [],
    ]);
  });

  it("lights under an init for the HD66789, and names what is foreign", () => {
    const r = run(ready, powerUp, reg(0x09, 0), reg(0x40, 0), reg(0x10, 0x4540), reg(0x07, 0x0037));
    expect([r.dark(), r.errors()]).toEqual([[], ["index.unassigned", "register.reserved-bit"]]);
  });

  it("limits the serial clock at both ends, as errors", () => {
    const { timing } = runWith({ bus: "spi-startbyte" }).emu;
    expect(timing).toMatchObject({ sckCycle: 100, sckReadCycle: 350, sckCycleMax: 20_000 });
    expect(timing.severity ?? "error").toBe("error");
  });
});
