import { describe, expect, it } from "vitest";
import {
  blitResized,
  deepStandby,
  readRegister,
  setPartialImages,
  setQuickBlank,
  writeByDma,
} from "../../../drivers/r61503b/extras.js";
import { createDisplay } from "../../../drivers/display.js";
import { r61503b } from "../../../drivers/r61503b/index.js";
import { BLUE, expectFailure, GREEN, image, lit, RED, speckled } from "../index-register/rig.js";

it("works out its default voltages at 3.3 V", () => {
  const volts = Object.entries(lit(r61503b, "8080-16").lcd.voltages);
  expect(volts.map(([name, value]) => `${name} ${value.toFixed(1)}`).join(", ")).toBe(
    "Vci1 2.9, DDVDH 5.9, VGH 14.7, VGL -8.8, VCL -2.9, VREG1OUT 4.8, VcomH 4.1, VcomL -0.2",
  );
});

it.each([
  [{ BT: 0 }, "unsafe", "VGH would be 17.62 V, above 15.00 V"],
  [{ BT: 4 }, "unsafe", "VGL would be -11.75 V, below -10.00 V"],
  [{ vci: 2.5, VC: 4 }, "unsafe", "DDVDH would be 3.80 V"],
  [{ vci: 2.5, VRH: 9 }, "unsafe", "VREG1OUT would be 4.50 V"],
  [{ vci: 2.5, VRH: 1, VCMSEL: 1 }, "unsafe", "VcomH would be 2.4"],
  [{ BT: 8 }, "bad-option", "not allowed"],
  [{ EOR: 0 }, "bad-option", "DC on the glass"],
  [{ DC0: 3 }, "bad-option", "slower than pump 2"],
  [{ CPAWI: 8 }, "bad-option", "under 16 + RTNI"],
  [{ SCN: 1 }, "bad-option", "past the last gate"],
])("refuses the profile %o", (panel, code, message) => {
  expectFailure(() => lit(r61503b, "8080-16", { panel }), code, message);
});

it.each([
  [{ GS: 1 }, 218],
  [{ SM: 1 }, 2],
  [{ SCN: 2, NL: 9 }, 17],
])("moves row 1 with %o to line %i", (panel, line) => {
  const rig = lit(r61503b, "8080-16", { panel });
  rig.lcd.setPixel(0, 1, RED);
  expect(rig.lines(line)).toEqual(["red"]);
  rig.expectClean();
});

it.each(r61503b.buses)("reads registers back on %s", (bus) => {
  const rig = lit(r61503b, bus, { panel: { GS: 1 } });
  rig.lcd.fillRect(3, 4, 2, 2, RED);
  expect([0x50, 0x53, 0x70].map((index) => readRegister(rig.lcd, index))).toEqual([3, 5, 0x9b00]);
  rig.expectRefusal(() => readRegister(rig.lcd, 0x10), "bad-argument", "cannot be read");
  rig.expectClean();
});

describe.each([2, 4] as const)("resizing by %i", (factor) => {
  const [width, height] = [4 * factor + 1, 3 * factor - 1];
  const picture = image(width, height, speckled);
  const small = image(5, 3, (x, y) => (x < 4 && y < 2 ? speckled(x * factor, y * factor) : 0));

  it.each([
    ["the chip", {}, true],
    ["the driver when turned", { rotation: 90 }, false],
    ["the driver when cautious", { cautious: true }, false],
  ] as const)("is done by %s, with remainders", (_, options, allSent) => {
    const rig = lit(r61503b, "8080-16", { ...options, burst: true });
    rig.lcd.fillRect(50, 50, 8, 8, RED);
    const words = rig.words(() => blitResized(rig.lcd, 5, 6, width, height, picture, factor));
    expect(words > width * height).toBe(allSent);
    expect(rig.lcd.readPixels(5, 6, 5, 3)).toEqual(small);
    rig.lcd.fillRect(0, 0, 2, 2, BLUE);
    expect(rig.lcd.readPixel(1, 1)).toBe(BLUE);
    rig.expectClean();
  });

  it("clips, and refuses a short image", () => {
    const rig = lit(r61503b, "8080-8");
    blitResized(rig.lcd, -1, -1, width, height, picture, factor);
    expect(rig.lcd.readPixel(0, 0)).toBe(speckled(factor, factor));
    const short = () => blitResized(rig.lcd, 0, 0, width, height, picture.subarray(1), factor);
    rig.expectRefusal(short, "bad-argument", "bytes");
  });
});

