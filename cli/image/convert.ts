/** Images as a board takes them. */
import type { Format } from "../../drivers/chip.js";
import { dither, fromRgb565, rgb565 } from "../../drivers/pixels/colour.js";
import { pack } from "../../drivers/pixels/pack.js";
import { type Bitmap, toRgb888 } from "./bitmap.js";
import { gifenc } from "./gifenc.js";

export interface Converted {
  width: number;
  height: number;
  bpp: number;
  bytes: Uint8Array;
  palette?: number[];
}

/** The bytes that the driver itself would put on the wire. */
export function toWire(image: Bitmap, { layout, depth }: Format, dithered: boolean): Converted {
  const { width, height } = image;
  const rgb = toRgb888(image);
  const total = width * height;
  const count = layout.bytes % 1 ? total + (total % 2) : total;
  const bytes = new Uint8Array(count * layout.bytes);
  function pixel(index: number): number {
    const i = index % total;
    const colour = (rgb[3 * i] << 16) | (rgb[3 * i + 1] << 8) | rgb[3 * i + 2];
    return dithered ? dither(colour, i % width, Math.floor(i / width), depth) : colour;
  }
  pack(layout, pixel, count, bytes);
  return { width, height, bpp: 8 * layout.bytes, bytes };
}

/** The image's own colours if they fit, otherwise the best that the quantiser finds. */
function choosePalette(rgb: Uint8Array, size: number): number[] {
  const rgba = new Uint8Array((rgb.length / 3) * 4).fill(255);
  const own = new Set<number>();
  for (let i = 0; i < rgb.length / 3; i++) {
    rgba.set(rgb.subarray(3 * i, 3 * i + 3), 4 * i);
    own.add(rgb565(rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2]));
  }
  return own.size <= size
    ? [...own]
    : gifenc.quantize(rgba, size).map(([r, g, b]) => rgb565(r, g, b));
}

/** Floyd and Steinberg's shares of a pixel's error: column, row, sixteenths. */
const DIFFUSION = [
  [1, 0, 7],
  [-1, 1, 3],
  [0, 1, 5],
  [1, 1, 1],
];

export function toPalette(image: Bitmap, size: number, dithered: boolean): Converted {
  const { width, height } = image;
  const rgb = toRgb888(image);
  const chosen = choosePalette(rgb, size);
  const shown = chosen.map(fromRgb565).map((c) => [c >> 16, (c >> 8) & 255, c & 255]);
  const bpp = Math.log2(size);
  const bytes = new Uint8Array(Math.ceil((width * height * bpp) / 8));
  const wanted = Float32Array.from(rgb);
  for (let i = 0; i < width * height; i++) {
    const colour = [0, 1, 2].map((c) => Math.min(255, Math.max(0, wanted[3 * i + c])));
    const exact = chosen.indexOf(rgb565(colour[0], colour[1], colour[2]));
    const index = exact < 0 ? gifenc.nearestColorIndex(shown, colour) : exact;
    bytes[(i * bpp) >> 3] |= index << (8 - bpp - ((i * bpp) & 7));
    for (const [dx, dy, share] of dithered ? DIFFUSION : []) {
      const x = (i % width) + dx;
      const next = i + dy * width + dx;
      if (x < 0 || x >= width || next >= width * height) continue;
      for (let c = 0; c < 3; c++)
        wanted[3 * next + c] += ((colour[c] - shown[index][c]) * share) / 16;
    }
  }
  const palette = Array.from({ length: size }, (_, i) => chosen[i] ?? 0);
  return { width, height, bpp, bytes, palette };
}
