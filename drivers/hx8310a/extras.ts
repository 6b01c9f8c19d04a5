/** The HX8310-A's own features: `panelbus/hx8310a`. */
import type { Band } from "../bands.js";
import { alter, familyCore, type FamilyDisplay } from "../index-register/access.js";
import { type ColourFormat, splitScreens, to666 } from "../index-register/hitachi-extras.js";
import { MASK_REGISTER, store666 } from "../index-register/hitachi.js";
import { hx8310aCore, R } from "./core.js";

export { checkDeviceCode, currentFields, readScanLine } from "../index-register/access.js";
export {
  enterRgbMode,
  enterVsyncMode,
  leaveExternalMode,
  type RgbOptions,
  setPixelSource,
  type VsyncOptions,
} from "../index-register/external.js";

const { id } = hx8310aCore;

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
  const wide = format === "rgb666";
  alter(core, ({ registers }) => {
    registers[R.MaskWidth] = +wide;
    if (wide) store666(registers, MASK_REGISTER, bits);
    else registers[R.Mask16] = mask;
  });
}

/** Loads the compare registers. The datasheet gives no way to make the chip use them. */
export function setCompareValue(
  lcd: FamilyDisplay,
  colour: number,
  format: ColourFormat = "rgb565",
): void {
  const core = familyCore(lcd, "setCompareValue", id);
  const bits = to666("The colour", colour, format);
  alter(core, ({ registers }) => {
    if (format === "rgb666") store666(registers, R.Compare18, bits);
    else registers[R.Compare16] = colour;
  });
}
