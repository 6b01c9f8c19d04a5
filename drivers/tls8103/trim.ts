/** The LCD voltage and its temperature compensation, in volts, degrees and hertz. */
import { checkRange, fail } from "../../hal/error.js";
import type { Canvas } from "../canvas.js";
import { change, type FullCore } from "../change.js";
import { coreOf } from "../extras.js";
import { checkOptions, copy } from "../plan.js";
import { tabulate } from "../stn.js";
import { Command } from "./commands.js";
import { adjust, millivolts, Rate, Temperature, V0 } from "./drive.js";
import { get, MAX_SLOPE, set, setSlopes, SLOPE_COUNT, type State } from "./settings.js";

export interface TemperatureCompensation {
  /** How V0 moves, from 0 to -75 mV a degree in fives: one slope, or 16 for each 8 degrees from -40 up. */
  slopes?: number | readonly number[];
  /** The four frame rates, coldest first, from 50 to 125 Hz in fives. */
  frameRates?: readonly number[];
  /** The three temperatures between them, from -40 to 87 degrees Celsius. */
  thresholds?: readonly number[];
  /** By how much a rising temperature must pass a threshold, from 1 to 16 degrees. */
  hysteresis?: number;
}

/** The chip's counter has seven bits, and wraps. */
const MIN_STEPS = -64;
const MAX_STEPS = 63;
const MAX_THRESHOLD_CODE = 127;
const MAX_HYSTERESIS_CODE = 15;

function retune(core: FullCore<State>, edit: (settings: State) => void): void {
  change(core, (settings) => {
    const before = copy(settings);
    edit(settings);
    return adjust(settings, before);
  });
}

/** The code of a value on the scale `zero + step * code`. */
function toCode(name: string, value: number, zero: number, step: number, maxCode: number): number {
  const code = typeof value === "number" ? (value - zero) / step : NaN;
  if (!(code >= 0 && code <= maxCode) || code % 1) {
    fail(
      "bad-option",
      `${name} is ${value}: use ${zero} to ${zero + step * maxCode} in steps of ${Math.abs(step)}`,
    );
  }
  return code;
}

function listOf(name: string, values: readonly number[], length: number): number[] {
  if (values?.length !== length) fail("bad-option", `${name} is ${values}: give ${length} numbers`);
  return tabulate(length, (at) => values[at]);
}

/** Sets Vop so that V0 at room temperature is as near as can be, and returns that V0. */
export function setV0(lcd: Canvas<State>, volts: number): number {
  const core = coreOf(lcd, "setV0", "tls8103");
  const wanted = 1000 * checkRange("V0", volts, V0.Base / 1000, Infinity, true);
  if (wanted >= V0.Limit) {
    fail(
      "unsafe",
      `V0 would be ${volts} V, and must stay below ${V0.Limit / 1000} V: ask for less`,
    );
  }
  retune(core, (settings) => {
    const steps = Math.round((wanted - millivolts(settings)) / V0.Step);
    set(settings, "Vop", Math.max(get(settings, "Vop") + steps, 0));
  });
  return millivolts(core.settings) / 1000;
}

/** Moves V0 by steps of 40 mV, up or down, and returns the sum of all steps since `init`. */
export function stepV0(lcd: Canvas<State>, steps: number): number {
  const core = coreOf(lcd, "stepV0", "tls8103");
  const before = core.settings.vopSteps ?? 0;
  // That the counter is signed is inferred. If it is not, a step below zero raises V0 by 5 V.
  const lowest = core.options.cautious ? 0 : MIN_STEPS;
  checkRange("steps", steps, lowest - before, MAX_STEPS - before);
  change(core, (settings) => {
    settings.vopSteps = before + steps;
    return tabulate(Math.abs(steps), () => [steps > 0 ? Command.VOPOFSETINC : Command.VOPOFSETDEC]);
  });
  return before + steps;
}

/** What is left out stays as it is. */
export function setTemperatureCompensation(
  lcd: Canvas<State>,
  wanted: TemperatureCompensation,
): void {
  const core = coreOf(lcd, "setTemperatureCompensation", "tls8103");
  checkOptions(wanted, ["slopes", "frameRates", "thresholds", "hysteresis"], "compensation field");
  const { slopes, frameRates, thresholds, hysteresis } = wanted;
  retune(core, (settings) => {
    if (slopes !== undefined) {
      const all =
        typeof slopes === "number"
          ? tabulate(SLOPE_COUNT, () => slopes)
          : listOf("slopes", slopes, SLOPE_COUNT);
      setSlopes(
        settings,
        all.map((slope) => toCode("A slope", slope, 0, -V0.Slope, MAX_SLOPE)),
      );
    }
    if (frameRates !== undefined) {
      listOf("frameRates", frameRates, 4).forEach((hz, at) => {
        const code = toCode("A frame rate", hz, Rate.BaseHz, Rate.StepHz, Rate.Codes - 1);
        set(settings, (["FA", "FB", "FC", "FD"] as const)[at], code);
      });
    }
    if (thresholds !== undefined) {
      listOf("thresholds", thresholds, 3).forEach((degrees, at) => {
        const code = toCode("A threshold", degrees, Temperature.Lowest, 1, MAX_THRESHOLD_CODE);
        set(settings, (["TA", "TB", "TC"] as const)[at], code);
      });
    }
    if (hysteresis !== undefined) {
      set(settings, "TH", toCode("hysteresis", hysteresis, 1, 1, MAX_HYSTERESIS_CODE));
    }
  });
}
