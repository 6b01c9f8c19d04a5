/** The HD66787's own features: `panelbus/hd66787`. */
import type { OutputPin } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import type { Band } from "../bands.js";
import { imageSide } from "../canvas.js";
import { setField } from "../fields.js";
import { alter, familyCore, type FamilyDisplay } from "../index-register/access.js";
import { type ColourFormat, splitScreens, to666 } from "../index-register/hitachi-extras.js";
import { MASK_REGISTER, store666 } from "../index-register/hitachi.js";
import { checkBytes } from "../pixels/sources.js";
import { checkPin } from "../plan.js";
import { hd66787Core, R } from "./core.js";
import { LG } from "./fields.js";

export {
  checkDeviceCode,
  currentFields,
  readScanLine,
  synchronise,
} from "../index-register/access.js";
export {
  enterRgbMode,
  enterVsyncMode,
  leaveExternalMode,
  type RgbOptions,
  setPixelSource,
  type VsyncOptions,
} from "../index-register/external.js";

const { id } = hd66787Core;

const LG_CODES = { equal: 0b110, different: 0b111 };

/** Lights two bands, of which `lcd.scroll` moves the first. `lcd.setPartial()` lights all again. */
export function setScreens(lcd: FamilyDisplay, scrolling: Band, fixed: Band): void {
  splitScreens(familyCore(lcd, "setScreens", id), scrolling, fixed);
}

/** Later drawing leaves alone the bits of GRAM that are set in `mask`. 0 protects none. */
export function setWriteMask(
  lcd: FamilyDisplay,
  mask: number,
  format: ColourFormat = "rgb565",
): void {
  const core = familyCore(lcd, "setWriteMask", id);
  const bits = to666("The mask", mask, format);
  alter(core, ({ registers }) => store666(registers, MASK_REGISTER, bits));
}

/** Later drawing stores only the pixels that are equal to `colour`, or different from it, or all. */
export function setCompare(lcd: FamilyDisplay, store: "all"): void;
export function setCompare(
  lcd: FamilyDisplay,
  store: "equal" | "different",
  colour: number,
  format?: ColourFormat,
): void;
export function setCompare(
  lcd: FamilyDisplay,
  store: string,
  colour?: number,
  format: ColourFormat = "rgb565",
): void {
  const core = familyCore(lcd, "setCompare", id);
  if (store === "all") return alter(core, ({ registers }) => setField(registers, LG, 0));
  if (store !== "equal" && store !== "different") {
    fail("bad-argument", `Unknown comparison ${store}: use equal, different or all`);
  }
  const key = to666("The colour", colour as number, format);
  alter(core, ({ registers }) => {
    store666(registers, R.Compare, key);
    setField(registers, LG, LG_CODES[store]);
  });
}

export interface Stencil {
  /** Wired to the chip's VLD pad, and low at all other times. */
  vld: OutputPin;
  /** A bit for each pixel, leftmost first, rows unpadded: 1 draws it and 0 keeps what is there. */
  bits: Uint8Array;
}

/** Draws an RGB565 image through a stencil, in one window. */
export function blitThrough(
  lcd: FamilyDisplay,
  x: number,
  y: number,
  width: number,
  height: number,
  bytes: Uint8Array,
  stencil: Stencil,
): void {
  familyCore(lcd, "blitThrough", id);
  const vld = checkPin("vld", stencil?.vld, "A stencil");
  const { bits } = stencil;
  checkBytes(bytes);
  checkBytes(bits);
  const count = imageSide("width", width) * imageSide("height", height);
  if (bytes.length < 2 * count || 8 * bits.length < count) {
    fail(
      "bad-argument",
      `A ${width}x${height} image needs ${2 * count} bytes and a stencil of ${Math.ceil(count / 8)}: ${bytes.length} and ${bits.length} given`,
    );
  }
  const draws = (pixel: number): number => (bits[pixel >> 3] >> (7 - (pixel & 7))) & 1;
  lcd.beginWindow(x, y, width, height);
  try {
    for (let start = 0, end = 1; start < count; end++) {
      if (end < count && draws(end) === draws(start)) continue;
      vld.write(1 - draws(start));
      lcd.writePixels(bytes.subarray(2 * start, 2 * end));
      start = end;
    }
  } finally {
    vld.write(0);
  }
}
