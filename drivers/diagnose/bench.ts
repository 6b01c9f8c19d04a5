/** A test in progress: the bus, and the faults that could still explain all that it has shown. */
import type { Bus, BusName, Signals } from "../../hal/contracts.js";
import type { ChipCore } from "../chip.js";
import { allSuspects, Code, Kind, type Lines, linesIn, linesOf, type Suspect } from "./suspects.js";
import { Level, type Wire, wireOn } from "./wire.js";

export type ControlLine = "dc" | "cs" | "rd" | "wr" | "rst" | "sck" | "mosi" | "miso";

/** What may be wrong apart from the data lines. A number is the slowdown that the bus needs. */
export type Cause = ControlLine | "width" | "no-chip" | "wrong-chip" | "id-strap" | number;

/** All that `probe` and `testWiring` know of a chip. */
export interface Diagnosis {
  readonly chip: Pick<ChipCore, "id" | "buses" | "signals" | "softReset">;
  /** As printed on the part. */
  readonly name: string;
  /** The lines still in use if the chip is set for the neighbouring width, where it has one. */
  sharedLines?(bus: BusName, width: number): number | undefined;
  /**
   * True if the chip, just reset, answers exactly. What this sends must be harmless to every chip
   * under any single fault, and no floating or echoing bus may give the answer.
   */
  answers(wire: Wire): boolean;
  /**
   * Clears as many suspects as it can, and returns any other causes. It is bound as `answers` is
   * until it has recognised the chip, and from then on by the suspects that are left.
   */
  examine(bench: Bench): readonly Cause[];
}

export interface Bench extends Wire, Lines {
  suspects(): Uint16Array;
  /** Clears the suspects that fail the test, and any that a word read so far contradicts. */
  keep(test: (suspect: Suspect) => boolean): void;
  some(test: (suspect: Suspect) => boolean): boolean;
  /** These lines have carried both levels there and back, so they are neither stuck nor open. */
  acquit(lines: number): void;
  /** True if a suspect at most changes the order of the lines, and loses no bit. */
  reorders(suspect: Suspect): boolean;
  /** True while the lines may be free of faults. */
  sound(): boolean;
  /** True once no check could say more: there is a fault, and one suspect or none. */
  settled(): boolean;
  /**
   * Runs a check as the first suspect would have it sent, then as each other one would that can be
   * steered round, until the check returns true. Returns whether it did.
   */
  sift(check: (via: Suspect) => boolean): boolean;
  /** The cause to name when reads work and writes have no effect. */
  deaf(): Cause[];
  /** The causes to name when the chip has not been recognised. It only reads, and parks. */
  silence(): Cause[];
  /**
   * Finds the slowdown that the bus needs. The trial calls `hurry` round pixel transfers, and round
   * nothing else, and returns whether they came through.
   */
  race(trial: (hurry: (on: boolean) => void) => boolean): Cause[];
}

/** Any more, and the test's own slow pace would not have worked. */
const MAX_SLOWDOWN = 256;

export function countBits(mask: number): number {
  let count = 0;
  for (let left = mask; left; left &= left - 1) count++;
  return count;
}

