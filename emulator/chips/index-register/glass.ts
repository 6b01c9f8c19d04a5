/** Painting GRAM rows on a normally white TFT glass. */
import type { ChipHost, Ram } from "../../model.js";
import { CHANNEL_MAX } from "./pixels.js";

/** The brightness of a cell with no field across it. */
const UNDRIVEN = 255;

/** How hard each of the 64 codes drives the glass with REV=0: 0 not at all, 1 fully. */
export type DriveCurve = (code: number) => number;

export const idealDrive: DriveCurve = (code) => code / CHANNEL_MAX;

/** The brightness of each stored code. In 8-colour mode the top bit decides. */
export function shades(drive: DriveCurve, { REV, CL }: { REV: number; CL: number }): Uint8Array {
  return Uint8Array.from({ length: CHANNEL_MAX + 1 }, (_, stored) => {
    const code = CL ? (stored >> 5) * CHANNEL_MAX : stored;
    const strength = Math.min(1, Math.max(0, drive(REV ? CHANNEL_MAX - code : code)));
    return Math.round(UNDRIVEN * (1 - strength));
  });
}

/**
 * The glass line, from 0, of the gate at `position` in the scan order. SM scans the odd gates and
 * then the even ones; GS reverses the order.
 */
export function gateLine(
  position: number,
  gates: number,
  { SM, GS }: { SM: number; GS: number },
): number {
  const half = gates / 2;
  const interleaved = position < half ? 2 * position : 2 * (position - half) + 1;
  const line = SM ? interleaved : position;
  return GS ? gates - 1 - line : line;
}

/** A glass line, and the GRAM row that it shows. */
export interface ShownRow {
  readonly line: number;
  readonly row: number;
}

/** The GRAM rows, and the columns of each, that reach the glass which is fitted. */
export function visibleArea(
  { config: { glass }, ram }: ChipHost,
  shown: readonly ShownRow[],
  { SS }: { SS: number },
): { rows: Set<number>; left: number; right: number } {
  const onGlass = shown.filter(({ line }) => line >= glass.y && line < glass.y + glass.height);
  const left = SS ? ram.width - glass.x - glass.width : glass.x;
  return { rows: new Set(onGlass.map(({ row }) => row)), left, right: left + glass.width - 1 };
}

export function paintUndriven(rgba: Uint8Array): void {
  rgba.fill(UNDRIVEN);
}

interface RowStyle {
  readonly shades: Uint8Array;
  readonly mirror: boolean;
  /** Whether the first stored field reaches the blue stripe. */
  readonly swapStripes?: boolean;
}

/** Paints one GRAM row on one glass line. */
export function paintRow(
  rgba: Uint8Array,
  line: number,
  ram: Ram,
  row: number,
  { shades, mirror, swapStripes }: RowStyle,
): void {
  const { width } = ram;
  const [first, third] = swapStripes ? [2, 0] : [0, 2];
  for (let x = 0; x < width; x++) {
    const word = ram.word(row * width + x);
    const at = 4 * (line * width + (mirror ? width - 1 - x : x));
    rgba[at + first] = shades[word >> 12];
    rgba[at + 1] = shades[(word >> 6) & CHANNEL_MAX];
    rgba[at + third] = shades[word & CHANNEL_MAX];
  }
}
