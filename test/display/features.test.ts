/** The calls that are the same on every chip, through pins to the glass. */
import { describe, expect, it } from "vitest";
import type { Display, Feature } from "../../index.js";
import { pixelAt } from "../support/cli.js";
import { EACH_CHIP, type Lit, lit, ORIENTATIONS, PAIRS } from "../support/panels.js";

const [RED, BLUE] = [0xf800, 0x001f];
const SEEN = { red: [255, 0, 0], blue: [0, 0, 255], black: [0, 0, 0], cyan: [0, 255, 255] };

/** The glass at a point of the program's. */
const seen = ({ panel, model }: Lit, x: number, y: number) =>
  pixelAt(panel.glass(), ...model.place(x, y));
const along = (lcd: Display, line: number): [number, number] =>
  lcd.scrollAxis === "y" ? [3, line] : [line, 3];

describe.each(EACH_CHIP)("$id", ({ chip, bus }) => {
  it("switches off and on, draws meanwhile, and stays off through sleep", () => {
    const rig = lit(chip, bus);
    const { lcd, panel } = rig;
    lcd.setDisplayOn(false);
    lcd.setPixel(1, 2, RED);
    lcd.sleep();
    lcd.wake();
    expect([panel.dark.length > 0, panel.backlight]).toEqual([true, 0]);
    lcd.setDisplayOn(true);
    expect([seen(rig, 1, 2), panel.backlight, panel.findings]).toEqual([SEEN.red, 1, []]);
  });

  it("takes sleep and wake back to back, and twice over", () => {
    const rig = lit(chip, bus);
    const { lcd, panel } = rig;
    lcd.setPixel(1, 2, RED);
    for (const call of ["wake", "sleep", "sleep", "wake", "wake", "sleep"] as const) lcd[call]();
    expect([panel.dark.length > 0, panel.backlight]).toEqual([true, 0]);
    expect(() => lcd.setPixel(0, 0, RED)).toThrow("wake()");
    lcd.setRotation(180);
    lcd.wake();
    lcd.setPixel(0, 0, BLUE);
    expect([seen(rig, 1, 2), seen(rig, lcd.width - 1, lcd.height - 1), panel.findings]).toEqual([
      SEEN.red,
      SEEN.blue,
      [],
    ]);
  });

  it("inverts", () => {
    const rig = lit(chip, bus);
    rig.lcd.setPixel(1, 2, RED);
    rig.lcd.setInvert(true);
    expect(seen(rig, 1, 2)).toEqual(SEEN.cyan);
    rig.lcd.setInvert(false);
    expect([seen(rig, 1, 2), rig.panel.findings]).toEqual([SEEN.red, []]);
  });

  it.each(ORIENTATIONS)("scrolls and lights a band along its axis at %o", (orientation) => {
    const rig = lit(chip, bus, orientation);
    const { lcd } = rig;
    expect(lcd.scrollAxis).toBe(orientation.rotation % 180 ? "x" : "y");
    for (const line of [2, 20, 100]) lcd.setPixel(...along(lcd, line), RED);
    lcd.scroll(5);
    expect([15, 20, chip.height - 3].map((line) => seen(rig, ...along(lcd, line)))).toEqual([
      SEEN.red,
      SEEN.black,
      SEEN.red,
    ]);
    lcd.scroll(-1);
    expect(seen(rig, ...along(lcd, 21))).toEqual(SEEN.red);
    lcd.scroll(0);
    const band = lcd.setPartial({ start: 18, length: 21 });
    expect([band.start <= 18, band.start + band.length >= 39, band.length <= 40]).toEqual([
      true,
      true,
      true,
    ]);
    expect(seen(rig, ...along(lcd, 20))).toEqual(SEEN.red);
    expect(seen(rig, ...along(lcd, 100))).not.toEqual(SEEN.red);
    lcd.setPartial();
    expect([seen(rig, ...along(lcd, 100)), rig.panel.findings]).toEqual([SEEN.red, []]);
  });

  it("shows 8 colours when idle", () => {
    const rig = lit(chip, bus);
    const brown = (20 << 11) | (20 << 5) | 6;
    rig.lcd.setPixel(1, 2, brown);
    if (rig.lcd.setIdle(true)) rig.lcd.setPixel(1, 2, brown);
    rig.lcd.blit(5, 5, 1, 1, Uint8Array.of(brown >> 8, brown & 255));
    expect([seen(rig, 1, 2), seen(rig, 5, 5), rig.panel.findings]).toEqual([
      SEEN.red,
      SEEN.red,
      [],
    ]);
  });

  it("sets the nearest frame rate that it can", () => {
    const { lcd, panel } = lit(chip, bus);
    const target = 0.85 * lcd.frameRate;
    expect(Math.abs(lcd.setFrameRate(target) / target - 1)).toBeLessThan(0.06);
    expect(panel.findings).toEqual([]);
  });

  it("waits for one frame after another on the frame pin", () => {
    const { lcd, panel } = lit(chip, bus);
    lcd.waitForFrame();
    const start = panel.timeNs;
    lcd.waitForFrame();
    expect(((panel.timeNs - start) / 1e9) * lcd.frameRate).toBeCloseTo(1, 0);
    expect(panel.findings).toEqual([]);
  });

  it("dithers a shallow format so that the average holds", () => {
    const rig = lit(chip, bus);
    const { lcd } = rig;
    const greyAverage = (level: number, dither: boolean) => {
      lcd.blit(0, 0, 4, 4, new Uint8Array(48).fill(level), { format: "rgb888", dither });
      const reds = Array.from({ length: 16 }, (_, i) => seen(rig, i % 4, i >> 2)[0]);
      return reds.reduce((a, b) => a + b) / 16;
    };
    const levels = [130, 132, 134];
    expect(new Set(levels.map((level) => greyAverage(level, false))).size).toBe(1);
    const [low, middle, high] = levels.map((level) => greyAverage(level, true));
    expect([low < middle, middle < high]).toEqual([true, true]);
  });

  it("starts again from any state, with its modes back at the profile's", () => {
    const rig = lit(chip, bus);
    const { lcd, panel } = rig;
    for (const before of [
      () => lcd.sleep(),
      () => lcd.powerOff(),
      () => lcd.setInvert(true),
      () => lcd.scroll(9),
      () => lcd.beginWindow(0, 0, 9, 9),
    ]) {
      lcd.fillRect(0, 0, 30, 30, RED);
      before();
      lcd.init();
      lcd.setPixel(1, 2, BLUE);
      expect([seen(rig, 1, 2), seen(rig, 2, 2), panel.findings]).toEqual([
        SEEN.blue,
        SEEN.black,
        [],
      ]);
    }
  });
});

