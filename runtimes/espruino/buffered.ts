import type { Core } from "../../drivers/core.js";
import { fail } from "../../hal/error.js";
import { bitmap } from "../../hal/espruino/bitmap.js";
import type { PanelGraphics } from "./panel-graphics.js";
import type { Pixels } from "./pixels.js";
import { sendStrips } from "./strips.js";

export function bufferedGraphics(core: Core, pixels: Pixels, palette: Uint16Array): PanelGraphics {
  const depth = [2, 4, 16, 256].indexOf(palette instanceof Uint16Array ? palette.length : 0);
  if (depth < 0) fail("bad-option", "palette: use a Uint16Array of 2, 4, 16 or 256");
  const { view } = core;
  const g = bitmap(view.width, view.height, 1 << depth) as PanelGraphics;
  g.palette = palette;
  g.flip = (all) => {
    const box = all ? { x1: 0, y1: 0, x2: view.width - 1, y2: view.height - 1 } : g.getModified();
    // As an image, the buffer is cropped and looked up in its palette natively, at any offset.
    if (box) sendStrips(core, pixels, g.display, box, (strip, x, y) => strip.drawImage(g, -x, -y));
    g.getModified(true);
  };
  // The panel starts black, so any other background has yet to be sent.
  return palette[0] ? g.clear() : g;
}
