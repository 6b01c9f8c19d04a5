import { describe, expect, it } from "vitest";
import {
  at,
  BGR,
  FORWARD,
  pixels,
  RED,
  reg,
  RESET,
  sequences,
  span,
  WHITE,
} from "../split-screen/bench.js";
import { hx8310a } from "./bench.js";

const { run, runWith, ready, powerUp, lit } = sequences(hx8310a);

describe("HX8310-A", () => {
  it.each([
    [0xc0, [32, 21, 31]],
    [0xe0, [33, 21, 30]],
  ])("takes three bytes a pixel with R0A's high byte %i", (high, expected) => {
    const r = runWith({ bus: "6800-8" }, RESET, `cmd 0 0x0a\ndata ${high} 0`);
    expect(r.play("cmd 0 0x22\ndata 0 0 0 0x83 0x57 0x7f").pixel(1, 0)).toEqual(expected);
  });

  it("takes three bytes a pixel on the serial bus", () => {
    const r = runWith({ bus: "spi-startbyte" }, RESET, "frame 0x70 0 0x0a\nframe 0x72 0xc0 0");
    expect(r.play("frame 0x70 0 0x22\nframe 0x72 0x83 0x57 0x7f").pixel(0, 0)).toEqual([
      32, 21, 31,
    ]);
  });

  it("drops half a word when RS changes, and is then in step", () => {
    const r = runWith({ bus: "8080-8" }, RESET, "cmd 0 0x21\ndata 9\ncmd 0 0\nread 2");
    expect([r.reads, r.errors(), r.state("Address")]).toEqual([
      [0x83, 0x10],
      ["bus.word-cut-short"],
      "x 0, y 0",
    ]);
  });

  it("loses the pixels that the reset window puts beyond GRAM", () => {
    const r = run(RESET, at(127, 0), pixels("0*5", RED));
    expect([r.pixel(0, 1), r.emu.ram.written(1, 1), r.errors()]).toEqual([[63, 0, 0], false, []]);
  });

  it("widens the 16-bit mask like a pixel, and picks the mask by F", () => {
    const r = run(ready, pixels(0, 0), reg(0x20, 0x8030), reg(0x24, 63), at(0, 0), pixels(WHITE));
    r.play(reg(0x10, 1), pixels(WHITE));
    expect([r.pixel(0, 0), r.pixel(1, 0)]).toEqual([
      [30, 62, 30],
      [0, 63, 63],
    ]);
  });

  it("compares nothing", () => {
    const r = run(ready, reg(0x06, RED), reg(0x05, 0x37), pixels(RED, WHITE));
    expect([r.pixel(0, 0), r.pixel(1, 0)]).toEqual([
      [63, 0, 0],
      [63, 63, 63],
    ]);
  });

  it("exchanges red and blue with SS, unless BGR does too", () => {
    const r = run(lit, reg(0x01, 0x0113), pixels(RED), reg(0x05, BGR | FORWARD), pixels(RED));
    expect([r.glassAt(127, 0), r.glassAt(126, 0)]).toEqual([
      [0, 0, 255],
      [255, 0, 0],
    ]);
  });

  it.each([
    ["in order", 0x0000, 0, [3, 85]],
    ["reversed by GS", 0x0200, 0, [156, 74]],
    ["odd gates first by SM", 0x0400, 0, [6, 11]],
    ["by SM and GS", 0x0600, 0, [153, 148]],
    ["from SCN", 0x0000, 2, [19, 101]],
    ["from SCN, reversed", 0x0200, 2, [140, 58]],
  ])("scans rows 3 and 85 %s", (_, bits, SCN, lines) => {
    const r = run(lit, at(0, 3), pixels(RED), at(0, 85), pixels(RED));
    r.play(span(0x14, 0, 143), reg(0x01, bits | 0x0011), reg(0x0f, SCN));
    expect(lines.map((line) => r.glassAt(0, line))).toEqual([
      [255, 0, 0],
      [255, 0, 0],
    ]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("shows the same picture interlaced", () => {
    const r = run(lit, at(0, 4), pixels(RED), reg(0x02, 0x0f00), reg(0x08, 0x0503));
    expect([r.glassAt(0, 4), r.finish().rules()]).toEqual([[255, 0, 0], []]);
  });

  it("shows all 160 lines with NL and the screen at their reset values", () => {
    const r = run(RESET, powerUp, ({ emu }) => emu.ram.cells.fill(0), hx8310a.displayOn);
    expect([r.glassAt(0, 159), r.finish().rules()]).toEqual([[0, 0, 0], []]);
  });

  it("works out its rails, which are smaller without C22", () => {
    const volts = (options) => {
      const r = runWith({ options }, ready, powerUp);
      return ["VLCD", "VGH", "VGL", "VGAM1OUT", "VcomH", "VcomL"].map((name) => r.state(name));
    };
    expect(volts({})).toEqual([5.016, 15.048, -12.54, 4.389, 4.301, -0.834]);
    expect(volts({ c22: false }).slice(1, 3)).toEqual([10.032, -7.524]);
  });

  it("needs Vci1 from outside with VC=7", () => {
    expect(run(lit, reg(0x0c, 7)).dark()).toEqual(["no-vci1"]);
    const fed = runWith({ options: { externalVci1: 2.5 } }, lit, reg(0x0c, 7));
    expect([fed.dark(), fed.state("VLCD"), fed.rules()]).toEqual([[], 5, []]);
  });

  it.each([
    ["pumps-off", reg(0x09, 0x00e4)],
    ["gates-off", reg(0x07, 0x0017)],
  ])("is dark with %s", (reason, step) => {
    expect(run(lit, step).dark()).toEqual([reason]);
  });

  it("lights under a hasty init with too high a level, and reports both", () => {
    const r = runWith({ vci: 3 }, RESET, reg(0x04, 0), reg(0x0c, 2), reg(0x03, 0x0410));
    r.play(reg(0x0d, 0x0a1b), reg(0x0e, 0x351e), reg(0x07, 0x0037));
    expect(r.dark()).toEqual([]);
    expect(r.errors()).toEqual(["voltage.grey-reference", "voltage.vcom-swing"]);
    expect(r.rules()).toEqual(
      expect.arrayContaining(["index.unassigned", "sequence.wait-short", "sequence.order"]),
    );
  });

  it.each([
    [{}, ["warning"]],
    [{ timing: "error" }, ["error"]],
    [{ timing: "off" }, []],
  ])("reports a short strobe with the options %j as %j", (options, expected) => {
    const { emu } = runWith({ options }, RESET, "cmd 0x21");
    for (const [pin, level] of [
      ["cs", 0],
      ["wr", 0],
      ["wr", 1],
    ]) {
      emu.wait(30);
      emu.setPin(pin, level);
    }
    const short = emu.findings.filter(({ rule }) => rule === "timing.write-active");
    expect(short.map(({ severity }) => severity)).toEqual(expected);
  });
});
