/**
 * The NJU6815's wiring test. The chip has no ID, takes commands at a high D/C, and has a command in
 * every byte, so nearly any fault makes another command of one. Bank 4 holds nothing that powers up.
 */
import { type Bench, type Cause, countBits, type Diagnosis } from "../diagnose/bench.js";
import { Code, type Suspect } from "../diagnose/suspects.js";
import { Level, type Wire } from "../diagnose/wire.js";
import { nju6815Core } from "./core.js";
import { checkPixels, racePixels } from "./diagnose-pixels.js";
import { Bank0, Bank4, Select, Supply } from "./registers.js";

const enum Bits {
  Nibble = 15,
  Register = 15 << 4,
  Byte = 255,
  /** The lines that a pixel's first byte uses. Its second has the one that is left. */
  UpperByte = 255 & ~8,
}

/** Bank 4 opens with palette entries C5 to C7. These are their low registers' reset values. */
const PALETTE = [11, 13, 15];
const SIGNATURE = [Select.Bank4, Bank4.ReadAddress, Bank4.ReadAddress + 2, Bank4.ReadAddress + 4];

/**
 * In these, every line takes both levels and differs from every other. They are pixels here, but
 * commands to other chips, so each is more than one fault away from any that could do harm.
 */
const PATTERNS = [0x0f, 0x33, 0x55, 0x8c];

/** Selects and reads each of the three registers. Words go in pairs, as other chips want them. */
function readSignature(wire: Wire, words: readonly number[], level: Level): number[] {
  return PALETTE.map((_, at) => {
    wire.write(Level.High, [words[0], words[at + 1]]);
    // The second read is right whether or not the first is a dummy.
    return wire.read(level, 1, 1);
  });
}

const isSignature = (heard: number[]): boolean =>
  heard.every((word, at) => (word & Bits.Nibble) === PALETTE[at]);

const readsRegistersAsRam = (wire: Wire): boolean =>
  isSignature(readSignature(wire, SIGNATURE, Level.Low));

/** RAM needs no command but a reset, which takes the address back to the first pixel. */
function checkRamAlone(bench: Bench): "works" | "no-dc" | "silent" {
  const wrong = [0, 0];
  PATTERNS.forEach((pattern) => {
    bench.reset();
    bench.write(Level.Low, [pattern, pattern]);
    // A zero is harmless anywhere, and keeps an echo from passing for the pattern.
    bench.write(Level.High, [0]);
    [Level.Low, Level.High].forEach((level) => {
      bench.reset();
      const upper = bench.read(level, 1, 1) ^ pattern;
      const lower = bench.read(level, 0, 1) ^ pattern;
      wrong[level] |= (upper & Bits.UpperByte) | (lower & Bits.Byte & ~Bits.UpperByte);
    });
  });
  // One fault spoils two lines at most.
  if (countBits(wrong[Level.Low]) > 2) return "silent";
  if (!wrong[Level.High]) return "no-dc";
  bench.acquit(Bits.Byte & ~wrong[Level.Low]);
  return "works";
}

function examine(bench: Bench): Cause[] {
  const { carry, hears } = bench;
  const arrival = (suspect: Suspect, word: number): number => carry(suspect, word) & Bits.Byte;
  const steered = (via: Suspect, commands: number[]): number[] =>
    commands.map((command) => bench.steer(via, command, Bits.Byte));

  /** Outside bank 4 this could be "Power control". With HALT it starts nothing. */
  const powers = (command: number): boolean =>
    (command & Bits.Register) === Bank0.Power &&
    !!(command & (Supply.AMPON | Supply.DCON)) &&
    !(command & Supply.HALT);

  function sign(via: Suspect): boolean {
    const words = steered(via, SIGNATURE);
    const inBank = (suspect: Suspect): boolean => arrival(suspect, words[0]) === Select.Bank4;
    const harms = (suspect: Suspect): boolean =>
      !inBank(suspect) && words.some((word) => powers(arrival(suspect, word)));
    // Sent as it stands, it is harmless under every suspect.
    if (via && (words.join() === SIGNATURE.join() || bench.some(harms))) return false;
    bench.reset();
    bench.park();
    const heard = readSignature(bench, words, Level.High);
    let signed = false;
    bench.keep((suspect) => {
      const fits = (at: number, entry: number): boolean =>
        hears(suspect, PALETTE[entry], Bits.Nibble, heard[at]);
      const whole = fits(0, 0) && fits(1, 1) && fits(2, 2);
      if (!inBank(suspect)) return !whole;
      const entries = PALETTE.map(
        (_, at) => SIGNATURE.indexOf(arrival(suspect, words[at + 1])) - 1,
      );
      const kept = entries.every((entry, at) => entry < 0 || fits(at, entry));
      if (kept && entries.filter((entry) => entry >= 0).length > 1) signed = true;
      return kept;
    });
    return signed;
  }

  /** A register gives back a value only if its number and its address name the same one. */
  function latch(via: Suspect, register: number, mask: number): boolean {
    const words = steered(via, [Select.Bank4, Bank4.ReadAddress | register]);
    if (bench.some((suspect) => arrival(suspect, words[0]) !== Select.Bank4)) return false;
    const sent = steered(via, [(register << 4) | mask, register << 4]);
    const heard = sent.map((word) => {
      bench.write(Level.High, [words[0], word, words[1]]);
      return bench.read(Level.High, 1, 1);
    });
    bench.keep((suspect) => {
      const back = sent.every((word, at) => hears(suspect, carry(suspect, word), mask, heard[at]));
      const address = arrival(suspect, words[1]) - Bank4.ReadAddress;
      const written = sent.map((word) => arrival(suspect, word) >> 4);
      if (written.every((each) => each !== address)) return !back || heard[0] === heard[1];
      return back || address !== register || written[0] !== written[1];
    });
    return false;
  }

  let signed = sign(Code.Sound);
  // With D/C held high, RAM reads as the last register did, and pixels would be commands.
  if (bench.sound() && readsRegistersAsRam(bench)) {
    bench.keep(() => false);
    return ["dc"];
  }
  if (!bench.sound()) {
    // RAM also shows that this is no other chip, to which steered commands could do harm.
    const ram = checkRamAlone(bench);
    if (ram !== "works" && !signed) {
      bench.keep(() => false);
      return ram === "no-dc" ? ["dc"] : bench.silence();
    }
    bench.keep(() => true);
    signed = signed || bench.sift(sign);
  }
  if (!signed || bench.settled()) return [];

  [2, 4, 1].forEach((register) =>
    bench.sift((via) => latch(via, register, register % 2 ? 1 : Bits.Nibble)),
  );
  if (bench.sound()) {
    // The last check left a palette register at 0.
    bench.reset();
    if (!isSignature(readSignature(bench, SIGNATURE, Level.High))) {
      bench.keep(() => false);
      return ["rst"];
    }
  }
  bench.sift((via) => checkPixels(bench, via));
  return bench.sound() ? racePixels(bench) : [];
}

export const nju6815Diagnosis: Diagnosis = {
  chip: nju6815Core,
  name: "NJU6815",
  sharedLines: (_bus, width) => (width > 8 ? Bits.Byte : undefined),
  answers(wire) {
    wire.park();
    return [0, 1].every(() => isSignature(readSignature(wire, SIGNATURE, Level.High)));
  },
  examine,
};
