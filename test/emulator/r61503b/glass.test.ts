import { describe, expect, it } from "vitest";
import {
  address,
  area,
  BLACK,
  BOOT,
  chip,
  DISPLAY_ON,
  dot,
  GREEN,
  lit,
  PANEL,
  POWER_UP,
  RED,
  reg,
  WHITE,
} from "./support.js";

/** Where the glass is pure red. */
function redSpots(r) {
  const { width, data } = r.emu.glass();
  const spots = [];
  for (let at = 0; at < data.length; at += 4) {
    if (data[at] === 255 && data[at + 1] === 0) {
      spots.push([(at / 4) % width, Math.floor(at / 4 / width)]);
    }
  }
  return spots;
}

describe("R61503B glass", () => {
  it("shows GRAM upright in true colour", () => {
    const r = lit(dot(1, 2, 0xf800), dot(175, 219, 0x07e0), dot(9, 9, 0x8410));
    const shown = [r.glassAt(1, 2), r.glassAt(175, 219), r.glassAt(0, 0), r.glassAt(9, 9)];
    expect(shown).toEqual([RED, GREEN, BLACK, [134, 130, 134]]);
    expect([r.rules(), r.dark()]).toEqual([[], []]);
  });

  it.each([
    ["SS", [reg(0x01, 0x0100)], 3, [174, 3]],
    ["GS", [reg(0x70, 0x9b00)], 3, [1, 216]],
    ["SM, first half", [reg(0x01, 0x0400)], 3, [1, 6]],
    ["SM, second half", [reg(0x01, 0x0400)], 110, [1, 1]],
    ["SM and GS", [reg(0x01, 0x0400), reg(0x70, 0x9b00)], 3, [1, 213]],
    ["SCN", [reg(0x70, 0x0302)], 0, [1, 16]],
    ["SCN and GS", [reg(0x70, 0x8302)], 0, [1, 203]],
    ["SCN and SM", [reg(0x01, 0x0400), reg(0x70, 0x0302)], 0, [1, 32]],
    ["VL without VLE", [reg(0x7a, 10)], 30, [1, 30]],
    ["scrolling", [reg(0x7a, 10), reg(0x71, 3)], 30, [1, 20]],
    ["scrolling past the end", [reg(0x7a, 10), reg(0x71, 3)], 3, [1, 213]],
    ["scrolling by 220", [reg(0x7a, 220), reg(0x71, 3)], 3, [1, 3]],
  ])("moves a pixel with %s", (_, settings, row, spot) => {
    expect(redSpots(lit(settings, dot(1, row, 0xf800)))).toEqual([spot]);
  });

  it("leaves the lines beyond NL white", () => {
    const r = lit(reg(0x70, 0x0100));
    expect([r.glassAt(0, 15), r.glassAt(0, 16)]).toEqual([BLACK, WHITE]);
  });

  it("shows the negative with REV=0", () => {
    expect(lit(dot(0, 0, 0xf800), reg(0x71, 0)).glassAt(0, 0)).toEqual([0, 255, 255]);
  });

  it("shows each channel's top bit in 8-colour mode, and keeps GRAM", () => {
    const r = lit(dot(0, 0, 0x7c0f), reg(0x07, 0x023b));
    expect([r.glassAt(0, 0), r.pixel(0, 0)]).toEqual([GREEN, [30, 32, 30]]);
  });

  it("moves two partial images, unscrolled, among non-lit lines", () => {
    const images = [100, 0, 9, 150, 50, 50].map((value, at) => reg(0x80 + at, value));
    const dots = [dot(0, 9, 0xf800), dot(5, 50, 0xf800), dot(0, 10, 0xf800)];
    const r = lit(dots, images, reg(0x7a, 5), reg(0x71, 3), reg(0x07, 0x3033));
    expect(redSpots(r)).toEqual([
      [0, 109],
      [5, 150],
    ]);
    expect([99, 100, 110, 151].map((y) => r.glassAt(0, y))).toEqual([WHITE, BLACK, WHITE, WHITE]);
    expect([r.rules(), r.dark()]).toEqual([[], []]);
  });

  it("asks only for the GRAM under a smaller glass to be written", () => {
    const glass = { offsetX: 2, offsetY: 4, width: 8, height: 8 };
    const fill = (left) => [area(left, 4, left + 7, 11), address(left, 4), "data 0*64"];
    const run = (left) =>
      chip({ glass }, BOOT, PANEL, reg(0x01, 0x0100), fill(left), POWER_UP, DISPLAY_ON).rules();
    expect([run(166), run(2)]).toEqual([[], ["ram.unwritten-shown"]]);
  });
});

