import { fail } from "../../hal/error.js";
import type { Padding } from "../chip.js";
import type { Area, Direct, Painter, Run } from "./painter.js";
import { byteCount, type ImageOptions, type Source, sourceOf } from "./sources.js";

/** The depth to dither to, with 8 for a channel that loses nothing; undefined if none loses. */
function ditherDepth(source: Source, depth: readonly number[]): number[] | undefined {
  if (source.name === "wire") return undefined;
  const have = source.name === "rgb888" ? [8, 8, 8] : [5, 6, 5];
  const result = depth.map((bits, channel) => (bits < have[channel] ? bits : 8));
  return result.some((bits) => bits < 8) ? result : undefined;
}

/** One image on its way to the glass: takes pieces of any size, and clips them. */
export class ImageStream implements Run {
  readonly source: Source;
  readonly dither?: readonly number[];
  /** How many bytes the image still lacks. */
  missing: number;
  private readonly area?: Area;
  /** In bytes. */
  private readonly size: number;
  private opened = false;
  private padding?: Padding;
  /** The start of a pixel that the last piece cut. */
  private partial: number[] = [];
  /** Once the window is open, if nothing is clipped: the short way for pieces of whole units. */
  private direct?: Direct;
  private readonly unit: number;

  /** `whole` promises that every pixel will come, which a high-speed write needs. */
  constructor(
    private readonly painter: Painter,
    private readonly x: number,
    private readonly y: number,
    private readonly width: number,
    private readonly height: number,
    options: ImageOptions,
    private readonly whole: boolean,
  ) {
    const { format, core } = painter;
    this.source = sourceOf(options, format.layout);
    if (this.source.name === "wire" && core.settings.pureColours) {
      fail("unsupported", "This chip's 8-colour mode cannot take wire pixels: use rgb565");
    }
    const depth = core.settings.pureColours ? [1, 1, 1] : format.depth;
    if (options.dither) this.dither = ditherDepth(this.source, depth);
    this.area = painter.clip(x, y, width, height);
    this.size = this.missing = byteCount(this.source, width * height);
    const { bits, group } = this.source;
    this.unit = format.layout.bytes % 1 && bits % 8 === 0 ? 2 * group : group;
  }

  /** Takes at most `missing` bytes. */
  write(bytes: Uint8Array): void {
    const { length } = bytes;
    const direct = length && length % this.unit === 0 && (this.direct ?? this.openDirect());
    if (!direct) return this.writeAny(bytes);
    direct(bytes);
    this.missing -= length;
  }

  end(): void {
    this.painter.flush();
    if (this.padding) this.painter.core.link.settle?.();
    this.padding = undefined;
  }

  /** Spares the first piece the walk through its rows, if it can take the short way. */
  private openDirect(): Direct | undefined {
    const { area } = this;
    if (this.whole || this.missing < this.size || !area || !this.isPlain(area)) return undefined;
    this.startRow(area, this.y);
    return (this.direct = this.painter.directFor(this));
  }

  private isPlain(area: Area): boolean {
    return area.y2 - area.y1 + 1 === this.height && this.rowsJoin(area);
  }

  private writeAny(bytes: Uint8Array): void {
    const { bits, group } = this.source;
    const { partial, painter, area } = this;
    const pixelsIn = (length: number): number => (length * 8) / bits;
    const before = this.size - this.missing;
    const first = pixelsIn(before - partial.length);
    let at = 0;
    while (partial.length && partial.length < group && at < bytes.length) partial.push(bytes[at++]);
    if (partial.length === group) {
      this.take(new Uint8Array(partial), first, pixelsIn(group));
      this.partial = [];
    }
    const end = bytes.length - ((bytes.length - at) % group);
    if (end > at)
      this.take(at ? bytes.subarray(at, end) : bytes, pixelsIn(before + at), pixelsIn(end - at));
    for (let i = end; i < bytes.length; i++) this.partial.push(bytes[i]);
    this.missing -= bytes.length;
    const inStep = this.opened && this.missing && !this.partial.length && !painter.holding;
    this.direct = inStep && area && this.isPlain(area) ? painter.directFor(this) : undefined;
  }

  /** Walks `count` pixels from the image's pixel `start`, and sends those that are on the glass. */
  private take(bytes: Uint8Array, start: number, count: number): void {
    const { area, width } = this;
    if (!area) return;
    const stop = Math.min(start + count, (area.y2 + 1 - this.y) * width, width * this.height);
    let at = Math.max(start, (area.y1 - this.y) * width);
    while (at < stop) {
      const row = Math.floor(at / width);
      const rowStart = row * width - this.x;
      const from = Math.max(at, rowStart + area.x1);
      const to = Math.min(stop, rowStart + area.x2 + 1);
      at = (row + 1) * width;
      if (from >= to) continue;
      const x = from - rowStart;
      const y = this.y + row;
      if (x === area.x1) this.startRow(area, y);
      if (this.rowsJoin(area)) {
        const { painter } = this;
        // A pixel without its partner is held with its place, so it goes as a run of its own.
        const lone = painter.format.layout.bytes % 1 ? (stop - from + +painter.holding) % 2 : 0;
        const end = stop - lone;
        if (end > from) painter.send(this, bytes, from - start, end - from, x, y);
        if (!lone) return;
        const lastY = this.y + Math.floor(end / width);
        return painter.send(this, bytes, end - start, 1, this.x + (end % width), lastY);
      }
      this.painter.send(this, bytes, from - start, to - from, x, y);
      if (this.padding && to - rowStart > area.x2) this.painter.repeat(0, this.padding[1]);
    }
  }

  private startRow(area: Area, y: number): void {
    const { painter } = this;
    if (painter.core.link.rowByRow) {
      painter.flush();
      painter.open(area.x1, y, area.x2, y);
    } else if (!this.opened) {
      if (this.whole) this.padding = painter.openWhole(area);
      else painter.open(area.x1, area.y1, area.x2, area.y2);
      this.opened = true;
    }
    if (this.padding) painter.repeat(0, this.padding[0]);
  }

  /** Whether nothing happens between rows, so that many can go out in one transfer. */
  private rowsJoin(area: Area): boolean {
    const { padding, painter } = this;
    return (
      area.x2 - area.x1 + 1 === this.width &&
      !this.dither &&
      !(padding && padding[0] + padding[1]) &&
      !painter.core.link.rowByRow
    );
  }
}
