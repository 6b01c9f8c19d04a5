/** The bus that the whole `Display` needs: the lean one, and reads, a clock and native packers. */
import type { Bus, InputPin, OutputPin, Packer, Signals, Unpacker } from "../contracts.js";
import { fail } from "../error.js";
import { bitmap, type Move, moveBits } from "./bitmap.js";
import {
  type Framing,
  nativeBus,
  type ParallelWiring,
  type SpiWiring,
  type Wiring,
} from "./bus.js";
import type { DigitalWrite, Pin, PinMode, Utilities } from "./natives.js";
import { parallel } from "./parallel.js";
import { setUp, Spi, startByte, threeOrFourWire } from "./spi.js";

declare const E: Utilities;
declare const digitalWrite: DigitalWrite;
declare const digitalRead: (pins: Pin[]) => number;
declare const pinMode: PinMode;
declare function getTime(): number;

export type WholeWiring = Wiring & {
  /** The chip's FLM or TE output. */
  frame?: Pin;
};

const BUSES =
  "8080-8,8080-9,8080-16,8080-18,6800-8,6800-9,6800-16,6800-18,spi-startbyte,spi-3wire,spi-4wire";

/** Whole words on every bus. The wide ones need four bytes of RAM for each word in a write. */
const PIECE_BYTES = 1536;

/** For each layout: its bits a pixel, and where RGB565's fields go in it. */
// prettier-ignore
const PACKINGS: Record<string, [bits: number, ...moves: Move[]]> = {
  "332": [8, [0, 2, 0], [3, 5, -2], [6, 7, -5]],
  "444": [16, [4, 7, 4], [8, 11, 3], [12, 15, 1]],
  "444-packed": [12, [0, 3, 0], [4, 7, -1], [8, 11, -3]],
  "666": [24, [6, 10, 6], [11, 11, 11], [12, 22, 7], [23, 23, 12]],
  "666-9-9": [32, [7, 11, 7], [12, 12, 12], [13, 15, 8], [23, 30, 15], [31, 31, 20]],
  "666-16-2": [32, [0, 4, 0], [5, 5, 5], [6, 16, 1], [17, 17, 6]],
  "666-2-16": [32, [14, 18, 14], [19, 19, 19], [20, 30, 15], [31, 31, 20]],
  "888": [24, [0, 4, 0], [5, 7, 5], [8, 13, 3], [14, 15, 9], [16, 20, 5], [21, 23, 10]],
};

function nativePacker(layout: string, littleEndian: boolean): Packer | undefined {
  const packing = PACKINGS[layout];
  if (!packing || littleEndian) return undefined;
  // An image must start its buffer, so the source is copied.
  return (source, target, count) =>
    target.set(
      moveBits(
        E.toUint8Array(source.subarray(0, 2 * count)),
        packing[0],
        packing.slice(1) as Move[],
      ),
    );
}

/** Draws the pixels as an image one row high, placed so that pixel `first` comes first. */
function nativeUnpacker(colours: ArrayLike<number>): Unpacker {
  const palette = new Uint16Array(colours);
  const bpp = 1 << [2, 4, 16, 256].indexOf(palette.length);
  return (source, first, count, target) => {
    const skipped = first % (8 / bpp);
    const end = Math.ceil(((first + count) * bpp) / 8);
    const { buffer } = E.toUint8Array(source.subarray((first * bpp) >> 3, end));
    const image = { width: skipped + count, height: 1, bpp, palette, buffer };
    target.set(new Uint8Array(bitmap(count, 1, 16).drawImage(image, -skipped, 0).buffer));
  };
}

type Read = (count: number, level: number, signals: Signals) => number[];

/** The interpreter is slow enough for any chip's access time. */
function parallelReader({ bus, data, wr, rd, dc, cs }: ParallelWiring): Read | undefined {
  if (!rd) return undefined;
  const is6800 = bus[0] === "6";
  const lines = data.slice().reverse();
  const strobe = is6800 ? wr : rd;
  function turn(reading: boolean): void {
    if (!reading) digitalWrite(cs || [], 1);
    if (!reading && is6800) digitalWrite(rd as Pin, 0);
    lines.forEach((pin) => pinMode(pin, reading ? "input" : "output"));
    if (reading && is6800) digitalWrite(rd as Pin, 1);
    if (reading) digitalWrite(cs || [], 0);
  }
  return (count, level) => {
    const words: number[] = [];
    digitalWrite(dc, level);
    turn(true);
    try {
      while (words.length < count) {
        digitalWrite(strobe, +is6800);
        words.push(digitalRead(lines));
        digitalWrite(strobe, +!is6800);
      }
    } finally {
      turn(false);
    }
    return words;
  };
}

/** Reading needs a slower clock, so it needs a port that this bus may set up. */
function startByteReader(wiring: SpiWiring): Read | undefined {
  if (!wiring.sck || !wiring.miso) return undefined;
  return (count, level, signals) => {
    const frame = new Uint8Array(count + 1);
    frame[0] = Spi.StartByte + (wiring.id ? 4 : 0) + level * 2 + 1;
    setUp(wiring, signals, signals.read);
    try {
      return [].slice.call(wiring.spi.send(frame, wiring.cs), 1);
    } finally {
      setUp(wiring, signals, signals.write);
    }
  };
}

function delay(microseconds: number): void {
  const end = getTime() + microseconds / 1e6;
  while (getTime() < end);
}

/** `names` are the other options that the caller knows. */
export function wholeBus(wiring: WholeWiring, names: string[]): Bus {
  const name = wiring.bus;
  if (BUSES.split(",").indexOf(name) < 0) fail("bad-option", `bus is ${name}: use ${BUSES}`);
  const serial = name[0] === "s";
  const isStartByte = name === "spi-startbyte";
  const framing = (
    serial ? (isStartByte ? startByte : threeOrFourWire) : parallel
  ) as Framing<Wiring>;
  const lean = nativeBus(
    wiring,
    (given, setup) => {
      setup.claim("frame");
      return framing(given, setup);
    },
    names.concat("bus", "slowdown"),
  );
  const read = serial
    ? isStartByte && startByteReader(wiring as SpiWiring)
    : parallelReader(wiring as ParallelWiring);
  let signals: Signals;
  return {
    name,
    width: lean.width,
    clock: { delay },
    reset: lean.reset,
    backlight: lean.backlight && { write: lean.backlight.write, dimmable: true },
    frame: wiring.frame as InputPin | undefined,
    select: wiring.cs as OutputPin | undefined,
    configure: (given) => lean.configure((signals = given)),
    command(words, parameters) {
      if (words.length) lean.command(words, parameters);
      else if (parameters && parameters.length) lean.fill(parameters, 1);
    },
    fill(pattern, count) {
      if (pattern.length && count > 0) lean.fill(pattern, count);
    },
    write(bytes) {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        const piece = bytes.subarray(at, Math.min(at + PIECE_BYTES, bytes.length));
        lean.write(piece, 8 * Math.ceil(lean.width / 8));
      }
    },
    read: read
      ? (count, status) => read(count, signals.commandLevel ^ +!status, signals)
      : undefined,
    packer: nativePacker,
    unpacker: nativeUnpacker,
  };
}

/** Any bus, for `createDisplay`. It waits by blocking. No pin moves until the display's `init`. */
export function espruinoBus(wiring: WholeWiring): Bus {
  return wholeBus(wiring, []);
}
