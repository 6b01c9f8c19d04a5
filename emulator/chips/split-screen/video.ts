/** The scan in time, and the RGB and VSYNC interfaces that can pace it and feed it. */
import type { ExtraPin, Level } from "../../model.js";
import { FrameClock, lineNs, paceOf } from "../index-register/frame-clock.js";
import { RgbPort } from "../index-register/rgb-port.js";
import { type Context, DM_RGB, DM_VSYNC, MS } from "./context.js";

/** Neither datasheet gives a lowest frame rate: a signal counts as stopped below 5 Hz. */
const STOPPED_NS = 200 * MS;

export interface VideoSink {
  startFrame(): void;
  writePixel(pixel: number): void;
}

export class Video {
  readonly clock = new FrameClock();
  private readonly port: RgbPort;
  /** DM while the display runs on it, else 0. */
  private pacing = 0;
  private stopReported = false;
  private lastEdgeNs = 0;
  private lastVsyncNs = -Infinity;
  /** RGB pixels count from the first VSYNC after RM is set, which gives them their address. */
  private inFrame = false;

  constructor(
    private readonly context: Context,
    sink: VideoSink,
  ) {
    const { host, fields } = context;
    this.port = new RgbPort(host, fields, {
      startFrame: () => {
        this.checkFrameLength();
        this.clock.startFrame(host.now);
        if (!this.feedsGram) return;
        if (this.inFrame && this.port.midPixel) {
          context.report(
            "rgb.split-pixel",
            "VSYNC came inside a 6-bit RGB pixel. Send three clocks for each pixel.",
          );
        }
        this.inFrame = true;
        sink.startFrame();
      },
      startLine: () => {
        this.clock.startLineAt(host.now);
        this.checkClocks();
      },
      writePixel: (pixel) => {
        if (this.inFrame) sink.writePixel(pixel);
      },
    });
  }

  /** Whether the RGB interface is in the middle of a line's pixels. */
  get busy(): boolean {
    return this.context.fields.DM === DM_RGB && this.port.enabled;
  }

  private get feedsGram(): boolean {
    const { RM, SLP, STB } = this.context.fields;
    return RM === 1 && !SLP && !STB;
  }

  configure(): void {
    const { fields, host, lines, displaying, external } = this.context;
    const { D, SLP, STB, DM, RTN, DIV, BP, FP } = fields;
    this.clock.configure(host.now, {
      pace: D === 0 || SLP || STB ? "halted" : paceOf(DM),
      lineNs: lineNs(Number(host.config.options.oscillatorHz), RTN, DIV),
      backPorch: BP,
      lines,
      frontPorch: FP,
    });
    if (!this.feedsGram) this.inFrame = false;
    const pacing = displaying && external ? DM : 0;
    if (pacing === this.pacing) return;
    this.pacing = pacing;
    this.stopReported = false;
    this.lastVsyncNs = -Infinity;
    this.port.restart();
  }

  pinChange(pin: ExtraPin, level: Level): void {
    const { now } = this.context.host;
    // The edge that ends a long pause would hide it.
    if (pin === "vsync" || now - this.lastEdgeNs > MS) this.checkClocks();
    this.lastEdgeNs = now;
    this.port.pinChange(pin, level);
  }

  /** The signals that the displayed picture depends on and that have stopped. */
  stopped(): string[] {
    if (!this.pacing) return [];
    const stopped = this.port.stopped(STOPPED_NS);
    return this.pacing === DM_RGB ? stopped : stopped.filter((pin) => pin === "VSYNC");
  }

  checkClocks(): void {
    if (this.pacing !== DM_RGB) return;
    const stopped = this.stopped();
    if (stopped.length > 0 && !this.stopReported) {
      this.context.report(
        "external.clock-stopped",
        `${stopped.join(", ")} stood still during RGB display, which leaves DC on the glass. ` +
          `Keep the signals running until a frame after ${this.context.named("DM")} is back at 00.`,
      );
    }
    this.stopReported = stopped.length > 0;
  }

  private checkFrameLength(): void {
    if (this.pacing !== DM_VSYNC) return;
    const what = "VSYNC came before the oscillator had finished the frame.";
    this.context.requireWait("external.vsync-too-fast", this.lastVsyncNs, this.clock.frameNs, what);
    this.lastVsyncNs = this.context.host.now;
  }
}
