/** Runs a plan's checks, until the faults that are left cannot be told apart in safety. */
import type { Bus } from "../../hal/contracts.js";
import { countBits, watchLines } from "./lines.js";
import { type Check, Op, type Plan, Terms } from "./plan.js";
import { EXCUSED, FAILED, play } from "./predict.js";
import {
  allSuspects,
  canSteer,
  carry,
  Kind,
  kindOf,
  remedyOf,
  steer,
  type Suspect,
  Suspects,
} from "./suspects.js";
import type { Wire } from "./wire.js";

/**
 * A fault that takes a check to an undocumented reply can never be contradicted. It is cleared once
 * another has predicted this many more moves of the lines, which chance would not have made.
 */
const DECISIVE_LEAD = 8;
/** Marks a score for the length of one check. */
const EXCUSED_FLAG = 1 << 15;

export interface Verdict {
  /** All that could explain what the bus has shown, in rising order. */
  suspects: Suspect[];
  /** True if something is seen to drive the lines. */
  driven: boolean;
}

/** Tells one check from another, so that none counts twice. */
function fingerprint(check: Check): number {
  let sum = 0;
  for (const step of check) for (const value of step) sum = ((sum << 5) - sum + value + 1) | 0;
  return sum;
}

export function examine(bus: Bus, wire: Wire, plan: Plan): Verdict {
  const { width } = bus;
  const lines = watchLines(width);
  const suspects = allSuspects(bus, plan.otherWidths);
  const scores = new Uint16Array(suspects.length);
  let count = suspects.length;
  const chip = plan.predictor();
  /** A chip that no reset reaches remembers every check. */
  const neverReset = plan.predictor();
  neverReset.start(width);
  neverReset.reset(0);
  const sent: number[] = [];

  function some(test: (suspect: Suspect) => boolean): boolean {
    for (let at = 0; at < count; at++) if (test(suspects[at])) return true;
    return false;
  }

  const sound = (): boolean => count > 0 && suspects[0] === Suspects.Sound;
  const recognised = (): boolean => suspects.subarray(0, count).indexOf(Suspects.Stranger) < 0;
  const settled = (): boolean =>
    !sound() && !some((suspect) => remedyOf(suspect) !== remedyOf(suspects[0]));

  /** `rescore` gives a suspect's new score, or FAILED to clear it. */
  function sift(rescore: (suspect: Suspect, score: number) => number): void {
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const score = rescore(suspects[at], scores[at]);
      if (score === FAILED) continue;
      suspects[kept] = suspects[at];
      scores[kept++] = score;
    }
    count = kept;
  }

  /** Makes a test for the faults of data lines that leave a check's commands as they are. */
  function sparing(check: Check): (suspect: Suspect) => boolean {
    const commands: number[] = [];
    for (const step of check) {
      if (step[0] & (Op.Read | Op.Reset) || (step[0] & Op.High) !== plan.commandLevel) continue;
      for (const word of step.slice(1)) if (commands.indexOf(word) < 0) commands.push(word);
    }
    return (suspect) =>
      kindOf(suspect) >= Kind.Swapped &&
      commands.every((word) => carry(suspect, word, width) === word);
  }

  function observe(check: Check, terms: Terms): number[] {
    const replies = { words: wire.send(check), moves: lines.takeMoves() };
    let best = 0;
    let bestGain = 0;
    let soundGain = FAILED;
    const spares = sparing(check);
    /** Spares an interpreter most of its work. `lines` clears these shorts soon enough. */
    const likeSound = (suspect: Suspect): boolean =>
      kindOf(suspect) < Kind.Stuck &&
      (kindOf(suspect) > Kind.Swapped || !!(terms & Terms.Echo)) &&
      spares(suspect);
    sift((suspect, score) => {
      if (suspect === Suspects.Stranger) return score;
      if (!lines.allow(suspect)) return FAILED;
      if (soundGain >= 0 && likeSound(suspect)) return score + soundGain;
      const predictor = suspect === Suspects.NoReset ? neverReset : chip;
      const gained = play(predictor, width, check, suspect, replies);
      if (suspect === Suspects.Sound) soundGain = gained;
      if (gained === FAILED) return FAILED;
      if (gained === EXCUSED) return score + EXCUSED_FLAG;
      bestGain = Math.max(bestGain, gained);
      best = Math.max(best, score + gained);
      return score + gained;
    });
    sift((_, score) => {
      if (score < EXCUSED_FLAG) return best - score < DECISIVE_LEAD ? score : FAILED;
      const own = score - EXCUSED_FLAG;
      return Math.max(own, Math.min(best, own + bestGain));
    });
    return replies.words;
  }

  function harms(check: Check, isSteered: boolean): boolean {
    const spares = sparing(check);
    const asIfSound = (suspect: Suspect): Suspect =>
      suspect <= Suspects.EHigh ? Suspects.Sound : suspect;
    // A plan's own commands are harmless, whatever data follow them.
    return some(
      (suspect) =>
        (isSteered || !spares(suspect)) && play(chip, width, check, asIfSound(suspect)) === FAILED,
    );
  }

  function steered(check: Check, via: Suspect): Check {
    const send = (word: number, at: number): number =>
      at ? steer(via, word, plan.commandLines, width) : word;
    return check.map((step) => (step[0] & Op.Steered ? step.map(send) : step));
  }

  function attempt(terms: Terms, plain: Check, via: Suspect): void {
    if (settled() || (terms & Terms.IfFaulty && sound())) return;
    if (recognised() ? terms & Terms.IfStrange : !(terms & (Terms.Gentle | Terms.Early))) return;
    if (via && !some((suspect) => suspect === via)) return;
    const check = via ? steered(plain, via) : plain;
    const print = fingerprint(check);
    if (sent.indexOf(print) >= 0) return;
    if ((via || !(terms & Terms.Gentle)) && harms(check, !!via)) return;
    sent.push(print);
    observe(check, terms);
  }

  /** The suspects stay in rising order, so the last one marks the place. */
  function nextToSteerRound(last: Suspect): Suspect | undefined {
    for (let at = 0; at < count; at++) {
      if (suspects[at] > last && canSteer(suspects[at])) return suspects[at];
    }
    return undefined;
  }

  wire.listener = lines.note;
  const first = observe(plan.identities[0], Terms.Gentle);
  const again = observe(plan.identities[0], Terms.Gentle);
  const wandering = first.filter((word, at) => countBits(word ^ again[at]) > 1);
  // Each suspect that goes may have been what made a check unsafe.
  for (let before = Infinity; count < before && !settled();) {
    before = count;
    let via: Suspect | undefined = Suspects.Sound;
    for (; via !== undefined && !settled(); via = nextToSteerRound(via)) {
      plan.offer((terms, check) => attempt(terms, check, via as Suspect));
    }
  }
  wire.listener = undefined;

  // No pixel would have come back.
  if (sound()) sift((suspect, score) => (suspect === Suspects.EHigh ? FAILED : score));
  const left: Suspect[] = [];
  for (let at = 0; at < count; at++) left.push(suspects[at]);
  const steady = 2 * wandering.length < first.length;
  return { suspects: left, driven: recognised() || (steady && lines.driven()) };
}
