/**
 * Images and solid text, which Espruino would send pixel by pixel. Espruino itself draws them into
 * strips in RAM instead, so the pixels are its own. What leaves gaps is drawn the usual way.
 */
import type { Core } from "../../drivers/core.js";
import type { Callbacks } from "./direct.js";
import { mayDrawImages, mayDrawSolidText } from "./fixed.js";
import type { PanelGraphics } from "./panel-graphics.js";
import type { Pixels } from "./pixels.js";
import { sendStrips } from "./strips.js";
import { type Calls, drawByWords } from "./words.js";

type Method = (...parameters: unknown[]) => unknown;
type Methods = Record<string, Method>;

/** Where `createCallback` keeps the callbacks. */
interface Hooks {
  iSetPixel?: Callbacks["setPixel"];
  iFillRect?: Callbacks["fillRect"];
}

/** Unlikely colours. Only a strip with a gap shows each of them after being painted over it. */
const enum Backdrop {
  First = 0x2f5d,
  Second = 0xd0a3,
}

/** What changes state that `Graphics` has no getter for. */
const SETTERS = "clear reset setRotation setOffset setFontAlign setFontCustom setFontPBF";

export function drawInBulk(
  g: PanelGraphics & Hooks,
  core: Core,
  pixels: Pixels,
  byWords: boolean,
): void {
  const methods = g as unknown as Methods;
  const calls: Calls = {};

  /** Bound for each setter, which takes half the RAM of a closure. */
  function remember(name: string, native: Method): unknown {
    // eslint-disable-next-line prefer-rest-params -- a rest parameter is an interpreted loop
    const parameters = [].slice.call(arguments, 2);
    if (parameters[0] || name !== "clear") {
      // eslint-disable-next-line @typescript-eslint/no-dynamic-delete -- moves it to the end
      delete calls[name];
      calls[name] = parameters;
    }
    return native.apply(g, parameters);
  }
  SETTERS.split(" ").forEach((name) => {
    if (methods[name]) methods[name] = remember.bind(g, name, methods[name]);
  });

  /** `option` is `drawImage`'s object of options, or `drawString`'s flag for a solid background. */
  function drawBulk(
    native: Method,
    isImage: boolean,
    what: unknown,
    x: unknown,
    y: unknown,
    option: unknown,
  ): unknown {
    const draw = (): unknown => native.call(g, what, x, y, option);
    const turn = (calls.setRotation || []) as number[];
    const swap = turn[0] & 1;
    /** Bit 0 is set if the panel's x runs backwards, and bit 1 if its y does. */
    const flips = turn[0] ^ (turn[0] >> 1) ^ (turn[1] ? swap + 1 : 0);
    // On a turned surface, Espruino places and clips these by the size of the surface.
    const irregular = isImage ? option || !swap : (calls.setFontAlign || [])[2];
    if (!(isImage || option) || (flips | swap && irregular)) return draw();

    // Without callbacks nothing is sent, yet Espruino works out the clipped box on the panel.
    const { iSetPixel, iFillRect } = g;
    g.getModified(true);
    g.iSetPixel = g.iFillRect = undefined;
    try {
      draw();
    } finally {
      g.iSetPixel = iSetPixel;
      g.iFillRect = iFillRect;
    }
    const box = g.getModified();
    const gaps =
      box &&
      sendStrips(core, pixels, g.display, box, (strip, left, top, rows) => {
        const words = new Uint16Array(strip.buffer);
        const stripMethods = strip as unknown as Methods;
        for (const setter in calls) stripMethods[setter].apply(strip, calls[setter]);
        // For a custom font `setFont` calls this with nothing, and then only sets the scale.
        stripMethods.setFontCustom = () => 0;
        strip.setFont(g.getFont()).setColor(g.getColor()).setBgColor(g.getBgColor());
        // A turned strip is moved by the distance between its origin and the panel's.
        const dx = flips & 1 ? core.view.width - 1 - box.x2 : left;
        const dy = flips & 2 ? core.view.height - top - rows : top;
        return [Backdrop.First, Backdrop.Second].some((backdrop) => {
          words.fill(backdrop);
          const stripX = ((x as number) | 0) - (swap ? dy : dx);
          const stripY = ((y as number) | 0) - (swap ? dx : dy);
          native.call(strip, what, stripX, stripY, option);
          return !words.includes(backdrop);
        });
      });
    if (mayDrawSolidText && byWords && gaps && !isImage) {
      const drawPiece = (piece: string, pieceX: number): unknown =>
        drawBulk(native, false, piece, pieceX, y, option);
      if (drawByWords(g, calls, `${what}`, (x as number) | 0, drawPiece)) return g;
    }
    return gaps ? draw() : g;
  }

  if (mayDrawImages) methods.drawImage = drawBulk.bind(g, methods.drawImage, true);
  if (mayDrawSolidText) methods.drawString = drawBulk.bind(g, methods.drawString, false);
}
