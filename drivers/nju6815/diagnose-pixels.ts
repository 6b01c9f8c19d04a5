/** The part of the NJU6815's wiring test that goes through RAM, once commands are known to arrive. */
import type { Bench, Cause } from "../diagnose/bench.js";
import { Code, countingPatterns, type Suspect } from "../diagnose/suspects.js";
import { Level } from "../diagnose/wire.js";
import { Bank0, Bank4, Bank5, DataLength, Select } from "./registers.js";

const enum Bits {
  Nibble = 15,
  Byte = 255,
  ABS = 4,
  /** The bits of a pixel that count, with ABS clear and with it set. */
  Spread = 0xf79e,
  Packed = 0x0fff,
  Even = 0x5555,
}

/** Columns 0 to 3 of rows 0 and 1. It ends in bank 5, where nothing powers up either. */
const WINDOW = [
  Select.Bank0,
  Bank0.AXLow,
  Bank0.AXHigh,
  Bank0.AYLow,
  Bank0.AYHigh,
  Select.Bank5,
  Bank5.EXLow | 3,
  Bank5.EXHigh,
  Bank5.EYLow | 1,
  Bank5.EYHigh,
];

const pack = (word: number): number =>
  (((word >> 12) & Bits.Nibble) << 8) |
  (((word >> 7) & Bits.Nibble) << 4) |
  ((word >> 1) & Bits.Nibble);

const spread = (word: number): number =>
  (((word >> 8) & Bits.Nibble) << 12) |
  (((word >> 4) & Bits.Nibble) << 7) |
  ((word & Bits.Nibble) << 1);

/** The commands that choose a layout and go to the first pixel. */
function opening(bench: Bench, packed: boolean): number[] {
  const layout = (packed ? Bits.ABS : 0) | (bench.bus.width > 8 ? DataLength.WLS : 0);
  return [Select.Bank4, Bank4.DataLength | layout].concat(WINDOW);
}

const wordsOf = (bench: Bench, pixel: number): number[] =>
  bench.bus.width > 8 ? [pixel] : [pixel >> 8, pixel & Bits.Byte];

/** Pixels are written in one layout and read in the other, so that no swap can cancel out. */
export function checkPixels(bench: Bench, via: Suspect): boolean {
  const { carry } = bench;
  const cycles = 16 / bench.bus.width;
  const plain = [opening(bench, false), opening(bench, true)];
  const sent = plain.map((commands) => commands.map((each) => bench.steer(via, each, Bits.Byte)));
  // The window passes through bank 0, so no suspect may be able to change a command.
  const garbles = (suspect: Suspect): boolean =>
    sent[0].some((word, at) => (carry(suspect, word) & Bits.Byte) !== plain[0][at]) ||
    (carry(suspect, sent[1][1]) & Bits.Byte) !== plain[1][1];
  if (bench.some(garbles)) return false;
  const rising = countingPatterns(16);
  const patterns = rising.concat(rising.map((pattern) => pattern ^ (Bits.Spread | Bits.Packed)));

  [0, 1].forEach((packed) => {
    bench.write(Level.High, sent[packed]);
    patterns.forEach((pixel) => bench.write(Level.Low, wordsOf(bench, pixel)));
    bench.write(Level.High, sent[1 - packed]);
    const heard = patterns.map((_, at) => bench.read(Level.Low, at ? 0 : 1, cycles));
    const convert = packed ? spread : pack;
    const mask = packed ? Bits.Spread : Bits.Packed;
    bench.keep((suspect) =>
      patterns.every((pixel, at) =>
        bench.hears(suspect, convert(carry(suspect, pixel)), mask, heard[at]),
      ),
    );
  });
  return via === Code.Sound;
}

export function racePixels(bench: Bench): Cause[] {
  const open = opening(bench, false);
  const wide = bench.bus.width > 8;
  const even = wide ? Bits.Even : Bits.Even ^ Bits.Byte;
  const odd = even ^ (Bits.Spread | Bits.Packed);
  const pixels = wide ? [even, odd, even, odd] : [even, even, odd, odd];
  const words = pixels.reduce((all: number[], pixel) => all.concat(wordsOf(bench, pixel)), []);
  return bench.race((hurry) => {
    bench.write(Level.High, open);
    bench.write(
      Level.Low,
      words.map(() => 0),
    );
    bench.write(Level.High, open);
    hurry(true);
    bench.write(Level.Low, words);
    hurry(false);
    bench.write(Level.High, open);
    hurry(true);
    const heard = pixels.map((_, at) => bench.read(Level.Low, at ? 0 : 1, wide ? 1 : 2));
    hurry(false);
    return pixels.every((pixel, at) => !((pixel ^ heard[at]) & Bits.Spread));
  });
}
