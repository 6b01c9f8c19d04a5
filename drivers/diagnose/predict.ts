/** Plays a check to a predictor, as it would reach the chip through one fault. */
import { countBits } from "./lines.js";
import { type Check, Op, type Predictor } from "./plan.js";
import { aOf, bOf, carry, Kind, kindOf, knownAtHost, type Suspect } from "./suspects.js";

export const FAILED = -1;
/** Nothing contradicts the suspect, and it could account for whatever another has predicted. */
export const EXCUSED = -2;

/** What the real chip replied, and the lines that moved at each reply. */
export interface Replies {
  words: readonly number[];
  moves?: readonly number[];
}

/**
 * With replies: how many of their moves were predicted, EXCUSED, or FAILED on a contradiction.
 * Without: FAILED if the check could do harm.
 */
export function play(
  chip: Predictor,
  width: number,
  check: Check,
  suspect: Suspect,
  replies?: Replies,
): number {
  const kind = kindOf(suspect);
  const guess = kind === Kind.Deaf || kind === Kind.DcStuck ? bOf(suspect) : 0;
  if (kind !== Kind.NoReset) {
    chip.start(kind === Kind.Width ? bOf(suspect) : width);
    chip.reset(guess);
  }
  let score = 0;
  let reply = 0;
  let excused = false;
  let opBefore = 0;
  for (const step of check) {
    if (kind === Kind.DcStuck && replies && step[0] & opBefore & Op.Steady) {
      const { words } = replies;
      if (words[reply + step[2] - 1] !== words[reply - 1]) return FAILED;
    }
    opBefore = step[0];
    const level = kind === Kind.DcStuck ? aOf(suspect) : step[0] & Op.High;
    if (step[0] & Op.Reset) {
      if (kind !== Kind.NoReset) chip.reset(guess);
    } else if (step[0] & Op.Read) {
      if (kind === Kind.EHigh && (step[1] || step[2] > 1)) return EXCUSED;
      for (let left = step[2]; left; left--, reply++) {
        chip.unsure = false;
        const word = chip.read(level);
        if (chip.unsure && level === (step[0] & Op.High)) excused = true;
        if (!replies || !chip.known) continue;
        const known = knownAtHost(suspect, chip.known, width);
        if ((carry(suspect, word, width) ^ replies.words[reply]) & known) return FAILED;
        // Suspects that agree on a reply score alike, unless it shows which lines are the chip's.
        const ownLines = !(step[0] & Op.Status) && (kind === Kind.Open || kind <= Kind.Swapped);
        const credited = ownLines ? known : chip.known;
        if (replies.moves) score += countBits(replies.moves[reply] & credited);
      }
    } else if (kind !== Kind.Deaf) {
      for (let at = 1; at < step.length; at++) {
        if (chip.write(level, carry(suspect, step[at], width)) && !replies) return FAILED;
      }
    }
  }
  return excused && kind !== Kind.Deaf ? EXCUSED : score;
}
