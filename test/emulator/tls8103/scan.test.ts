import { describe, expect, it } from "vitest";
import type { Rig } from "../support/index.js";
import { awake, BLACK, chip, dot, LIT, lit, RED, RESET, send, WHITE } from "./bench.js";

/** The lines whose first pixel is not black. */
function litLines(r: Rig) {
  const { data, width, height } = r.emu.glass();
  return Array.from({ length: height }, (_, y) => y).filter((y) => data[y * width * 4] > 0);
}

describe("TLS8103 colours on the glass", () => {
  it("shows RAM upright and in true colour, with no finding", () => {
    const r = lit(dot(3, 100, 0xf800), dot(4, 100, 0xffff)).finish();
    expect([r.glassAt(3, 100), r.glassAt(4, 100), r.glassAt(5, 100)]).toEqual([RED, WHITE, BLACK]);
    expect([r.dark(), r.rules()]).toEqual([[], []]);
  });

  it.each([
    ["INVON", "cmd 0x21", [0, 255, 255]],
    ["INVOFF", "cmd 0x21 0x20", RED],
    ["SINV", send(0xb7, 0x20), [0, 255, 255]],
    ["INVON with SINV", ["cmd 0x21", send(0xb7, 0x20)], RED],
    ["BGR", send(0x36, 0x08), [0, 0, 255]],
    ["BGR with SBGR", [send(0x36, 0x08), send(0xb7, 0x08)], RED],
    ["mirrors, which move no stored pixel", send(0x36, 0xe0), RED],
    ["APON", "cmd 0x23", WHITE],
    ["APOFF", "cmd 0x23 0x22", BLACK],
    ["NORON after APON", "cmd 0x23 0x13", RED],
    ["DISPOFF", "cmd 0x21 0x28", BLACK],
    ["SLPIN", "cmd 0x10", BLACK],
  ])("shows a red pixel under %s", (_, steps, colour) => {
    const r = lit(dot(0, 0, 0xf800), steps);
    expect(r.glassAt(0, 0)).toEqual(colour);
    expect(r.pixel(0, 0)).toEqual([31, 0, 0]);
  });

  it("keeps each channel's top bit in idle mode", () => {
    const r = lit(dot(0, 0, 0b10000_011111_10000), "cmd 0x39");
    expect(r.glassAt(0, 0)).toEqual([255, 0, 255]);
    expect(r.play("cmd 0x38").glassAt(0, 0)).toEqual([132, 125, 132]);
  });

  it("applies the gamma tables on request", () => {
    const r = lit(dot(0, 0, 0b00001_000001_00001));
    expect(r.glassAt(0, 0, "datasheet")).toEqual([12, 6, 12]);
    r.play(send(0xfb, ...Array.from({ length: 32 }, (_, i) => Math.min(127, 15 * i))));
    expect(r.glassAt(0, 0, "datasheet")).toEqual([30, 6, 12]);
    expect(r.glassAt(0, 0)).toEqual([8, 4, 8]);
    expect(r.rules()).toEqual([]);
  });
});

describe("TLS8103 lines on the glass", () => {
  const scroll = [send(0x33, 10, 100, 22), send(0x37, 40)];

  it.each([
    ["scrolling: the top area", 9, scroll, [9]],
    ["scrolling: the start row", 40, scroll, [10]],
    ["scrolling: the row before it", 39, scroll, [109]],
    ["scrolling: the bottom area", 110, scroll, [110]],
    ["SCRLAR alone", 40, scroll[0], [40]],
    ["scrolling ended by NORON", 40, [scroll, "cmd 0x13"], [40]],
    ["scrolling ended by PTLON", 40, [scroll, "cmd 0x12"], [40]],
    ["the last line of the duty", 99, send(0xb0, 99), [99]],
    ["a line past the duty", 100, send(0xb0, 99), []],
    ["FIRSTCOM", 127, [send(0xb1, 4), send(0xb0, 127)], [131]],
    ["CSD0, upper group", 1, send(0xb7, 1), [1]],
    ["CSD0, lower group", 67, send(0xb7, 1), [130]],
    ["CSD1, upper group", 1, send(0xb7, 2), [64]],
    ["CSD1, lower group", 67, send(0xb7, 2), [67]],
  ])("places %s", (_, row, steps, lines) => {
    const r = lit(dot(0, row, 0xffff), steps);
    expect(litLines(r)).toEqual(lines);
    expect(r.rules()).toEqual([]);
  });

  it("takes a scan past the last common round to the first, and says that this is a guess", () => {
    const r = lit(dot(0, 130, 0xffff), send(0xb1, 4));
    expect([litLines(r), r.rules()]).toEqual([[2], ["model.unknown-behaviour"]]);
  });

  it.each([
    [5, 7, [5, 6, 7]],
    [130, 1, [0, 1, 130, 131]],
  ])("drives only partial rows %i to %i", (start, end, lines) => {
    const r = lit("cmd 0x21", send(0x30, start, end));
    expect(litLines(r)).toHaveLength(132);
    expect(litLines(r.play("cmd 0x12"))).toEqual(lines);
  });
});

describe("why the TLS8103 is dark", () => {
  it("lists the missing steps in order", () => {
    const r = chip({}, RESET, send(0xc4, 0));
    expect(r.dark()).toEqual(["asleep", "pumps-off", "display-off"]);
    expect(awake().dark()).toEqual(["display-off"]);
  });

  it("names a low V0 while the booster is still off", () => {
    expect(lit(send(0xc4, 0), send(0xc0, 10, 0)).dark()).toEqual(["pumps-off", "contrast"]);
  });

  it("names a V0 too low for any glass, and forced pixels", () => {
    expect(lit(send(0xc0, 10, 0)).dark()).toEqual(["contrast"]);
    expect(lit("cmd 0x23").dark()).toEqual(["all-pixels-on"]);
    expect(lit("cmd 0x22").dark()).toEqual(["all-pixels-off"]);
  });

  it("names a scan that misses a smaller glass", () => {
    const glass = { offsetX: 0, offsetY: 66, width: 132, height: 66 };
    expect(chip({ glass }, LIT, send(0xb0, 65)).dark()).toEqual(["no-lines"]);
    expect(chip({ glass }, LIT, send(0xb0, 66)).dark()).toEqual([]);
  });

  it("lights under a relative's start-up code, and names its faults", () => {
    const r = chip({}, RESET, send(0xd7, 0x9f), send(0xe0, 0), "cmd 0xe3 0xe1 0x11\nwait 50ms");
    r.play(send(0xc0, 0xfb, 0), send(0xc3, 0), send(0xd0, 0x1d), "cmd 0x29", dot(2, 2, 0xf800));
    expect([r.dark(), r.glassAt(2, 2)]).toEqual([[], RED]);
    expect(r.errors()).toEqual(["otp.not-allowed", "data.unexpected", "command.unknown"]);
  });
});
