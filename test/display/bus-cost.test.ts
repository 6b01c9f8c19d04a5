import { describe, expect, it } from "vitest";
import { BUDGET, measureBusCost } from "../../bench/bus-jobs.js";
import { CHIPS, lit, ORIENTATIONS } from "../support/panels.js";

describe.each(CHIPS)("$id", (chip) => {
  const bus = BUDGET.bus(chip);

  it.each(ORIENTATIONS)("keeps to its budgets at %o", (orientation) => {
    const cost = measureBusCost(chip, bus, orientation);
    expect(cost.frame).toBeLessThanOrEqual(BUDGET.overhead);
    expect(cost.run).toBeLessThanOrEqual(BUDGET.overhead);
    // The direction shows only at the second pixel, and the NJU6815 must then get a second whole window.
    expect(cost.runDown).toBeLessThanOrEqual(chip.id === "nju6815" ? 22 : BUDGET.overhead);
    expect(cost.scattered).toBeLessThanOrEqual(BUDGET.scattered[chip.id]);
    expect(cost.fillChanges).toBe(1);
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
