// Tests an app's drawing with no board: npx vitest run examples/host-test
import { fileURLToPath } from "node:url";
import { createDisplay, tls8103 } from "panelbus";
import { mockPanel } from "panelbus/mock";
import { assertPicture } from "panelbus/testing";
import { expect, it } from "vitest";
import { drawBattery } from "./battery.js";

it("draws the battery as in the reference, and breaks no datasheet rule", () => {
  const panel = mockPanel({ chip: "tls8103", bus: "spi-4wire" });
  const lcd = createDisplay(tls8103, panel.bus);
  lcd.init();

  drawBattery(lcd, 70);

  // A mismatch leaves battery.diff.png here. UPDATE_PICTURES=1 accepts a new picture.
  assertPicture(panel.glass(), fileURLToPath(new URL("battery.png", import.meta.url)));
  expect(panel.findings).toEqual([]);
});
