/** The 18-bit GRAM word, and the ways in which a host sends one. */
import type { BusInfo } from "../../model.js";

export const CHANNEL_MAX = 2 ** 6 - 1;
export const PIXEL_MASK = 2 ** 18 - 1;
const FIVE_BITS = 2 ** 5 - 1;

export interface PixelFormat {
  /** Bits in all the transfers of one pixel, used or not. */
  readonly bits: number;
  /** Takes the transfers side by side, the first in the highest bits, and gives the GRAM word. */
  decode(transfers: number): number;
}

function pack(red: number, green: number, blue: number): number {
  return ((red & CHANNEL_MAX) << 12) | ((green & CHANNEL_MAX) << 6) | (blue & CHANNEL_MAX);
}

/** Five bits become six by repeating the top one at the bottom. */
function widen(channel: number): number {
  return ((channel & FIVE_BITS) << 1) | ((channel >> 4) & 1);
}

export function fromRgb565(word: number): number {
  return pack(widen(word >> 11), word >> 5, widen(word));
}

export function toRgb565(pixel: number): number {
  return ((pixel >> 13) << 11) | (((pixel >> 6) & CHANNEL_MAX) << 5) | ((pixel >> 1) & FIVE_BITS);
}

export function swapRedBlue(pixel: number): number {
  return pack(pixel, pixel >> 6, pixel >> 12);
}

export const FORMATS = {
  rgb565: { bits: 16, decode: fromRgb565 },
  rgb666: { bits: 18, decode: (word) => word & PIXEL_MASK },
  /** A byte for each channel, at the top of it. */
  bytes666: { bits: 24, decode: (bytes) => pack(bytes >> 18, bytes >> 10, bytes >> 2) },
  bytes565: {
    bits: 24,
    decode: (bytes) => pack(widen(bytes >> 19), bytes >> 10, widen(bytes >> 3)),
  },
  /** The word cut into transfers of 2 + 8 + 8, 2 + 16 and 16 + 2 bits. */
  split2And8And8: { bits: 24, decode: (bytes) => bytes & PIXEL_MASK },
  split2And16: { bits: 32, decode: (words) => words & PIXEL_MASK },
  split16And2: { bits: 32, decode: (words) => words >>> 14 },
} as const satisfies Record<string, PixelFormat>;

/** The format after a reset, which is also that of every read. */
export function plainFormat(bus: BusInfo): PixelFormat {
  return bus.width % 9 === 0 ? FORMATS.rgb666 : FORMATS.rgb565;
}
