/** A profile that does not fit the glass breaks no datasheet rule, and gets a note. */
import { describe, expect, it } from "vitest";
import { DEMOS } from "../../cli/demos.js";
import { summary } from "../../cli/summary.js";
import testcard from "../../examples/testcard.js";
import { pixelAt } from "../support/cli.js";
import { EACH_CHIP, lit, ORIENTATIONS } from "../support/panels.js";

describe.each(EACH_CHIP)("red and blue on the $id", ({ chip, bus }) => {
  const both = [false, true];
  it.each(both.flatMap((glass) => both.map((profile) => [glass, profile])))(
    "with a glass of bgr %s and a profile of bgr %s",
    (glass, profile) => {
      const { panel, lcd } = lit(chip, bus, { panel: { bgr: profile } }, { glass: { bgr: glass } });
      lcd.setPixel(0, 0, 0xf800);
      const [red, , blue] = pixelAt(panel.glass(), 0, 0);
      expect(blue > red).toBe(glass !== profile);
      expect(panel.findings).toEqual([]);
      if (glass === profile) return expect(panel.notes).toEqual([]);
      expect(summary(panel.emulator, [], panel.notes)).toMatch(
        new RegExp(`Note: Red and blue are swapped.* Set bgr to ${glass} in the panel profile`),
      );
    },
  );
});

it.each([0, 1])("knows that the HX8310-A's SS exchanges red and blue too, with BGR=%i", (BGR) => {
  const { chip, bus } = EACH_CHIP.find(({ id }) => id === "hx8310a")!;
  const { panel, lcd } = lit(chip, bus, { panel: { SS: 1, BGR } as object });
  lcd.fillRect(0, 0, lcd.width, 1, 0xf800);
  const [red, , blue] = pixelAt(panel.glass(), 0, 0);
  expect([blue > red, panel.notes.length]).toEqual(BGR ? [false, 0] : [true, 1]);
});

describe.each(EACH_CHIP)("an offset on the $id", ({ chip, bus }) => {
  // Two columns are spare on the left and five on the right; one row above and three below.
  const glass = { width: chip.width - 7, height: chip.height - 4, offsetX: 2, offsetY: 1 };

  it("is right in all eight orientations from one profile", () => {
    const { panel, lcd, model, expectMatch } = lit(chip, bus, { panel: glass }, { glass });
    for (const [i, { rotation, mirror }] of ORIENTATIONS.entries()) {
      lcd.setRotation(rotation, mirror);
      Object.assign(model, { rotation, mirror });
      for (const target of [lcd, model]) {
        target.fillRect(-9, -9, 999, 999, 0x0841 * (i + 8));
        target.fillRect(0, 0, 3, 1, 0xf800);
      }
      expectMatch();
      expect(panel.notes).toEqual([]);
    }
  });

  it("is named when a program keeps the upright offset after turning", () => {
    const { panel, lcd } = lit(chip, bus, {}, { glass });
    const frame = (colour: number) => lcd.fillRect(2, 1, glass.width, glass.height, colour);
    frame(0x07e0);
    expect(panel.notes).toEqual([]);
    frame(0);
    lcd.setRotation(180);
    frame(0x07e0);
    const lost = glass.width * glass.height - (glass.width - 3) * (glass.height - 2);
    expect(panel.findings).toEqual([]);
    expect(panel.notes).toEqual([
      expect.stringContaining(`${lost} drawn pixels lie outside the glass`),
    ]);
    expect(panel.notes[0]).toContain(
      `spans columns 5-${chip.width - 3} and rows 3-${chip.height - 2}`,
    );
    expect(panel.notes[0]).toContain("the offset counts from the far edge");
  });

  it("is not suspected of a program that clears all of RAM to a colour", () => {
    const { panel, lcd } = lit(chip, bus, {}, { glass });
    lcd.fillRect(0, 0, lcd.width, lcd.height, 0xffff);
    expect(panel.notes).toEqual([]);
  });

  it("is not suspected of the demos", () => {
    for (const [name, demo] of DEMOS) {
      const { panel, lcd } = lit(chip, bus, { panel: glass }, { glass });
      const next = demo(lcd);
      for (let frame = 0; frame < 40 && next?.() !== undefined; frame++) {
        if (frame % 8 === 1) expect(panel.notes, name).toEqual([]);
      }
      expect(panel.notes, name).toEqual([]);
    }
  });

  it("leaves the picture as it was when it looks", () => {
    const { panel, lcd } = lit(chip, bus, {}, { glass });
    testcard(lcd);
    const before = panel.emulator.ram.cells.slice();
    expect(panel.notes).toHaveLength(1);
    expect(panel.emulator.ram.cells.every((cell, at) => cell === before[at])).toBe(true);
  });
});
