import { describe, expect, it } from "vitest";
import * as hd from "../../../drivers/hd66787/extras.js";
import { hd66787 } from "../../../drivers/hd66787/index.js";
import * as hx from "../../../drivers/hx8310a/extras.js";
import { hx8310a } from "../../../drivers/hx8310a/index.js";
import { BLUE, GREEN, lit, RED, WHITE } from "./rig.js";

describe.each([
  { id: "hd66787", chip: hd66787, extras: hd, other: hx, equalise: "EQ" },
  { id: "hx8310a", chip: hx8310a, extras: hx, other: hd, equalise: "CE" },
])("$id", ({ chip, extras, other, equalise }) => {
  it.each([false, true])("protects masked bits, in bursts too, with bgr %s", (bgr) => {
    const rig = lit(chip, "8080-18", { burst: true, panel: { bgr } }, { glass: { bgr } });
    extras.setWriteMask(rig.lcd, RED);
    rig.lcd.fillRect(0, 0, 9, 1, WHITE);
    extras.setWriteMask(rig.lcd, 0b000000_000001_111111, "rgb666");
    rig.lcd.setPixel(0, 1, WHITE);
    extras.setWriteMask(rig.lcd, 0);
    rig.lcd.setPixel(0, 2, WHITE);
    expect(rig.lines(0, 1, 2)).toEqual(["cyan", "255,251,0", "white"]);
    rig.expectRefusal(() => extras.setWriteMask(rig.lcd, 1 << 16), "bad-option", "0 to 65535");
    rig.expectClean();
  });

  it("clears past the mask after standby, and keeps the mask", () => {
    const rig = lit(chip, "8080-16");
    rig.lcd.setPixel(0, 0, WHITE);
    extras.setWriteMask(rig.lcd, BLUE);
    rig.lcd.standby();
    rig.lcd.wake();
    rig.lcd.setPixel(0, 1, WHITE);
    expect(rig.lines(0, 1)).toEqual(["black", "yellow"]);
    rig.expectClean();
  });

  it("lights two screens and scrolls either", () => {
    const rig = lit(chip, "8080-16");
    const { lcd } = rig;
    const [upper, lower] = [
      { start: 10, length: 5 },
      { start: 50, length: 5 },
    ];
    lcd.setPixel(0, 11, RED);
    lcd.setPixel(0, 51, GREEN);
    extras.setScreens(lcd, upper, lower);
    lcd.scroll(1);
    expect(rig.lines(9, 10, 15, 51, 55)).toEqual(["white", "red", "white", "green", "white"]);
    extras.setScreens(lcd, lower, upper);
    expect(rig.lines(11, 50)).toEqual(["red", "green"]);
    extras.setScreens(lcd, { start: 60, length: 5 }, { start: 70, length: 5 });
    expect(rig.lines(50, 60, 70)).toEqual(["white", "black", "black"]);
    rig.expectRefusal(
      () => extras.setScreens(lcd, upper, { start: 14, length: 2 }),
      "bad-argument",
      "overlap",
    );
    lcd.setPartial();
    expect(rig.lines(9, 10, 50)).toEqual(["black", "red", "green"]);
    rig.expectClean();
  });

  it("stops equalising while the display is off, and takes it up again", () => {
    const rig = lit(chip, "8080-16", { panel: { [equalise]: 2 } }, { record: "words" });
    rig.lcd.sleep();
    rig.lcd.wake();
    const values = [...rig.panel.script().matchAll(/cmd 0x0*b\b.*\ndata (\w+)/gi)];
    expect(values.map((match) => Number(match[1]) >> 10)).toEqual([0, 2, 0, 2]);
    rig.expectClean();
  });

  it("leaves Vcom out of its voltages when a resistor sets it", () => {
    const rig = lit(chip, "8080-16", { panel: { VCM: 31 } });
    expect(Object.keys(rig.lcd.voltages).filter((name) => /vcom/i.test(name))).toEqual([]);
    rig.expectRefusal(() => rig.lcd.adjust({ VCM: 0, VDV: 22 }), "unsafe", /^Vcom?L would be -3/i);
    rig.expectClean();
  });

  it("is refused by the other chip's extras", () => {
    const rig = lit(chip, "8080-16");
    rig.expectRefusal(() => other.setWriteMask(rig.lcd, 0), "unsupported", `panelbus/${chip.id}`);
  });
});
