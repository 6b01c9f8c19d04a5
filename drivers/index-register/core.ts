/** The protocol that index-register chips share, small enough for an Espruino module. */
import type { Bus, BusName, Signals } from "../../hal/contracts.js";
import type { Link, LinkOptions, Settings, Step } from "../chip.js";
import type { View } from "../orientation.js";

/** Registers that every chip of the family has at the same index. */
export const enum Index {
  /** Reads as the device code. */
  StartOscillation = 0x00,
  DriverOutput = 0x01,
  DrivingWave = 0x02,
  DisplayControl = 0x07,
  Porches = 0x08,
  Gram = 0x22,
}

export const enum Entry {
  BGR = 1 << 12,
  HWM = 1 << 9,
  ID1 = 1 << 5,
  ID0 = 1 << 4,
  AM = 1 << 3,
  /** The bits that the link sets for each view and transfer. */
  Travel = HWM | ID1 | ID0 | AM,
}

export const enum Display {
  GON = 1 << 5,
  DTE = 1 << 4,
  /** The values of D: scanning with the sources grounded, at the unlit level, or showing GRAM. */
  Grounded = 1,
  Unlit = 2,
  Picture = 3,
}

export const enum Common {
  /** Multiplies a field that starts in the upper byte. */
  Upper = 1 << 8,
  /** R02 with its fixed bit 10, B/C and EOR. */
  LineInversion = (1 << 10) | (1 << 9) | (1 << 8),
  /** R08 with FP and BP at 8 lines. */
  EvenPorches = 8 * Upper + 8,
  SLP = 1 << 1,
  STB = 1 << 0,
  OscillatorMs = 10,
}

export interface RegisterSettings extends Settings {
  vci: number;
  /** The longest that a frame may take: sequences count their waits in frames. */
  frameMs: number;
  /** What each register holds while the display runs, less the bits that sequences step through. */
  registers: Record<number, number>;
}

/** Where a chip keeps its entry mode, window and address, and the last column and row of GRAM. */
export type Addressing = readonly [
  entry: number,
  columns: number,
  rows: number,
  address: number,
  lastX: number,
  lastY: number,
];

export interface RegisterLink extends Link {
  /** The last value written to each register. */
  readonly sent: Record<number, number>;
  /** Sets exactly this window. */
  frame: (x1: number, y1: number, x2: number, y2: number) => void;
  /** Sets the address and selects GRAM. */
  seek: (x: number, y: number) => void;
}

/** `half` is half the chip's parallel write cycle, in ns. The serial limits are the family's. */
export function signalsFor(bus: BusName, half: number): Signals {
  const serial = bus[0] === "s";
  return {
    write: serial ? [50, 50] : [half, half],
    read: serial ? [175, 175] : [250, 250],
    guardNs: 60,
    spiMode: 3,
    commandLevel: 0,
  };
}

/** Adds a write of every register but the `staged` ones, which have sequences, and a clear. */
export function load(steps: Step[], settings: RegisterSettings, staged: readonly number[]): Step[] {
  const { registers } = settings;
  for (const index in registers) {
    if (staged.indexOf(+index) < 0) steps.push([+index, registers[index]]);
  }
  steps.push([]);
  return steps;
}

/** A step is an index and a value, or an index alone. */
export function registerLink(bus: Bus, options: LinkOptions, map: Addressing): RegisterLink {
  const { command, width } = bus;
  const { cautious } = options;
  const sent: Record<number, number> = {};
  // The 9- and 18-bit buses leave out the lowest line of each half.
  const gap = width % 8 && 1;
  let swap: boolean;
  /** GRAM's own coordinate is the distance from these. */
  let originX: number;
  let originY: number;
  let wholeWindow: boolean;

  function words(value: number): number[] {
    const high = (value >> 8) << gap;
    const low = (value & 255) << gap;
    return width > 9 ? [(high << (8 + gap)) | low] : [high, low];
  }

  function put(step: readonly number[]): void {
    command(words(step[0]), step.length > 1 ? words((sent[step[0]] = step[1])) : []);
  }

  function update(index: number, value: number, always?: boolean): void {
    if (always || cautious || sent[index] !== value) put([index, value]);
  }

  /** A chip has either a register for each of two coordinates, or both in one. */
  function pair(index: number, low: number, high: number, always?: boolean): void {
    if (map[2] - map[1] > 1) {
      update(index, low, always);
      update(index + 1, high, always);
    } else update(index, (high << 8) | low, always);
  }

  function span(index: number, origin: number, from: number, to: number): void {
    pair(index, origin ? origin - to : from, origin ? origin - from : to);
  }

  function frame(x1: number, y1: number, x2: number, y2: number): void {
    wholeWindow = false;
    span(map[1], originX, swap ? y1 : x1, swap ? y2 : x2);
    span(map[2], originY, swap ? x1 : y1, swap ? x2 : y2);
  }

  function seek(x: number, y: number): void {
    pair(map[3], Math.abs(originX - (swap ? y : x)), Math.abs(originY - (swap ? x : y)), true);
    put([Index.Gram]);
  }

  return {
    sent,
    put,
    frame,
    seek,
    turn(view: View) {
      swap = view.swap;
      originX = view.flipX ? map[4] : 0;
      originY = view.flipY ? map[5] : 0;
      const travel = (originY ? 0 : Entry.ID1) | (originX ? 0 : Entry.ID0) | (swap ? Entry.AM : 0);
      update(map[0], (sent[map[0]] & ~Entry.Travel) | travel);
    },
    open(x1, y1, x2, y2) {
      // One row never wraps, so pixels and lines share one window and cost only their address.
      if (y1 < y2 || cautious) frame(x1, y1, x2, y2);
      else if (!wholeWindow) {
        pair(map[1], 0, map[4]);
        pair(map[2], 0, map[5]);
        wholeWindow = true;
      }
      seek(x1, y1);
    },
  };
}
