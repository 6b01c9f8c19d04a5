import { expect, it } from "vitest";
import {
  blitThrough,
  enterRgbMode,
  enterVsyncMode,
  setCompare,
  setWriteMask,
} from "../../../drivers/hd66787/extras.js";
import { hd66787 } from "../../../drivers/hd66787/index.js";
import { BLUE, GREEN, image, lit, RED, WHITE } from "../index-register/rig.js";

it("works out its default voltages at 3.3 V", () => {
  const volts = Object.entries(lit(hd66787, "8080-16").lcd.voltages);
  expect(volts.map(([name, value]) => `${name} ${value.toFixed(2)}`).join(", ")).toBe(
    "Vci1 2.51, DDVDH 5.02, VGH 10.03, VGL -7.52, VCL -2.51, VREG1OUT 4.14, VcomH 3.64, VcomL -0.58",
  );
});

it.each([
  ["equal", ["red", "black"]],
  ["different", ["black", "green"]],
] as const)("stores only pixels %s to the key, without bursts", (store, shown) => {
  const rig = lit(hd66787, "8080-16", { burst: true });
  setCompare(rig.lcd, store, RED);
  rig.lcd.blit(
    0,
    0,
    8,
    2,
    image(8, 2, (_, y) => (y ? GREEN : RED)),
  );
  setCompare(rig.lcd, "all");
  rig.lcd.fillRect(0, 2, 8, 1, BLUE);
  expect(rig.lines(0, 1, 2)).toEqual([...shown, "blue"]);
  rig.expectClean();
});

it("clears for 8-colour mode whatever compare says, and then stores only pure colours", () => {
  const rig = lit(hd66787, "8080-16");
  rig.lcd.setPixel(0, 0, 0x1234);
  setCompare(rig.lcd, "different", 0);
  expect(rig.lcd.setIdle(true)).toBe(true);
  rig.lcd.setPixel(0, 1, 0x8410);
  rig.lcd.setPixel(0, 1, 0);
  expect([rig.stored(0, 0), rig.stored(0, 1)]).toEqual([
    [0, 0, 0],
    [63, 63, 63],
  ]);
  rig.expectRefusal(() => setWriteMask(rig.lcd, 1), "unsupported", "whole channels");
  expect([rig.lcd.setIdle(true), rig.lcd.setIdle(false)]).toEqual([false, false]);
  rig.expectClean();
});

it("skips pixels with VLD, also where the image is clipped", () => {
  const rig = lit(hd66787, "8080-8");
  const vld = { write: (level: number) => rig.panel.emulator.setPin("vld", level) };
  const picture = image(3, 3, () => RED);
  rig.lcd.fillRect(0, 0, 2, 3, WHITE);
  blitThrough(rig.lcd, -1, 0, 3, 3, picture, { vld, bits: Uint8Array.of(0b110_001_01, 0) });
  rig.lcd.setPixel(0, 3, BLUE);
  expect(rig.lines(0, 1, 2, 3)).toEqual(["red", "white", "red", "blue"]);
  expect(rig.shows([1, 0], [1, 1], [1, 2])).toEqual(["white", "red", "white"]);
  const short = () => blitThrough(rig.lcd, 0, 0, 3, 3, picture, { vld, bits: new Uint8Array(1) });
  rig.expectRefusal(short, "bad-argument", "a stencil of 2");
  rig.expectClean();
});

it("refuses what it cannot combine", () => {
  const { lcd, expectRefusal } = lit(hd66787, "8080-16");
  expectRefusal(() => lcd.adjust({ STG: 6, SHW: 2 } as never), "bad-option", "SFTCLK");
  expectRefusal(
    () => setCompare(lcd, "less" as never, 0),
    "bad-argument",
    "equal, different or all",
  );
  setWriteMask(lcd, RED);
  expectRefusal(() => enterRgbMode(lcd, { bits: 18 }), "unsupported", "no write mask");
  setCompare(lcd, "equal", 0);
  expectRefusal(() => enterVsyncMode(lcd), "unsupported", "cannot compare");
});
