/** Finds the way from one set of settings to another, through no state that the chip forbids. */
import { fail } from "../../hal/error.js";
import type { Sequence, Step } from "../chip.js";
import type { Field } from "../fields.js";
import { copy } from "../plan.js";
import { Index } from "./core.js";
import { CL } from "./fields.js";
import {
  get,
  type IndexSettings,
  Interface,
  linesOf,
  type Member,
  modeOf,
  registersOf,
} from "./member.js";
import { atRest, clear, powerDownTo, sequencesOf, writes } from "./sequences.js";
import { checkSupply } from "./supply.js";

/** The waits never count on more than 50 frames a second. */
const LEAST_FRAME_MS = 20;

export const BASE_LINE_CLOCKS = 16;

export function frameRateOf(member: Member, settings: IndexSettings): number {
  const { clock, fields } = member;
  const value = (field: Field): number => get(member, settings, field);
  const lines = linesOf(member, settings) + value(fields.FP) + value(fields.BP);
  const lineClocks = (BASE_LINE_CLOCKS + value(clock.RTN)) << value(clock.DIV);
  return (settings.fosc ?? clock.fosc) / (lineClocks * lines);
}

/** Works out what follows from the rest of the settings. */
export function derive(member: Member, settings: IndexSettings): void {
  member.arrange(settings);
  const slowestHz = frameRateOf(member, settings) * member.clock.slowest;
  const frameMs = 1000 / Math.min(slowestHz, settings.syncHz ?? Infinity);
  settings.frameMs = Math.max(LEAST_FRAME_MS, Math.ceil(frameMs));
}

/** Gamma spans several registers, so two safe curves can have an unsafe one between them. */
function staysSafe(member: Member, before: IndexSettings, steps: readonly Step[]): boolean {
  const state = copy(before);
  try {
    for (const [index, value] of steps as number[][]) {
      state.registers[index] = value;
      checkSupply(member, state);
    }
    return true;
  } catch {
    return false;
  }
}

export function changedRegisters(
  member: Member,
  before: IndexSettings,
  after: IndexSettings,
): number[] {
  const old = registersOf(member, before);
  return Object.keys(after.registers)
    .map(Number)
    .filter((index) => after.registers[index] !== (old[index] ?? 0));
}

export function stepsBetween(
  member: Member,
  before: IndexSettings,
  after: IndexSettings,
): Sequence {
  const differs = (field: Field): boolean =>
    get(member, before, field) !== get(member, after, field);
  const changed = changedRegisters(member, before, after);
  const touches = (indexes: readonly number[]): boolean =>
    changed.some((index) => indexes.indexOf(index) >= 0);

  const { SS, BGR } = member.fields;
  const stale = differs(SS) || differs(BGR) || (!!after.pureColours && !before.pureColours);
  if (stale && modeOf(member, after) & Interface.DM) {
    fail("unsupported", "This change clears GRAM: call leaveExternalMode() first");
  }
  const supply = member.supply.registers;
  const direct = changed.filter((index) => index !== Index.DisplayControl);
  const modes = direct.filter((index) => supply.indexOf(index) < 0);
  const resting = atRest(member, after);
  const { powerUp, displayOn, displayOff } = sequencesOf(member);
  const inTheDark = (steps: Sequence): Sequence =>
    after.blanked ? steps : displayOff(before).concat(steps, displayOn(after));
  const wipe = stale ? clear(member, after) : [];

  if (touches(supply.slice(0, -1)) || !staysSafe(member, before, writes(after, direct))) {
    const stop = powerDownTo(member, before, 0);
    return inTheDark(stop.concat(writes(resting, modes), wipe, powerUp(after)));
  }
  if (after.blanked || stale || touches(member.quiet) || (differs(CL) && member.idle !== "live")) {
    return inTheDark(writes(resting, direct).concat(wipe));
  }
  const control = (modeBits: number): Step => [Index.DisplayControl, modeBits | member.lit];
  const shown = before.registers[Index.DisplayControl];
  // Screens could overlap for a moment while they move.
  const joined = !!(shown & member.split.bits) && touches(member.split.registers);
  const steps = (joined ? [control(shown & ~member.split.bits)] : []).concat(writes(after, direct));
  if (joined || touches([Index.DisplayControl])) {
    steps.push(control(after.registers[Index.DisplayControl]));
  }
  return steps;
}

/** Lets `change` edit the settings, and returns the steps that take the chip there. */
export function edit(member: Member, settings: IndexSettings, change: () => void): Sequence {
  const before = copy(settings);
  change();
  derive(member, settings);
  return stepsBetween(member, before, settings);
}
