import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hd66787 } from "../hd66787/bench.js";
import { hx8310a } from "../hx8310a/bench.js";
import {
  at,
  clocked,
  FORWARD,
  HWM,
  pixels,
  pulse,
  RED,
  reg,
  RGB_MODE,
  rgbLine,
  sequences,
  VSYNC_MODE,
} from "./bench.js";

/** 16 clocks a line at this frequency make a line 100 us. */
const options = { oscillatorHz: 160_000 };
const LINE_NS = 100_000;

describe.each([hd66787, hx8310a])("$model.name scan", (bench) => {
  const { R, model } = bench;
  const { run, runWith, ready, lit, window, height } = sequences(bench);
  const burst = reg(R.entry, HWM | FORWARD);
  const rgb = (RIM = 0) => [
    burst,
    window(4, 11, 2, 3),
    at(4, 2),
    reg(R.interface, RGB_MODE | RIM),
    "cmd 0x22",
  ];

  it("reads the line being driven, after the back porch", () => {
    const r = runWith({ options }, ready, "status 1", reg(0x07, 1), "wait 2850us", "status 1");
    expect(r.reads).toEqual([0, 20 << 8]);
  });

  it("pulses FLM once a frame, and not while the scan is halted", () => {
    const pulses = (...steps) => {
      const { emu } = runWith({ options }, ready, steps);
      let count = 0;
      for (let line = 0; line < 3 * (height + 16); line++) {
        emu.wait(LINE_NS);
        count += emu.sync();
      }
      return count;
    };
    expect([pulses(), pulses(reg(0x07, 1))]).toEqual([0, 3]);
  });

  it("works out the frame rate from RTN, DIV and the porches", () => {
    const r = runWith({ options }, ready, reg(0x0b, 0x0104), reg(0x08, 0x0202));
    expect(r.state("Frame rate")).toBeCloseTo(160_000 / (20 * 2 * (height + 4)), 1);
  });

  it("starts each frame at VSYNC under the VSYNC interface", () => {
    const r = runWith({ options }, ready, reg(R.interface, VSYNC_MODE), reg(0x07, 1), "wait 90ms");
    r.play("status 1", pulse("vsync"), "wait 1350us", "status 1");
    expect(r.reads).toEqual([0, 5 << 8]);
  });

  it("goes dark when VSYNC stops, and lights again with it", () => {
    const r = run(lit, reg(R.interface, VSYNC_MODE), "wait 300ms");
    expect([r.dark(), r.play(pulse("vsync")).dark()]).toEqual([["no-sync"], []]);
  });

  it.each([
    [18, 0, "0x2155e ".repeat(8)],
    [16, 1, "0x82af ".repeat(8)],
    [6, 2, "33 21 30 ".repeat(8)],
  ])("takes a line on the %i-bit RGB interface", (_, RIM, line) => {
    const r = run(lit, rgb(RIM), clocked("vsync"), clocked("hsync"), "rgb 0*5", rgbLine(line));
    expect([r.pixel(4, 2), r.pixel(11, 2), r.pixel(4, 3)]).toEqual([
      [33, 21, 30],
      [33, 21, 30],
      [0, 0, 0],
    ]);
    expect([r.glassAt(4, 2), r.finish().rules()]).toEqual([[134, 85, 121], []]);
  });

  it("loads R21 at VSYNC and not before while RM=1", () => {
    const r = run(
      ready,
      rgb(),
      pulse("vsync"),
      at(8, 3),
      "cmd 0x22",
      rgbLine("1*4"),
      pulse("vsync"),
      rgbLine("2*4"),
    );
    expect([r.pixel(4, 2)[2], r.pixel(8, 3)[2]]).toEqual([1, 2]);
  });

  it("takes no RGB pixels before the first VSYNC", () => {
    expect(run(ready, rgb(), rgbLine("1*4")).emu.ram.written(4, 2)).toBe(false);
  });

  it("follows the polarity bits", () => {
    const r = run(
      ready,
      "pin enable 0\npin vsync 0",
      bench.polarity({ VSPL: 1, EPL: 1, DPL: 1 }),
      rgb(),
    );
    r.play(
      "pin vsync 1\npin vsync 0\npin enable 1\nrgb 1*4\npin enable 0\nrgb 2*4\npin vsync 1\npin enable 1\nrgb 3*4",
    );
    expect([r.pixel(4, 2)[2], r.emu.ram.written(8, 2), r.emu.timing.dotclkEdge]).toEqual([
      3,
      false,
      "falling",
    ]);
  });

  it("takes an ENABLE that nothing has moved to be inactive, whatever EPL is", () => {
    const steps = [
      burst,
      bench.polarity({ EPL: 1 }),
      reg(R.interface, RGB_MODE & ~0x0100),
      at(0, 0),
    ];
    expect(run(ready, steps, pixels("0*4")).rules()).toEqual([]);
  });

  it("lets one interface at a time write, by RM", () => {
    const r = run(ready, rgb(), pixels(`${RED}*4`));
    expect(r.emu.ram.written(4, 2)).toBe(false);
    r.play(reg(R.interface, RGB_MODE & ~0x0100), at(4, 2), pixels(`${RED}*4`), rgbLine("1*4"));
    expect([r.pixel(4, 2), r.emu.ram.written(8, 2)]).toEqual([[63, 0, 0], false]);
  });

  it("survives any values in any registers, and is lit again by a reset and an init", () => {
    const index = fc.oneof(fc.integer({ min: 0, max: 0x46 }), fc.constant(0x22));
    const step = fc.oneof(
      { weight: 8, arbitrary: fc.tuple(index, fc.nat(0xffff)).map(([n, value]) => reg(n, value)) },
      fc.constantFrom(
        "read 2",
        "status 1",
        "data 7*9",
        "wait 30ms",
        pulse("vsync"),
        rgbLine("5*7"),
      ),
    );
    fc.assert(
      fc.property(fc.array(step, { minLength: 30, maxLength: 80 }), (steps) => {
        const r = run(lit, steps);
        r.emu.glass("datasheet");
        expect(JSON.stringify([r.emu.findings, r.emu.state])).not.toMatch(/NaN|[^.]undefined|null/);
        expect(r.play(lit, pixels(RED)).glassAt(0, 0)).toEqual([255, 0, 0]);
      }),
      { seed: model.ram.width, numRuns: 25 },
    );
  });
});
