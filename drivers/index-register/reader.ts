/** Takes register words and pixels off each width of bus. */
import type { Bus } from "../../hal/contracts.js";
import { fromRgb565, widen } from "../pixels/colour.js";

export interface Reader {
  word: (status: boolean) => number;
  /** As 0xRRGGBB. `swapped` undoes what BGR did when the pixel was written. */
  pixel: (swapped: boolean, serialDummies?: number) => number;
}

const SERIAL_PIXEL_DUMMIES = 5;

function from666(pixel: number): number {
  return (widen(pixel >> 12, 6) << 16) | (widen((pixel >> 6) & 63, 6) << 8) | widen(pixel & 63, 6);
}

export function reader(bus: Bus, read: NonNullable<Bus["read"]>): Reader {
  const serial = bus.name === "spi-startbyte";
  const cycles = bus.width > 9 ? 1 : 2;
  const allBits = bus.width % 9 === 0;

  /** One word's cycles, joined. */
  function take(dummies: number, status: boolean): number {
    const words = read(dummies + cycles, status).slice(dummies);
    return words.reduce((high, low) => (high << bus.width) | low);
  }

  return {
    word(status) {
      const bits = take(serial ? 1 : 0, status);
      return allBits ? ((bits >> 10) << 8) | ((bits >> 1) & 255) : bits;
    },
    pixel(swapped, serialDummies = SERIAL_PIXEL_DUMMIES) {
      const bits = take(serial ? serialDummies : cycles, false);
      const rgb = allBits ? from666(bits) : fromRgb565(bits);
      return swapped ? ((rgb & 255) << 16) | (rgb & (255 << 8)) | (rgb >> 16) : rgb;
    },
  };
}
