/** The glass bonded to a chip: which of its outputs are used, and which way round. */
import { refuseUnknownKeys, requireInteger } from "./errors.js";
import type { ChipConfig } from "./model.js";
import type { Ram, RamShape } from "./ram.js";

/** RGBA bytes, row after row. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

export interface GlassOptions {
  /** Default: all of the chip's outputs from the offset on. */
  width?: number;
  height?: number;
  /** The first column and row of the chip's outputs that have glass on them. */
  offsetX?: number;
  offsetY?: number;
  /** The colour stripes run blue, green, red. */
  bgr?: boolean;
  /** The columns, or the rows, are bonded in reverse order. */
  mirrorX?: boolean;
  mirrorY?: boolean;
  /** The liquid crystal works the other way: normally black in place of normally white. */
  invert?: boolean;
}

const OPTIONS = ["width", "height", "offsetX", "offsetY", "bgr", "mirrorX", "mirrorY", "invert"];
const FULL = 255;

export function glassArea(ram: RamShape, options: GlassOptions): ChipConfig["glass"] {
  refuseUnknownKeys("glass option", options, OPTIONS);
  const x = requireInteger("glass.offsetX", options.offsetX ?? 0, 0, ram.width - 1);
  const y = requireInteger("glass.offsetY", options.offsetY ?? 0, 0, ram.height - 1);
  const [across, down] = [ram.width - x, ram.height - y];
  const width = requireInteger("glass.width", options.width ?? across, 1, across);
  const height = requireInteger("glass.height", options.height ?? down, 1, down);
  return { x, y, width, height };
}

export function blankPicture(width: number, height: number): Picture {
  const data = new Uint8Array(width * height * 4);
  for (let at = 3; at < data.length; at += 4) data[at] = FULL;
  return { width, height, data };
}

/** What the eye sees of `outputs` on a glass mounted this way. */
export function mount(outputs: Picture, area: ChipConfig["glass"], options: GlassOptions): Picture {
  const { width, height } = area;
  const { bgr, mirrorX, mirrorY, invert } = options;
  const whole = width === outputs.width && height === outputs.height;
  if (whole && !(bgr || mirrorX || mirrorY || invert)) return outputs;
  const seen = blankPicture(width, height);
  const red = bgr ? 2 : 0;
  const flip = invert ? FULL : 0;
  for (let y = 0, to = 0; y < height; y++) {
    const row = (area.y + (mirrorY ? height - 1 - y : y)) * outputs.width + area.x;
    for (let x = 0; x < width; x++, to += 4) {
      const from = (row + (mirrorX ? width - 1 - x : x)) * 4;
      seen.data[to] = outputs.data[from + red] ^ flip;
      seen.data[to + 1] = outputs.data[from + 1] ^ flip;
      seen.data[to + 2] = outputs.data[from + 2 - red] ^ flip;
    }
  }
  return seen;
}

/** RAM in the chip's own addresses and stored depth, row by row. Unwritten pixels are zeros. */
export interface RamDump {
  width: number;
  height: number;
  pixels: [number, number, number][];
}

export function dumpRam(ram: Ram): RamDump {
  const { width, height } = ram;
  const pixels = Array.from(ram.cells, (_, at) => ram.pixel(at % width, Math.floor(at / width)));
  return { width, height, pixels };
}

/** RAM as a picture, the first field red. Pixels that were never written are transparent. */
export function ramPicture(ram: Ram): Picture {
  const { width, height } = ram;
  const data = new Uint8Array(width * height * 4);
  const scales = ram.bits.map((bits) => FULL / (2 ** bits - 1));
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      if (!ram.written(x, y)) continue;
      ram.pixel(x, y).forEach((field, i) => (data[to + i] = Math.round(field * scales[i])));
      data[to + 3] = FULL;
    }
  }
  return { width, height, data };
}
