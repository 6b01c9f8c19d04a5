/**
 * Every single fault that a bus can have, and what it does to a word. A suspect is one small
 * integer, as an 18-bit bus has over 500 of them and a board has little RAM.
 */
import type { Bus } from "../../hal/contracts.js";
import { is6800, isSerial } from "./wire.js";

/** From the top: the kind, and two numbers, a and b. */
export type Suspect = number;

export const enum Kind {
  /** No fault at all. */
  Sound,
  /** Nothing answers, or a chip of which nothing is known. It predicts nothing. */
  Stranger,
  NoReset,
  /** E stays high, so CS is the strobe: a transfer is one word, and a read may also write. */
  EHigh,
  /** Writes never arrive. Here and in the next, b is the predictor's guess. */
  Deaf,
  /** D/C stays at level a. */
  DcStuck,
  /** The chip is set for b lines. */
  Width,
  Reversed,
  Swapped,
  /** Lines a and b both go low, or high, when they differ. */
  ShortedLow,
  ShortedHigh,
  /** Line a stays at level b, for host and chip alike. */
  Stuck,
  /** Line a is broken: the chip sees level b, and the host reads anything. */
  Open,
}

export const enum Field {
  KindShift = 10,
  AShift = 5,
  Mask = 31,
}

export const enum Suspects {
  Sound = 0,
  Stranger = Kind.Stranger << Field.KindShift,
  NoReset = Kind.NoReset << Field.KindShift,
  EHigh = Kind.EHigh << Field.KindShift,
}

export const kindOf = (suspect: Suspect): Kind => suspect >> Field.KindShift;
export const aOf = (suspect: Suspect): number => (suspect >> Field.AShift) & Field.Mask;
export const bOf = (suspect: Suspect): number => suspect & Field.Mask;
const suspectOf = (kind: Kind, a: number, b: number): Suspect =>
  (kind << Field.KindShift) | (a << Field.AShift) | b;

/** What a word has become at the other end, in either direction. */
export function carry(suspect: Suspect, word: number, width: number): number {
  // The fields are taken apart in place, as this is where an interpreter spends its time.
  const kind = suspect >> Field.KindShift;
  if (kind < Kind.Reversed) return word;
  const a = 1 << ((suspect >> Field.AShift) & Field.Mask);
  const b = suspect & Field.Mask;
  if (kind >= Kind.Stuck) return b ? word | a : word & ~a;
  if (kind === Kind.Reversed) return reversed(word, width);
  const both = a | (1 << b);
  if (!(word & both) || !(~word & both)) return word;
  if (kind === Kind.Swapped) return word ^ both;
  return kind === Kind.ShortedLow ? word & ~both : word | both;
}

function reversed(word: number, width: number): number {
  let turned = 0;
  for (let line = 0; line < width; line++) turned = (turned << 1) | ((word >> line) & 1);
  return turned;
}

/** The host's lines that can be predicted, when the chip's `known` lines can. */
export function knownAtHost(suspect: Suspect, known: number, width: number): number {
  const kind = kindOf(suspect);
  if (kind === Kind.Open) return known & ~(1 << aOf(suspect));
  if (kind === Kind.Stuck) return known;
  // A short spreads an unknown level, as one that pulls low spreads a 0.
  const lowering = kind === Kind.ShortedHigh ? suspect - (1 << Field.KindShift) : suspect;
  return carry(lowering, known, width);
}

export const canSteer = (suspect: Suspect): boolean =>
  kindOf(suspect) >= Kind.Reversed && kindOf(suspect) < Kind.Stuck;

/** What to send so that the lines of `care` arrive as in `word`, where that can be done. */
export function steer(suspect: Suspect, word: number, care: number, width: number): number {
  if (kindOf(suspect) <= Kind.Swapped) return carry(suspect, word, width);
  // Of two shorted lines, one that does not count can be given its partner's level.
  const both = (1 << aOf(suspect)) | (1 << bOf(suspect));
  if (!(both & care) || !(both & ~care)) return word;
  return word & both & care ? word | both : word & ~both;
}

/** Suspects with one remedy share this: both levels of a short, or a line stuck and broken. */
export function remedyOf(suspect: Suspect): number {
  const kind = kindOf(suspect);
  if (kind >= Kind.Stuck) return suspectOf(Kind.Stuck, aOf(suspect), 0);
  if (kind === Kind.ShortedHigh) return suspectOf(Kind.ShortedLow, aOf(suspect), bOf(suspect));
  return kind < Kind.Swapped ? suspectOf(kind, 0, 0) : suspect;
}

/** In rising order. */
export function allSuspects(bus: Bus, otherWidths: readonly number[]): Uint16Array {
  const lines = isSerial(bus) ? 0 : bus.width;
  const few: Suspect[] = [Suspects.Sound, Suspects.Stranger];
  if (bus.reset) few.push(Suspects.NoReset);
  if (is6800(bus)) few.push(Suspects.EHigh);
  if (lines) {
    few.push(suspectOf(Kind.Deaf, 0, 0), suspectOf(Kind.Deaf, 0, 1));
    [0, 1].forEach((a) => few.push(suspectOf(Kind.DcStuck, a, 0), suspectOf(Kind.DcStuck, a, 1)));
    otherWidths.forEach((width) => few.push(suspectOf(Kind.Width, 0, width)));
    few.push(suspectOf(Kind.Reversed, 0, 0));
  }
  const pairs = (lines * (lines - 1)) / 2;
  const all = new Uint16Array(few.length + 3 * pairs + 4 * lines);
  all.set(few);
  let at = few.length;
  for (let kind = Kind.Swapped; kind <= Kind.Open; kind++) {
    for (let a = 0; a < lines; a++) {
      const end = kind < Kind.Stuck ? a : 2;
      for (let b = 0; b < end; b++) all[at++] = suspectOf(kind, a, b);
    }
  }
  return all;
}
