/** How the extras reach a display of the family, and those that all three chips have. */
import { fail } from "../../hal/error.js";
import type { Canvas } from "../canvas.js";
import { change, exchange, type FullCore, unsupported } from "../change.js";
import { coreOf } from "../extras.js";
import { getFields } from "../fields.js";
import { Index } from "./core.js";
import type { FamilyChip } from "./describe.js";
import type { FamilyLink } from "./link.js";
import { type IndexSettings, registersOf } from "./member.js";
import { edit } from "./retune.js";

export type FamilyDisplay = Canvas<IndexSettings>;

export interface FamilyCore extends FullCore<IndexSettings> {
  chip: FamilyChip;
  link: FamilyLink;
}

/** `coreOf`, for a function that the whole family has unless `owner` says otherwise. */
export function familyCore(
  lcd: FamilyDisplay,
  what: string,
  owner: string | ((chip: Partial<FamilyChip>) => boolean) = (chip) => !!chip.member,
): FamilyCore {
  return coreOf(lcd, what, owner) as FamilyCore;
}

/** Edits the settings and takes the chip there. */
export function alter(core: FamilyCore, how: (settings: IndexSettings) => void): void {
  change(core, (settings) => edit(core.chip.member, settings, () => how(settings)));
}

/** What each register field of the profile holds now. It comes from the driver, not the chip. */
export function currentFields(lcd: FamilyDisplay): Record<string, number> {
  const { chip, settings } = familyCore(lcd, "currentFields");
  return getFields(registersOf(chip.member, settings), chip.member.fields);
}

/** The line that the chip is driving. */
export function readScanLine(lcd: FamilyDisplay): number {
  const core = familyCore(lcd, "readScanLine");
  return exchange(core, core.link.readScanLine ?? unsupported(core, "read lines"));
}

/** Throws unless the chip answers with its own device code. */
export function checkDeviceCode(lcd: FamilyDisplay): void {
  const core = familyCore(lcd, "checkDeviceCode");
  const { name, deviceCode } = core.chip.member;
  const code = exchange(core, core.link.readId ?? unsupported(core, "read lines"));
  if (code !== deviceCode) {
    fail(
      "bad-wiring",
      `The device code is 0x${code.toString(16)}, not the ${name}'s 0x${deviceCode.toString(16)}: check the data lines, rd and the IM straps`,
    );
  }
}

/** Brings the chip's count of half words back into step after noise on a strobe, with no reset. */
export function synchronise(lcd: FamilyDisplay): void {
  const core = familyCore(lcd, "synchronise", ({ member }) => !!member?.synchronises);
  const { bus, chip } = core;
  if (bus.name === "spi-startbyte") unsupported(core, "count of half words");
  exchange(core, () => {
    // A stray zero would start the count of four early. As a low half, this is still a legal index.
    bus.command([bus.width % 8 ? Index.Gram << 1 : Index.Gram, 0, 0, 0, 0]);
    // What was sent while out of step may not have arrived.
    core.link = chip.link(bus, core.settings, core.options) as FamilyLink;
    core.link.turn(core.view);
  });
}