describe.each(PAIRS)("$id on $bus", ({ chip, bus }) => {
  const calls: [Feature, (lcd: Display) => unknown][] = [
    ["scroll", (lcd) => lcd.scroll(1)],
    ["scrollArea", (lcd) => lcd.scroll(1, { start: 4, length: 9 })],
    ["contrast", (lcd) => lcd.setContrast(0.4)],
    ["readId", (lcd) => lcd.readId()],
    ["readPixel", (lcd) => lcd.readPixel(0, 0)],
    ["waitForFrame", (lcd) => lcd.waitForFrame()],
    ["backlight", (lcd) => lcd.setBacklight(0)],
    ["standby", (lcd) => lcd.standby()],
  ];
  const bare = ["frame", "backlight", bus.startsWith("spi") ? "miso" : "rd"] as const;

  it.each([[[]], [bare]])("does what it supports and throws for the rest, without %j", (omit) => {
    const { lcd, panel } = lit(chip, bus, {}, { omit });
    for (const [feature, call] of calls) {
      const before = [panel.timeNs, panel.backlight];
      if (lcd.supports(feature)) call(lcd);
      else expect(() => call(lcd)).toThrow(expect.objectContaining({ code: "unsupported" }));
      expect(`${[panel.timeNs, panel.backlight]}` !== `${before}`, feature).toBe(
        lcd.supports(feature),
      );
    }
    expect(panel.findings).toEqual([]);
  });

  if (!/spi-.wire/.test(bus)) {
    it.each(ORIENTATIONS.slice(0, 4))("reads back what it drew at %o", (orientation) => {
      const { lcd, panel } = lit(chip, bus, { ...orientation, panel: { bgr: true } });
      const image = Uint8Array.of(0xf8, 0, 0x07, 0xe0, 0, 0x1f, 0xff, 0xff, 0, 0, 0xff, 0xe0);
      lcd.blit(lcd.width - 3, 5, 3, 2, image);
      expect(lcd.readPixels(lcd.width - 3, 5, 3, 2)).toEqual(image);
      lcd.setPixel(0, 0, BLUE);
      expect([lcd.readPixel(0, 0), lcd.readPixel(1, 0), panel.findings]).toEqual([BLUE, 0, []]);
    });
  }

  if (chip.features.standby) {
    it("comes out of standby cleared, with its modes, and asks for a redraw", () => {
      const rig = lit(chip, bus, { rotation: 90 });
      rig.lcd.setPixel(1, 2, BLUE);
      rig.lcd.setInvert(true);
      rig.lcd.standby();
      expect(rig.lcd.wake()).toBe(true);
      rig.lcd.setPixel(2, 2, RED);
      expect([seen(rig, 1, 2), seen(rig, 2, 2), rig.panel.findings]).toEqual([
        [255, 255, 255],
        SEEN.cyan,
        [],
      ]);
    });
  }
});
