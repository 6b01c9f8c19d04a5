/** The VSYNC, HSYNC, DOTCLK and ENABLE pins, and the pixels that they clock in. */
import type { ChipHost, ExtraPin, Level } from "../../model.js";
import { CHANNEL_MAX, fromRgb565, PIXEL_MASK } from "./pixels.js";

/** The fields that set the port up. A polarity bit of 0 means active low, or the rising edge. */
export interface RgbSettings {
  readonly VSPL: number;
  readonly HSPL: number;
  readonly EPL: number;
  readonly DPL: number;
  readonly RIM: number;
}

/** Told of every event in any mode: whether it counts is the chip's business. */
interface RgbSink {
  startFrame(): void;
  startLine(): void;
  writePixel(pixel: number): void;
  /** A pulse on this pad began and ended between two of the clock edges that sample it. */
  missed(pad: string): void;
}

const RIM_16_BIT = 1;
const RIM_6_BIT = 2;

export class RgbPort {
  /** Pixel times between the last two HSYNCs; 0 until there have been two. */
  pixelsPerLine = 0;
  /** When each clock last had its active edge, or `restart` was called. */
  private readonly lastEdgeNs = { vsync: 0, hsync: 0, dotclk: 0 };
  /** Whether DOTCLK has yet to sample the pulse under way on each. */
  private readonly unsampled = { vsync: false, hsync: false };
  private clocksInLine = -Infinity;
  private held = 0;
  private count = 0;

  /** `settings` is read as it changes: pass the register file's fields. */
  constructor(
    private readonly host: ChipHost,
    private readonly settings: RgbSettings,
    private readonly sink: RgbSink,
  ) {}

  get enabled(): boolean {
    return this.host.level("enable") === this.settings.EPL;
  }

  /** Whether a 6-bit pixel has had only one or two of its three clocks. */
  get midPixel(): boolean {
    return this.count > 0;
  }

  /** Forgets the signals' past, as on entering RGB mode. */
  restart(): void {
    this.lastEdgeNs.vsync = this.lastEdgeNs.hsync = this.lastEdgeNs.dotclk = this.host.now;
    this.pixelsPerLine = this.count = 0;
    this.clocksInLine = -Infinity;
  }

  /** The clocks that have not ticked for longer than `limitNs`, by their pad names. */
  stopped(limitNs: number): string[] {
    return Object.entries(this.lastEdgeNs)
      .filter(([, edgeNs]) => this.host.now - edgeNs > limitNs)
      .map(([pin]) => pin.toUpperCase());
  }

  pinChange(pin: ExtraPin, level: Level): void {
    const { settings, lastEdgeNs, unsampled } = this;
    if (pin === "dotclk" && level !== settings.DPL) {
      lastEdgeNs.dotclk = this.host.now;
      unsampled.vsync = unsampled.hsync = false;
      this.clocksInLine++;
      if (this.enabled) this.take(this.host.rgb);
    } else if (pin === "hsync" && level === settings.HSPL) {
      lastEdgeNs.hsync = this.host.now;
      unsampled.hsync = true;
      this.pixelsPerLine = Math.max(0, this.clocksInLine / (settings.RIM === RIM_6_BIT ? 3 : 1));
      this.clocksInLine = 0;
      this.sink.startLine();
    } else if (pin === "vsync" && level === settings.VSPL) {
      lastEdgeNs.vsync = this.host.now;
      unsampled.vsync = true;
      this.sink.startFrame();
      this.count = 0;
    } else if ((pin === "vsync" || pin === "hsync") && unsampled[pin]) {
      this.sink.missed(pin.toUpperCase());
    }
  }

  private take(lines: number): void {
    const { RIM } = this.settings;
    if (RIM !== RIM_6_BIT) {
      this.sink.writePixel(RIM === RIM_16_BIT ? fromRgb565(lines) : lines & PIXEL_MASK);
      return;
    }
    this.held = ((this.held << 6) | (lines & CHANNEL_MAX)) & PIXEL_MASK;
    this.count = (this.count + 1) % 3;
    if (this.count === 0) this.sink.writePixel(this.held);
  }
}
