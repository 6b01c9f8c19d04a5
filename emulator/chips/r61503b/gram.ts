/** The way of a pixel into GRAM: colour order, resizing, the line buffer and the window. */
import {
  AddressCounter,
  contains,
  exceeds,
  isReversed,
  type Window,
  windowText,
} from "../index-register/address-counter.js";
import { PIXEL_MASK, swapRedBlue } from "../index-register/pixels.js";
import { DM } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { checkWholeScreen } from "./external.js";
import { COLUMNS, type Fields, GATES } from "./registers.js";
import { Resizer } from "./resizer.js";
import { burstIdleNs } from "./timing.js";

const MIN_BURST_WIDTH = 8;

/** The settings that a stored pixel depends on, as one number. */
export function stampOf({ SS, BGR }: Fields): number {
  return SS * 2 + BGR;
}

export class Gram {
  /** For each cell, `stampOf` the settings under which it was written. */
  readonly stamps = new Uint8Array(COLUMNS * GATES);
  private readonly cells: Int32Array;
  private readonly counter = new AddressCounter();
  private readonly resizer = new Resizer();

  /** What `prepare` worked out for the run of pixels under way. */
  private prepared = false;
  private swapped = false;
  private resizing = false;
  private buffering = false;
  private stamp = 0;
  private left = 0;
  private rowLength = 0;

  private readonly lineBuffer = new Int32Array(COLUMNS);
  private buffered = 0;
  private rowStoredNs = -Infinity;

  private addressDue = false;
  /** The halves of the address written since the last pixel access. */
  private xSet = false;
  private ySet = false;
  /** A capture may open between the halves. */
  joining = false;

  constructor(private readonly context: Context) {
    this.cells = context.host.ram.cells;
  }

  get window(): Window {
    const { HSA, HEA, VSA, VEA } = this.context.fields;
    return { left: HSA, right: HEA, top: VSA, bottom: VEA };
  }

  get address(): string {
    return `x ${this.counter.x}, y ${this.counter.y}`;
  }

  /** Whether pixels of a high-speed or resized row are waiting for the rest of it. */
  get midRow(): boolean {
    return this.buffered > 0 || (this.resizing && this.resizer.column > 0);
  }

  reset(): void {
    this.counter.moveTo(0, 0);
    this.dropRow();
    this.addressDue = this.xSet = this.ySet = this.joining = false;
    this.rowStoredNs = -Infinity;
  }

  /** A register changed, so the next pixel is checked afresh. */
  invalidate(): void {
    this.prepared = false;
  }

  /** Forgets a row under way without a finding. */
  dropRow(): void {
    this.buffered = 0;
    this.resizer.restart();
    this.prepared = false;
  }

  writeModeChanged(): void {
    this.addressDue = true;
  }

  /** Loads the counter from R20, R21 or both. */
  loadAddress(x: boolean, y: boolean): void {
    const { counter } = this;
    const { X, Y } = this.context.fields;
    counter.moveTo(x ? X : counter.x, y ? Y : counter.y);
    this.xSet ||= x;
    this.ySet ||= y;
    this.addressDue = false;
    this.dropRow();
  }

  write(pixel: number): void {
    if (!this.prepared) this.prepare();
    if (this.resizing && !this.resizer.keeps()) return;
    const word = this.swapped ? swapRedBlue(pixel) : pixel;
    const { counter } = this;
    const { x, y } = counter;
    if (this.buffering) {
      this.lineBuffer[x] = word;
      this.buffered++;
      if (counter.step()) this.storeRow(y);
      return;
    }
    if (x < COLUMNS && y < GATES) {
      this.cells[y * COLUMNS + x] = word;
      this.stamps[y * COLUMNS + x] = this.stamp;
    }
    counter.step();
  }

  /** The pixel at the counter, or every bit of it wrong if the chip cannot read now. */
  read(): number {
    const { context } = this;
    const { TRI, HWM, RM, DM: mode } = context.fields;
    const rgb = RM === 1 || mode === DM.rgb;
    if (TRI) context.report("read.three-transfer", "A pixel was read with TRI=1. Clear TRI first.");
    if (HWM) context.report("read.high-speed", "A pixel was read with HWM=1. Clear HWM first.");
    if (rgb) {
      context.report(
        "rgb.host-access",
        "A pixel was read in RGB mode. Clear RM and DM in R0C first.",
      );
    }
    this.checkAddress();
    const { x, y } = this.counter;
    const word = x < COLUMNS && y < GATES ? context.host.ram.word(y * COLUMNS + x) : 0;
    return TRI || HWM || rgb ? word ^ PIXEL_MASK : word;
  }

  /** The first transfer of an index. */
  beginIndex(): void {
    if (this.rowStoredNs !== -Infinity) {
      this.context.requireWait(
        "burst.no-idle",
        this.rowStoredNs,
        burstIdleNs(this.context.host.config.bus),
        "An index came while a high-speed row was still being stored. Wait two write cycles first.",
      );
      this.rowStoredNs = -Infinity;
    }
    this.endRun("an index was written");
  }

  /** VSYNC, while the RGB interface feeds GRAM. */
  startFrame(): void {
    this.endRun("VSYNC came");
    this.loadAddress(true, true);
  }

