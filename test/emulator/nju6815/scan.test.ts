import { describe, expect, it } from "vitest";
import type { Rig } from "../support/index.js";
import { band, bank, BLACK, chip, dot, halves, LIT, lit, ready, RED, WHITE } from "./bench.js";

/** The lines whose first pixel is not black. */
function litLines(r: Rig) {
  const { data, width, height } = r.emu.glass();
  return Array.from({ length: height }, (_, y) => y).filter((y) => data[y * width * 4] > 0);
}

const shade = (level: number, top: number) => Math.round((255 * level) / top);

describe("NJU6815 colours on the glass", () => {
  it("shows RAM upright and in true colour, with no finding across sleep", () => {
    const r = lit(dot(3, 100, 0xf00), "data 0xfff", bank(0, 0x80, 0xbe, 0xba, 0x81)).finish();
    expect([r.glassAt(3, 100), r.glassAt(4, 100), r.glassAt(5, 100)]).toEqual([RED, WHITE, BLACK]);
    expect([r.dark(), r.rules()]).toEqual([[], []]);
  });

  it.each([
    ["the reset palettes", [], [shade(25, 31), shade(15, 31), shade(11, 31)]],
    ["REV", bank(0, 0x98), [shade(7, 31), shade(17, 31), shade(21, 31)]],
    ["SWAP", bank(0, 0x92), [shade(11, 31), shade(15, 31), shade(25, 31)]],
    ["fixed gradation", bank(4, 0x88), [shade(6, 7), shade(3, 7), shade(3, 7)]],
    ["black and white", bank(0, 0x85), RED],
    ["ALLON, which overrides REV", bank(0, 0x83, 0x98), WHITE],
    ["display off", bank(0, 0x98, 0x80), BLACK],
    ["HALT", bank(0, 0xbe), BLACK],
  ])("shows pixel C75h under %s", (_, steps, colour) => {
    const r = lit(dot(0, 0, 0xc75), steps);
    expect([r.glassAt(0, 0), r.pixel(0, 0)]).toEqual([colour, [12, 7, 5]]);
  });

  it("gives each field its own palette, which follows it under SWAP", () => {
    const r = lit(dot(0, 0, 0xc75), bank(2, ...halves(0xc, 30)), bank(3, ...halves(2, 2)));
    r.play(bank(4, ...halves(0, 20)), bank(5, 0x91), bank(1, ...halves(8, 1)));
    expect(r.glassAt(0, 0)).toEqual([shade(1, 31), shade(2, 31), shade(20, 31)]);
    expect(r.play(bank(0, 0x92)).glassAt(0, 0)).toEqual([
      shade(20, 31),
      shade(2, 31),
      shade(1, 31),
    ]);
  });

  it("inverts before the palette", () => {
    const r = lit(dot(0, 0, 0xfff), bank(1, ...halves(0, 9)), bank(0, 0x98));
    expect(r.glassAt(0, 0)).toEqual([shade(9, 31), 0, 0]);
  });
});

describe("NJU6815 lines on the glass", () => {
  it.each([
    ["scrolling", 40, bank(0, ...halves(4, 33)), [7]],
    ["scrolling, wrapped", 2, bank(0, ...halves(4, 33)), [97]],
    ["SHIFT", 2, bank(0, 0x89), [125]],
    ["the first common", 125, bank(4, 0x61), [1]],
    ["the first common under SHIFT", 0, [bank(4, 0x63), bank(0, 0x89)], [111]],
    ["the last line of the duty", 111, bank(0, 0xc2), [111]],
    ["a line past the duty", 112, bank(0, 0xc2), []],
  ])("places %s", (_, row, steps, lines) => {
    const r = lit(dot(0, row, 0xfff), steps);
    expect([litLines(r), r.rules()]).toEqual([lines, []]);
  });

  it("leaves unscanned lines black under ALLON", () => {
    expect(litLines(lit(bank(0, 0xce, 0x83)))).toHaveLength(16);
  });

  it("inverts a band of RAM rows, which scrolls, and undoes REV there", () => {
    const r = lit(band(20, 22), bank(5, 0x81));
    expect(litLines(r)).toEqual([20, 21, 22]);
    expect(litLines(r.play(bank(0, ...halves(4, 5))))).toEqual([15, 16, 17]);
    expect(litLines(r.play(bank(0, 0x98)))).toHaveLength(125);
  });

  it("blinks the band every 32 frames", () => {
    const r = lit(band(20, 22), bank(5, 0x83));
    const shown = [0, 1, 2].map(() => litLines(r.play("wait 427ms")).length);
    expect(shown).toEqual([0, 3, 0]);
  });
});

describe("why the NJU6815 is dark", () => {
  it("lists the missing steps in order", () => {
    expect(ready(bank(0, 0xb4), bank(4, 0x97, 0xe1)).dark()).toEqual([
      "asleep",
      "no-clock",
      "discharging",
      "pumps-off",
      "amplifiers-off",
      "contrast",
      "display-off",
    ]);
  });

  it.each([
    ["amplifiers-off", bank(0, 0xb2)],
    ["pumps-off", bank(0, 0xb8)],
    ["pumps-off", "pin vee 0"],
    ["contrast", bank(0, 0xd1)],
    ["all-pixels-on", bank(0, 0x83)],
  ])("names %s", (id, steps) => {
    expect(lit(steps).dark()).toEqual([id]);
  });

  it("names a scan that misses a smaller glass", () => {
    const glass = { offsetX: 0, offsetY: 64, width: 80, height: 64 };
    expect(chip({ glass }, LIT, bank(0, 0xc8)).dark()).toEqual(["no-lines"]);
    expect(chip({ glass }, LIT, bank(0, 0xc7)).dark()).toEqual([]);
  });

  it.each([
    [{ externalVout: 16.5 }, 0xb8],
    [{ externalVout: 16, externalVlcd: 12 }, 0xb0],
  ])("lights on the board's own supplies %o", (options, power) => {
    const r = chip({ options }, LIT, bank(0, power), dot(0, 0, 0xf00));
    expect([r.dark(), r.glassAt(0, 0), r.rules()]).toEqual([[], RED, []]);
  });
});
