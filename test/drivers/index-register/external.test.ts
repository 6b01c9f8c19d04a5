import { describe, expect, it } from "vitest";
import * as shared from "../../../drivers/hd66787/extras.js";
import * as renesas from "../../../drivers/r61503b/extras.js";
import { BLUE, FAMILY, GREEN, image, lit, RED } from "./rig.js";
import { LINE_CLOCKS, startVideo } from "./video.js";

const { enterVsyncMode, leaveExternalMode, setPixelSource } = shared;

/** Red, then blue, as each port width carries them. */
const PIXELS = {
  18: [[63 << 12], [63]],
  16: [[RED], [BLUE]],
  6: [
    [63, 0, 0],
    [0, 0, 63],
  ],
};

describe.each(FAMILY)("$id", ({ chip, id }) => {
  const enterRgbMode: typeof shared.enterRgbMode =
    id === "r61503b"
      ? (lcd, options) => renesas.enterRgbMode(lcd, { ...options, lineClocks: LINE_CLOCKS })
      : shared.enterRgbMode;
  const area = { x: 8, y: 3, width: 8, height: 2 };
  const rows = (bits: keyof typeof PIXELS) =>
    PIXELS[bits].map((pixel) => Array(8).fill(pixel).flat());

  it("draws, streams and sleeps in VSYNC mode", () => {
    const rig = lit(chip, "8080-16", { rotation: 180, burst: false });
    const { lcd } = rig;
    const frame = startVideo(rig);
    enterVsyncMode(lcd);
    lcd.fillRect(1, 0, 9, 1, RED);
    lcd.beginWindow(0, 1, 8, 2);
    lcd.writePixels(image(8, 2, () => GREEN));
    expect(lcd.readPixel(1, 0)).toBe(RED);
    lcd.sleep();
    lcd.wake();
    lcd.fillRect(0, 3, 8, 1, BLUE);
    frame();
    const corner = (x: number, y: number): [number, number] => [
      chip.width - 1 - x,
      chip.height - 1 - y,
    ];
    expect(rig.shows(corner(0, 0), corner(1, 0), corner(7, 2), corner(0, 3))).toEqual([
      "black",
      "red",
      "green",
      "blue",
    ]);
    leaveExternalMode(lcd);
    lcd.setPixel(0, 0, BLUE);
    rig.panel.clock.delay(500_000);
    expect(rig.shows(corner(0, 0))).toEqual(["blue"]);
    rig.expectClean();
  });

  it("refuses what VSYNC mode bars, and carries on", () => {
    const rig = lit(chip, "8080-16");
    const { lcd, expectRefusal } = rig;
    startVideo(rig);
    lcd.scroll(1);
    expectRefusal(() => enterVsyncMode(lcd), "unsupported", "scroll");
    lcd.scroll(0);
    enterVsyncMode(lcd);
    expectRefusal(() => lcd.scroll(1), "unsupported", "scroll");
    expectRefusal(
      () => lcd.setPartial({ start: 0, length: 8 }),
      "unsupported",
      "part of the glass",
    );
    expectRefusal(() => lcd.setFrameRate(30), "unsupported", "VSYNC sets");
    expectRefusal(() => lcd.adjust({ FP: 2 }), "bad-option", "exactly 16");
    expectRefusal(() => lcd.adjust({ SS: 1 }), "unsupported", "clears GRAM");
    expectRefusal(() => setPixelSource(lcd, "host"), "not-ready", "enterRgbMode");
    expectRefusal(() => lcd.setPixel(0, 0, RED), "unsupported", "high-speed");
    lcd.beginWindow(0, 0, 2, 2);
    expectRefusal(() => lcd.writePixels(new Uint8Array(2)), "unsupported", "high-speed");
    expectRefusal(() => lcd.writePixels(new Uint8Array(2)), "not-ready", "No window");
    lcd.setRotation(90);
    expectRefusal(() => lcd.fillRect(0, 0, 16, 16, RED), "unsupported", "rotation 0 or 180");
    leaveExternalMode(lcd);
    lcd.setPixel(0, 0, RED);
    expect(rig.shows([chip.width - 1, 0])).toEqual(["red"]);
    rig.expectClean();
  });

  it.each([6, 16, 18] as const)("takes a frame on the %i-bit RGB port", (bits) => {
    const rig = lit(chip, "spi-startbyte", { rotation: 90 });
    const frame = startVideo(rig, bits === 6 ? 3 : 1);
    enterRgbMode(rig.lcd, { bits, area });
    frame(rows(bits));
    expect(rig.shows([7, 3], [8, 3], [15, 3], [15, 4], [16, 4])).toEqual([
      "black",
      "red",
      "red",
      "blue",
      "black",
    ]);
    leaveExternalMode(rig.lcd);
    rig.expectClean();
  });

  it("lends GRAM to the host in RGB mode, and changes mode through the internal clock", () => {
    const rig = lit(chip, "spi-startbyte");
    const { lcd } = rig;
    const frame = startVideo(rig, 1);
    enterRgbMode(lcd, { bits: 16 });
    enterRgbMode(lcd, { bits: 18, area });
    rig.expectRefusal(() => lcd.fillRect(0, 0, 8, 1, GREEN), "unsupported", "setPixelSource");
    rig.expectRefusal(() => lcd.readPixel(0, 0), "unsupported", "leaveExternalMode");
    setPixelSource(lcd, "host");
    lcd.fillRect(0, 0, 8, 1, GREEN);
    setPixelSource(lcd, "rgb");
    lcd.setInvert(true);
    lcd.setInvert(false);
    lcd.readId();
    frame(rows(18));
    expect(rig.shows([0, 0], [8, 3], [8, 4])).toEqual(["green", "red", "blue"]);
    rig.expectClean();
  });

  it("comes back to RGB mode from standby", () => {
    const rig = lit(chip, "spi-startbyte");
    const frame = startVideo(rig, 1);
    enterRgbMode(rig.lcd, { bits: 18, area });
    rig.lcd.standby();
    rig.lcd.wake();
    frame(rows(18));
    expect(rig.shows([0, 0], [8, 3])).toEqual(["black", "red"]);
    rig.expectClean();
  });

  it("refuses bad RGB options", () => {
    const { lcd, expectRefusal } = lit(chip, "spi-startbyte");
    const enter = (options: object) => () => enterRgbMode(lcd, { bits: 18, ...options });
    expectRefusal(enter({ bits: 8 }), "bad-option", "6, 16 or 18");
    expectRefusal(enter({ width: 8 }), "bad-option", "Unknown RGB option");
    expectRefusal(enter({ area: { ...area, width: 4 } }), "bad-option", "area.width");
    expectRefusal(enter({ area: { ...area, height: 999 } }), "bad-option", "area.height");
    if (id !== "r61503b")
      expectRefusal(enter({ area: { ...area, x: 1 } }), "bad-option", "grid of 4");
    else expectRefusal(() => renesas.enterRgbMode(lcd, { bits: 18 }), "bad-option", "lineClocks");
  });
});
