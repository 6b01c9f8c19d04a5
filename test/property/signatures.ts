/** A valid call of every public function, as a pattern for the wrong ones. */
import * as hd from "../../drivers/hd66787/extras.js";
import * as hx from "../../drivers/hx8310a/extras.js";
import * as nju from "../../drivers/nju6815/extras.js";
import * as r6 from "../../drivers/r61503b/extras.js";
import * as tls from "../../drivers/tls8103/extras.js";
import type { Display } from "../../index.js";

/** A valid value, with the odd values that are valid in its place too. */
export class Lenient {
  constructor(
    readonly value: unknown,
    readonly takes: (odd: unknown) => boolean,
  ) {}
}

const lenient = (takes: Lenient["takes"]) => (value: unknown) =>
  value instanceof Lenient
    ? new Lenient(value.value, (odd) => takes(odd) || value.takes(odd))
    : new Lenient(value, takes);

export const optional = lenient((odd) => odd === undefined || odd === null);
export const fractional = lenient((odd) => odd === 0.5);
const clipped = lenient(Number.isFinite);
/** An image with a negative side is empty. */
const side = lenient((odd) => Number.isInteger(odd) && (odd as number) < 0);
const negative = lenient((odd) => odd === -1);

const done = optional(() => undefined);
const bytes = new Uint8Array(200);
const pin = { write: () => undefined };
/** Objects that are not looked into. */
export const OPAQUE: unknown[] = [bytes, pin];
const at = [clipped(1), clipped(2)];
const band = { start: 16, length: 32 };
const ramp = (length: number, top: number) =>
  Array.from({ length }, (_, i) => Math.round((i * top) / (length - 1)));
const tables = (lengths: number[], top: number) => ({
  red: ramp(lengths[0], top),
  green: ramp(lengths[1], top),
  blue: ramp(lengths[2], top),
});
const image = optional({ format: optional("rgb888"), dither: optional(true) });
const paletted = optional({ palette: optional([0, 0xffff]) });
const colourFormat = optional("rgb565");

export type Signature = [
  name: string,
  call: (lcd: Display, ...values: never[]) => unknown,
  values: unknown[],
];

const method = (name: string, ...values: unknown[]): Signature => [
  name,
  (lcd, ...given) => lcd[name](...given),
  values,
];
const extra = (call: (...values: never[]) => unknown, ...values: unknown[]): Signature => [
  call.name,
  call,
  values,
];

const SHARED = [
  method("fillRect", ...at, clipped(3), clipped(4), 0x1234),
  method("setPixel", ...at, 0x1234),
  method("blit", ...at, side(3), side(4), bytes, image),
  method("blit", ...at, side(3), side(4), bytes, paletted),
  method("beginWindow", ...at, side(3), side(4), image),
  method("writePixels", bytes.subarray(0, 2)),
  method("readPixel", fractional(1), fractional(2)),
  method("readPixels", fractional(1), fractional(2), side(3), side(4), optional("rgb888")),
  method("setRotation", 90, optional(true)),
  method("setFormat", "rgb565", done),
  method("setDisplayOn", true, done),
  method("setInvert", true),
  method("setIdle", false, done),
  method("setPartial", optional(band), done),
  method("scroll", clipped(0)),
  method("setFrameRate", 60),
  method("setBacklight", fractional(1)),
  method("adjust", {}, done),
  method("supports", "idle"),
  ...["sleep", "wake", "powerOff", "init"].map((name) => method(name, done)),
];

const rgbMode = (own = {}) => ({
  bits: 16,
  frameRate: optional(60),
  area: optional({ x: 4, y: 4, width: 16, height: 8 }),
  ...own,
});

const FAMILY = [
  method("standby", done),
  extra(hd.enterVsyncMode, optional({ frameRate: optional(60) }), done),
  extra(hd.leaveExternalMode, done),
];

export const SIGNATURES: Record<string, Signature[]> = {
  r61503b: [
    ...SHARED,
    ...FAMILY,
    method("setGamma", { PKP1: optional(1) }),
    extra(r6.enterRgbMode, rgbMode({ lineClocks: 200 }), done),
    extra(r6.blitResized, ...at, 8, 8, bytes, 2),
    extra(r6.setPartialImages, { ...band, from: optional(3) }, optional({ start: 60, length: 5 })),
    extra(r6.setQuickBlank, true),
    extra(r6.deepStandby, done),
    extra(r6.writeByDma, 1, 2, 8, 1, () => undefined),
    extra(r6.readRegister, 0x50),
    extra(r6.calibrate, done),
    extra(
      r6.programEprom,
      { UID: optional(1), VCM: optional(2) },
      { irreversible: true, vpp1: pin, vpp2: pin },
      done,
    ),
  ],
  hd66787: [
    ...SHARED,
    ...FAMILY,
    method("setGamma", { PKP1: optional(1) }),
    extra(hd.enterRgbMode, rgbMode(), done),
    extra(hd.setScreens, band, { start: 0, length: 16 }),
    extra(hd.setWriteMask, 0x001f, colourFormat),
    extra(hd.setCompare, "equal", 0x001f, colourFormat),
    extra(hd.blitThrough, ...at, side(3), side(4), bytes, { vld: pin, bits: bytes }),
  ],
  hx8310a: [
    ...SHARED,
    ...FAMILY,
    method("setGamma", { MP1: optional(1) }),
    extra(hx.setWriteMask, 0x001f, colourFormat),
    extra(hx.setCompareValue, 0x001f, colourFormat),
  ],
  nju6815: [
    ...SHARED,
    method("setContrast", fractional(0.5)),
    method("setGamma", fractional(tables([16, 16, 16], 31))),
    extra(nju.setInvertedBand, optional({ ...band, blink: optional(true) })),
    extra(nju.setAllPixelsOn, true),
    extra(nju.modifyPixels, ...at, clipped(1), clipped(1), (colour: number) => colour),
    extra(nju.blitDots, clipped(3), clipped(2), side(3), side(4), bytes),
    extra(nju.readRegister, 4, 2),
    extra(nju.discharge, done),
    extra(nju.reinitialise, done),
  ],
  tls8103: [
    ...SHARED,
    method("scroll", clipped(3), optional(band)),
    method("setContrast", fractional(0.5)),
    method("setGamma", fractional(tables([32, 64, 32], 127))),
    extra(tls.setV0, 13),
    extra(tls.stepV0, negative(2)),
    extra(tls.setAllPixels, "on"),
    extra(tls.setTearingEffect, "off"),
    extra(tls.setReadModifyWrite, false),
    extra(tls.setColourTable, tables([16, 16, 16], 31)),
    extra(tls.setTemperatureCompensation, {
      slopes: optional(-5),
      frameRates: optional([50, 60, 70, 80]),
      thresholds: optional([negative(-20), negative(20), 40]),
      hysteresis: optional(2),
    }),
    extra(tls.programMtp, ["MTPPROGA", fractional(5)], { irreversible: true }, done),
  ],
};
