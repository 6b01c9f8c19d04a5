/** Everything that sends a sequence or a transfer, each from a display that has just been initialised. */
import * as hd from "../../drivers/hd66787/extras.js";
import * as hx from "../../drivers/hx8310a/extras.js";
import * as nju from "../../drivers/nju6815/extras.js";
import * as r6 from "../../drivers/r61503b/extras.js";
import * as tls from "../../drivers/tls8103/extras.js";
import type { Display } from "../../index.js";

export type Action = (lcd: Display) => unknown;

const inTurn =
  (...actions: Action[]): Action =>
  (lcd) =>
    actions.forEach((action) => action(lcd));

/** For what needs the read lines, or a parallel bus. */
const ifParallel =
  (action: Action): Action =>
  (lcd) =>
    lcd.peek.bus.name.startsWith("spi") || action(lcd);

const sleep: Action = (lcd) => lcd.sleep();
const wake: Action = (lcd) => lcd.wake();
const image = Uint8Array.from({ length: 2 * 16 * 8 }, (_, at) => 37 * at);

const SHARED: Record<string, Action> = {
  init: (lcd) => lcd.init(),
  "sleep and wake": inTurn(sleep, wake),
  powerOff: inTurn(sleep, (lcd) => lcd.powerOff()),
  "display off and on": (lcd) => [false, true].forEach((on) => lcd.setDisplayOn(on)),
  drawing(lcd) {
    lcd.fillRect(1, 2, 30, 4, 0x1234);
    lcd.setPixel(3, 3, 0x4321);
    lcd.blit(2, 1, 16, 8, image);
    lcd.beginWindow(0, 0, 16, 8);
    lcd.writePixels(image.subarray(0, 7));
    lcd.setRotation(lcd.rotation);
    if (lcd.supports("readPixel")) lcd.readPixel(0, 0);
  },
  formats: (lcd) => lcd.formats.forEach((name) => lcd.setFormat(name)),
  modes(lcd) {
    lcd.setIdle(true);
    lcd.setInvert(true);
    lcd.setPartial({ start: 20, length: 20 });
    lcd.setPartial();
    lcd.scroll(5);
    lcd.setFrameRate(55);
    if (lcd.supports("waitForFrame")) lcd.waitForFrame();
  },
};

/** These run without their video signals, which only the findings about those signals can tell. */
export const EXTERNAL = /VSYNC|RGB/;

function family(enterRgb: Action): Record<string, Action> {
  return {
    ...SHARED,
    standby: inTurn((lcd) => lcd.standby(), wake),
    supply: (lcd) =>
      [{ VRH: 2 }, { VCM: 27, VDV: 9 }, { BT: 5 }, { SS: 1 }].forEach((fields) =>
        lcd.adjust(fields),
      ),
    "VSYNC mode": inTurn(hd.enterVsyncMode, sleep, wake, hd.leaveExternalMode),
    "RGB mode": inTurn(
      enterRgb,
      (lcd) => hd.setPixelSource(lcd, "host"),
      sleep,
      wake,
      hd.leaveExternalMode,
    ),
  };
}

const screens: Action = (lcd) =>
  hx.setScreens(lcd, { start: 20, length: 20 }, { start: 0, length: 9 });

export const ACTIONS: Record<string, Record<string, Action>> = {
  r61503b: {
    ...family((lcd) => r6.enterRgbMode(lcd, { bits: 16, lineClocks: 200 })),
    "deep standby": inTurn(r6.deepStandby, wake),
    extras(lcd) {
      r6.blitResized(lcd, 0, 0, 16, 8, image, 2);
      r6.setPartialImages(lcd, { start: 0, length: 9, from: 50 }, { start: 20, length: 20 });
      r6.setQuickBlank(lcd, true);
      r6.calibrate(lcd);
      r6.readEprom(lcd);
      ifParallel(r6.synchronise)(lcd);
    },
  },
  hd66787: {
    ...family((lcd) => hd.enterRgbMode(lcd, { bits: 6 })),
    extras(lcd) {
      hd.setScreens(lcd, { start: 20, length: 20 }, { start: 0, length: 9 });
      hd.setWriteMask(lcd, 0x07ff);
      hd.setCompare(lcd, "equal", 0x1234);
      ifParallel(hd.synchronise)(lcd);
    },
  },
  hx8310a: {
    ...family((lcd) => hx.enterRgbMode(lcd, { bits: 18 })),
    extras: inTurn(screens, (lcd) => hx.setWriteMask(lcd, 0x07ff)),
  },
  nju6815: {
    ...SHARED,
    supply(lcd) {
      lcd.setContrast(1);
      lcd.adjust({ VU: 3, B: 2, DV: 100 });
      lcd.setGamma(2);
    },
    discharge: inTurn(nju.discharge, wake),
    reinitialise: nju.reinitialise,
    extras(lcd) {
      nju.setInvertedBand(lcd, { start: 3, length: 20, blink: true });
      nju.setAllPixelsOn(lcd, true);
      ifParallel(() => nju.modifyPixels(lcd, 0, 0, 2, 1, (colour) => colour ^ 0xffff))(lcd);
    },
  },
  tls8103: {
    ...SHARED,
    supply(lcd) {
      lcd.adjust({ BST: 7, Vop: 350, EV: 63 });
      lcd.adjust({ Vop: 255, EV: 127 });
      tls.stepV0(lcd, 3);
      tls.setTemperatureCompensation(lcd, { slopes: -5, thresholds: [0, 10, 20], hysteresis: 4 });
      lcd.setGamma(2);
    },
    extras(lcd) {
      tls.setAllPixels(lcd, "on");
      tls.setTearingEffect(lcd, "every-frame");
      ifParallel(tls.readStatus)(lcd);
    },
  },
};
