import type { Format, Padding } from "../chip.js";
import type { Core } from "../core.js";
import { dither, purify } from "./colour.js";
import { Heading, headingOf, needsTurn, openLine, viewFor } from "./heading.js";
import { type Layout, RGB565 } from "./layouts.js";
import { pack, patternOf } from "./pack.js";
import type { Source } from "./sources.js";

/** Inclusive, in the program's coordinates. */
export interface Area {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

const SCRATCH_BYTES = 768;

/** Even, so that no chunk splits a packed pair. */
function chunkPixels(layout: Layout): number {
  return 2 * Math.floor(SCRATCH_BYTES / (2 * layout.bytes));
}

/** Turns colours into bus words in the present format. Its callers have clipped and checked. */
export class Painter {
  private scratch?: Uint8Array;
  /** A pixel that waits for the other half of its packed pair, and its place. */
  private held?: [rgb: number, x: number, y: number];
  /** The last lone pixel, and the way that the address counter has moved on from it. */
  private cursor?: [x: number, y: number, heading: Heading];

  constructor(
    readonly core: Core,
    public format: Format,
  ) {}

  /** The part of a rectangle that is on the glass, if any. */
  clip(x: number, y: number, width: number, height: number): Area | undefined {
    const { view } = this.core;
    const x1 = Math.max(x, 0);
    const y1 = Math.max(y, 0);
    const x2 = Math.min(x + width, view.width) - 1;
    const y2 = Math.min(y + height, view.height) - 1;
    return x1 <= x2 && y1 <= y2 ? { x1, y1, x2, y2 } : undefined;
  }

  /** Call this when something else may have moved the chip's address counter. */
  forget(): void {
    this.cursor = this.held = undefined;
  }

  /** Whether a run of lone pixels has left the link turned away from the program's view. */
  get turned(): boolean {
    return !!this.cursor && needsTurn(this.core, this.cursor[2]);
  }

  endRun(): void {
    if (this.turned) this.core.link.turn(this.core.view);
    this.cursor = undefined;
  }

  open(x1: number, y1: number, x2: number, y2: number): void {
    const { link, view } = this.core;
    this.endRun();
    link.open(x1 + view.left, y1 + view.top, x2 + view.left, y2 + view.top);
  }

  /** Opens an area that will be written whole. Returns the padding if that is a burst, to be settled. */
  openWhole({ x1, y1, x2, y2 }: Area): Padding | undefined {
    const { link, view } = this.core;
    this.endRun();
    const padding = link.burst?.(x1 + view.left, y1 + view.top, x2 + view.left, y2 + view.top);
    if (!padding) this.open(x1, y1, x2, y2);
    return padding;
  }

  /** Sends one colour `count` times, or once more if that completes a packed pair. */
  repeat(rgb: number, count: number): void {
    const { bus, settings } = this.core;
    const { layout } = this.format;
    const words = patternOf(layout, settings.pureColours ? purify(rgb) : rgb, bus.width);
    const times = layout.bytes % 1 ? Math.ceil(count / 2) : count;
    // One word lets the port set the data lines once and only strobe.
    if (words.every((word) => word === words[0])) bus.fill([words[0]], times * words.length);
    else bus.fill(words, times);
  }

  /** One colour fills a window alike in any order, and a spare half pair wraps onto its start. */
  fill(area: Area, rgb: number): void {
    const { link } = this.core;
    const height = area.y2 - area.y1 + 1;
    const padding = this.openWhole(area);
    const dummies = padding ? padding[0] + padding[1] : 0;
    this.repeat(rgb, (area.x2 - area.x1 + 1 + dummies) * height);
    if (padding) link.settle?.();
  }

  /**
   * Draws a lone pixel. A straight run of them follows the address counter, which keeps its
   * heading for the next lone pixel: turning it back would cost words too.
   */
  point(x: number, y: number, rgb: number): void {
    const { core, cursor } = this;
    if (core.options.cautious || core.link.rowByRow || this.format.layout.bytes % 1) {
      this.open(x, y, x, y);
      return this.repeat(rgb, 1);
    }
    const before = cursor ? cursor[2] : Heading.Right;
    const step = cursor && headingOf(x - cursor[0], y - cursor[1]);
    const heading = step ?? before;
    if (heading !== before && (needsTurn(core, heading) || needsTurn(core, before))) {
      core.link.turn(viewFor(core, heading));
    }
    if (step !== before) openLine(core, heading, x, y);
    this.repeat(rgb, 1);
    this.cursor = [x, y, heading];
  }

