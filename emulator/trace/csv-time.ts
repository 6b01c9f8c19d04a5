/** The time column of a CSV capture. */
import { quote } from "../errors.js";
import { NO_RATE, refuse, refuseSetup } from "./trace.js";

/** Turns a cell into nanoseconds, or NaN. */
export type Clock = (cell: string) => number;

const UNIT_NS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, 1e9],
  [/^(ms|milliseconds?)$/, 1e6],
  [/^([uµμ]s|microseconds?)$/, 1e3],
  [/^(ns|nanoseconds?)$/, 1],
  [/^(ps|picoseconds?)$/, 1e-3],
];
const SAMPLES = /^samples?( ?(number|index|no))?$/;
const TIME = /^(?:time(?: ?stamps?)?|t)(?: (.*))?$/;
const DATE = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(?:[.,](\d+))?(Z|[+-]\d\d:\d\d)?$/i;

const wordsOf = (label: string): string =>
  label
    .toLowerCase()
    .replace(/[\s_()[\]/#]+/g, " ")
    .trim();

const unitOf = (word: string): number | undefined => UNIT_NS.find(([form]) => form.test(word))?.[1];

export function isTimeLabel(label: string): boolean {
  const words = wordsOf(label);
  return TIME.test(words) || SAMPLES.test(words) || (words.length > 2 && !!unitOf(words));
}

export function parseDecimal(cell: string): number {
  const value = cell === "" ? NaN : Number(cell);
  if (!Number.isNaN(value)) return value;
  return /\d/.test(cell) ? Number(cell.replace(",", ".").replace("−", "-")) : NaN;
}

export const isTime = (cell: string): boolean =>
  DATE.test(cell) || (!/^0x/i.test(cell) && !Number.isNaN(parseDecimal(cell)));

/** Logic 2 can write the time of day. A double holds nanoseconds only from a nearby origin. */
function dateClock(): Clock {
  let originMs: number | undefined;
  return (cell) => {
    const [, second, fraction = "0", zone = "Z"] = DATE.exec(cell) ?? [];
    const ms = Date.parse(`${second}${zone}`.replace(" ", "T").toUpperCase());
    originMs ??= ms;
    return (ms - originMs) * 1e6 + Number(`0.${fraction}`) * 1e9;
  };
}

/**
 * sigrok counts in the first of s, ms, us, ns that is no longer than a sample. Up to libsigrok 0.5
 * it rounds the period down, 41 ns at 24 MHz, and adds that up starting with one period.
 */
function sigrokUnitNs(rateHz: number, firstTime: number): number {
  let perSecond = 1;
  while (perSecond < rateHz) perSecond *= 1000;
  const step = Math.floor(perSecond / rateHz);
  return firstTime === step ? 1e9 / rateHz / step : 1e9 / perSecond;
}

export function makeClock(
  label: string,
  firstCell: string,
  rateHz: number | undefined,
  isSigrok: boolean,
): Clock {
  if (DATE.test(firstCell)) return dateClock();
  const words = wordsOf(label);
  const unit = TIME.test(words) ? TIME.exec(words)?.[1] : words;
  let unitNs: number | undefined;
  if (SAMPLES.test(unit ?? "")) unitNs = 1e9 / (rateHz ?? refuseSetup(NO_RATE));
  else if (isSigrok && rateHz && (unit === undefined || unit === words)) {
    unitNs = sigrokUnitNs(rateHz, parseDecimal(firstCell));
  } else if (unit !== undefined) unitNs = unitOf(unit);
  // Only seconds are written with a fraction and no unit.
  else if (/[.,]/.test(firstCell) || firstCell === "0") unitNs = 1e9;
  const scale = unitNs ?? refuse(`The column ${quote(label)} has no known unit. Name it Time [s].`);
  return (cell) => parseDecimal(cell) * scale;
}
