import { checkNames, fail } from "../hal/error.js";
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

/** Refuses all but a number in the range, and a fraction unless `fractions` is set. */
export function checkRange(
  name: string,
  value: unknown,
  min: number,
  max: number,
  fractions?: boolean,
): number {
  if (typeof value !== "number" || !(value >= min && value <= max) || (!fractions && value % 1)) {
    const kind = fractions ? "" : "a whole ";
    fail("bad-option", `${name} is ${value}: use ${kind}${min} to ${max}`);
  }
  return value;
}

/** Fills in the defaults and checks the result. `fieldNames` are the chip's own, let through. */
export function resolveGlass(
  chip: ChipCore,
  panel: Partial<Glass>,
  fieldNames: readonly string[],
): Glass {
  const offsetX = checkRange("offsetX", panel.offsetX ?? 0, 0, chip.width - 1);
  const offsetY = checkRange("offsetY", panel.offsetY ?? 0, 0, chip.height - 1);
  const room = [chip.width - offsetX, chip.height - offsetY];
  const glass: Glass = {
    vci: checkRange("vci", panel.vci ?? MAX_VCI, chip.minVci ?? MIN_VCI, MAX_VCI, true),
    width: checkRange("width", panel.width ?? room[0], 1, room[0]),
    height: checkRange("height", panel.height ?? room[1], 1, room[1]),
    offsetX,
    offsetY,
    bgr: !!panel.bgr,
    invert: !!panel.invert,
    extraWaitMs: checkRange("extraWaitMs", panel.extraWaitMs ?? 0, 0, MAX_EXTRA_WAIT_MS),
  };
  checkNames(panel, Object.keys(glass).concat(fieldNames), "panel field");
  return glass;
}