it("shows two partial images from elsewhere in GRAM", () => {
  const rig = lit(r61503b, "8080-16", { panel: { PTG: 2, ISC: 1 } });
  const { lcd } = rig;
  lcd.setPixel(0, 0, RED);
  lcd.setPixel(0, 30, GREEN);
  setPartialImages(lcd, { start: 128, length: 16, from: 0 }, { start: 30, length: 2 });
  expect(rig.lines(0, 30, 32, 128, 143, 144)).toEqual([
    "white",
    "green",
    "white",
    "red",
    "black",
    "white",
  ]);
  rig.expectRefusal(() => lcd.scroll(-1), "unsupported", "past the last row");
  const same = () =>
    setPartialImages(lcd, { start: 0, length: 4 }, { start: 9, length: 4, from: 3 });
  rig.expectRefusal(same, "bad-argument", "same rows");
  setPartialImages(lcd, { start: 200, length: 1, from: 30 });
  expect(rig.lines(30, 128, 200)).toEqual(["white", "white", "green"]);
  lcd.setPartial();
  expect(rig.lines(0, 1)).toEqual(["red", "black"]);
  rig.expectClean();
});

it("blanks with one write", () => {
  const rig = lit(r61503b, "8080-16");
  expect(rig.words(() => setQuickBlank(rig.lcd, true))).toBe(2);
  expect(rig.lines(0)).toEqual(["white"]);
  setQuickBlank(rig.lcd, false);
  expect(rig.lines(0)).toEqual(["black"]);
  rig.expectClean();
});

it.each(r61503b.buses)("leaves deep standby by wake and by init on %s", (bus) => {
  const rig = lit(r61503b, bus);
  rig.lcd.scroll(1);
  rig.lcd.sleep();
  deepStandby(rig.lcd);
  expect(rig.panel.dark.map(({ id }) => id).join()).toContain("deep");
  expect(rig.lcd.wake()).toBe(true);
  rig.lcd.setPixel(0, 1, RED);
  expect(rig.lines(0, 1)).toEqual(["red", "black"]);
  deepStandby(rig.lcd);
  // A program that starts afresh knows nothing of the state that it finds.
  createDisplay(r61503b, rig.panel.bus).init();
  rig.expectClean();
});

it("refuses deep standby with CS tied low", () => {
  const rig = lit(r61503b, "8080-8", {}, { omit: ["cs"] });
  rig.expectRefusal(() => deepStandby(rig.lcd), "bad-wiring", "give cs");
});

it("takes a window by DMA", () => {
  const rig = lit(r61503b, "8080-16");
  const { emulator } = rig.panel;
  const transfer = (words: number) => {
    emulator.setPin("dack", 0);
    emulator.setData(GREEN);
    for (let edge = 0; edge < 2 * words; edge++) {
      emulator.wait(200);
      emulator.setPin("rd", edge % 2);
    }
    emulator.wait(200);
    emulator.setPin("dack", 1);
  };
  rig.expectRefusal(() => writeByDma(rig.lcd, 0, 0, 7, 2, transfer), "unsupported", "8 or more");
  rig.expectRefusal(() => writeByDma(rig.lcd, 170, 0, 8, 2, transfer), "bad-option", "width");
  writeByDma(rig.lcd, 0, 1, 8, 2, transfer);
  rig.lcd.setPixel(0, 4, RED);
  expect(rig.lines(0, 1, 2, 3, 4)).toEqual(["black", "green", "green", "black", "red"]);
  rig.expectClean();
});
