/**
 * Every single fault that the data lines can have, and what it does to a word. A suspect is one
 * small integer, as an 18-bit bus has over 500 of them and a board has little RAM.
 */

export const enum Kind {
  /** No fault at all. */
  Sound,
  /** The chip is set for a width that differs by its spare lines, as 16 does from 18. */
  Width,
  Reversed,
  Swapped,
  /** Two lines that both go low, or high, when they differ. */
  ShortedLow,
  ShortedHigh,
  /** A line at one level for host and chip alike. */
  Stuck,
  /** A broken line: the chip sees one level, and the host reads anything. */
  Open,
}

/** From the top: the kind, a line, and another line or a level. */
export type Suspect = number;

export const enum Code {
  /** The suspect that all is well. */
  Sound = 0,
  KindShift = 10,
  Width = Kind.Width << KindShift,
  LineShift = 5,
  LineMask = 31,
}

/** Values are words packed side by side, the first highest: up to three of 8 or 9 bits, or one. */
export interface Lines {
  /** What a value has become at the other end, in either direction. */
  carry(suspect: Suspect, value: number): number;
  /** True if the host may read `heard` when the chip drives the bits of `mask` to `value`. */
  hears(suspect: Suspect, value: number, mask: number, heard: number): boolean;
  /** What to send so that the bits of `care` arrive as in `value`, where that can be done. */
  steer(suspect: Suspect, value: number, care: number): number;
}

/** `shared` are the lines that a chip set for the other width has too. */
export function linesOf(width: number, shared: number): Lines {
  const each = width > 9 ? 1 : 1 | (1 << width) | (1 << (2 * width));

  function carry(suspect: Suspect, value: number): number {
    if (!suspect) return value;
    const kind = suspect >> Code.KindShift;
    const a = (suspect >> Code.LineShift) & Code.LineMask;
    const b = suspect & Code.LineMask;
    if (kind >= Kind.Stuck) return b ? value | (each << a) : value & ~(each << a);
    if (kind >= Kind.Swapped) {
      const both = (((value >> a) ^ (value >> b)) & each) * ((1 << a) | (1 << b));
      if (kind === Kind.Swapped) return value ^ both;
      return kind === Kind.ShortedLow ? value & ~both : value | both;
    }
    if (kind === Kind.Width) return value & (shared * each);
    let reversed = 0;
    for (let line = 0; line < width; line++) reversed = (reversed << 1) | ((value >> line) & each);
    return reversed;
  }

  function hears(suspect: Suspect, value: number, mask: number, heard: number): boolean {
    const wrong = carry(suspect, value) ^ heard;
    const kind = suspect >> Code.KindShift;
    if (kind === Kind.Stuck) return !(wrong & mask);
    // A short spreads an unknown bit and an open line makes one: both clear a bit of the mask.
    if (kind === Kind.ShortedHigh) return !(wrong & carry(suspect - (1 << Code.KindShift), mask));
    return !(wrong & carry(kind === Kind.Open ? suspect & ~1 : suspect, mask));
  }

  function steer(suspect: Suspect, value: number, care: number): number {
    const kind = suspect >> Code.KindShift;
    if (kind === Kind.Swapped || kind === Kind.Reversed) return carry(suspect, value);
    if (kind !== Kind.ShortedLow && kind !== Kind.ShortedHigh) return value;
    // A line that does not matter can be given its partner's level.
    const both = linesIn(suspect);
    if (!(both & care) || !(both & ~care)) return value;
    return value & both & care ? value | both : value & ~both;
  }

  return { carry, hears, steer };
}

/** The line of a stuck or open suspect, or the two of a pair, as a mask. */
export function linesIn(suspect: Suspect): number {
  const first = 1 << ((suspect >> Code.LineShift) & Code.LineMask);
  return suspect >> Code.KindShift >= Kind.Stuck ? first : first | (1 << (suspect & Code.LineMask));
}

/** In the order of their kinds. A serial bus has a `width` of 0. */
export function allSuspects(width: number, hasOtherWidth: boolean): Uint16Array {
  const pairs = (width * (width - 1)) / 2;
  const all = new Uint16Array(width ? 2 + +hasOtherWidth + 3 * pairs + 4 * width : 1);
  let at = 1;
  if (width && hasOtherWidth) all[at++] = Code.Width;
  if (width) all[at++] = Kind.Reversed << Code.KindShift;
  for (let kind = Kind.Swapped; kind <= Kind.Open; kind++) {
    for (let a = 0; a < width; a++) {
      const base = (kind << Code.KindShift) | (a << Code.LineShift);
      const end = kind < Kind.Stuck ? a : 2;
      for (let b = 0; b < end; b++) all[at++] = base | b;
    }
  }
  return all;
}

/** Patterns in which any two of `bits` bits differ at least once. */
export function countingPatterns(bits: number): number[] {
  const patterns: number[] = [];
  for (let weight = 1; weight < bits; weight *= 2) {
    let pattern = 0;
    for (let bit = 0; bit < bits; bit++) if (bit & weight) pattern |= 1 << bit;
    patterns.push(pattern);
  }
  return patterns;
}
