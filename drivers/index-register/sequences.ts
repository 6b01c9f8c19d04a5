/** The lean sequences, with what the whole chip's modes add to them. */
import type { ChipCore, Sequence, Step } from "../chip.js";
import { copy } from "../plan.js";
import { Common, Index } from "./core.js";
import { get, type IndexSettings, Interface, type Member, modeOf, set } from "./member.js";

type Sequences = Pick<
  ChipCore<IndexSettings>,
  "setup" | "powerUp" | "displayOn" | "displayOff" | "powerDown"
>;

/** The settings as a display that is off holds them: it does not equalise. */
export function atRest(member: Member, settings: IndexSettings): IndexSettings {
  const resting = copy(settings);
  if (member.equalise) set(member, resting, member.equalise, 0);
  return resting;
}

/** The settings with every pixel let through, and the registers in which that shows. */
function unfiltered(member: Member, settings: IndexSettings): [IndexSettings, number[]] {
  const open = copy(settings);
  const active = member.filters.filter((field) => get(member, settings, field));
  for (const field of active) set(member, open, field, 0);
  return [open, active.map((field) => field[0])];
}

export function writes({ registers }: IndexSettings, indexes: readonly number[]): Step[] {
  return indexes.map((index) => [index, registers[index]]);
}

/** Clears GRAM whatever the write mask and compare say. */
export function clear(member: Member, settings: IndexSettings): Sequence {
  const [open, filters] = unfiltered(member, settings);
  return writes(open, filters).concat([[]], writes(settings, filters));
}

function internal(mode: number): number {
  return mode & ~(Interface.RM | Interface.DM);
}

/** From an external mode to the internal clock, which takes over with the next frame. */
export function toInternalClock(member: Member, settings: IndexSettings): Step[] {
  const mode = modeOf(member, settings);
  return mode & Interface.DM ? [[member.interfaceRegister, internal(mode)], settings.frameMs] : [];
}

/** The reverse. RIM goes first, as it must not change once the RGB port runs. */
export function toExternalClock(member: Member, settings: IndexSettings): Step[] {
  const index = member.interfaceRegister;
  const mode = modeOf(member, settings);
  return mode & Interface.DM ? [[index, internal(mode)], [index, mode], settings.frameMs] : [];
}

/** From display off to a stopped supply, and then into the state that `bit` of Power1 selects. */
export function powerDownTo(member: Member, settings: IndexSettings, bit: number): Step[] {
  const steps = toInternalClock(member, settings).concat(member.core.powerDown(settings));
  const [power, asleep] = steps.pop() as readonly number[];
  return steps.concat([[power, (asleep & ~Common.SLP) | bit]]);
}

export function leaveStandby(member: Member, settings: IndexSettings): Sequence {
  const steps: Step[] = [[Index.StartOscillation, 1], Common.OscillatorMs];
  return steps.concat(
    powerDownTo(member, settings, 0).slice(-1),
    member.volatile.map((index) => [index, 0]),
  );
}

export function sequencesOf(described: Member): Sequences {
  // Moddable's linker keeps a captured constant in flash, but not a parameter.
  const member = described;
  const { core, equalise } = member;
  const equalising = (settings: IndexSettings): number[] =>
    equalise && get(member, settings, equalise) ? [equalise[0]] : [];
  return {
    setup(settings) {
      const [open, filters] = unfiltered(member, atRest(member, settings));
      const mode = modeOf(member, settings);
      if (mode) open.registers[member.interfaceRegister] = internal(mode);
      open.registers = { ...member.resets, ...open.registers };
      return core.setup(open).concat(writes(settings, filters));
    },
    powerUp: (settings) => core.powerUp(settings).concat(toExternalClock(member, settings)),
    displayOn: (settings) =>
      writes(settings, equalising(settings)).concat(core.displayOn(settings)),
    displayOff: (settings) =>
      writes(atRest(member, settings), equalising(settings)).concat(core.displayOff(settings)),
    powerDown: (settings) => powerDownTo(member, settings, Common.SLP),
  };
}
