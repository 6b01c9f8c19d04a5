/** The LCD voltage, the scanned lines and the frame rate. */
import { fail } from "../../hal/error.js";
import type { Rows } from "../chip.js";
import { checkVoltage } from "../fields.js";
import { nearest } from "../stn.js";
import { Ram } from "./registers.js";
import { type Drive, type State, type Values, valuesOf } from "./settings.js";

export const MAX_DV = 127;
export const MIN_VLCD = 5;
export const MAX_VOLTS = 18;
export const MIN_VREF = 2.1;
export const MAX_VREF = 3.3;
/** VBA as a share of VEE, and the most that VREG may be as a share of VOUT. */
const HEADROOM = 0.9;
const MIN_LINES = 16;
const LINE_STEP = 8;

/** The denominator of the bias for each code of B. */
const BIASES = [9, 8, 7, 6, 5, 10, 11, 12];
/** The first COM scanned, for each code of SC. */
export const FIRST_COMS = [0, 4, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112];
/** The oscillator's resistor for each code of RF. */
export const RESISTORS = [1, 0.8, 0.9, 1.1, 1.2, 0.7, 1.3];

function lineCount(values: Values): number {
  return Ram.Height - LINE_STEP * values.DS;
}

/** Line periods in a frame. */
function duty(values: Values): number {
  return lineCount(values) + 1 - values.DSE;
}

export function vreg(settings: State, values: Values): number {
  return (settings.VREF ?? HEADROOM * settings.vci) * (values.VU + 1);
}

export function vlcd(settings: State, values: Values): number {
  return (vreg(settings, values) * (MAX_DV + values.DV)) / (2 * MAX_DV);
}

/** The DV nearest to a voltage, but never one below the lowest allowed. It may be out of range. */
export function dvFor(settings: State, values: Values, volts: number): number {
  const perVolt = (2 * MAX_DV) / vreg(settings, values);
  return Math.max(Math.round(volts * perVolt), Math.ceil(MIN_VLCD * perVolt)) - MAX_DV;
}

/** The RMS voltage across a pixel, midway between on and off, for each volt of VLCD. */
export function rmsShare(values: Values): number {
  const bias = BIASES[values.B];
  const periods = duty(values);
  const rms = (selected: number): number =>
    Math.sqrt((selected * selected + periods - 1) / periods) / bias;
  return (rms(bias) + rms(bias - 2)) / 2;
}

export function driveOf({ DS, SC, B, VU, DV }: Drive): Drive {
  return { DS, SC, B, VU, DV };
}

/** Widens the rows, in place, to the fewest that a first COM and a duty can cover. */
export function widenRows(rows: Rows): void {
  const end = rows.first + rows.count;
  let best: Rows = { first: 0, count: Ram.Height };
  for (const first of FIRST_COMS) {
    const count = Math.max(Math.ceil((end - first) / LINE_STEP) * LINE_STEP, MIN_LINES);
    if (first <= rows.first && first + count <= Ram.Height && count <= best.count)
      best = { first, count };
  }
  Object.assign(rows, best);
}

/** Scans only `rows`, with the least bias and boost that give the contrast of the whole glass. */
export function partialDrive(settings: State, whole: Values, rows: Rows): Drive {
  const part = {
    ...whole,
    SC: FIRST_COMS.indexOf(rows.first),
    DS: (Ram.Height - rows.count) / LINE_STEP,
  };
  if (part.DS === whole.DS) return driveOf(part);
  // This bias gives the widest ratio of on to off.
  part.B = nearest(BIASES, Math.min(Math.sqrt(duty(part)) + 1, BIASES[whole.B]));
  const volts = (vlcd(settings, whole) * rmsShare(whole)) / rmsShare(part);
  part.VU = 0;
  while (part.VU < whole.VU && dvFor(settings, part, volts) > MAX_DV) part.VU++;
  part.DV = Math.max(Math.min(dvFor(settings, part, volts), MAX_DV), 0);
  return driveOf(part);
}

function vout(settings: State, values: Values): number {
  return values.DCON ? settings.vci * (values.VU + 1) : (settings.VOUT ?? 0);
}

/** Empty where the board supplies the LCD levels. */
export function voltages(settings: State): Record<string, number> {
  const values = valuesOf(settings);
  if (!values.AMPON) return {};
  const VLCD = vlcd(settings, values);
  const step = VLCD / BIASES[values.B];
  return {
    VOUT: vout(settings, values),
    VREG: vreg(settings, values),
    VLCD,
    V1: VLCD - step,
    V2: VLCD - 2 * step,
    V3: 2 * step,
    V4: step,
  };
}

export function checkSupply(settings: State, values: Values): void {
  const { VREF, VOUT } = settings;
  if (values.DCON && !values.AMPON) {
    fail(
      "bad-option",
      "DCON = 1 with AMPON = 0 is no supply that the chip has: clear both, or set AMPON",
    );
  }
  if (values.DCON && VOUT !== undefined) {
    fail(
      "bad-option",
      "VOUT comes from the booster while DCON is 1: clear DCON, or leave VOUT out",
    );
  }
  if (!values.AMPON) return;
  if (!values.DCON && (VOUT === undefined || VREF === undefined)) {
    fail("bad-option", "With DCON = 0 the board supplies VOUT and VREF: give both, in volts");
  }
  const high = vout(settings, values);
  checkVoltage("VOUT", high, 0, MAX_VOLTS, values.DCON ? "lower VU" : "supply less");
  checkVoltage(
    "VREG",
    vreg(settings, values),
    0,
    HEADROOM * high,
    values.DCON ? "lower VREF" : "lower VU or VREF",
  );
}

export function check(settings: State): void {
  const now = valuesOf(settings);
  // The whole glass's drive comes back when partial mode ends, so it must be safe too.
  for (const values of [{ ...now, ...settings.partial?.whole }, now]) {
    checkSupply(settings, values);
    if (values.AMPON)
      checkVoltage("VLCD", vlcd(settings, values), MIN_VLCD, MAX_VOLTS, "raise DV or VU");
  }
}

/** The typical oscillator frequency over its clocks a line, in each drive mode. */
function linesPerSecond(values: Values): number {
  if (values.MON) return 19400 / 2;
  return values.PWM ? 135500 / 14 : 600000 / 62;
}

export function frameRateOf(values: Values): number {
  // The chip halves its line rate at each of these duties.
  const divider = 1 << [7, 12, 14].filter((ds) => values.DS >= ds).length;
  return (
    linesPerSecond(values) / (duty(values) * divider * (values.CKS ? 1 : RESISTORS[values.RF]))
  );
}
