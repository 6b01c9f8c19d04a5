/** What the words read show of the lines themselves, even words whose value nobody knows. */
import { aOf, bOf, Kind, kindOf, type Suspect } from "./suspects.js";
import type { Listener } from "./wire.js";

export interface Lines {
  note: Listener;
  /**
   * For each reply since the last call, the lines that have moved since the reply before. A word
   * that an undriven bus could give, a rail or an echo, counts as no move.
   */
  takeMoves(): number[];
  /** False if a stuck line has been seen at the other level, shorted ones apart, or E moving. */
  allow(suspect: Suspect): boolean;
  /** False if each line may only have followed a pull, or kept the host's last word. */
  driven(): boolean;
}

export function countBits(mask: number): number {
  let count = 0;
  for (let left = mask; left; left &= left - 1) count++;
  return count;
}

export function watchLines(width: number): Lines {
  const ones = (1 << width) - 1;
  /** For each line, those that it has been seen to differ from. */
  const apart = new Uint32Array(width);
  let seenLow = 0;
  let seenHigh = 0;
  let noEcho = 0;
  /** Whether the words of one read have ever differed. */
  let strobed = false;
  let lastWord = -1;
  let lastReply = -1;
  let moves: number[] = [];

  function see(word: number): void {
    lastWord = word;
    seenLow |= word ^ ones;
    seenHigh |= word;
    for (let line = 0; line < width; line++) apart[line] |= (word >> line) & 1 ? ~word : word;
  }

  return {
    note(words, dummies, written) {
      words.forEach((word, at) => {
        noEcho |= word ^ written;
        if (word !== words[0]) strobed = true;
        if (word !== lastWord) see(word);
        if (at < dummies) return;
        const dull = lastReply < 0 || !word || word === ones || countBits(word ^ written) < 2;
        moves.push(dull ? 0 : word ^ lastReply);
        lastReply = word;
      });
    },
    takeMoves() {
      const taken = moves;
      moves = [];
      return taken;
    },
    allow(suspect) {
      const kind = kindOf(suspect);
      if (kind === Kind.EHigh) return !strobed;
      if (kind < Kind.ShortedLow || kind === Kind.Open) return true;
      const b = bOf(suspect);
      return !(((kind === Kind.Stuck ? (b ? seenLow : seenHigh) : apart[b]) >> aOf(suspect)) & 1);
    },
    driven() {
      const moved = seenLow & seenHigh;
      // One line may be a fault's doing, or a pull that the board has on that pin.
      if (countBits(moved) > 1) return countBits(moved & noEcho) > 1;
      return countBits(seenLow) > 1 && countBits(seenHigh) > 1;
    },
  };
}
