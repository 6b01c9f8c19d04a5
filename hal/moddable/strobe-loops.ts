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
  const active = plan[Field.Active];
  const idle = plan[Field.Idle];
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
      near.write(bits | active);
      clock.delay(activeUs);
      near.write(bits | idle);
      clock.delay(idleUs);
    }
  }
};

/**
 * Up to 16 bits in one bank, with no waits: the interpreter is slower than the chip.
 * It needs a byte plan. A turn of these loops is one pixel, and every operation in it counts.
 */
export const strobeBytes: StrobeLoop = (bank, _far, plan, bytes, times, swapped) => {
  const active = plan[Field.Active];
  const idle = plan[Field.Idle];
  const low = plan.subarray(Field.Tables);
  const high = low.subarray(BYTE_SIZE);
  const { length } = bytes;
  const wide = plan[Field.WordBytes] === 2;
  const first = swapped ? low : high;
  const second = swapped ? high : low;
  let bits: number;
  for (let left = times; left > 0; left--) {
    let at = 0;
    if (wide) {
      while (at < length) {
        bank.write((bits = first[bytes[at++]] | second[bytes[at++]]) | active);
        bank.write(bits | idle);
      }
    } else if (swapped) {
      for (; at < length; at += 2) {
        bank.write((bits = low[bytes[at + 1]]) | active);
        bank.write(bits | idle);
        bank.write((bits = low[bytes[at]]) | active);
        bank.write(bits | idle);
      }
    } else {
      if (length % 2) {
        bank.write((bits = low[bytes[at++]]) | active);
        bank.write(bits | idle);
      }
      while (at < length) {
        bank.write((bits = low[bytes[at++]]) | active);
        bank.write(bits | idle);
        bank.write((bits = low[bytes[at++]]) | active);
        bank.write(bits | idle);
      }
    }
  }
};
