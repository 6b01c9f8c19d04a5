/** The VSYNC and RGB interfaces. */
import { RgbPort } from "../index-register/rgb-port.js";
import type { Context } from "./context.js";
import type { Gram } from "./gram.js";
import { D, DM, type Before } from "./registers.js";
import { MS } from "./timing.js";

/** Far longer than any frame that gives a steady picture. */
const CLOCK_STOPPED_NS = 100 * MS;

export class External {
  readonly port: RgbPort;
  /** RGB pixels count from the first VSYNC after RM is set. */
  private inFrame = false;
  private lastVsyncNs = -Infinity;
  private stopReported = false;

  constructor(
    private readonly context: Context,
    private readonly gram: Gram,
  ) {
    this.port = new RgbPort(context.host, context.fields, {
      startFrame: () => this.startFrame(),
      startLine: () => this.startLine(),
      writePixel: (pixel) => {
        if (this.inFrame && !context.lowPower) gram.write(pixel);
      },
    });
  }

  reset(): void {
    this.inFrame = false;
    this.restartClocks();
  }

  /** The signals are expected from now on. */
  restartClocks(): void {
    this.port.restart();
    this.lastVsyncNs = -Infinity;
    this.stopReported = false;
  }

  /** After a write to R0C. */
  modeChanged(before: Before): void {
    const { context } = this;
    const { fields } = context;
    const modes = [before.DM, fields.DM];
    if (modes.includes(DM.rgb) && modes.includes(DM.vsync)) {
      context.report(
        "external.direct-switch",
        "DM went straight between RGB and VSYNC mode. Select the internal clock (DM=0) between them.",
      );
    }
    if (before.DM === DM.rgb && fields.DM === DM.rgb && before.RIM !== fields.RIM) {
      context.report(
        "external.width-changed",
        "RIM changed during RGB interface operation. Select the internal clock (DM=0) first.",
      );
    }
    if (before.DM !== fields.DM) this.restartClocks();
    if (before.RM !== fields.RM) {
      this.inFrame = false;
      this.gram.dropRow();
    }
  }

  /** Checks the settings that a scan paced from outside uses. */
  checkScan(): void {
    const { context } = this;
    const { fields } = context;
    if (!this.scanning) return;
    if (fields.VLE) {
      context.report("external.scroll", "Scrolling is on in RGB or VSYNC mode. Clear VLE in R71.");
    }
    if (fields.PTDE0 || fields.PTDE1) {
      context.report(
        "external.partial",
        "A partial image is on in RGB or VSYNC mode. Clear PTDE in R07.",
      );
    }
    if (fields.DM !== DM.rgb) return;
    if (fields.DIVE === 0 || fields.RTNE < 16) {
      context.report(
        "external.line-clock",
        `RGB mode is running with DIVE=${fields.DIVE} and RTNE=${fields.RTNE}. ` +
          "Before it, set DIVE from 1 to 3 and RTNE from 16 to 63 in R93.",
      );
    }
    this.checkPeriods("R9B", fields.CPAWE, fields.CPBWE);
    this.checkPeriods("R9C", fields.CNAWE, fields.CNBWE);
  }

  /** The signals that the present mode needs and does not get. */
  stoppedClocks(): string[] {
    if (!this.scanning) return [];
    const stopped = this.port.stopped(CLOCK_STOPPED_NS);
    return this.context.fields.DM === DM.rgb ? stopped : stopped.filter((pad) => pad === "VSYNC");
  }

  checkClocks(): void {
    if (this.context.fields.D !== D.picture) return;
    const stopped = this.stoppedClocks();
    if (stopped.length > 0 && !this.stopReported) {
      this.context.report(
        "external.clock-stopped",
        `${stopped.join(", ")} stood still for over 100 ms with the display on. ` +
          "Keep the signals running until DM=0 is selected.",
      );
    }
    this.stopReported = stopped.length > 0;
  }

  private get scanning(): boolean {
    const { fields, lowPower } = this.context;
    return (fields.DM === DM.rgb || fields.DM === DM.vsync) && fields.D !== D.halted && !lowPower;
  }

  private checkPeriods(register: string, first: number, second: number): void {
    const limit = Math.max(16, this.context.fields.RTNE) - 1;
    if (first > 0 && second > 0 && first + second <= limit) return;
    this.context.report(
      "external.source-periods",
      `RGB mode is running with source periods of ${first} and ${second} clocks in ${register}. ` +
        "Each must be at least 1, and their sum less than RTNE.",
      { measured: `${first} + ${second}`, required: `1 + 1 to ${limit}`, unit: "clocks" },
    );
  }

  private startFrame(): void {
    const { context, gram } = this;
    const { host, fields, clock } = context;
    if (fields.DM === DM.vsync && this.scanning) {
      context.requireWait(
        "external.vsync-too-fast",
        this.lastVsyncNs,
        clock.frameNs,
        "VSYNC came before the oscillator had finished the frame. Slow it, or shorten the line in R90.",
      );
    }
    this.lastVsyncNs = host.now;
    clock.startFrame(host.now);
    if (!fields.RM) return;
    if (this.inFrame && this.port.midPixel) {
      context.report(
        "rgb.split-pixel",
        "VSYNC came inside a pixel, which is lost. Give every pixel three clocks with ENABLE active.",
      );
    }
    gram.endRun("VSYNC came");
    gram.loadAddress(true, true);
    this.inFrame = true;
  }

  private startLine(): void {
    const { context } = this;
    const { fields } = context;
    context.clock.startLineAt(context.host.now);
    const measured = this.port.pixelsPerLine;
    const required = 2 ** (fields.DIVE + 1) * fields.RTNE;
    if (fields.DM !== DM.rgb || !this.scanning || measured === 0 || measured >= required) return;
    context.report(
      "external.line-clock",
      "A line had fewer pixel clocks than the divider times RTNE. Lengthen it, or lower DIVE or RTNE in R93.",
      { measured, required, unit: "clocks" },
    );
  }
}
