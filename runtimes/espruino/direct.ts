/** Drawing with no frame buffer. */
import { type Core, Power, requireAwake } from "../../drivers/core.js";
import { WHITE_565 } from "../../drivers/pixels/colour.js";
import type { GraphicsClass } from "../../hal/espruino/natives.js";
import { drawInBulk } from "./bulk.js";
import { mayDrawImages, mayDrawLines, mayDrawSolidText } from "./fixed.js";
import type { PanelGraphics } from "./panel-graphics.js";
import type { Pixels } from "./pixels.js";

declare const Graphics: GraphicsClass;

export type Callbacks = Parameters<GraphicsClass["createCallback"]>[3];

/** Espruino has clipped and ordered the coordinates. */
export function linkCallbacks(core: Core, pixels: Pixels): Callbacks {
  const { view } = core;
  const fillRect: Callbacks["fillRect"] = (x1, y1, x2, y2, colour) => {
    requireAwake(core);
    core.power = Power.Busy;
    core.link.open(x1 + view.left, y1 + view.top, x2 + view.left, y2 + view.top);
    core.bus.fill(pixels.wordsOf(colour & WHITE_565), (x2 - x1 + 1) * (y2 - y1 + 1));
    core.power = Power.Awake;
  };
  return { fillRect, setPixel: (x, y, colour) => fillRect(x, y, x, y, colour) };
}

export function directGraphics(
  core: Core,
  pixels: Pixels,
  callbacks: Callbacks,
  byWords: boolean,
): PanelGraphics {
  const g = Graphics.createCallback(
    core.view.width,
    core.view.height,
    16,
    callbacks,
  ) as PanelGraphics;
  if (mayDrawLines) {
    const { drawLine } = g;
    g.drawLine = (x1, y1, x2, y2) =>
      (x1 === x2 || y1 === y2 ? g.fillRect : drawLine).call(g, x1, y1, x2, y2);
  }
  if (mayDrawImages || mayDrawSolidText) drawInBulk(g, core, pixels, byWords);
  return g;
}
