import { describe, expect, it } from "vitest";
import { BUDGET, measureBusCost } from "../../bench/bus-jobs.js";
import { randomImage } from "../support/drawing.js";
import { CHIPS, lit, ORIENTATIONS } from "../support/panels.js";
import { seeded } from "../support/random.js";

describe.each(CHIPS)("$id", (chip) => {
  const bus = BUDGET.bus(chip);

  it.each(ORIENTATIONS)("keeps to its budgets at %o", (orientation) => {
    const cost = measureBusCost(chip, bus, orientation);
    expect(cost.frame).toBeLessThanOrEqual(BUDGET.overhead);
    expect(cost.run).toBeLessThanOrEqual(BUDGET.overhead);
    expect(cost.runAgain).toBeLessThanOrEqual(BUDGET.overhead);
    // A new direction shows only at the second pixel. The NJU6815 must then get a second window,
    // and section (7) of its datasheet asks for all 11 commands each time.
    expect(cost.runTurned).toBeLessThanOrEqual(chip.id === "nju6815" ? 22 : BUDGET.overhead);
    expect(cost.scattered).toBeLessThanOrEqual(BUDGET.scattered[chip.id]);
    expect(cost.fillChanges).toBe(1);
  });

  it.each(ORIENTATIONS)("draws runs from edge to edge and then goes on at %o", (orientation) => {
    const { lcd, model, expectMatch } = lit(chip, bus, orientation);
    let [x, y, colour] = [0, 0, 0];
    function walk(dx: number, dy: number, count: number) {
      for (let i = 0; i < count; i++, x += dx, y += dy) {
        lcd.setPixel(x, y, (colour = (colour + 7919) & 0xffff));
        model.fillRect(x, y, 1, 1, colour);
      }
    }
    const [across, down] = [lcd.width - 1, lcd.height - 1];
    walk(1, 0, across);
    walk(0, 1, down);
    walk(-1, 0, across);
    walk(0, -1, down);
    walk(1, 1, 9);
    walk(0, -1, 5);
    if (lcd.supports("readPixel")) expect(lcd.readPixel(x, y + 1) >> 12).toBe(colour >> 12);
    walk(-1, 0, 5);
    const { bytes, options, pixel } = randomImage(seeded(1), 6);
    lcd.blit(20, 30, 3, 2, bytes, options);
    model.draw(20, 30, 3, 2, pixel);
    expectMatch();
  });

  it("pays once for the window that a rectangle left behind", () => {
    const { lcd, panel } = lit(chip, bus, { burst: false });
    const costs = [1, -1].map((dx) => {
      lcd.fillRect(1, 1, 9, 9, 0);
      const before = panel.stats.writes;
      for (let i = 0; i < 8; i++) lcd.setPixel(30 + i * dx, 30, i);
      return panel.stats.writes - before - 8 * lcd.peek.settings.pixelWords;
    });
    // The R61503B's window is four registers, so with a turn too it is 4 words over the budget.
    const wanted = { r61503b: [13, 20], nju6815: [11, 22], tls8103: [7, 16] }[chip.id];
    expect(costs).toEqual(wanted ?? [7, 12]);
  });

  it("addresses every pixel of a run when cautious", () => {
    expect(measureBusCost(chip, bus, { cautious: true }).run).toBeGreaterThan(3 * 63);
  });

  it("sends nothing for what is empty or off the glass", () => {
    const { lcd, panel } = lit(chip, bus);
    const before = panel.stats.writes;
    lcd.fillRect(0, 0, 0, 5, 1);
    lcd.fillRect(5, 5, -3, -3, 1);
    lcd.setPixel(lcd.width, 0, 1);
    lcd.blit(-2, 0, 2, 1, new Uint8Array(4));
    lcd.blit(0, 0, 0, 0, new Uint8Array(0));
    expect(panel.stats.writes).toBe(before);
  });
});
