/** Shows a picture in a terminal, two pixels to a character. */
import type { Bitmap } from "./image/bitmap.js";
import { fitImage } from "./image/fit.js";

const RESET = "\x1b[0m";
const SHADES = " ░▒▓█";
const PLAIN_COLUMNS = 48;
const TRUE_COLOUR_BITS = 24;
const CUBE_COLOUR_BITS = 8;
/** The 6x6x6 colour cube of a 256-colour terminal: its first index, and its channel levels. */
const CUBE_START = 16;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

function cubeIndex(rgb: Uint8Array): number {
  const nearest = (value: number): number => {
    const distances = CUBE_LEVELS.map((level) => Math.abs(level - value));
    return distances.indexOf(Math.min(...distances));
  };
  return CUBE_START + 36 * nearest(rgb[0]) + 6 * nearest(rgb[1]) + nearest(rgb[2]);
}

function cell(upper: Uint8Array, lower: Uint8Array, colourBits: number): string {
  if (colourBits < CUBE_COLOUR_BITS) {
    const light = [...upper, ...lower].reduce((sum, value) => sum + value) / (6 * 255);
    return SHADES[Math.round(light * (SHADES.length - 1))];
  }
  const code = (rgb: Uint8Array): string =>
    colourBits >= TRUE_COLOUR_BITS ? `2;${rgb.join(";")}` : `5;${cubeIndex(rgb)}`;
  return `\x1b[38;${code(upper)};48;${code(lower)}m▀`;
}

/** Shrinks by a whole factor until it fits. A pipe, or a terminal without colours, gets shades. */
export function terminalPicture(picture: Bitmap, out: Partial<NodeJS.WriteStream>): string {
  const colourBits = out.getColorDepth?.() ?? 1;
  const factor = Math.ceil(picture.width / (out.columns || PLAIN_COLUMNS));
  const side = (length: number): number => Math.ceil(length / factor);
  const { width, height, data } = fitImage(
    picture,
    "stretch",
    side(picture.width),
    side(picture.height),
  );
  const at = (x: number, y: number): Uint8Array => {
    const start = 4 * (Math.min(y, height - 1) * width + x);
    return data.subarray(start, start + 3);
  };
  let text = "";
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < width; x++) text += cell(at(x, y), at(x, y + 1), colourBits);
    text += colourBits < CUBE_COLOUR_BITS ? "\n" : `${RESET}\n`;
  }
  return text;
}
