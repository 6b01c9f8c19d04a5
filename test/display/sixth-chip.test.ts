import { readFileSync } from "node:fs";
import { createDisplay } from "panelbus";
import { mockPanel } from "panelbus/mock";
import { expect, it } from "vitest";
import { xc6432 } from "../../examples/sixth-chip/driver.js";
import { xc6432Model } from "../../examples/sixth-chip/model.js";
import { drawAtRandom } from "../support/drawing.js";
import { FrameBuffer } from "../support/frame-buffer.js";
import { ORIENTATIONS } from "../support/panels.js";
import { seeded } from "../support/random.js";

it.each(["driver", "model"])("the %s imports public names alone", (name) => {
  const source = readFileSync(
    new URL(`../../examples/sixth-chip/${name}.ts`, import.meta.url),
    "utf8",
  );
  expect(source.match(/from ".*"/g)).toEqual([
    name === "driver" ? 'from "panelbus"' : 'from "panelbus/emulator"',
  ]);
});

it.each(xc6432.buses)("an outsider's chip draws in 8 orientations on %s", (bus) => {
  const panel = mockPanel({ chip: xc6432Model, bus });
  const lcd = createDisplay(xc6432, panel.bus);
  const model = new FrameBuffer(64, 32, [5, 6, 5]);
  const random = seeded(6);
  lcd.init();
  for (const orientation of ORIENTATIONS) {
    lcd.setRotation(orientation.rotation, orientation.mirror);
    Object.assign(model, orientation);
    for (let i = 0; i < 20; i++) drawAtRandom(random, lcd, model);
    lcd.sleep();
    lcd.wake();
    expect([model.differences(panel.glass()), panel.findings]).toEqual([[], []]);
  }
  expect([lcd.supports("invert"), lcd.supports("scroll")]).toEqual([true, false]);
});

it("its limits are kept, and its rules checked", () => {
  const panel = mockPanel({ chip: xc6432Model });
  expect(() => createDisplay(xc6432, panel.bus, { panel: { VOP: 71 } })).toThrow("VLCD");
  createDisplay({ ...xc6432, powerUp: () => [[1, 1], 19] }, panel.bus).init();
  expect(panel.findings.map(({ rule }) => rule)).toEqual(["display.too-soon"]);
});
