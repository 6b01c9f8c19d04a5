/** The real driver wired to an emulated panel, as the options ask. */
import { findModel } from "../emulator/config.js";
import { type MockPanel, mockPanel } from "../hal/mock/index.js";
import { type Chip, createDisplay, type Display, type Panel } from "../index.js";
import { hd66787, hx8310a, nju6815, r61503b, tls8103 } from "../index.js";
import { UsageError } from "./errors.js";
import { type DisplayFlags, panelOptions } from "./options.js";

export const CHIPS = [r61503b, hd66787, hx8310a, nju6815, tls8103] as readonly Chip[];

export interface Rig {
  chip: Chip;
  panel: MockPanel;
  /** Not yet initialised, so that observers can be added first. */
  lcd: Display;
}

export function makeRig(flags: DisplayFlags): Rig {
  const { id } = findModel(flags.chip);
  const chip = CHIPS.find((each) => each.id === id);
  if (!chip) throw new UsageError(`There is no driver for ${id}: see panelbus chips.`);
  const profile: Panel = { vci: flags.vci, ...flags.panel };
  const { vci, width, height, offsetX, offsetY, bgr, invert } = profile;
  // The emulated glass is the one that the profile describes.
  const glass = { width, height, offsetX, offsetY, bgr, invert };
  const panel = mockPanel({ ...panelOptions(flags), vci, glass });
  const { rotation, mirror } = flags;
  const format = flags.format?.toLowerCase();
  return {
    chip,
    panel,
    lcd: createDisplay(chip, panel.bus, { rotation, mirror, format, panel: profile }),
  };
}
