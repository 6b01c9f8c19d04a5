/** The R61503B's own ways of taking pixels: shrunk as they come, and straight from memory. */
import { checkRange, fail } from "../../hal/error.js";
import { checkLength, whole } from "../canvas.js";
import { exchange, unsupported } from "../change.js";
import { familyCore, type FamilyCore, type FamilyDisplay } from "../index-register/access.js";
import { Interface, modeOf } from "../index-register/member.js";
import { checkBytes, sourceOf } from "../pixels/sources.js";
import { R, r61503bCore } from "./core.js";

const { id } = r61503bCore;

const DACKE = 1 << 10;
const MAX_SOURCE_SIDE = 4096;

function openExactly(
  core: FamilyCore,
  x: number,
  y: number,
  width: number,
  height: number,
  highSpeed: boolean,
): void {
  const { left, top } = core.view;
  core.link.openExactly(left + x, top + y, left + x + width - 1, top + y + height - 1, highSpeed);
}

/** Keeps the first pixel of each block, as the chip does. */
function shrink(
  bytes: Uint8Array,
  stride: number,
  columns: number,
  rows: number,
  factor: number,
): Uint8Array {
  const small = new Uint8Array(2 * columns * rows);
  for (let row = 0, used = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const at = 2 * factor * (row * stride + column);
      small[used++] = bytes[at];
      small[used++] = bytes[at + 1];
    }
  }
  return small;
}

/**
 * Draws a `width` x `height` RGB565 image at a half or a quarter of its size. The chip shrinks it;
 * where the datasheet does not say that it can (turned, clipped, external modes), the driver does.
 */
export function blitResized(
  lcd: FamilyDisplay,
  x: number,
  y: number,
  width: number,
  height: number,
  bytes: Uint8Array,
  factor: 2 | 4,
): void {
  const core = familyCore(lcd, "blitResized", id);
  const { view, link } = core;
  if (factor !== 2 && factor !== 4) fail("bad-argument", `The factor is ${factor}: use 2 or 4`);
  checkBytes(bytes);
  const count =
    checkRange("width", width, 0, MAX_SOURCE_SIDE) *
    checkRange("height", height, 0, MAX_SOURCE_SIDE);
  checkLength(bytes, 2 * count, width, height);
  const left = whole("x", x);
  const top = whole("y", y);
  const columns = Math.floor(width / factor);
  const rows = Math.floor(height / factor);
  const onGlass =
    left >= 0 && top >= 0 && left + columns <= view.width && top + rows <= view.height;
  const turned = view.swap || view.flipX || view.flipY;
  const external = modeOf(core.chip.member, core.settings) & Interface.DM;
  if (!onGlass || !(columns * rows) || turned || external || core.options.cautious) {
    return lcd.blit(x, y, columns, rows, shrink(bytes, width, columns, rows, factor));
  }
  const { pixels } = lcd;
  exchange(core, () => {
    // RCV and RCH count the rows and columns that make no whole block.
    link.put([R.Resizing, ((height % factor) << 8) | ((width % factor) << 4) | (factor - 1)]);
    openExactly(core, left, top, columns, rows, false);
    pixels.send({ source: sourceOf({}, pixels.format.layout) }, bytes, 0, count, left, top);
    link.put([R.Resizing, 0]);
  });
}

/**
 * Opens a window for DMA single-address mode and calls `transfer`, which must move exactly `words`
 * bus words in the display's format, with DACK as chip select and RD as the strobe, before it returns.
 */
export function writeByDma(
  lcd: FamilyDisplay,
  x: number,
  y: number,
  width: number,
  height: number,
  transfer: (words: number) => void,
): void {
  const core = familyCore(lcd, "writeByDma", id);
  const { view, link, bus, settings } = core;
  if (bus.name === "spi-startbyte") unsupported(core, "DMA mode");
  if (!bus.select) fail("bad-wiring", "CS must be high during DMA: wire it and give cs");
  if (typeof transfer !== "function")
    fail("bad-argument", "writeByDma needs a function that makes the transfer");
  checkRange("width", width, 1, view.width - checkRange("x", x, 0, view.width - 1));
  checkRange("height", height, 1, view.height - checkRange("y", y, 0, view.height - 1));
  exchange(core, () => {
    if (!link.paddingFor(x, x + width - 1)) {
      fail(
        "unsupported",
        "DMA is a high-speed write: use rotation 0 or 180, a width of 8 or more, and the host as pixel source",
      );
    }
    const entry = settings.registers[R.EntryMode];
    link.put([R.EntryMode, entry | DACKE]);
    openExactly(core, x, y, width, height, true);
    transfer(width * height * settings.pixelWords);
    link.settle();
    link.put([R.EntryMode, entry]);
  });
}
