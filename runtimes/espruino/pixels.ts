/** RGB565 in each chip's default wire format, with no interpreted work for each pixel. */
import { moveBits } from "../../hal/espruino/bitmap.js";
import type { NativeBus } from "../../hal/espruino/bus.js";

export interface Pixels {
  /** The bus words of one pixel. */
  wordsOf: (colour: number) => number[];
  /** Sends a whole buffer of big-endian RGB565. */
  writeAll: (pixels: Uint8Array) => void;
}

export const rgb565 = (bus: NativeBus): Pixels => ({
  wordsOf: (colour) => (bus.width > 8 ? [colour] : [colour >> 8, colour % 256]),
  writeAll: (pixels) => bus.write(pixels, bus.width),
});

/** Red, its top bit again, green and blue, then blue's top bit again. */
const to666 = (pixels: Uint8Array): Uint8Array =>
  moveBits(pixels, 18, [
    [0, 4, 0],
    [5, 5, 5],
    [6, 16, 1],
    [17, 17, 6],
  ]);

/** RGB666 on the 9- and 18-bit buses. */
export function rgb565Or666(bus: NativeBus): Pixels {
  const { width } = bus;
  return {
    wordsOf(colour) {
      const pixel =
        width % 8
          ? ((colour >> 11) << 13) |
            ((colour >> 15) << 12) |
            ((colour % 2048) * 2) |
            ((colour >> 4) & 1)
          : colour;
      return width > 9 ? [pixel] : [pixel >> width, pixel % (1 << width)];
    },
    writeAll: (pixels) => bus.write(width % 8 ? to666(pixels) : pixels, width),
  };
}
