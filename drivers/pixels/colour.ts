/** Colours between RGB565, which programs use, and 0xRRGGBB, which conversions go through. */
import { fail } from "../../hal/error.js";

export const WHITE_565 = 0b11111_111111_11111;
const BYTE = 255;

/** Widens a channel to 8 bits by repeating it, so that full stays full. */
export function widen(value: number, bits: number): number {
  let wide = value << (8 - bits);
  for (let have = bits; have < 8; have *= 2) wide |= wide >> have;
  return wide;
}

export function fromRgb565(colour: number): number {
  const r = colour >> 11;
  const g = (colour >> 5) & 63;
  const b = colour & 31;
  return (((r << 3) | (r >> 2)) << 16) | (((g << 2) | (g >> 4)) << 8) | (b << 3) | (b >> 2);
}

function clipChannel(name: string, value: number): number {
  if (typeof value !== "number" || isNaN(value)) {
    fail("bad-argument", `${name} is ${value}: use a number from 0 to 255`);
  }
  return Math.min(Math.max(value, 0), BYTE);
}

/** The RGB565 colour for red, green and blue from 0 to 255. Values beyond that are clipped. */
export function rgb565(red: number, green: number, blue: number): number {
  return toRgb565(
    (clipChannel("red", red) << 16) |
      (clipChannel("green", green) << 8) |
      clipChannel("blue", blue),
  );
}

export function toRgb565(rgb: number): number {
  return (((rgb >> 19) & 31) << 11) | (((rgb >> 10) & 63) << 5) | ((rgb >> 3) & 31);
}

/** Makes each channel empty or full, by its top bit. */
export function purify(rgb: number): number {
  const lowestOfEach = (1 << 16) | (1 << 8) | 1;
  return ((rgb >> 7) & lowestOfEach) * BYTE;
}

/** Ordered dithering with a 4x4 Bayer matrix. Channels with a depth of 8 are left alone. */
export function dither(rgb: number, x: number, y: number, depth: readonly number[]): number {
  const diagonal = x ^ y;
  const rank = ((diagonal & 1) << 3) | ((y & 1) << 2) | (diagonal & 2) | ((y & 2) >> 1);
  const threshold = (rank + 0.5) / 16;
  let result = 0;
  for (let channel = 0; channel < 3; channel++) {
    const bits = depth[channel];
    const value = (rgb >> (16 - 8 * channel)) & BYTE;
    const level = Math.floor((value * ((1 << bits) - 1)) / BYTE + threshold);
    result = (result << 8) | widen(level, bits);
  }
  return result;
}