  /**
   * Sends `count` pixels of an image, from its pixel `first`, into the open window.
   * (x, y) is where the first lands; dithering and packed pairs need the run to stay in one row.
   */
  send(run: Run, bytes: Uint8Array, first: number, count: number, x: number, y: number): void {
    const { layout } = this.format;
    const { source } = run;
    const pure = this.core.settings.pureColours;
    const pixel = (index: number): number => {
      let rgb = source.read(bytes, index);
      if (run.dither) rgb = dither(rgb, x + index - first, y, run.dither);
      return pure ? purify(rgb) : rgb;
    };
    let at = first;
    let left = count;
    if (layout.bytes % 1) {
      const { held } = this;
      if (held) {
        this.packAndWrite((i) => (i ? pixel(first) : held[0]), 2);
        at++;
        left--;
      }
      this.held = left % 2 ? [pixel(first + count - 1), x + count - 1, y] : undefined;
      left -= left % 2;
    }
    if (!left || this.sendUnpacked(run, bytes, at, left)) return;
    const start = (at * source.bits) / 8;
    const direct = start % 1 ? undefined : this.directFor(run);
    if (direct) direct(bytes.subarray(start, start + (left * source.bits) / 8));
    else this.packAndWrite((i) => pixel(at + i), left);
  }

  /** Whether a pixel waits for the other half of its packed pair. */
  get holding(): boolean {
    return !!this.held;
  }

  /** Draws a pixel that found no partner, in a window of its own that its double wraps around. */
  flush(): void {
    const { held } = this;
    this.held = undefined;
    if (held) this.point(held[1], held[2], held[0]);
  }

  /** A way to send whole pixels, or pairs, with no interpreted work for each, if there is one. */
  directFor({ source, dither }: Run): Direct | undefined {
    const { bus, settings } = this.core;
    const { layout } = this.format;
    if (dither || settings.pureColours || source.name === "palette") return undefined;
    if (source.name === "wire" || source.name === `rgb${layout.name}`) return bus.write;
    const littleEndian = source.name === "rgb565le";
    const swapped = littleEndian && layout.name === RGB565.name && bus.writeSwapped;
    if (swapped) return swapped;
    if (source.bits !== 16) return undefined;
    const writer = bus.packedWriter?.(layout.name, littleEndian);
    const packer = writer ? undefined : bus.packer?.(layout.name, littleEndian);
    if (!packer) return writer;
    const { write } = bus;
    const scratch = this.room();
    const step = 2 * chunkPixels(layout);
    const growth = layout.bytes / 2;
    return (bytes) => {
      for (let at = 0; at < bytes.length; at += step) {
        // Espruino's subarray does not stop at the end.
        const part = bytes.subarray(at, Math.min(at + step, bytes.length));
        packer(part, scratch, part.length / 2);
        write(scratch.subarray(0, part.length * growth));
      }
    };
  }

  /** Sends palette pixels with no interpreted work for each, if the port can. */
  private sendUnpacked(run: Run, bytes: Uint8Array, first: number, count: number): boolean {
    const { bus, settings } = this.core;
    const { palette } = run.source;
    const unpack = palette && !run.dither && !settings.pureColours && bus.unpacker?.(palette);
    if (!unpack) return false;
    const { name } = this.format.layout;
    const write = name === RGB565.name ? bus.write : bus.packedWriter?.(name, false);
    if (!write) return false;
    const scratch = this.room();
    const step = chunkPixels(RGB565);
    for (let at = 0; at < count; at += step) {
      const n = Math.min(step, count - at);
      unpack(bytes, first + at, n, scratch);
      write(scratch.subarray(0, n * RGB565.bytes));
    }
    return true;
  }

  private packAndWrite(pixel: (index: number) => number, count: number): void {
    const { layout } = this.format;
    const scratch = this.room();
    const step = chunkPixels(layout);
    for (let at = 0; at < count; at += step) {
      const n = Math.min(step, count - at);
      pack(layout, (i) => pixel(at + i), n, scratch);
      this.core.bus.write(scratch.subarray(0, n * layout.bytes));
    }
  }

  private room(): Uint8Array {
    return (this.scratch = this.scratch ?? new Uint8Array(SCRATCH_BYTES));
  }
}

export type Direct = (bytes: Uint8Array) => void;

/** An image's form, and the depth to dither it to, if any. */
export interface Run {
  source: Source;
  dither?: readonly number[];
}
