/** The resistor ladder behind the grey levels. Levels are fractions of the ladder's supply. */
import type { DriveCurve } from "./glass.js";
import { CHANNEL_MAX } from "./pixels.js";

/** One polarity's registers. */
export interface Ladder {
  /** The variable resistors at the top and the bottom, in ladder units. */
  readonly amplitude: readonly [number, number];
  /** The two gradient fields and the six fine ones, as written. */
  readonly gradient: readonly [number, number];
  readonly fine: readonly number[];
}

const FIXED_UNITS = 128;
const SPAN_UNITS = 120;

/** The eight reference taps, highest first. */
export function ladderTaps({ amplitude, gradient, fine }: Ladder): number[] {
  const high = 4 * gradient[0];
  const both = high + 4 * gradient[1];
  const total = FIXED_UNITS + amplitude[0] + amplitude[1] + both;
  const positions = [
    0,
    5 + 4 * fine[0],
    33 + high + fine[1],
    45 + high + fine[2],
    68 + high + fine[3],
    80 + high + fine[4],
    87 + both + 4 * fine[5],
    SPAN_UNITS + both,
  ];
  return positions.map((position) => 1 - (amplitude[0] + position) / total);
}

/** V0 to V31 of the Renesas chips, which divide the span between two taps into 24ths. */
export function levels32(ladder: Ladder): number[] {
  const [v0, upper, v4, v10, v21, v27, lower, v31] = ladderTaps(ladder);
  const between = (high: number, low: number, parts: number[]): number[] =>
    parts.map((part) => low + ((high - low) * part) / 24);
  return [
    [v0, ...between(upper, v4, [15, 8, 4])],
    [v4, ...between(v4, v10, [20, 16, 12, 8, 4])],
    [v10, ...between(v10, v21, [21, 19, 17, 15, 13, 11, 9, 7, 5, 3])],
    [v21, ...between(v21, v27, [20, 16, 12, 8, 4])],
    [v27, ...between(v27, lower, [20, 16, 9]), v31],
  ].flat();
}

/** The level of a 6-bit code among 32: odd codes lie halfway, and 62 a third short of the end. */
function levelOfCode(levels: readonly number[], code: number): number {
  if (code === CHANNEL_MAX) return levels[31];
  if (code === CHANNEL_MAX - 1) return (levels[30] + 2 * levels[31]) / 3;
  return (levels[code >> 1] + levels[(code + 1) >> 1]) / 2;
}

/**
 * The drive from a code's source level in each polarity. A real glass's response is unknown, so
 * it is taken as linear, and as just spanned by a ladder whose registers are all 0.
 */
export function driveBetween(positive: number, negative: number): number {
  return 0.5 + ((positive - negative) * FIXED_UNITS) / (2 * SPAN_UNITS);
}

export function drive32(positive: Ladder, negative: Ladder): DriveCurve {
  const rising = levels32(positive).reverse();
  const falling = levels32(negative);
  return (code) => driveBetween(levelOfCode(rising, code), levelOfCode(falling, code));
}
