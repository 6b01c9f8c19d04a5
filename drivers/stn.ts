/** What the drivers of passive-matrix chips have in common. */
import { checkNames, checkRange, fail } from "../hal/error.js";

/** A table of levels for each channel, darkest first. */
export interface ChannelTables {
  red: ArrayLike<number>;
  green: ArrayLike<number>;
  blue: ArrayLike<number>;
}

/** Tables of drive levels, an exponent to make them from (1 is linear), or the chip's own. */
export type GammaTables = ChannelTables | number | "default";

export const CHANNELS = ["red", "green", "blue"] as const;

const MIN_EXPONENT = 0.2;
const MAX_EXPONENT = 5;

export function tabulate<T>(length: number, entry: (index: number) => T): T[] {
  const table: T[] = [];
  while (table.length < length) table.push(entry(table.length));
  return table;
}

/** Copies a user's table, and refuses one of the wrong length or with an entry out of range. */
export function checkTable(
  name: string,
  table: ArrayLike<number>,
  length: number,
  max: number,
): number[] {
  if (table?.length !== length) {
    fail("bad-option", `${name} has ${table?.length ?? "no"} entries: give ${length}`);
  }
  return tabulate(length, (index) => checkRange(`${name}[${index}]`, table[index], 0, max));
}

export function checkTables(
  name: string,
  tables: ChannelTables,
  lengths: readonly number[],
  maxima: readonly number[],
): number[][] {
  if (typeof tables !== "object" || !tables) {
    fail("bad-option", `${name} is ${tables}: give tables as { red, green, blue }`);
  }
  checkNames(tables, CHANNELS, `${name} channel`);
  return CHANNELS.map((channel, index) =>
    checkTable(`${name}.${channel}`, tables[channel], lengths[index], maxima[index]),
  );
}

/** A power curve from 0 to `top` that never rises by more than `maxStep` at a time. */
export function powerCurve(exponent: number, length: number, top: number, maxStep = top): number[] {
  checkRange("gamma", exponent, MIN_EXPONENT, MAX_EXPONENT, true);
  const last = length - 1;
  return tabulate(length, (index) => {
    const level = Math.round(top * Math.pow(index / last, exponent));
    return Math.max(Math.min(level, maxStep * index), top - maxStep * (last - index));
  });
}

/** The index of the value that is nearest to `wanted`. */
export function nearest(values: readonly number[], wanted: number): number {
  const misses = values.map((value) => Math.abs(value - wanted));
  return misses.indexOf(misses.reduce((least, miss) => Math.min(least, miss)));
}
