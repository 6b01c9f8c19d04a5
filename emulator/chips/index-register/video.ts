/** The scan in time, and the RGB and VSYNC interfaces that can pace it and feed it. */
import type { ChipHost, ExtraPin, Level } from "../../model.js";
import { NS_PER_SECOND } from "../time.js";
import { FrameClock, type FrameShape } from "./frame-clock.js";
import type { Reporter } from "./registers.js";
import { RgbPort, type RgbSettings } from "./rgb-port.js";

/** No datasheet gives a lowest frame rate: a signal counts as stopped below 5 Hz. */
const STOPPED_NS = 200e6;
/** A shorter gap between edges cannot hide a signal that has stopped. */
const PAUSE_NS = 1e6;
/** The datasheets want each line written this many lines before the scan gets to it. */
const MARGIN_LINES = 2;

type VideoRule =
  | "external.clock-stopped"
  | "external.vsync-stopped"
  | "external.vsync-too-fast"
  | "external.write-too-slow"
  | "rgb.split-pixel"
  | "rgb.sync-missed";

export interface VideoMode extends FrameShape {
  /** Whether the picture is on, so that the signals which pace it must keep running. */
  readonly showing: boolean;
  /** Whether RGB pixels reach GRAM. */
  readonly feedsGram: boolean;
}

/** The chip behind the video pins. */
export interface VideoSink extends Reporter<VideoRule> {
  /** VSYNC, while the RGB interface feeds GRAM. */
  startFrame(): void;
  /** HSYNC. `pixels` is the length of the line that it ends, or 0 if that is not known. */
  startLine?(pixels: number): void;
  writePixel(pixel: number): void;
}

export class Video {
  readonly clock = new FrameClock();
  /** A VSYNC has come in VSYNC mode, so `hostPixel` must hear of each pixel. */
  racing = false;
  private readonly port: RgbPort;
  /** The interface that the displayed picture depends on. */
  private pacing: "rgb" | "vsync" | undefined;
  private feedsGram = false;
  /** RGB pixels count from the first VSYNC after RM is set, which gives them their address. */
  private inFrame = false;
  private stopReported = false;
  private enableDriven = false;
  private lastEdgeNs = 0;
  private lastVsyncNs = -Infinity;
  /** The host's pixels since VSYNC, and the time by which they must all be in. */
  private pixels = 0;
  private deadlineNs = Infinity;

  constructor(
    private readonly host: ChipHost,
    settings: RgbSettings,
    private readonly sink: VideoSink,
  ) {
    this.port = new RgbPort(host, settings, {
      startFrame: () => this.startFrame(),
      startLine: () => {
        this.clock.startLineAt(host.now);
        this.checkClocks();
        sink.startLine?.(this.port.pixelsPerLine);
      },
      writePixel: (pixel) => {
        if (this.inFrame) sink.writePixel(pixel);
      },
      missed: (pad) => {
        if (this.pacing !== "rgb") return;
        const message = `A pulse on ${pad} ended before DOTCLK took it. Hold it for a whole clock.`;
        sink.report("rgb.sync-missed", message);
      },
    });
  }

  /** Whether ENABLE is active. A pin that nothing has moved is taken to be tied off. */
  get enabled(): boolean {
    return this.enableDriven && this.port.enabled;
  }

  configure(mode: VideoMode): void {
    const { pace, showing, feedsGram } = mode;
    this.clock.configure(this.host.now, mode);
    this.feedsGram = feedsGram;
    this.inFrame &&= feedsGram;
    const pacing = showing && (pace === "rgb" || pace === "vsync") ? pace : undefined;
    if (pacing === this.pacing) return;
    this.pacing = pacing;
    this.stopReported = this.racing = false;
    this.lastVsyncNs = -Infinity;
    this.port.restart();
  }

  pinChange(pin: ExtraPin, level: Level): void {
    const { now } = this.host;
    // The edge that ends a long pause would hide it.
    if (pin === "vsync" || now - this.lastEdgeNs > PAUSE_NS) this.checkClocks();
    this.lastEdgeNs = now;
    this.enableDriven ||= pin === "enable";
    this.port.pinChange(pin, level);
  }

  /** The signals that the displayed picture depends on and that have stopped. */
  stopped(): string[] {
    if (!this.pacing) return [];
    const stopped = this.port.stopped(STOPPED_NS);
    return this.pacing === "rgb" ? stopped : stopped.filter((pad) => pad === "VSYNC");
  }

  checkClocks(): void {
    if (!this.pacing) return;
    const stopped = this.stopped();
    if (stopped.length > 0 && !this.stopReported) {
      this.sink.report(
        this.pacing === "rgb" ? "external.clock-stopped" : "external.vsync-stopped",
        `${stopped.join(", ")} stood still with the display on, which leaves DC on the glass. ` +
          "Keep the signals running until a frame after DM is back at 0.",
      );
    }
    this.stopReported = stopped.length > 0;
  }

  /** An index was written. What is drawn from now on is not a frame that began with VSYNC. */
  endHostRun(): void {
    if (this.pixels > 0) this.racing = false;
  }

  /** Only a run that starts in the back porch means to stay ahead of the scan. */
  hostPixel(): void {
    const elapsedNs = this.host.now - this.lastVsyncNs;
    if (this.pixels++ > 0 && elapsedNs <= this.deadlineNs) return;
    const { backPorch, lines, lineNs } = this.clock.shape;
    if (this.pixels === 1) {
      this.racing = elapsedNs < backPorch * lineNs;
      this.deadlineNs = (backPorch + lines - MARGIN_LINES) * lineNs;
      return;
    }
    this.racing = false;
    const measured = Math.round((this.pixels * NS_PER_SECOND) / elapsedNs);
    const required = Math.ceil((this.host.ram.width * lines * NS_PER_SECOND) / this.deadlineNs);
    if (measured >= required) return;
    this.sink.report(
      "external.write-too-slow",
      "The scan overtook the pixels written from VSYNC on, so the picture tears. " +
        "Use a faster bus, a longer back porch or a longer line.",
      { measured, required, unit: "pixels/s" },
    );
  }

  private startFrame(): void {
    const { host, clock, sink } = this;
    const measured = Math.round(host.now - this.lastVsyncNs);
    const required = Math.floor(clock.frameNs);
    this.racing = this.pacing === "vsync";
    if (this.racing && measured < required) {
      sink.report(
        "external.vsync-too-fast",
        "VSYNC came before the oscillator had finished the frame. Slow it, or shorten the line.",
        { measured, required, unit: "ns" },
      );
    }
    this.lastVsyncNs = host.now;
    this.pixels = 0;
    clock.startFrame(host.now);
    if (!this.feedsGram) return;
    if (this.inFrame && this.port.midPixel) {
      sink.report(
        "rgb.split-pixel",
        "VSYNC came inside a pixel, which is lost. Give every pixel three clocks with ENABLE active.",
      );
    }
    this.inFrame = true;
    sink.startFrame();
  }
}
