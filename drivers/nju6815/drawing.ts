import { fail } from "../../hal/error.js";
import { type Canvas, imageSide, whole } from "../canvas.js";
import { exchange, unsupported } from "../change.js";
import { requireAwake } from "../core.js";
import { coreOf } from "../extras.js";
import { fromRgb565, rgb565, toRgb565 } from "../pixels/colour.js";
import { checkBytes, checkColour } from "../pixels/sources.js";
import { tabulate } from "../stn.js";
import { windowLink } from "./core.js";
import { pixelDecoder, readerOn } from "./pixels.js";
import { Bank0, Increment } from "./registers.js";
import { type State, valuesOf } from "./settings.js";

const DOTS_PER_PIXEL = 3;

/**
 * Replaces each RGB565 colour of a rectangle by what `modify` makes of it, with no frame buffer.
 * If `modify` throws, the pixels before that one stay changed and the display stays usable.
 */
export function modifyPixels(
  lcd: Canvas<State>,
  x: number,
  y: number,
  width: number,
  height: number,
  modify: (colour: number, x: number, y: number) => number,
): void {
  const core = coreOf(lcd, "modifyPixels", "nju6815");
  const { settings, view } = core;
  const read = readerOn(core.bus) ?? unsupported(core, "pixel read-back");
  if (typeof modify !== "function")
    fail("bad-argument", "modify is no function: give (colour, x, y) => colour");
  const area = lcd.pixels.clip(
    whole("x", x),
    whole("y", y),
    whole("width", width),
    whole("height", height),
  );
  requireAwake(core);
  if (!area) return;
  function modified(colour: number, column: number, row: number): number {
    return checkColour("What modify returned", modify(colour, column, row));
  }
  // The datasheet does not say how a two-byte pixel is read under AIM, so those go one by one.
  const useAim = settings.pixelWords === 1 && !core.options.cautious;
  const link = windowLink(core.bus, Bank0.Increment | Increment.AIM);
  const decode = pixelDecoder(settings);
  link.turn(view);
  if (useAim) {
    exchange(core, () =>
      link.open(area.x1 + view.left, area.y1 + view.top, area.x2 + view.left, area.y2 + view.top),
    );
  }
  for (let row = area.y1; row <= area.y2; row++) {
    for (let column = area.x1; column <= area.x2; column++) {
      if (useAim) {
        const before = toRgb565(decode(exchange(core, () => read(2)[1])));
        const after = fromRgb565(modified(before, column, row));
        exchange(core, () => lcd.pixels.repeat(after, 1));
      } else {
        lcd.setPixel(column, row, modified(lcd.readPixel(column, row), column, row));
      }
    }
  }
}

/**
 * Draws on monochrome glass, where each of a pixel's three segments is a dot of its own: 240 x 128,
 * or 128 x 240 when turned. `bits` has a bit a dot, leftmost first, rows unpadded; 1 is on.
 */
export function blitDots(
  lcd: Canvas<State>,
  x: number,
  y: number,
  width: number,
  height: number,
  bits: Uint8Array,
): void {
  const { view, settings } = coreOf(lcd, "blitDots", "nju6815");
  checkBytes(bits);
  const across = view.swap ? 1 : DOTS_PER_PIXEL;
  const down = view.swap ? DOTS_PER_PIXEL : 1;
  if (
    whole("x", x) % across ||
    whole("y", y) % down ||
    imageSide("width", width) % across ||
    imageSide("height", height) % down
  ) {
    const names = view.swap ? "y and height" : "x and width";
    fail(
      "bad-argument",
      `Dots are written three at a time: use whole sizes, with ${names} multiples of 3`,
    );
  }
  if (width <= 0 || height <= 0) return;
  const needed = Math.ceil((width * height) / 8);
  if (bits.length < needed)
    fail("bad-argument", `${width}x${height} dots need ${needed} bytes: ${bits.length} given`);
  const reversed = view.flipX !== !!valuesOf(settings).SWAP;
  const level = (index: number): number => ((bits[index >> 3] >> (7 - (index & 7))) & 1) * 255;
  const line = new Uint8Array((2 * width) / across);
  lcd.beginWindow(Math.floor(x) / across, Math.floor(y) / down, width / across, height / down);
  for (let row = 0; row < height; row += down) {
    for (let column = 0; column < width; column += across) {
      const dots = tabulate(DOTS_PER_PIXEL, (dot) =>
        level(row * width + column + dot * (view.swap ? width : 1)),
      );
      if (reversed) dots.reverse();
      const colour = rgb565(dots[0], dots[1], dots[2]);
      line[(2 * column) / across] = colour >> 8;
      line[(2 * column) / across + 1] = colour;
    }
    lcd.writePixels(line);
  }
}
