import { type Core, Power, requireAwake } from "../../drivers/core.js";
import { bitmap } from "../../hal/espruino/bitmap.js";
import type { Box, Graphics } from "../../hal/espruino/natives.js";
import { mayControl } from "./fixed.js";
import type { Blitter } from "./panel-graphics.js";
import type { Pixels } from "./pixels.js";

const STRIP_PIXELS = 768;

/**
 * Sends a box as one window, a strip of rows at a time. `paint` draws the strip whose corner is at
 * (x, y) and returns a truthy value. If it gives up instead, so does this, and returns true.
 */
export function sendStrips(
  core: Core,
  pixels: Pixels,
  display: Blitter | undefined,
  box: Box,
  paint: (strip: Graphics, x: number, y: number, rows: number) => unknown,
): boolean | undefined {
  const { view } = core;
  const { x1, y1, y2 } = box;
  const width = box.x2 - x1 + 1;
  let rows: number;
  for (let y = y1; y <= y2; y += rows) {
    requireAwake(core);
    rows = Math.min(STRIP_PIXELS / width, y2 - y + 1) | 0;
    const strip = bitmap(width, rows, 16);
    const bytes = new Uint8Array(strip.buffer);
    if (!paint(strip, x1, y, rows)) return true;
    if (mayControl && display) display.blit(x1, y, width, rows, bytes);
    else {
      core.power = Power.Busy;
      if (y === y1) {
        // Turning also makes the link forget its window, which a flat callback may have moved.
        core.link.turn(view);
        core.link.open(x1 + view.left, y + view.top, box.x2 + view.left, y2 + view.top);
      }
      pixels.writeAll(bytes);
      core.power = Power.Awake;
    }
  }
  return undefined;
}
