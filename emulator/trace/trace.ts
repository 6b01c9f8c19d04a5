/** What every capture format is read into: named channels, then their levels in time order. */
import { EmulatorError } from "../errors.js";
import type { Level } from "../pins.js";

export const MAX_CHANNELS = 65_536;
export const MAX_DURATION_NS = 24 * 3600e9;

/** What the chip had been through when the input began. */
export const STARTS = ["power-on", "reset", "running"] as const;
export type Start = (typeof STARTS)[number];

export interface TraceHeader {
  channels: string[];
  /** The time between samples, if the file states it. */
  periodNs?: number;
  /** The rest is known only of the files that we write. */
  bus?: string;
  dataLevel?: Level;
  start?: Start;
  /** The run ended with the file, and was not cut off. */
  whole?: boolean;
}

export interface TraceSink {
  begin(header: TraceHeader): void;
  /** The levels that follow are of this moment. Levels set before any are of the first. */
  at(timeNs: number): void;
  set(channel: number, level: number): void;
  note(text: string): void;
}

/** Reads a text format. It throws an `EmulatorError` about the line that it was last given. */
export interface LineReader {
  line(text: string, isCutOff: boolean): void;
  end(): void;
}

export function refuse(reason: string): never {
  throw new EmulatorError(reason);
}

/** A fault of the capture as a whole, such as a missing channel, and not of one line. */
export class SetupError extends EmulatorError {}

export function refuseSetup(reason: string): never {
  throw new SetupError(reason);
}

const MULTIPLIERS: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };
const MAX_RATE_HZ = 1e15;

/** Hertz from `24 MHz`, `12,5M`, `100 MS/s` or `1000000`. */
export function parseRate(text: string): number | undefined {
  const match = /^(\d+(?:[.,]\d+)?(?:e\+?\d+)?) ?([kmg]?)(?:hz|sa?\/s|sps)?$/i.exec(text.trim());
  if (!match) return undefined;
  const hertz = Number(match[1].replace(",", ".")) * MULTIPLIERS[match[2].toLowerCase()];
  return hertz >= 1 && hertz <= MAX_RATE_HZ ? hertz : undefined;
}

export const NO_RATE =
  "The file has neither times nor a sample rate. Give the rate, such as --sample-rate 24MHz.";