  /** Pixels stop coming: a row must not be under way. */
  private endRun(cause: string): void {
    const { context, resizer } = this;
    if (this.buffered > 0) this.reportRow(`when ${cause}`);
    if (this.prepared && this.resizing && resizer.column > 0) {
      context.report(
        "resize.incomplete-row",
        `A row of the image to resize was unfinished when ${cause}. ` +
          "Send the factor times the window's width, plus RCH, for each row.",
        { measured: resizer.column, required: resizer.columns, unit: "pixels" },
      );
    }
    this.buffered = 0;
    this.prepared = false;
  }

  private storeRow(y: number): void {
    const { left, rowLength } = this;
    if (this.buffered < rowLength) {
      this.reportRow("because it began inside the row");
    } else {
      const start = y * COLUMNS + left;
      for (let at = 0; at < rowLength; at++) this.cells[start + at] = this.lineBuffer[left + at];
      this.stamps.fill(this.stamp, start, start + rowLength);
      this.rowStoredNs = this.context.host.now;
    }
    this.buffered = 0;
  }

  private reportRow(cause: string): void {
    this.context.report(
      "burst.incomplete",
      `A high-speed row was incomplete ${cause}, so none of it was stored. ` +
        "With HWM=1 send whole rows of the window, from its edge.",
      { measured: this.buffered, required: this.rowLength, unit: "pixels" },
    );
  }

  /** Checks the settings once for a run of pixels: a counter inside its window stays there. */
  private prepare(): void {
    const { context, window } = this;
    const { fields } = context;
    this.counter.configure(window, fields);
    const placed = this.checkAddress();
    if (this.addressDue) {
      context.report(
        "address.not-set",
        "Pixels were written after HWM changed, with no new address. Write R20 and R21 after R03.",
      );
    }
    if ((fields.RM || fields.DM !== DM.internal) && (!fields.HWM || fields.AM)) {
      context.report(
        "external.write-mode",
        `Pixels were written in RGB or VSYNC mode with HWM=${fields.HWM} and AM=${fields.AM}. ` +
          "Set HWM=1 and AM=0 in R03.",
      );
    }
    checkWholeScreen(context);
    if (!fields.TRI && fields.DFM >= 2) {
      context.unknown("DFM=2 or 3 with TRI=0", "widens red and blue as with DFM=0");
    }
    this.left = window.left;
    this.rowLength = window.right - window.left + 1;
    this.swapped = fields.BGR === 1;
    this.stamp = stampOf(fields);
    this.buffering = fields.HWM === 1 && placed && this.checkBurst();
    this.resizing = fields.RSZ !== 0 && placed;
    if (this.resizing) this.prepareResize(window.bottom - window.top + 1);
    this.prepared = true;
  }

  /** Returns whether the counter is inside a valid window. */
  private checkAddress(): boolean {
    const { context, window } = this;
    const { x, y } = this.counter;
    const halfSet = this.xSet !== this.ySet && !this.joining;
    if (halfSet && (x !== context.fields.X || y !== context.fields.Y)) {
      const [written, other] = this.xSet ? ["R20", "R21"] : ["R21", "R20"];
      context.report(
        "address.half-set",
        `${written} was written without ${other}. The datasheet does not say whether the other ` +
          "half of the counter is reloaded; the emulator leaves it. Write both.",
      );
    }
    if (this.xSet || this.ySet) this.xSet = this.ySet = this.joining = false;

    if (isReversed(window)) {
      context.report(
        "window.reversed",
        `Pixels were accessed with the window ${windowText(window)}, which starts after its end. ` +
          "Put the lower address in R50 and R52, whatever the direction.",
      );
    } else if (exceeds(window, context.host.ram)) {
      context.report(
        "window.out-of-range",
        "Pixels were accessed with a window that reaches outside GRAM. Correct R50 to R53.",
        { measured: windowText(window), required: `x 0..${COLUMNS - 1}, y 0..${GATES - 1}` },
      );
    } else if (!contains(window, x, y)) {
      context.report(
        "address.outside-window",
        "Pixels were accessed outside the window. Set R20 and R21 after each change of window.",
        { measured: this.address, required: windowText(window) },
      );
    } else {
      return true;
    }
    return false;
  }

  /** Returns whether the line buffer can serve; if not, pixels are stored one by one. */
  private checkBurst(): boolean {
    const { context, rowLength } = this;
    if (context.fields.AM) {
      context.report(
        "burst.vertical",
        "Pixels were written with HWM=1 and AM=1. Clear one of them.",
      );
    }
    if (rowLength < MIN_BURST_WIDTH) {
      context.report(
        "burst.narrow",
        "Pixels were written with HWM=1 into too narrow a window. Clear HWM for it.",
        { measured: rowLength, required: MIN_BURST_WIDTH, unit: "pixels" },
      );
    }
    return !context.fields.AM && rowLength >= MIN_BURST_WIDTH;
  }

  private prepareResize(height: number): void {
    const { context, counter, resizer, rowLength } = this;
    const { fields } = context;
    if (fields.AM) resizer.configure(fields, height, rowLength);
    else resizer.configure(fields, rowLength, height);
    if (resizer.atStart && (counter.x !== counter.firstX || counter.y !== counter.firstY)) {
      context.report(
        "resize.start",
        "An image to resize began away from the window's first pixel. Set R20 and R21 to it.",
        { measured: this.address, required: `x ${counter.firstX}, y ${counter.firstY}` },
      );
    }
    if (fields.AM || fields.HWM || fields.ID !== 3) {
      context.unknown(
        "resizing with AM=1, HWM=1 or a falling address",
        "thins the pixels in the order they come",
      );
    }
  }
}
