/** The LCD voltage and the frame rate: working them out, checking them and changing them safely. */
import { checkRange, fail } from "../../hal/error.js";
import type { Sequence } from "../chip.js";
import { copy } from "../plan.js";
import { Command, Ram } from "./commands.js";
import { get, getSlopes, Reset, set, setSlopes, type State, stored } from "./settings.js";

/** In mV, so that comparisons with the limit are exact. */
export const enum V0 {
  Base = 3600,
  Step = 40,
  /** For each unit of MT and degree. */
  Slope = 5,
  /** V0 must stay below this. */
  Limit = 18000,
}

export const enum Rate {
  BaseHz = 50,
  StepHz = 5,
  Codes = 16,
}

/** In degrees Celsius. */
export const enum Temperature {
  Lowest = -40,
  Room = 24,
  Band = 8,
}

const MAX_VOP = 410;
const MIN_DU = 4;

/** V0 at room temperature. */
export function millivolts(settings: State): number {
  const trim = get(settings, "EV") - Reset.EV + get(settings, "VOS") - Reset.VOS;
  return V0.Base + V0.Step * (get(settings, "Vop") + trim + (settings.vopSteps ?? 0));
}

/** What compensation adds at the lowest temperature. */
function coldRise(settings: State): number {
  const cold = getSlopes(settings).slice(
    0,
    (Temperature.Room - Temperature.Lowest) / Temperature.Band,
  );
  return cold.reduce((sum, slope) => sum + slope) * V0.Slope * Temperature.Band;
}

export function voltages(settings: State): Record<string, number> {
  const v0 = millivolts(settings) / 1000;
  const vm = v0 / (12 - get(settings, "BIAS"));
  return { V0: v0, XV0: 2 * vm - v0, Vg: 2 * vm, Vm: vm };
}

/** At room temperature, reached by warming. */
export function frameRate(settings: State): number {
  const code = Temperature.Room - Temperature.Lowest - (get(settings, "TH") + 1);
  const range = (["TA", "TB", "TC"] as const).filter((name) => code >= get(settings, name)).length;
  const rate = get(settings, (["FA", "FB", "FC", "FD"] as const)[range]);
  return (Rate.BaseHz + Rate.StepHz * rate) / (1 << get(settings, "CLD"));
}

function volts(mv: number): string {
  return `${(mv / 1000).toFixed(2)} V`;
}

export function check(settings: State): void {
  const room = millivolts(settings);
  const rise = coldRise(settings);
  if (room + rise >= V0.Limit) {
    const remedy = rise
      ? "at -40 C: lower Vop, EV or the first eight MT"
      : "at all times: lower Vop or EV";
    fail(
      "unsafe",
      `V0 would be ${volts(room + rise)}, and must stay below ${volts(V0.Limit)} ${remedy}`,
    );
  }
  checkRange("Vop", get(settings, "Vop"), 0, MAX_VOP);
  checkRange("DU", get(settings, "DU"), MIN_DU, Ram.Side - 1);
  checkRange("F", get(settings, "F"), 0, Ram.Side - 1);
  const boosted = Math.round((get(settings, "BST") + 1) * settings.vci * 1000);
  if (boosted <= room) {
    fail(
      "bad-option",
      `The booster gives ${volts(boosted)}, too little for a V0 of ${volts(room)}: raise BST, or lower Vop or EV`,
    );
  }
  const gap = Math.min(
    get(settings, "TB") - get(settings, "TA"),
    get(settings, "TC") - get(settings, "TB"),
  );
  if (stored(settings, Command.TMPRNG) && gap <= get(settings, "TH")) {
    fail(
      "bad-option",
      "TA, TB and TC are out of order: give all three, each over TH above the last",
    );
  }
}

/** The commands whose parameters differ. */
export function changes(from: State, to: State): number[][] {
  const differs = (step: number[]): boolean => `${step}` !== `${stored(from, step[0])}`;
  return to.commands.filter(differs);
}

/** V0 is a sum, so every term that falls is written before any that rises. */
export function adjust(settings: State, before: State): Sequence {
  const low = copy(before);
  for (const name of ["Vop", "EV", "VOS", "TH"] as const) {
    if (get(settings, name) < get(before, name)) set(low, name, get(settings, name));
  }
  if (get(settings, "BST") > get(before, "BST")) set(low, "BST", get(settings, "BST"));
  const old = getSlopes(before);
  const slopes = getSlopes(settings).map((slope, band) => Math.min(slope, old[band]));
  if (`${slopes}` !== `${old}`) setSlopes(low, slopes);
  // The low byte of Vop goes first, and for a moment may stand beside the old top bit.
  const dropsTopBit = get(low, "Vop") >> 8 < get(before, "Vop") >> 8;
  const first: Sequence = dropsTopBit ? [[Command.VOPSET, 0, 0]] : [];
  // The hysteresis may grow only once the ranges have.
  const last = changes(low, settings);
  const isHysteresis = (step: number[]): boolean => step[0] === Command.TMPHYS;
  return first.concat(
    changes(before, low),
    last.filter((step) => !isHysteresis(step)),
    last.filter(isHysteresis),
  );
}
