/**
 * A stand-in for Espruino's `Graphics`; fakes.test.ts compares it with the real one.
 * It has custom fonts but none of the built-in ones: "4x6" draws made-up glyphs of that size.
 */
import type { Box } from "../../../hal/espruino/natives.js";

type Numbers = number[];
interface Picture {
  width: number;
  height: number;
  bpp?: number;
  buffer: ArrayBuffer | string;
  transparent?: number;
  palette?: Uint16Array;
}

const bytesOf = (data: ArrayBuffer | string) =>
  typeof data === "string" ? Buffer.from(data, "latin1") : new Uint8Array(data);

function field(bytes: Uint8Array, index: number, bits: number) {
  let value = 0;
  for (let at = index * bits; at < (index + 1) * bits; at++) {
    value = value * 2 + ((bytes[at >> 3] >> (7 - (at & 7))) & 1);
  }
  return value;
}

const MADE_UP_FONT = {
  bytes: Uint8Array.from({ length: 768 }, (_, i) => (i * 37) & 0xeb),
  first: 0,
  width: 4,
  height: 6,
};

/** Natives call each other's code, never a method that a program may have replaced. */
export class Graphics {
  buffer?: ArrayBuffer;
  palette?: Uint16Array;
  iSetPixel?: (...values: Numbers) => void;
  iFillRect?: (...values: Numbers) => void;
  #size: { width: number; height: number; bpp: number; msb: boolean };
  #bytes?: Uint8Array;
  #modified?: Box;
  #turn = { swap: false, flipX: false, flipY: false };
  #fg = 0;
  #bg = 0;
  #clip!: Box;
  #font = MADE_UP_FONT as typeof MADE_UP_FONT;
  #scale = 1;
  #align = [-1, -1];

  constructor(width: number, height: number, bpp: number, msb = true) {
    if (!(width >= 1 && height >= 1 && width < 32768 && height < 32768))
      throw new Error("Invalid Size");
    if (![1, 2, 4, 8, 16, 24, 32].includes(bpp)) throw new Error("Invalid BPP");
    this.#size = { width: width | 0, height: height | 0, bpp, msb };
    this.#reset();
  }

  static createArrayBuffer(
    width: number,
    height: number,
    bpp: number,
    options?: { msb?: boolean },
  ) {
    const g = new Graphics(width, height, bpp, options?.msb);
    g.#bytes = new Uint8Array(Math.ceil((g.#size.width * g.#size.height * bpp) / 8));
    g.buffer = g.#bytes.buffer as ArrayBuffer;
    return g;
  }

  static createCallback(
    width: number,
    height: number,
    bpp: number,
    callbacks: Record<string, () => void>,
  ) {
    const g = new Graphics(width, height, bpp);
    g.iSetPixel = callbacks.setPixel;
    g.iFillRect = callbacks.fillRect;
    return g;
  }

  #reset() {
    const { width, height, bpp } = this.#size;
    [this.#fg, this.#bg, this.#font, this.#scale] = [2 ** bpp - 1, 0, MADE_UP_FONT, 1];
    this.#clip = { x1: 0, y1: 0, x2: width - 1, y2: height - 1 };
    this.#align = [-1, -1];
  }

  #toDevice(x: number, y: number) {
    const { swap, flipX, flipY } = this.#turn;
    const [u, v] = swap ? [y | 0, x | 0] : [x | 0, y | 0];
    return [flipX ? this.#size.width - 1 - u : u, flipY ? this.#size.height - 1 - v : v];
  }

  #box(x1: number, y1: number, x2: number, y2: number): Box {
    const [[a, b], [c, d]] = [this.#toDevice(x1, y1), this.#toDevice(x2, y2)];
    return { x1: Math.min(a, c), y1: Math.min(b, d), x2: Math.max(a, c), y2: Math.max(b, d) };
  }

