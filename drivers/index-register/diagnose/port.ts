/** Registers and pixels over lines that may be faulty. */
import type { Bench } from "../../diagnose/bench.js";
import { Code, type Suspect } from "../../diagnose/suspects.js";
import { Level, type Wire } from "../../diagnose/wire.js";
import { Index } from "../core.js";

/** What the checks need to know of a chip's registers. */
export interface RegisterMap {
  deviceCode: number;
  /** The bits of an index that count. */
  indexBits: number;
  entryMode: number;
  /** One register for both coordinates, or one for x and then one for y. */
  address: readonly number[];
  /** The last column and row that are in both GRAM and the window after a reset. */
  lastX: number;
  lastY: number;
  /** The register that holds both ends of the window's columns, where there is one. */
  columns?: number;
  /** Registers whose low byte can start a supply or the scan, stop the chip, or program it. */
  hazards: readonly number[];
  /** Readable registers and their reset values. */
  presets?: Record<number, number>;
  /** Readable registers that drop some bits: the index, a harmless bit, and the bits kept. */
  latches?: readonly (readonly [index: number, bit: number, kept: number])[];
  /** On an 18-bit bus: the register writes that put the write mask on one line, and that line. */
  writeMask?: { writes: readonly (readonly [index: number, value: number])[]; line: number };
}

export const enum Word {
  Byte = 255,
  All = 65535,
}

const enum Dummies {
  SerialRegister = 1,
  SerialPixel = 5,
}

/** A register word as it lies on the lines, whose two halves are packed on a narrow bus. */
export interface Layout {
  /** Bus words in a register word or pixel. */
  cycles: number;
  /** The bits in a pixel: 16 or 18. */
  bits: number;
  spread(value: number): number;
  gather(lines: number): number;
  split(lines: number): number[];
  /** Reads the status, or the selected register. */
  read(level: Level): number;
  /** Selects index 0. It is the transfer synchronisation too, and the same in any order of lines. */
  synchronise(): void;
}

export function layoutOn(wire: Wire): Layout {
  const { width } = wire.bus;
  const cycles = width > 9 ? 1 : 2;
  // The 9- and 18-bit buses leave out the lowest line of each half.
  const gap = width % 8 && 1;
  return {
    cycles,
    bits: width * cycles,
    spread: (value) => (gap ? ((value >> 8) << 10) | ((value & Word.Byte) << 1) : value),
    gather: (lines) => (gap ? ((lines >> 10) << 8) | ((lines >> 1) & Word.Byte) : lines) & Word.All,
    split: (lines) => (cycles > 1 ? [lines >> width, lines & ((1 << width) - 1)] : [lines]),
    read: (level) => wire.read(level, wire.serial ? Dummies.SerialRegister : 0, cycles),
    synchronise: () => wire.write(Level.Low, [0, 0, 0, 0]),
  };
}

export const enum Fate {
  /** A pixel cannot come back. */
  Lost = -1,
  Unknown,
  Returns,
}

/** Sends everything steered round one suspect, and refuses a write that any could make harmful. */
export interface Port extends Layout {
  /** Resets the chip, and steers round this suspect from now on. */
  start(via: Suspect): void;
  /** The index, and the register value, that reach the chip under a suspect. */
  index(suspect: Suspect, index: number): number;
  value(suspect: Suspect, value: number): number;
  select(index: number): void;
  /** These three return false, or -1 for a pixel, if they refuse. */
  put(index: number, value: number): boolean;
  /** Sets the address, y x 256 + x, and selects GRAM. */
  seek(address: number): boolean;
  /** Writes a pixel at address 0, and reads it back. */
  echo(pixel: number): number;
  /** After `seek`. */
  paint(pixel: number, count: number): void;
  pixel(): number;
  /** What a suspect means for `echo`. */
  fate(suspect: Suspect): Fate;
}

export function portOn(bench: Bench, map: RegisterMap): Port {
  const layout = layoutOn(bench);
  const { spread, gather, split, cycles } = layout;
  const { carry, steer } = bench;
  const indexLines = spread(map.indexBits);
  let via: Suspect = Code.Sound;
  /** Index words that no suspect turns into a hazard. They stay so, as suspects only get fewer. */
  const harmless: Record<number, boolean> = {};

  const indexWord = (index: number): number => steer(via, spread(index), indexLines);
  const valueWord = (value: number): number => steer(via, spread(value), ~0);
  const arrival = (suspect: Suspect, word: number): number =>
    gather(carry(suspect, word)) & map.indexBits;
  const index = (suspect: Suspect, wanted: number): number => arrival(suspect, indexWord(wanted));
  const value = (suspect: Suspect, wanted: number): number =>
    gather(carry(suspect, valueWord(wanted)));
  const select = (wanted: number): void => bench.write(Level.Low, split(indexWord(wanted)));

  function safe(wanted: number, lines: number): boolean {
    const word = indexWord(wanted);
    const strays = (suspect: Suspect): boolean => map.hazards.indexOf(arrival(suspect, word)) >= 0;
    if (harmless[word] === undefined) harmless[word] = !bench.some(strays);
    if (harmless[word]) return true;
    return !bench.some((each) => strays(each) && !!(gather(carry(each, lines)) & Word.Byte));
  }

  function put(wanted: number, content: number): boolean {
    if (!safe(wanted, valueWord(content))) return false;
    select(wanted);
    bench.write(Level.High, split(valueWord(content)));
    return true;
  }

  function seek(address: number): boolean {
    const registers = map.address;
    const sent =
      registers.length > 1
        ? put(registers[0], address & Word.Byte) && put(registers[1], address >> 8)
        : put(registers[0], address);
    select(Index.Gram);
    return sent;
  }

  const paint = (pixel: number, count: number): void => bench.bus.fill(split(pixel), count);
  const pixel = (): number =>
    bench.read(Level.High, bench.serial ? Dummies.SerialPixel : cycles, cycles);

  function echo(content: number): number {
    if (!safe(Index.Gram, content) || !seek(0)) return -1;
    paint(content, 1);
    seek(0);
    return pixel();
  }

  function fate(suspect: Suspect): Fate {
    if (index(suspect, Index.Gram) !== Index.Gram) return Fate.Lost;
    const registers = map.address;
    const arrivals = registers.map((each) => index(suspect, each));
    if (!arrivals.some((each) => registers.indexOf(each) >= 0)) return Fate.Lost;
    if (!arrivals.every((each, at) => each === registers[at])) return Fate.Unknown;
    // A line that is held high moves the address, perhaps out of GRAM.
    const address = value(suspect, 0);
    const inside = (address & Word.Byte) <= map.lastX && address >> 8 <= map.lastY;
    return inside && (registers.length < 2 || address <= map.lastX) ? Fate.Returns : Fate.Unknown;
  }

  function start(suspect: Suspect): void {
    via = suspect;
    bench.reset();
    layout.synchronise();
  }

  return Object.assign(
    { start, index, value, select, put, seek, echo, paint, pixel, fate },
    layout,
  );
}
