/** What a board offers (pins, ports, a clock) and the bus that drivers see on top of them. */

export type ParallelBusName = `${"8080" | "6800"}-${8 | 9 | 16 | 18}`;
export type SerialBusName = "spi-startbyte" | "spi-3wire" | "spi-4wire";
export type BusName = ParallelBusName | SerialBusName;

export interface OutputPin {
  write(level: number): void;
}

export interface InputPin {
  read(): number;
}

/** A data line. Reading a parallel bus needs `read` and `setInput` on every line. */
export interface DataPin extends OutputPin {
  read?(): number;
  setInput?(input: boolean): void;
}

export interface BacklightPin extends OutputPin {
  /** True if `write` takes any level from 0 to 1, as a PWM output does. */
  readonly dimmable?: boolean;
}

export interface Clock {
  /** Blocks for at least this long. Fractions of a microsecond are asked for too. */
  delay(microseconds: number): void;
}

/**
 * The least time in ns that a strobe is active, then idle (a serial clock: low, then high).
 * Together the two cover the chip's cycle, set-up, hold and access times.
 */
export type Cycle = readonly [activeNs: number, idleNs: number];

/** How a chip wants its bus driven. */
export interface Signals {
  readonly write: Cycle;
  readonly read: Cycle;
  /** Set-up and hold of CS and D/C around a transfer, in ns. */
  readonly guardNs: number;
  /** Both modes sample on the rising edge; the clock rests low in 0 and high in 3. */
  readonly spiMode: 0 | 3;
  /** The D/C level (3-wire: the first bit) that marks a command. */
  readonly commandLevel: 0 | 1;
}

/** Bus words as numbers, right-aligned on the lines in use. */
export type Words = readonly number[];

/**
 * Turns `count` RGB565 pixels at the start of `source` into wire bytes at the start of `target`.
 * The count is even for a layout that shares bytes between two pixels.
 */
export type Packer = (source: Uint8Array, target: Uint8Array, count: number) => void;

/** Packs RGB565 pixels and writes them in one go; on 3-wire SPI as words that start with `flag`. */
export type PackedWriter = (pixels: Uint8Array, flag?: number) => void;

/** Looks `count` pixels of a palette image up, from its pixel `first`, as big-endian RGB565. */
export type Unpacker = (
  source: Uint8Array,
  first: number,
  count: number,
  target: Uint8Array,
) => void;

/**
 * Moves words in bulk. As bytes, words are big-endian: one byte each on an 8-bit or serial port,
 * two on a 9- or 16-bit port, three on an 18-bit port. CS and D/C belong to the bus, not the port.
 */
export interface Port {
  /** The shortest write cycle (serial: clock period) that the port can make, if it knows. */
  readonly minCycleNs?: number;
  /** Puts the lines at rest and paces what follows. Called before the first transfer, and again. */
  configure(signals: Signals): void;
  /** Called just before CS falls, for a port whose lines another device may have left elsewhere. */
  claim?(): void;
  write(bytes: Uint8Array): void;
  /** Writes `pattern` `count` times. Neither is ever empty or zero. */
  repeat(pattern: Words, count: number): void;
  /** As `write` with each pair of bytes exchanged, for ports that do so at no cost. */
  writeSwapped?(bytes: Uint8Array): void;
  /** Absent when the lines for reading are not wired. */
  read?(count: number): number[];
  /** A native packer for a layout's name, in place of the portable one. */
  packer?(layout: string, littleEndian: boolean): Packer | undefined;
  /** Better than `packer`: a native writer that packs to a layout as it sends. */
  packedWriter?(layout: string, littleEndian: boolean): PackedWriter | undefined;
  /** A native look-up in a palette of 2, 4, 16 or 256 colours. */
  unpacker?(palette: ArrayLike<number>): Unpacker | undefined;
}

export type ParallelPort = Port;

export interface SpiPort extends Port {
  /**
   * Writes each byte as a 9-bit word that starts with `flag`; may end with up to 7 zero bits when
   * the length is no multiple of 8. Without it the bus packs the words into bytes itself.
   */
  write9?(flag: number, bytes: Uint8Array): void;
}

/**
 * A framed bus, as drivers use it. Each call is one chip-select period (or two), and CS is high
 * again when it returns or throws. The functions need no `this`, so a driver may hold on to them.
 */
export interface Bus {
  readonly name: BusName;
  /** Bits in a word: 8 on every serial bus. */
  readonly width: number;
  readonly clock: Clock;
  readonly minCycleNs?: number;
  readonly reset?: OutputPin;
  readonly backlight?: BacklightPin;
  /** The chip's FLM or TE output. */
  readonly frame?: InputPin;
  /** CS itself, for chips that are woken by bare pulses on it. */
  readonly select?: OutputPin;
  /** No pin moves before the first call of this. */
  readonly configure: (signals: Signals) => void;
  /** Writes words at command level, then any parameters at data level. */
  readonly command: (words: Words, parameters?: Words) => void;
  /** Writes `pattern` `count` times at data level. */
  readonly fill: (pattern: Words, count: number) => void;
  /** Writes big-endian words at data level. */
  readonly write: (bytes: Uint8Array) => void;
  readonly writeSwapped?: (bytes: Uint8Array) => void;
  /** Reads words, dummies included, at data level or, with `status`, at command level. */
  readonly read?: (count: number, status?: boolean) => number[];
  readonly packer?: (layout: string, littleEndian: boolean) => Packer | undefined;
  readonly packedWriter?: (layout: string, littleEndian: boolean) => PackedWriter | undefined;
  readonly unpacker?: (palette: ArrayLike<number>) => Unpacker | undefined;
}
