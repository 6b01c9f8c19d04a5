/**
 * The types of Espruino's built-ins. Each file declares the globals that it uses, so that none
 * leaks into programs for other runtimes or clashes with `@types/espruino`.
 */

export interface Pin {
  set(): void;
  reset(): void;
}

/** What `SPI.write`, `shiftOut` and `E.toUint8Array` take. */
export type Data = number | ArrayLike<number> | readonly Data[] | { data: Data; count: number };

/** `SPI1`, or a software port from `new SPI()`. */
export interface Spi {
  setup(options: object): void;
  write(...data: unknown[]): void;
  send(data: unknown, cs?: unknown): unknown;
}

/** One pin, or several with the highest bit first. The empty list stands for a pin left out. */
export type Pins = Pin | Pin[];

export type DigitalWrite = (pins: Pins, value: number) => void;
export type PinMode = (pin: Pin, mode: "input" | "output") => void;
export type ShiftOut = (
  pins: Pin[],
  options: { clk?: Pin; clkPol?: boolean; repeat?: number },
  data: Data,
) => void;

export interface Utilities {
  toUint8Array(data: Data): Uint8Array;
  mapInPlace(from: Uint8Array, to: Uint32Array, map: undefined, bits: number): void;
}

/** Corners are inclusive. */
export interface Box {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export interface ImageObject {
  width: number;
  height: number;
  buffer: ArrayBufferLike | string;
  bpp?: number;
  transparent?: number;
  palette?: Uint16Array;
}

export type Image = ImageObject | Graphics | ArrayBufferLike | string;

/** A number in the surface's own depth, or "#rrggbb". */
type Colour = [colour: number | string] | [red: number, green: number, blue: number];

/** Espruino's `Graphics`, as far as its common builds agree. */
export interface Graphics {
  buffer: ArrayBuffer;
  getWidth(): number;
  getHeight(): number;
  getBPP(): number;
  reset(): this;
  clear(reset?: boolean): this;
  setColor(...colour: Colour): this;
  setBgColor(...colour: Colour): this;
  toColor(...colour: Colour): number;
  getColor(): number;
  getBgColor(): number;
  setClipRect(x1: number, y1: number, x2: number, y2: number): this;
  setRotation(quarterTurns: number, reflect?: boolean): this;
  setPixel(x: number, y: number, colour?: number | string): this;
  getPixel(x: number, y: number): number;
  fillRect(x1: number, y1: number, x2: number, y2: number): this;
  clearRect(x1: number, y1: number, x2: number, y2: number): this;
  drawRect(x1: number, y1: number, x2: number, y2: number): this;
  fillCircle(x: number, y: number, radius: number): this;
  drawCircle(x: number, y: number, radius: number): this;
  fillEllipse(x1: number, y1: number, x2: number, y2: number): this;
  drawEllipse(x1: number, y1: number, x2: number, y2: number): this;
  drawLine(x1: number, y1: number, x2: number, y2: number): this;
  moveTo(x: number, y: number): this;
  lineTo(x: number, y: number): this;
  drawPoly(points: ArrayLike<number>, closed?: boolean): this;
  fillPoly(points: ArrayLike<number>): this;
  setFont(name: string, size?: number): this;
  setFontVector(size: number): this;
  setFontBitmap(): this;
  setFontCustom(bitmap: string, first: number, width: number | string, height: number): this;
  setFontAlign(x: number, y: number, quarterTurns?: number): this;
  getFont(): string;
  getFontHeight(): number;
  stringWidth(text: string): number;
  wrapString(text: string, width: number): string[];
  drawString(text: unknown, x: number, y: number, solidBackground?: boolean): this;
  drawImage(
    image: Image,
    x: number,
    y: number,
    options?: { scale?: number; rotate?: number; frame?: number },
  ): this;
  scroll(x: number, y: number): this;
  getModified(reset?: boolean): Box | undefined;
}

export interface GraphicsClass {
  createArrayBuffer(
    width: number,
    height: number,
    bpp: number,
    options: { msb: boolean },
  ): Graphics;
  createCallback(
    width: number,
    height: number,
    bpp: number,
    callbacks: {
      setPixel: (x: number, y: number, colour: number) => void;
      fillRect: (x1: number, y1: number, x2: number, y2: number, colour: number) => void;
    },
  ): Graphics;
}
