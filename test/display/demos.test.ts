import { describe, expect, it } from "vitest";
import { DEMOS } from "../../cli/demos.js";
import { pixelAt } from "../support/cli.js";
import { EACH_CHIP, lit } from "../support/panels.js";

describe.each(EACH_CHIP)("on the $id", ({ chip, bus }) => {
  const cases = [...DEMOS].flatMap(([name, demo]) =>
    ([0, 90] as const).map((rotation) => ({ name, demo, rotation })),
  );

  it.each(cases)("$name runs at $rotation degrees with no finding", ({ demo, rotation }) => {
    const { lcd, panel } = lit(chip, bus, { rotation });
    const nextFrame = demo(lcd);
    for (let frame = 0; frame < 60; frame++) {
      const ms = nextFrame?.();
      if (ms === undefined) break;
      panel.clock.delay(ms * 1000);
    }
    expect([panel.findings, panel.dark]).toEqual([[], []]);
    const colours = new Set(new Uint32Array(panel.glass().data.buffer));
    expect(colours.size).toBeGreaterThan(2);
  });

  it("the test card has a border of one pixel", () => {
    const { lcd, panel } = lit(chip, bus);
    DEMOS.get("testcard")!(lcd);
    const glass = panel.glass();
    const ring = (inset: number) => {
      const [right, bottom] = [glass.width - 1 - inset, glass.height - 1 - inset];
      const seen = new Set<string>();
      for (let x = inset; x <= right; x++)
        for (const y of [inset, bottom]) seen.add(`${pixelAt(glass, x, y)}`);
      for (let y = inset; y <= bottom; y++)
        for (const x of [inset, right]) seen.add(`${pixelAt(glass, x, y)}`);
      return [...seen];
    };
    expect([ring(0), ring(1)]).toEqual([["255,255,255"], ["0,0,0"]]);
  });
});
