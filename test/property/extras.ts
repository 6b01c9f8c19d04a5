/** The random calls of `panelbus/<chip>`, for those whose effect the reference can follow. */
import { expect } from "vitest";
import * as hd from "../../drivers/hd66787/extras.js";
import * as nju from "../../drivers/nju6815/extras.js";
import * as r6 from "../../drivers/r61503b/extras.js";
import * as tls from "../../drivers/tls8103/extras.js";
import { from565 } from "../support/frame-buffer.js";
import type { Random } from "../support/random.js";
import { attempt, type Call, coin, type Program, whilePowered } from "./calls.js";

const colourAt = (bytes: Uint8Array, pixel: number) =>
  from565((bytes[2 * pixel] << 8) | bytes[2 * pixel + 1]);

/** Half of the time across an edge. */
function somewhere({ lcd }: Program, random: Random) {
  const start = (size: number) =>
    random.pick([random.int(-6, 2), random.int(0, size), random.int(0, size), size - 3]);
  return [start(lcd.width), start(lcd.height)];
}

/** A call that must leave the picture as it is. */
const harmless =
  (
    call: (lcd: Program["lcd"], random: Random) => unknown,
    options: Parameters<typeof attempt>[2] = {},
  ): Call =>
  (program, random) =>
    attempt(program, () => call(program.lcd, random), options);

const READS = { feature: "readPixel" } as const;

const FAMILY: Record<string, Call> = {
  checkDeviceCode: harmless(hd.checkDeviceCode, READS),
  readScanLine: harmless(hd.readScanLine, READS),
};

const synchronise: Call = (program) =>
  attempt(program, () => hd.synchronise(program.lcd), { barred: program.bus === "spi-startbyte" });

export const EXTRAS: Record<string, Record<string, Call>> = {
  r61503b: {
    ...FAMILY,
    synchronise,
    calibrate: harmless((lcd) => r6.calibrate(lcd)),
    readEprom: harmless(r6.readEprom),
    quickBlank: harmless((lcd) => [true, false].forEach((on) => r6.setQuickBlank(lcd, on))),
    blitResized(program, random) {
      const [x, y] = somewhere(program, random);
      const [width, height, factor] = [
        random.int(4, 24),
        random.int(4, 24),
        random.pick([2, 4] as const),
      ];
      const bytes = random.bytes(2 * width * height);
      if (!attempt(program, () => r6.blitResized(program.lcd, x, y, width, height, bytes, factor)))
        return;
      const [columns, rows] = [Math.floor(width / factor), Math.floor(height / factor)];
      program.model.draw(x, y, columns, rows, (i) =>
        colourAt(bytes, factor * (Math.floor(i / columns) * width + (i % columns))),
      );
    },
    deepStandby(program) {
      const { lcd, model } = program;
      if (whilePowered(program, () => r6.deepStandby(lcd))) model.power = "standby";
    },
  },
  hd66787: {
    ...FAMILY,
    synchronise,
    compare(program, random) {
      const { lcd, model } = program;
      const [x, y] = somewhere(program, random);
      const [store, key] = [random.pick(["equal", "different"] as const), 0xf81f];
      if (!attempt(program, () => hd.setCompare(lcd, store, key))) return;
      const colour = random.pick([key, 0x07e0]);
      lcd.fillRect(x, y, 9, 3, colour);
      if ((colour === key) === (store === "equal")) model.fillRect(x, y, 9, 3, colour);
      hd.setCompare(lcd, "all");
    },
  },
  hx8310a: FAMILY,
  nju6815: {
    verifyRegisters: harmless((lcd) => expect(nju.verifyRegisters(lcd)).toEqual([]), READS),
    allPixelsOn: harmless((lcd) => [true, false].forEach((on) => nju.setAllPixelsOn(lcd, on))),
    modifyPixels(program, random) {
      const { lcd, model } = program;
      const [x, y] = [random.int(0, lcd.width - 1), random.int(0, lcd.height - 1)];
      const [width, height, mask] = [random.int(1, 4), random.int(1, 4), random.int(0, 0xffff)];
      const edit = (colour: number) => colour ^ mask;
      if (!attempt(program, () => nju.modifyPixels(lcd, x, y, width, height, edit), READS)) return;
      for (let row = y; row < Math.min(y + height, lcd.height); row++) {
        for (let column = x; column < Math.min(x + width, lcd.width); column++)
          model.modify(column, row, edit);
      }
    },
    discharge(program) {
      if (whilePowered(program, () => nju.discharge(program.lcd))) program.model.power = "asleep";
    },
    reinitialise(program) {
      if (!whilePowered(program, () => nju.reinitialise(program.lcd))) return;
      Object.assign(program.model, { power: "on" }).clear();
    },
  },
  tls8103: {
    readStatus(program) {
      const { idle, inverted, lit, scroll, blanked } = program.model.modes;
      const status = {
        idle: !!idle,
        inverted: !!inverted,
        partial: !!lit,
        scrolling: !!scroll,
        showing: !blanked,
      };
      attempt(program, () => expect(tls.readStatus(program.lcd)).toMatchObject(status), READS);
    },
    allPixels: harmless((lcd, random) => {
      tls.setAllPixels(lcd, coin(random) ? "on" : "off");
      tls.setAllPixels(lcd, "normal");
    }),
    setV0: harmless((lcd, random) => tls.setV0(lcd, random.int(100, 190) / 10), {
      mayBreakLimit: true,
    }),
    stepV0: harmless((lcd, random) => tls.stepV0(lcd, random.int(-20, 20)), {
      mayBreakLimit: true,
    }),
    compensate: harmless(
      (lcd, random) => tls.setTemperatureCompensation(lcd, { slopes: -5 * random.int(0, 15) }),
      {
        mayBreakLimit: true,
      },
    ),
  },
};
