import { describe, expect, it } from "vitest";
import { currentFields } from "../../../drivers/r61503b/extras.js";
import { BLUE, FAMILY, GREEN, lit, RED } from "./rig.js";

describe.each(FAMILY)("$id", ({ chip, id }) => {
  const last = chip.height - 1;
  const gradient = id === "hx8310a" ? "CN0" : "PRN0";

  it("scrolls inside a lit band, across the last row", () => {
    const rig = lit(chip, "8080-16");
    rig.lcd.fillRect(0, last, 1, 1, RED);
    rig.lcd.fillRect(0, 0, 1, 1, GREEN);
    rig.lcd.setPartial({ start: 10, length: 4 });
    rig.lcd.scroll(last - 11);
    expect(rig.lines(9, 10, 11, 12, 13, 14)).toEqual([
      "white",
      "black",
      "red",
      "green",
      "black",
      "white",
    ]);
    rig.lcd.setPartial();
    expect(rig.lines(9, 11, 12, 14)).toEqual(["black", "red", "green", "black"]);
    rig.lcd.scroll(0);
    expect(rig.lines(0, last)).toEqual(["green", "red"]);
    rig.expectClean();
  });

  it.each(["sleep", "standby"] as const)(
    "keeps every mode through %s, set while blanked",
    (nap) => {
      const rig = lit(chip, "8080-8", { format: "rgb666" });
      const { lcd } = rig;
      lcd.setDisplayOn(false);
      lcd.setIdle(true);
      lcd.setInvert(true);
      lcd.setPartial({ start: 0, length: 20 });
      lcd.scroll(5);
      lcd.setFrameRate(20);
      lcd.setDisplayOn(true);
      lcd.setPixel(0, 7, BLUE);
      lcd[nap]();
      expect(lcd.wake()).toBe(nap === "standby");
      lcd.setPixel(0, 6, 0x8000);
      expect(rig.lines(1, 2)).toEqual(["cyan", nap === "sleep" ? "yellow" : "white"]);
      rig.expectClean();
    },
  );

  it("sleeps after the frame rate fell while it was blanked", () => {
    const rig = lit(chip, "8080-16");
    rig.lcd.setDisplayOn(false);
    rig.lcd.setFrameRate(5);
    rig.lcd.sleep();
    rig.lcd.wake();
    rig.lcd.sleep();
    rig.lcd.wake();
    rig.lcd.setDisplayOn(true);
    rig.expectClean();
  });

  it("scans at the frame rate that it reports, from the profile's oscillator", () => {
    const { lcd, panel } = lit(
      chip,
      "8080-16",
      { panel: { fosc: 200_000 } },
      { options: { oscillatorHz: 200_000 } },
    );
    const hz = lcd.setFrameRate(25);
    expect(Math.abs(hz - 25)).toBeLessThan(1);
    lcd.waitForFrame();
    const start = panel.timeNs;
    lcd.waitForFrame();
    expect(1e9 / (panel.timeNs - start)).toBeCloseTo(hz, 1);
  });

  it("changes the grey that the glass shows with gamma", () => {
    const rig = lit(chip, "8080-16");
    rig.lcd.setPixel(0, 0, 0x8410);
    const grey = () => rig.panel.glass("datasheet").data[0];
    const before = grey();
    rig.lcd.setGamma({ [gradient]: 7 });
    expect(grey()).not.toBe(before);
    rig.expectRefusal(() => rig.lcd.setGamma({ [gradient]: 8 }), "bad-option", "0 to 7");
    rig.expectRefusal(
      () => rig.lcd.setGamma({ VCM: 1 } as never),
      "bad-option",
      "Unknown gamma field",
    );
    rig.expectRefusal(() => rig.lcd.setGamma(2.2 as never), "bad-argument", "use an object");
    rig.expectClean();
  });

  it("mirrors with SS in true colour, and clears what SS left stale", () => {
    const rig = lit(chip, "8080-16");
    rig.lcd.fillRect(0, 0, chip.width, 1, GREEN);
    expect(rig.lcd.adjust({ SS: 1 })).toBe(true);
    rig.lcd.setPixel(0, 0, RED);
    expect(rig.shows([0, 0], [chip.width - 1, 0])).toEqual(["black", "red"]);
    rig.expectClean();
  });

  it("keeps setInvert relative to REV", () => {
    const rig = lit(chip, "8080-16", { panel: { REV: 0 } });
    rig.lcd.setInvert(true);
    expect(rig.lines(0)).toEqual(["black"]);
    rig.lcd.adjust({ REV: 1 });
    rig.lcd.setInvert(false);
    expect([rig.lines(0), currentFields(rig.lcd).REV]).toEqual([["black"], 1]);
  });

  it("drives fewer lines, and refuses a band beyond them", () => {
    const rig = lit(chip, "8080-16", { panel: { NL: 9 } });
    rig.lcd.fillRect(0, 0, 1, chip.height, RED);
    expect(rig.lines(79, 80).map((colour) => colour === "red")).toEqual([true, false]);
    rig.expectRefusal(
      () => rig.lcd.setPartial({ start: 70, length: 11 }),
      "bad-argument",
      "raise NL",
    );
    rig.expectClean();
  });

  it("starts again after a power cut in standby", () => {
    const rig = lit(chip, "8080-8");
    rig.lcd.standby();
    rig.panel.setPower(false);
    rig.panel.setPower(true);
    rig.lcd.init();
    expect(rig.lines(0)).toEqual(["black"]);
    rig.expectClean();
  });
});
