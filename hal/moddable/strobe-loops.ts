/**
 * The strobe loops in TypeScript: the fallback for the C module, and its reference.
 * A bank sets its ones before it clears its zeros, so data never changes with the latching edge.
 */
import { clock } from "./clock.js";
import type { Gpio } from "./io.js";
import { BYTE_SIZE, FAR_LANES, Field, LANE_BITS, LANE_SIZE } from "./strobe-plan.js";

export type StrobeLoop = (
  near: Gpio,
  far: Gpio | undefined,
  plan: Int32Array,
  bytes: Uint8Array,
  times: number,
  swapped: boolean,
) => void;

/** Any width and pin map, at any pace. It needs a lane plan. */
export const strobeLanes: StrobeLoop = (near, far, plan, bytes, times, swapped) => {
  const strobe = plan[Field.Strobe];
  const activeUs = plan[Field.ActiveNs] / 1000;
  const idleUs = plan[Field.IdleNs] / 1000;
  const size = plan[Field.WordBytes];
  const flip = swapped ? 1 : 0;
  const lookUp = (at: number, word: number): number =>
    plan[at + (word % LANE_SIZE)] |
    plan[at + LANE_SIZE + ((word >> LANE_BITS) % LANE_SIZE)] |
    plan[at + 2 * LANE_SIZE + ((word >> (2 * LANE_BITS)) % LANE_SIZE)];
  for (let left = times; left > 0; left--) {
    for (let at = 0; at < bytes.length;) {
      let word = 0;
      for (const end = at + size; at < end; at++) word = (word << 8) | bytes[at ^ flip];
      const bits = lookUp(Field.Tables, word);
      far?.write(lookUp(Field.Tables + FAR_LANES, word));
      near.write(bits);
      clock.delay(activeUs);
      near.write(bits ^ strobe);
      clock.delay(idleUs);
    }
  }
};

/*
 * Every operation in the next two loops counts. `++at` costs a quarter of `at++`, so `at` trails
 * by one, and a turn takes several words so that they share the cost of the loop.
 */

function strobeNarrow(bank: Gpio, strobe: number, table: Int32Array, bytes: Uint8Array): void {
  const last = bytes.length - 1;
  let at = -1;
  let bits: number;
  if (bytes.length % 2) {
    bank.write((bits = table[bytes[++at]]));
    bank.write(bits ^ strobe);
  }
  while (at < last) {
    bank.write((bits = table[bytes[++at]]));
    bank.write(bits ^ strobe);
    bank.write((bits = table[bytes[++at]]));
    bank.write(bits ^ strobe);
  }
}

function strobeWide(
  bank: Gpio,
  strobe: number,
  first: Int32Array,
  second: Int32Array,
  bytes: Uint8Array,
): void {
  const last = bytes.length - 1;
  let at = -1;
  let bits: number;
  for (let odd = (bytes.length / 2) % 4; odd > 0; --odd) {
    bank.write((bits = first[bytes[++at]] | second[bytes[++at]]));
    bank.write(bits ^ strobe);
  }
  while (at < last) {
    bank.write((bits = first[bytes[++at]] | second[bytes[++at]]));
    bank.write(bits ^ strobe);
    bank.write((bits = first[bytes[++at]] | second[bytes[++at]]));
    bank.write(bits ^ strobe);
    bank.write((bits = first[bytes[++at]] | second[bytes[++at]]));
    bank.write(bits ^ strobe);
    bank.write((bits = first[bytes[++at]] | second[bytes[++at]]));
    bank.write(bits ^ strobe);
  }
}

function strobeSwapped(bank: Gpio, strobe: number, table: Int32Array, bytes: Uint8Array): void {
  let bits: number;
  for (let at = 0, { length } = bytes; at < length; at += 2) {
    bank.write((bits = table[bytes[at + 1]]));
    bank.write(bits ^ strobe);
    bank.write((bits = table[bytes[at]]));
    bank.write(bits ^ strobe);
  }
}

/** Up to 16 bits in one bank, with no waits, as XS is slower than the chip. It needs a byte plan. */
export const strobeBytes: StrobeLoop = (bank, _far, plan, bytes, times, swapped) => {
  const strobe = plan[Field.Strobe];
  const wide = plan[Field.WordBytes] === 2;
  const low = plan.subarray(Field.Tables);
  const high = low.subarray(BYTE_SIZE);
  if (bytes.length === plan[Field.WordBytes] && !swapped) {
    const active = wide ? high[bytes[0]] | low[bytes[1]] : low[bytes[0]];
    for (let left = times, idle = active ^ strobe; left > 0; --left) {
      bank.write(active);
      bank.write(idle);
    }
    return;
  }
  for (let left = times; left > 0; --left) {
    if (wide) strobeWide(bank, strobe, swapped ? low : high, swapped ? high : low, bytes);
    else (swapped ? strobeSwapped : strobeNarrow)(bank, strobe, low, bytes);
  }
};
