/**
 * Espruino's built-in fonts leave part of a space unpainted, even on a solid background. One
 * window cannot skip those pixels, so such a line goes out as one window for each word.
 */
import type { Graphics } from "../../hal/espruino/natives.js";

/** The last call of each setter, oldest first. */
export type Calls = Record<string, unknown[]>;

/** Has `draw` draw each word and space in its place. Does nothing and gives false if it cannot. */
export function drawByWords(
  g: Graphics,
  calls: Calls,
  text: string,
  x: number,
  draw: (piece: string, x: number) => void,
): boolean {
  let align = [-1];
  for (const setter in calls) {
    if (setter === "setFontAlign") align = calls[setter] as number[];
    else if (/reset|clear/.test(setter)) align = [-1];
  }
  const words = text.split(" ");
  // A zero starts an inline image.
  const plain = !align[2] && text.indexOf("\n") < 0 && text.indexOf("\0") < 0;
  if (!plain || words.length < 2 || text === " ") return false;
  const anchor = (piece: string): number =>
    (g.stringWidth(piece) * (Math.sign(align[0] | 0) + 1)) >> 1;
  let left = x - anchor(text);
  function place(piece: string): void {
    draw(piece, left + anchor(piece));
    left += g.stringWidth(piece);
  }
  words.forEach((word, n) => {
    if (n) place(" ");
    place(word);
  });
  return true;
}
