/** The forms in which a program can hand over pixels. */
import { fail } from "../../hal/error.js";
import { checkFlag, checkOptions, shown } from "../plan.js";
import { fromRgb565, WHITE_565, widen } from "./colour.js";
import type { Layout } from "./layouts.js";

export interface ImageOptions {
  /** `rgb565` (the default) is high byte first; `wire` is the display's present format, as it is. */
  format?: "rgb565" | "rgb565le" | "rgb888" | "wire";
  /** 2, 4, 16 or 256 RGB565 colours. Pixels are then 1, 2, 4 or 8 bits, leftmost first, rows unpadded. */
  palette?: ArrayLike<number>;
  /** Ordered dithering, where the display's format has fewer bits than the image. */
  dither?: boolean;
}

export interface Source {
  name: "rgb565" | "rgb565le" | "rgb888" | "wire" | "palette";
  bits: number;
  /** The fewest bytes that hold whole pixels. */
  group: number;
  palette?: ArrayLike<number>;
  /** The pixel at `index` as 0xRRGGBB. */
  read(bytes: Uint8Array, index: number): number;
}

function paletteSource(palette: ArrayLike<number>): Source {
  const bits = [1, 2, 4, 8][[2, 4, 16, 256].indexOf(palette?.length)];
  if (!bits)
    fail("bad-argument", `The palette has ${palette?.length ?? "no"} colours: use 2, 4, 16 or 256`);
  if (!(palette instanceof Uint16Array)) {
    for (let at = 0; at < palette.length; at++) checkColour("A palette colour", palette[at]);
  }
  return {
    name: "palette",
    bits,
    group: 1,
    palette,
    read(bytes, index) {
      const bit = index * bits;
      return fromRgb565(
        palette[(bytes[bit >> 3] >> (8 - bits - (bit & 7))) & (palette.length - 1)],
      );
    },
  };
}

/** Wire bytes are decoded only where clipping splits a pair of packed pixels. */
function readPacked444(bytes: Uint8Array, index: number): number {
  let rgb = 0;
  for (let nibble = index * 3; nibble < index * 3 + 3; nibble++) {
    rgb = (rgb << 8) | widen((bytes[nibble >> 1] >> (nibble & 1 ? 0 : 4)) & 15, 4);
  }
  return rgb;
}

function readBigEndian(bytes: Uint8Array, index: number): number {
  return fromRgb565((bytes[2 * index] << 8) | bytes[2 * index + 1]);
}

function readLittleEndian(bytes: Uint8Array, index: number): number {
  return fromRgb565((bytes[2 * index + 1] << 8) | bytes[2 * index]);
}

function readRgb888(bytes: Uint8Array, index: number): number {
  return (bytes[3 * index] << 16) | (bytes[3 * index + 1] << 8) | bytes[3 * index + 2];
}

export function sourceOf(options: ImageOptions, wire: Layout): Source {
  checkOptions(options, ["format", "palette", "dither"], "image option");
  checkFlag("dither", options.dither ?? false);
  if (options.palette !== undefined) {
    if (options.format !== undefined)
      fail("bad-argument", "An image has a format or a palette: leave one out");
    return paletteSource(options.palette);
  }
  const name = options.format ?? "rgb565";
  switch (name) {
    case "rgb565":
      return { name, bits: 16, group: 2, read: readBigEndian };
    case "rgb565le":
      return { name, bits: 16, group: 2, read: readLittleEndian };
    case "rgb888":
      return { name, bits: 24, group: 3, read: readRgb888 };
    case "wire":
      return {
        name,
        bits: wire.bytes * 8,
        group: wire.bytes % 1 ? 3 : wire.bytes,
        read: readPacked444,
      };
    default:
      return fail(
        "bad-argument",
        `Unknown image format ${name}: use rgb565, rgb565le, rgb888 or wire`,
      );
  }
}

/** How many bytes hold this many pixels. */
export function byteCount(source: Source, pixels: number): number {
  return Math.ceil((pixels * source.bits) / 8 / source.group) * source.group;
}

export function checkColour(name: string, colour: number): number {
  if (typeof colour !== "number" || colour !== (colour & WHITE_565)) {
    fail("bad-argument", `${name} is ${shown(colour)}: use RGB565, a whole number from 0 to 65535`);
  }
  return colour;
}

export function checkBytes(bytes: Uint8Array): void {
  if (!(bytes instanceof Uint8Array) && !((bytes as unknown) instanceof Uint8ClampedArray)) {
    fail("bad-argument", "Pixels must be a Uint8Array: wrap a buffer in new Uint8Array(buffer)");
  }
}
