import { checkNames, checkRange } from "../hal/error.js";
import type { ChipCore } from "./chip.js";

/** The part of a panel profile that every chip has. */
export interface Glass {
  /** The supply, in volts. */
  vci: number;
  /** The unrotated glass, and where in RAM it starts. */
  width: number;
  height: number;
  offsetX: number;
  offsetY: number;
  /** The stripes run blue, green, red. */
  bgr: boolean;
  /** The glass shows a negative with the chip's default settings. */
  invert: boolean;
  /** Added to every wait, for a slow supply. */
  extraWaitMs: number;
}

const MIN_VCI = 2.5;
const MAX_VCI = 3.3;
const MAX_EXTRA_WAIT_MS = 1000;

/** Fills in the defaults and checks the result. `fieldNames` are the chip's own, let through. */
export function resolveGlass(
  chip: ChipCore,
  panel: Partial<Glass>,
  fieldNames: readonly string[],
): Glass {
  const glass = { bgr: !!panel.bgr, invert: !!panel.invert } as Glass;
  /** What may be 0 is 0 by default, and the rest are as large as they may be. */
  function take(name: Exclude<keyof Glass, "bgr" | "invert">, min: number, max: number): number {
    const value = panel[name] === undefined ? min && max : panel[name];
    return (glass[name] = checkRange(name, value, min, max, max === MAX_VCI));
  }
  take("vci", chip.minVci || MIN_VCI, MAX_VCI);
  take("width", 1, chip.width - take("offsetX", 0, chip.width - 1));
  take("height", 1, chip.height - take("offsetY", 0, chip.height - 1));
  take("extraWaitMs", 0, MAX_EXTRA_WAIT_MS);
  checkNames(panel, Object.keys(glass).concat(fieldNames), "panel field");
  return glass;
}
