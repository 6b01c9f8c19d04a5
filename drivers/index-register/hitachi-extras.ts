/** The extras that the HD66787 and the HX8310-A share. */
import { checkRange, fail } from "../../hal/error.js";
import { type Band, toRows } from "../bands.js";
import { fromRgb565 } from "../pixels/colour.js";
import { RGB666 } from "../pixels/layouts.js";
import { alter, type FamilyCore } from "./access.js";

/** How a mask or a colour key is written: as colours are, or with all 18 bits. */
export type ColourFormat = "rgb565" | "rgb666";

/** Checks a value, and widens it to 18 bits as the chip widens a pixel. */
export function to666(name: string, value: number, format: ColourFormat): number {
  if (format !== "rgb565" && format !== "rgb666") {
    fail("bad-argument", `Unknown format ${format}: use rgb565 or rgb666`);
  }
  checkRange(name, value, 0, (1 << (format === "rgb565" ? 16 : 18)) - 1);
  return format === "rgb565" ? RGB666.encode(fromRgb565(value)) : value;
}

export function splitScreens(core: FamilyCore, scrolling: Band, fixed: Band): void {
  const screens = [toRows(core, scrolling), { ...toRows(core, fixed), fixed: true }];
  alter(core, (settings) => (settings.screens = screens.sort((a, b) => a.first - b.first)));
}
