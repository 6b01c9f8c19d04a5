/** How hard the property tests try: quickly by default, and far longer with LONG=1. SEED picks the cases. */
import fc from "fast-check";
import { vi } from "vitest";

export const LONG = process.env.LONG === "1";
export const SEED = Number(process.env.SEED ?? 8);
if (!Number.isInteger(SEED)) throw new Error(`SEED is ${process.env.SEED}: use a whole number`);

const LONG_FACTOR = 20;
if (LONG) vi.setConfig({ testTimeout: 3_600_000 });

/** `name` gives each test cases of its own. Shrinking costs many runs, so it is for the long mode. */
export function holds<T>(name: string, runs: number, property: fc.IProperty<T>) {
  const seed = [...name].reduce(
    (sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) | 0,
    SEED,
  );
  const numRuns = LONG ? LONG_FACTOR * runs : runs;
  fc.assert(property, { seed, numRuns, unbiased: true, endOnFailure: !LONG });
}
