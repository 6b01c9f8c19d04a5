/**
 * What a chip brings to `probe` and `testWiring`: short checks, and a predictor that says what its
 * datasheet promises in reply. The wiring test plays each check to the predictor through every
 * fault in turn, and clears the faults whose prediction the real chip contradicts.
 */
import type { Bus } from "../../hal/contracts.js";
import type { ChipCore } from "../chip.js";

/** D/C goes by its level, as the chips differ on which one marks a command. */
export const enum Op {
  Low = 0,
  High = 1,
  Read = 2,
  Reset = 4,
  /** These words may be changed so that they arrive as they are through a suspected fault. */
  Steered = 8,
  /** At the display's own pace. Only pixels go that fast, so that no command can be garbled. */
  Fast = 16,
  /** The chip may need a rest afterwards. */
  Pause = 32,
  /** A read that changes nothing. If D/C is stuck, two in a row are one read made twice. */
  Steady = 64,
  /** A half-defined reply that is read very often. Which half a fault would define must not count. */
  Status = 128,
}

/** `[op, ...words]` writes, `[Op.Read | level, dummies, count]` reads, and `[Op.Reset]` resets. */
export type Step = readonly number[];
/** Each check starts from a reset. */
export type Check = readonly Step[];

export const RESET: Step = [Op.Reset];

export const enum Terms {
  /** Waits until the chip is recognised, and until no fault that is left could make it harmful. */
  Guarded = 0,
  /** Harmless to each of the five chips, whatever single fault the wires have. */
  Gentle = 1,
  /** Harmless to the other chips, so it need not wait until this one is recognised. */
  Early = 2,
  /** Rests on a doubtful fact, or only tells faults apart, so sound wires never get it. */
  IfFaulty = 4,
  /** Only helps to recognise the chip. */
  IfStrange = 8,
  /** Gives back what it is given, so it cannot show a swap that leaves its commands as they are. */
  Echo = 16,
}

export interface Predictor {
  /** The lines for which the datasheet promises the word that was last read. */
  known: number;
  /** Set by a read of RAM that may hold anything, even what another fault would have put there. */
  unsure: boolean;
  /** Forgets RAM. `width` is the bus width that the chip is set for. */
  start(width: number): void;
  /** With `guess`, what the datasheet leaves open after a reset is taken to be 0. */
  reset(guess: number): void;
  /** Returns true if the word could start a supply, stop the chip or program it. */
  write(level: number, word: number): boolean;
  /** The next word after the dummies. */
  read(level: number): number;
}

export interface Plan {
  /** The bus widths that the chip could be set for by mistake. */
  otherWidths: readonly number[];
  commandLevel: Op;
  /** The lines that count in a command word. */
  commandLines: number;
  predictor(): Predictor;
  /** Gentle checks, any of which identifies the chip. No undriven bus may be able to pass one. */
  identities: readonly Check[];
  /** Offers every further check, those that only read first. */
  offer(run: (terms: Terms, check: Check) => void): void;
  /** A check with fast steps, on wires that are otherwise sound. */
  race(): Check;
}

export interface Diagnosis extends Pick<ChipCore, "id" | "buses" | "signals"> {
  /** As printed on the part. */
  name: string;
  /** True if the chip can do without a reset pin. */
  softReset?: boolean;
  plan(bus: Bus): Plan;
}

/** Joins steps and lists of steps, as Espruino has no spread. */
export const joined = (parts: readonly Check[]): Check =>
  parts.reduce((all, part) => all.concat(part), []);

/** Words in which any two of `bits` lines differ, each followed by its opposite. */
export function walkingPatterns(bits: number): number[] {
  const patterns: number[] = [];
  for (let weight = 1; weight < bits; weight *= 2) {
    let pattern = 0;
    for (let bit = 0; bit < bits; bit++) if (bit & weight) pattern |= 1 << bit;
    patterns.push(pattern, pattern ^ ((1 << bits) - 1));
  }
  return patterns;
}