  #store(x: number, y: number, colour: number) {
    const { width, bpp, msb } = this.#size;
    const bytes = this.#bytes;
    if (!bytes) return this.iSetPixel?.(x, y, colour);
    for (let bit = 0; bit < bpp; bit++) {
      const at = (y * width + x) * bpp + bit;
      const mask = msb ? 128 >> (at & 7) : 1 << (at & 7);
      const set = (colour >>> (msb ? bpp - 1 - bit : bit)) & 1;
      bytes[at >> 3] = set ? bytes[at >> 3] | mask : bytes[at >> 3] & ~mask;
    }
  }

  #fillDevice(box: Box, colour: number) {
    const [x1, y1] = [Math.max(box.x1, this.#clip.x1), Math.max(box.y1, this.#clip.y1)];
    const [x2, y2] = [Math.min(box.x2, this.#clip.x2), Math.min(box.y2, this.#clip.y2)];
    if (x1 > x2 || y1 > y2) return this;
    const old = this.#modified ?? { x1, y1, x2, y2 };
    this.#modified = {
      x1: Math.min(old.x1, x1),
      y1: Math.min(old.y1, y1),
      x2: Math.max(old.x2, x2),
      y2: Math.max(old.y2, y2),
    };
    if (this.iFillRect && (x1 < x2 || y1 < y2)) this.iFillRect(x1, y1, x2, y2, colour);
    else for (let y = y1; y <= y2; y++) for (let x = x1; x <= x2; x++) this.#store(x, y, colour);
    return this;
  }

  #dot(x: number, y: number, colour: number) {
    return this.#fillDevice(this.#box(x, y, x, y), colour);
  }

  #colour(value: number, green?: number, blue?: number) {
    if (green === undefined || blue === undefined) return value;
    const [r, g, b] = [value, green, blue].map((channel) => Math.min(255, channel * 256) | 0);
    return ((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3);
  }

  getWidth() {
    return this.#turn.swap ? this.#size.height : this.#size.width;
  }
  getHeight() {
    return this.#turn.swap ? this.#size.width : this.#size.height;
  }
  getBPP() {
    return this.#size.bpp;
  }
  getColor() {
    return this.#fg;
  }
  getBgColor() {
    return this.#bg;
  }
  getFont() {
    return (
      (this.#font === MADE_UP_FONT ? "4x6" : "Custom") + (this.#scale > 1 ? `:${this.#scale}` : "")
    );
  }
  stringWidth(text: string) {
    return (
      Math.max(...text.split("\n").map((line) => line.length)) * this.#font.width * this.#scale
    );
  }
  getModified(reset?: boolean) {
    const box = this.#modified;
    if (reset) this.#modified = undefined;
    return box;
  }
  reset() {
    this.#reset();
    return this;
  }
  clear(reset?: boolean) {
    if (reset) this.#reset();
    return this.#fillDevice(
      { x1: 0, y1: 0, x2: this.#size.width, y2: this.#size.height },
      this.#bg,
    );
  }
  setColor(value: number, green?: number, blue?: number) {
    this.#fg = this.#colour(value, green, blue);
    return this;
  }
  setBgColor(value: number, green?: number, blue?: number) {
    this.#bg = this.#colour(value, green, blue);
    return this;
  }
  setRotation(turns: number, reflect?: boolean) {
    const swap = turns === 1 || turns === 3;
    const flipX = (turns === 1 || turns === 2) !== (!!reflect && !swap);
    this.#turn = { swap, flipX, flipY: (turns === 2 || turns === 3) !== (!!reflect && swap) };
    return this;
  }
  /** A rectangle off the surface is moved onto its edge, not emptied. */
  setClipRect(...[x1, y1, x2, y2]: Numbers) {
    const box = this.#box(x1, y1, x2, y2);
    const x = (value: number) => Math.max(0, Math.min(value, this.#size.width - 1));
    const y = (value: number) => Math.max(0, Math.min(value, this.#size.height - 1));
    this.#clip = { x1: x(box.x1), y1: y(box.y1), x2: x(box.x2), y2: y(box.y2) };
    return this;
  }
  setFontAlign(x: number, y: number) {
    this.#align = [x | 0, y | 0];
    return this;
  }
  setFontCustom(bitmap: string, first: number, width: number, height: number) {
    if (typeof bitmap !== "string") throw new Error("Font bitmap must be a String");
    this.#font = { bytes: Uint8Array.from(bytesOf(bitmap)), first, width, height: height & 255 };
    this.#scale = height >> 8 || 1;
    return this;
  }
  /** Any name but a built-in one runs the method of that name, which may be a program's. */
  setFont(id: string, size = 1) {
    const [name, scale] = id.split(":");
    if (name === "4x6") this.#font = MADE_UP_FONT;
    else (this as unknown as Record<string, () => void>)[`setFont${name}`]();
    this.#scale = scale ? +scale : size;
    return this;
  }
  setPixel(x: number, y: number, colour = this.#fg) {
    return this.#dot(x, y, colour);
  }
  fillRect(...[x1, y1, x2, y2]: Numbers) {
    return this.#fillDevice(this.#box(x1, y1, x2, y2), this.#fg);
  }
  drawRect(...[x1, y1, x2, y2]: Numbers) {
    for (const side of [
      [x1, y1, x2, y1],
      [x2, y1, x2, y2],
      [x1, y2, x2, y2],
      [x1, y2, x1, y1],
    ] as const) {
      this.#fillDevice(this.#box(side[0], side[1], side[2], side[3]), this.#fg);
    }
    return this;
  }

  /** A pixel at a time even when straight, in 8-bit fixed point along the longer side. */
  drawLine(...[x1, y1, x2, y2]: Numbers) {
    const ends = [this.#toDevice(x1, y1), this.#toDevice(x2, y2)];
    const long = Math.abs(ends[0][0] - ends[1][0]) > Math.abs(ends[0][1] - ends[1][1]) ? 0 : 1;
    const [from, to] = ends.sort((a, b) => a[long] - b[long]);
    const length = to[long] - from[long];
    const step = Math.trunc(((to[1 - long] - from[1 - long]) * 256) / (length || 1));
    for (let i = 0; i <= length; i++) {
      const across = (from[1 - long] * 256 + 128 + i * step) >> 8;
      const [x, y] = long ? [across, from[long] + i] : [from[long] + i, across];
      this.#fillDevice({ x1: x, y1: y, x2: x, y2: y }, this.#fg);
    }
    return this;
  }

  drawImage(image: Picture | Graphics, left: number, top: number) {
    if (typeof image !== "object") throw new Error("First argument must be Object or String");
    const { width, height, bpp = 1 } = image instanceof Graphics ? image.#size : image;
    const { transparent, buffer } = image as Picture;
    if (!buffer || !(width > 0 && height > 0)) throw new Error("Expecting valid Image");
    const palette = image.palette ?? (bpp === 1 ? [this.#bg, this.#fg] : undefined);
    const bytes = bytesOf(buffer);
    const upright = !this.#turn.swap && !this.#turn.flipY;
    const first = upright ? Math.max(0, this.#clip.y1 - (top | 0)) : 0;
    const end = upright ? Math.min(height, this.#clip.y2 + 1 - (top | 0)) : height;
    for (let i = first * width; i < end * width; i++) {
      const value = field(bytes, i, bpp);
      if (value === transparent) continue;
      this.#dot(
        (left | 0) + (i % width),
        (top | 0) + Math.floor(i / width),
        palette?.[value] ?? value,
      );
    }
    return this;
  }

  /** A glyph that would start in the last column of the clip rectangle is left out. */
  drawString(text: unknown, left: number, top: number, solid?: boolean) {
    const { bytes, first, width, height } = this.#font;
    const scale = this.#scale;
    const lines = String(text).split("\n");
    const shift = (size: number, axis: number) =>
      Math.trunc((size * scale * (this.#align[axis] + 1)) / 2);
    const { swap, flipX, flipY } = this.#turn;
    const [low, high] = swap ? [this.#clip.y1, this.#clip.y2] : [this.#clip.x1, this.#clip.x2];
    const lastColumn = (swap ? flipY : flipX)
      ? this.#size[swap ? "height" : "width"] - 1 - low
      : high;
    lines.forEach((line, row) => {
      const y0 = (top | 0) - shift(lines.length * height, 1) + row * height * scale;
      [...line].forEach((character, column) => {
        const x0 = (left | 0) - shift(line.length * width, 0) + column * width * scale;
        if (character === " " && this.#font === MADE_UP_FONT) {
          // The built-in font does not paint all of a space.
          const painted = this.#box(x0, y0, x0 + 2 * scale, y0 + 5 * scale);
          if (solid && x0 < lastColumn) this.#fillDevice(painted, this.#bg);
          return;
        }
        const glyph = character.charCodeAt(0) - first;
        for (let i = 0; i < width * height && glyph >= 0 && x0 < lastColumn; i++) {
          const ink = field(bytes, glyph * width * height + i, 1);
          const [x, y] = [x0 + Math.floor(i / height) * scale, y0 + (i % height) * scale];
          const cell = this.#box(x, y, x + scale - 1, y + scale - 1);
          if (ink || solid) this.#fillDevice(cell, ink ? this.#fg : this.#bg);
        }
      });
    });
    return this;
  }
}
