import { fail } from "../hal/error.js";
import { exchange, type FullCore, guarded, unsupported } from "./change.js";
import type { Format, Settings } from "./chip.js";
import { Power, requireAwake } from "./core.js";
import { fromRgb565, toRgb565 } from "./pixels/colour.js";
import { Painter } from "./pixels/painter.js";
import { checkBytes, checkColour, type ImageOptions } from "./pixels/sources.js";
import { ImageStream } from "./pixels/stream.js";
import { shown } from "./plan.js";

/** Rounds a coordinate down, and refuses what is no number. */
export function whole(name: string, value: number): number {
  if (typeof value !== "number" || !isFinite(value)) {
    fail("bad-argument", `${name} is ${shown(value)}: use a finite number`);
  }
  return Math.floor(value);
}

/** Sizes beyond this would lose whole pixels in a double's arithmetic. */
const MAX_IMAGE_SIDE = 1 << 24;

/** Refuses a fraction, and counts a negative side as empty. */
export function imageSide(name: string, value: number): number {
  if (whole(name, value) !== value || value > MAX_IMAGE_SIDE) {
    fail(
      "bad-argument",
      `The image's ${name} is ${value}: use a whole number up to ${MAX_IMAGE_SIDE}`,
    );
  }
  return Math.max(value, 0);
}

export function checkLength(
  bytes: Uint8Array,
  needed: number,
  width: number,
  height: number,
): void {
  if (bytes.length >= needed) return;
  fail("bad-argument", `A ${width}x${height} image needs ${needed} bytes: ${bytes.length} given`);
}

/** Drawing: checks arguments, clips, and hands over to the painter. It holds no frame buffer. */
export class Canvas<S extends Settings> {
  private readonly painter: Painter;
  private stream?: ImageStream;

  constructor(
    private readonly state: FullCore<S>,
    format: Format<S>,
  ) {
    this.painter = new Painter(state, format);
    state.canvas = this;
  }

  get width(): number {
    return this.state.view.width;
  }

  get height(): number {
    return this.state.view.height;
  }

  fillRect(x: number, y: number, width: number, height: number, colour: number): void {
    const { painter, state } = this;
    const rgb = fromRgb565(checkColour("The colour", colour));
    const area = painter.clip(
      whole("x", x),
      whole("y", y),
      whole("width", width),
      whole("height", height),
    );
    requireAwake(state);
    this.endWindow();
    if (area) guarded(state, () => painter.fill(area, rgb));
  }

  setPixel(x: number, y: number, colour: number): void {
    const { painter, state } = this;
    const rgb = fromRgb565(checkColour("The colour", colour));
    const area = painter.clip(whole("x", x), whole("y", y), 1, 1);
    requireAwake(state);
    this.endWindow();
    if (area) guarded(state, () => painter.point(area.x1, area.y1, rgb));
  }

  /** Draws an image, row after row; by default RGB565, high byte first. Spare bytes are ignored. */
  blit(
    x: number,
    y: number,
    width: number,
    height: number,
    bytes: Uint8Array,
    options?: ImageOptions,
  ): void {
    checkBytes(bytes);
    const stream = this.streamFor(x, y, width, height, options, true);
    const needed = stream.missing;
    checkLength(bytes, needed, width, height);
    this.endWindow();
    guarded(this.state, () => {
      stream.write(bytes.length > needed ? bytes.subarray(0, needed) : bytes);
      stream.end();
    });
  }

  /** Starts an image that comes in pieces. Its last byte, `endWindow` or any other call ends it. */
  beginWindow(x: number, y: number, width: number, height: number, options?: ImageOptions): void {
    const stream = this.streamFor(x, y, width, height, options, false);
    this.endWindow();
    this.stream = stream;
  }

  /** The next piece of the image. It may end anywhere, even inside a pixel. */
  writePixels(bytes: Uint8Array): void {
    const { stream } = this;
    checkBytes(bytes);
    requireAwake(this.state);
    if (!stream)
      fail(
        "not-ready",
        "No window is open: call beginWindow(), and nothing else before its pixels",
      );
    if (bytes.length > stream.missing) {
      fail(
        "bad-argument",
        `The window has room for ${stream.missing} more bytes: ${bytes.length} given`,
      );
    }
    // If the chip's mode refuses the window, no later piece may follow.
    this.stream = undefined;
    guarded(this.state, () => stream.write(bytes));
    this.stream = stream;
    if (!stream.missing && bytes.length) this.endWindow();
  }

  endWindow(): void {
    const { stream, state } = this;
    this.stream = undefined;
    if (stream && state.power === Power.Awake) guarded(state, () => stream.end());
  }

  /** The RGB565 colour that RAM holds at a point. */
  readPixel(x: number, y: number): number {
    const bytes = this.readPixels(x, y, 1, 1);
    return (bytes[0] << 8) | bytes[1];
  }

  /** A rectangle of RAM, as `blit` takes it. It must lie on the glass. */
  readPixels(
    x: number,
    y: number,
    width: number,
    height: number,
    format: "rgb565" | "rgb888" = "rgb565",
  ): Uint8Array {
    const { link, view } = this.state;
    const read = link.read ?? unsupported(this.state, "pixel read-back");
    const area = this.painter.clip(
      whole("x", x),
      whole("y", y),
      imageSide("width", width),
      imageSide("height", height),
    );
    if (format !== "rgb565" && format !== "rgb888") {
      fail("bad-argument", `Unknown format ${format}: use rgb565 or rgb888`);
    }
    requireAwake(this.state);
    if (width <= 0 || height <= 0) return new Uint8Array(0);
    if (!area || area.x2 - area.x1 + 1 < width || area.y2 - area.y1 + 1 < height) {
      fail(
        "bad-argument",
        `${width}x${height} at (${x}, ${y}) leaves the ${view.width}x${view.height} glass: read inside it`,
      );
    }
    const size = format === "rgb565" ? 2 : 3;
    const bytes = new Uint8Array(width * height * size);
    let used = 0;
    exchange(this.state, () => {
      for (let row = area.y1; row <= area.y2; row++) {
        for (const rgb of read(area.x1 + view.left, row + view.top, area.x2 + view.left)) {
          const colour = size === 2 ? toRgb565(rgb) : rgb;
          for (let byte = size - 1; byte >= 0; byte--) bytes[used++] = colour >> (8 * byte);
        }
      }
    });
    return bytes;
  }

  /** Ends an open window and a run of pixels, as the address counter is about to move. */
  release(): void {
    const { painter, state } = this;
    this.endWindow();
    if (painter.turned && state.power === Power.Awake) guarded(state, () => painter.endRun());
    painter.forget();
  }

  /** For a runtime that uses the link itself. Taking it ends an open window. */
  get core(): FullCore<S> {
    this.release();
    return this.state;
  }

  /** For a chip's extras that send pixels themselves. */
  get pixels(): Painter {
    return this.painter;
  }

  /** The core, with an open window left so: `change`, `suspend` and `exchange` end it in time. */
  get peek(): FullCore<S> {
    return this.state;
  }

  private streamFor(
    x: number,
    y: number,
    width: number,
    height: number,
    options: ImageOptions | undefined,
    complete: boolean,
  ): ImageStream {
    const columns = imageSide("width", width);
    const rows = imageSide("height", height);
    requireAwake(this.state);
    return new ImageStream(
      this.painter,
      whole("x", x),
      whole("y", y),
      columns,
      rows,
      options ?? {},
      complete,
    );
  }
}