export function benchOn(bus: Bus, diagnosis: Diagnosis, signals: Signals): Bench {
  const { width } = bus;
  const ones = (1 << width) - 1;
  /** The lines that have been read low, and high. */
  const seen = [0, 0];
  /** For each line, those that it has been seen to differ from. */
  const apart = new Uint32Array(width);
  let lastWord = -1;

  function note(word: number): void {
    if (word === lastWord) return;
    lastWord = word;
    seen[0] |= ~word;
    seen[1] |= word;
    for (let line = 0; line < width; line++) apart[line] |= (word >> line) & 1 ? ~word : word;
  }

  const wire = wireOn(bus, note);
  const shared = diagnosis.sharedLines && diagnosis.sharedLines(bus.name, width);
  let suspects = allSuspects(wire.serial ? 0 : width, shared !== undefined);

  /** A stuck line or a short shows in every word, even in one whose value nobody knows. */
  function possible(suspect: Suspect): boolean {
    const kind = suspect >> Code.KindShift;
    if (kind < Kind.ShortedLow || kind === Kind.Open) return true;
    const a = (suspect >> Code.LineShift) & Code.LineMask;
    const b = suspect & Code.LineMask;
    return !((kind === Kind.Stuck ? seen[1 - b] >> a : apart[a] >> b) & 1);
  }

  function keep(test: (suspect: Suspect) => boolean): void {
    let kept = 0;
    for (let at = 0; at < suspects.length; at++) {
      const suspect = suspects[at];
      if (possible(suspect) && test(suspect)) suspects[kept++] = suspect;
    }
    suspects = suspects.subarray(0, kept);
  }

  function some(test: (suspect: Suspect) => boolean): boolean {
    for (let at = 0; at < suspects.length; at++) if (test(suspects[at])) return true;
    return false;
  }

  function acquit(lines: number): void {
    keep((suspect) => {
      const kind = suspect >> Code.KindShift;
      if (kind === Kind.Width) return !(lines & ~(shared as number));
      return kind < Kind.Stuck || !(lines & linesIn(suspect));
    });
  }

  const reorders = (suspect: Suspect): boolean =>
    suspect === Code.Width ? shared === ones : suspect >> Code.KindShift <= Kind.Swapped;
  const sound = (): boolean => suspects.length > 0 && suspects[0] === Code.Sound;
  const settled = (): boolean => suspects.length < 2 && !sound();

  function sift(check: (via: Suspect) => boolean): boolean {
    // Suspects stay in rising order, so the last one tried marks the place.
    let tried = -1;
    const isNext = (suspect: Suspect): boolean => {
      const next = suspect > tried && (tried < 0 || suspect >> Code.KindShift < Kind.Stuck);
      if (next) tried = suspect;
      return next;
    };
    while (!settled() && some(isNext)) {
      if (check(tried)) return true;
      if (sound()) break;
    }
    return false;
  }

  /** Undriven lines wander, keep the host's last word, or all follow a pull to one rail. */
  function driven(): boolean {
    let wandering = 0;
    let high = 0;
    let low = 0;
    const heard = [false, true].map((parked) => {
      const twice = [0, 1].map(() => {
        wire.reset();
        if (parked) wire.park();
        else wire.write(Level.Low, [0, 0]);
        return wire.read(Level.High, 1, 1);
      });
      wandering |= twice[0] ^ twice[1];
      high |= twice[0];
      low |= ones & ~twice[0];
      return twice[0];
    });
    // An echo of zeros has too few high lines; one or two may be a fault's or a pull's doing.
    const echoes = countBits(heard[0]) < 3 && heard[0] !== heard[1];
    return countBits(wandering) < 2 && !echoes && countBits(high) > 1 && countBits(low) > 1;
  }

  // On a 6800 bus it is R/W, held high, that stops writes and lets reads through.
  const deaf = (): Cause[] => [bus.name[0] === "6" ? "rd" : "wr"];

  function silence(): Cause[] {
    if (wire.serial) return ["miso", "mosi", "sck", "cs", "rst", "id-strap", "no-chip"];
    if (driven()) return ["dc", deaf()[0], "wrong-chip"];
    return ["rd", "cs", "dc", "wr", "rst", "no-chip"];
  }

  function race(trial: (hurry: (on: boolean) => void) => boolean): Cause[] {
    let slowdown = 1;
    const hurry = (on: boolean): void => wire.pace(on ? signals : undefined, slowdown);
    for (; slowdown < MAX_SLOWDOWN; slowdown *= 2) {
      wire.reset();
      if (trial(hurry)) break;
    }
    return slowdown > 1 ? [slowdown] : [];
  }

  const own = {
    suspects: () => suspects,
    keep,
    some,
    acquit,
    reorders,
    sound,
    settled,
    sift,
    deaf,
    silence,
    race,
  };
  return Object.assign(own, wire, linesOf(width, shared as number));
}