describe("R61503B gamma", () => {
  const green = (code, ...settings) =>
    lit(settings, dot(0, 0, code << 5)).glassAt(0, 0, "datasheet")[1];

  it("spans black to white with the registers at 0", () => {
    expect([green(0), green(63)]).toEqual([0, 255]);
  });

  // Stored 21 is code 42 under REV: V21 in one polarity and V10 in the other.
  it("follows the ladder's taps", () => {
    const drive = (v10, v21) => 0.5 + ((v21 - v10) * 128) / 240;
    const brightness = (v10, v21) => Math.round(255 * (1 - drive(v10, v21)));
    expect(green(21)).toBe(brightness(45 / 128, 68 / 128));
    expect(green(21, reg(0x31, 0x0007))).toBe(brightness(52 / 128, 68 / 128));
    expect(green(21, reg(0x37, 0x0002))).toBe(brightness(45 / 128, 76 / 136));
    expect(green(21, reg(0x39, 0x0a04))).toBe(brightness(45 / 128, 72 / 142));
  });

  it("brightens with every code", () => {
    const ramp = `data ${Array.from({ length: 64 }, (_, code) => code << 5).join(" ")}`;
    const { data } = lit(address(0, 0), ramp).emu.glass("datasheet");
    const steps = Array.from({ length: 63 }, (_, x) => data[4 * x + 5] - data[4 * x + 1]);
    expect(Math.min(...steps)).toBeGreaterThan(0);
  });
});

describe("R61503B dark glass", () => {
  it.each([
    ["no-lines", reg(0x70, 0)],
    ["no-lines", reg(0x70, 0x1b1c)],
    ["supply-off", reg(0x10, 0x1530)],
    ["amplifiers-off", reg(0x10, 0x1580)],
    ["sources-off", reg(0x10, 0x05b0)],
    ["asleep", reg(0x10, 0x15b2)],
    ["standby", reg(0x10, 0x15b1)],
    ["pumps-off", reg(0x11, 0x0161)],
    ["pumps-off", reg(0x11, 0x0611)],
    ["reference-off", reg(0x12, 0x1130)],
    ["vgl-off", reg(0x12, 0x1122)],
    ["vcom-off", reg(0x12, 0x0132)],
    ["gates-off", reg(0x07, 0x0213)],
    ["gates-off", reg(0x07, 0x0223)],
    ["display-off", reg(0x07, 0x0232)],
    ["no-image", reg(0x07, 0x0133)],
    ["no-sync", [reg(0x0c, 0x0020), "wait 201ms"]],
  ])("is white, with the one reason %s", (id, step) => {
    const r = lit(step);
    expect([r.dark(), r.glassAt(0, 0)]).toEqual([[id], WHITE]);
  });

  it("lists after deep standby all that a woken chip will lack", () => {
    const r = lit(reg(0x10, 0x15b4));
    expect(r.dark()).toEqual(["deep-standby", ...chip({}, BOOT).dark()]);
    expect(r.glassAt(0, 0)).toEqual(WHITE);
  });

  it("lists the supply before the display after a reset", () => {
    const reasons = chip({}, BOOT).dark();
    expect(reasons.indexOf("supply-off")).toBeGreaterThanOrEqual(0);
    expect(reasons.indexOf("supply-off")).toBeLessThan(reasons.indexOf("display-off"));
  });
});
