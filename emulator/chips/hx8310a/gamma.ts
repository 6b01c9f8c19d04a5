/** The 64 grey levels, from the eight taps of each polarity's ladder. */
import { driveBetween, type Ladder, ladderTaps } from "../index-register/gamma.js";
import { CHANNEL_MAX } from "../index-register/pixels.js";
import { through } from "../index-register/registers.js";
import type { GammaFacts } from "../split-screen/variant.js";
import type { Fields } from "./registers.js";

function ladder(fields: Fields, polarity: "P" | "N"): Ladder {
  return {
    amplitude: [2 * fields[`O${polarity}0`], fields[`O${polarity}1`]],
    gradient: [fields[`C${polarity}0`], fields[`C${polarity}1`]],
    fine: through(0, 5).map((tap) => fields[`M${polarity}${tap}` as keyof Fields]),
  };
}

function above(low: number, high: number, share: number): number {
  return low + (high - low) * share;
}

/** `high` and the levels under it, in equal steps that would next reach `low`. */
function ramp(high: number, low: number, steps: number): number[] {
  return through(0, steps - 1).map((step) => above(low, high, 1 - step / steps));
}

/** V0 to V63. */
function levels64(registers: Ladder): number[] {
  const [v0, v1, v8, v20, v43, v55, v62, v63] = ladderTaps(registers);
  const v3 = above(v8, v1, 9 / 16);
  const v60 = above(v62, v55, 7 / 16);
  return [
    [v0, v1, above(v3, v1, 1 / 3), v3],
    [4, 3, 2, 1].map((sixths) => above(v8, v3, sixths / 6)),
    ramp(v8, v20, 12),
    ramp(v20, v43, 23),
    ramp(v43, v55, 12),
    [6, 5, 4, 3, 2].map((sixths) => above(v60, v55, sixths / 6)),
    [v60, above(v62, v60, 2 / 3), v62, v63],
  ].flat();
}

export const GAMMA: GammaFacts<Fields> = {
  ladders: (fields) => [ladder(fields, "P"), ladder(fields, "N")],
  drive(positive, negative) {
    const [positiveLevels, negativeLevels] = [positive, negative].map(levels64);
    return (code) => driveBetween(positiveLevels[CHANNEL_MAX - code], negativeLevels[code]);
  },
  upperLevel: "V8",
  lowerLevel: "V55",
};
