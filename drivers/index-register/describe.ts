/** Makes a whole chip of a family member. */
import { checkRange, fail } from "../../hal/error.js";
import type { Chip } from "../chip.js";
import { getFields } from "../fields.js";
import { featuresOf, flipLevels, formatsOf, storeFields } from "./features.js";
import { FamilyLink } from "./link.js";
import {
  type BoardFields,
  type IndexSettings,
  Interface,
  linesOf,
  type Member,
  modeOf,
  registersOf,
} from "./member.js";
import { derive, frameRateOf } from "./retune.js";
import { sequencesOf } from "./sequences.js";
import { checkSupply, voltagesOf } from "./supply.js";

export interface FamilyChip extends Chip<IndexSettings> {
  readonly member: Member;
}

const MIN_FOSC = 50_000;
const MAX_FOSC = 1_000_000;
const MAX_READ_DUMMIES = 8;
const MAX_PORCH_LINES = 16;

function tune(
  member: Member,
  settings: IndexSettings,
  fields: BoardFields & { REV?: number },
): void {
  const { fosc, readDummies } = fields;
  if (fosc !== undefined) settings.fosc = checkRange("fosc in Hz", fosc, MIN_FOSC, MAX_FOSC, true);
  if (readDummies !== undefined) {
    settings.readDummies = checkRange("readDummies", readDummies, 0, MAX_READ_DUMMIES);
  }
  member.board?.tune(settings, fields);
  storeFields(member, settings, fields);
  if (fields.REV !== undefined && settings.inverted) flipLevels(member, settings);
  derive(member, settings);
}

function checkModes(member: Member, settings: IndexSettings): void {
  const { FP, BP, DC0, DC1, SCN = 0 } = getFields(registersOf(member, settings), member.fields);
  const lines = linesOf(member, settings);
  if (member.supply.orderedPumps && DC0 > DC1 + 1) {
    fail("bad-option", `DC0 ${DC0} runs pump 1 slower than pump 2: use at most ${DC1 + 1}`);
  }
  if (8 * SCN + lines > member.core.height) {
    fail("bad-option", `SCN ${SCN} runs the scan past the last gate: lower SCN or NL`);
  }
  const clock = modeOf(member, settings) & Interface.DM;
  const porches = FP + BP;
  if (porches > MAX_PORCH_LINES || (clock === Interface.Vsync && porches < MAX_PORCH_LINES)) {
    fail("bad-option", `FP + BP is ${porches}: use at most 16, and exactly 16 in VSYNC mode`);
  }
  if (clock && (settings.screens || settings.scroll)) {
    fail(
      "unsupported",
      "VSYNC and RGB modes can neither scroll nor light part of the glass: use one or the other",
    );
  }
  let free = 0;
  for (const { first, count } of settings.screens ?? []) {
    if (first < free) fail("bad-argument", "The two bands overlap: move one");
    free = first + count;
  }
  if (free > lines) {
    fail("bad-argument", `The band ends at line ${free}, past the ${lines} driven: raise NL`);
  }
}

export function describeChip<Fields extends object, Gamma extends object>(
  described: Member,
): Chip<IndexSettings, Fields, Gamma> {
  // Moddable's linker keeps a captured constant in flash, but not a parameter.
  const member = described;
  const { core } = member;
  const chip: Chip<IndexSettings, Fields, Gamma> & FamilyChip = {
    ...core,
    ...sequencesOf(member),
    member,
    name: member.name,
    fieldNames: Object.keys(member.fields).concat("fosc", "readDummies", member.board?.names ?? []),
    link: (bus, settings, options) => new FamilyLink(member, bus, settings, options),
    tune: (settings: IndexSettings, fields: object) => tune(member, settings, fields),
    check(settings: IndexSettings) {
      member.check(settings);
      checkSupply(member, settings);
      checkModes(member, settings);
    },
    voltages: (settings) => voltagesOf(member, settings),
    frameRate: (settings) => frameRateOf(member, settings),
    formats: (bus) => formatsOf(member, bus),
    features: featuresOf(member),
  };
  return chip;
}
