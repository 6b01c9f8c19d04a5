import type { PanelOptions } from "../config.js";
import { Emulator } from "../emulator.js";
import type { ChipModel } from "../model.js";
import type { Plan } from "./feed.js";

/** An emulator in the state that the input begins in. */
export function emulatorFor(
  model: ChipModel,
  { bus, start, resolutionNs }: Plan,
  settings: Pick<PanelOptions, "vci" | "straps" | "options"> = {},
): Emulator {
  // When the supply came on is not known, so nothing is measured from it.
  const reset = { ...model.reset, required: false, waitAfterPowerOnNs: 0 };
  const chip = start === "reset" ? { ...model, reset } : model;
  return new Emulator({ ...settings, chip, bus, resolutionNs, midLife: start === "running" });
}
