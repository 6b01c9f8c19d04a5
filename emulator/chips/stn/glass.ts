/** A normally black passive-matrix glass, as both STN controllers drive it. */
import { type ChipHost, type Ram, UNWRITTEN } from "../../model.js";

/** For each common output, the RAM row that it shows, or `UNSELECTED`. */
export type RowMap = Int16Array;
export const UNSELECTED = -1;

/** Brightness, 0 to 255, for each value of a pixel's first, second and third field. */
export type Shades = readonly [Uint8Array, Uint8Array, Uint8Array];

/** Tabulates `level`, which maps a field's value to its drive from 0 to 1. */
export function shadeTable(size: number, level: (value: number) => number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, value) => Math.round(255 * level(value)));
}

export function paintBlack(rgba: Uint8Array): void {
  for (let at = 0; at < rgba.length; at += 4) rgba[at] = rgba[at + 1] = rgba[at + 2] = 0;
}

/** Paints the selected commons. With `swap` the first field drives blue and the third red. */
export function paintRows(
  rgba: Uint8Array,
  ram: Ram,
  rows: RowMap,
  swap: boolean,
  shadesOf: (row: number) => Shades,
): void {
  const [, secondBits, thirdBits] = ram.bits;
  const firstAt = swap ? 2 : 0;
  rows.forEach((row, com) => {
    if (row === UNSELECTED) return;
    const [first, second, third] = shadesOf(row);
    for (let x = 0, at = com * ram.width * 4; x < ram.width; x++, at += 4) {
      const word = ram.word(row * ram.width + x);
      rgba[at + firstAt] = first[word >> (secondBits + thirdBits)];
      rgba[at + 1] = second[(word >> thirdBits) & (second.length - 1)];
      rgba[at + 2 - firstAt] = third[word & (third.length - 1)];
    }
  });
}

/** Whether any scanned line has glass on it. */
export function reachesGlass(host: ChipHost, rows: RowMap): boolean {
  const { y, height } = host.config.glass;
  return rows.subarray(y, y + height).some((row) => row !== UNSELECTED);
}

/** The first RAM cell on show that passes `test`, as "(x, y)". */
export function findShown(
  host: ChipHost,
  rows: RowMap,
  test: (index: number) => boolean,
): string | undefined {
  const { glass } = host.config;
  for (const row of rows.subarray(glass.y, glass.y + glass.height)) {
    if (row === UNSELECTED) continue;
    for (let x = glass.x; x < glass.x + glass.width; x++) {
      if (test(row * host.ram.width + x)) return `(${x}, ${row})`;
    }
  }
  return undefined;
}

export function findUnwritten(host: ChipHost, rows: RowMap): string | undefined {
  const { cells } = host.ram;
  return findShown(host, rows, (index) => cells[index] === UNWRITTEN);
}

/** The RMS voltage across a pixel that is fully on, at bias 1/`bias` and duty 1/`duty`. */
export function rmsOnVolts(volts: number, bias: number, duty: number): number {
  return (volts / bias) * Math.sqrt((bias * bias + duty - 1) / duty);
}
