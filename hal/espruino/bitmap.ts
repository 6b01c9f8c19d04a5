/** A `Graphics` in RAM is the one native way to move bits about, so the ports use it as such. */
import type { Graphics, GraphicsClass } from "./natives.js";

declare const Graphics: GraphicsClass;

/** Rows are not padded, and bits and bytes run from the top: the order on the wire. */
export function bitmap(width: number, height: number, bpp: number): Graphics {
  return Graphics.createArrayBuffer(width, height, bpp, { msb: true });
}

/** Bits `first` to `last` of a pixel, counted from the top, come from `shift` places before. */
export type Move = readonly [first: number, last: number, shift: number];

/** Rebuilds each RGB565 pixel in `bits` bits, by drawing it as a row of a 1-bit image. */
export function moveBits(pixels: Uint8Array, bits: number, moves: readonly Move[]): Uint8Array {
  const height = pixels.length / 2;
  const target = bitmap(bits, height, 1);
  moves.forEach((move) =>
    target
      .setClipRect(move[0], 0, move[1], height)
      .drawImage({ width: 16, height, buffer: pixels.buffer }, move[2], 0),
  );
  return new Uint8Array(target.buffer);
}
