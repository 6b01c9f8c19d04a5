/** The portable packer: the fallback for native ones, and what they are tested against. */
import type { Layout } from "./layouts.js";

/** Writes `count` pixels to the start of `target`; an even count if the layout packs pairs. */
export function pack(
  layout: Layout,
  pixel: (index: number) => number,
  count: number,
  target: Uint8Array,
): void {
  const paired = layout.bytes % 1 !== 0;
  const topShift = paired ? 16 : 8 * (layout.bytes - 1);
  let used = 0;
  for (let i = 0; i < count; i++) {
    let code = layout.encode(pixel(i));
    if (paired) code = (code << 12) | layout.encode(pixel(++i));
    for (let shift = topShift; shift >= 0; shift -= 8) target[used++] = code >> shift;
  }
}

/** The bus words of one pixel, or of two if the layout packs pairs. */
export function patternOf(layout: Layout, rgb: number, busWidth: number): number[] {
  const paired = layout.bytes % 1 !== 0;
  const code = layout.encode(rgb);
  const bits = paired ? (code << 12) | code : code;
  const wordBits = 8 * Math.ceil(busWidth / 8);
  const words: number[] = [];
  for (let shift = (paired ? 24 : 8 * layout.bytes) - wordBits; shift >= 0; shift -= wordBits) {
    words.push((bits >>> shift) & ((1 << wordBits) - 1));
  }
  return words;
}
