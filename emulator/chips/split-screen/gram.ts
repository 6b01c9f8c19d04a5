/** The way into GRAM and out: window, address counter, bursts, compare, mask and BGR. */
import {
  AddressCounter,
  contains,
  type Window,
  windowText,
} from "../index-register/address-counter.js";
import { PIXEL_MASK, swapRedBlue } from "../index-register/pixels.js";
import type { Context } from "./context.js";
import type { Fields, WriteFilter } from "./variant.js";

const GROUP = 4;
const IN_GROUP = GROUP - 1;
/** In place of a pixel that moves the address and stores nothing. */
export const SKIPPED = -1;

export function windowOf({ HSA, HEA, VSA, VEA }: Fields): Window {
  return { left: HSA, right: HEA, top: VSA, bottom: VEA };
}

export class Gram {
  readonly counter = new AddressCounter();
  /** After a standby: 1 for each cell that has not been written since. */
  stale: Uint8Array | undefined;
  /** Told of each word stored, while set. */
  watcher: ((x: number, y: number, word: number) => void) | undefined;

  private readonly cells: Int32Array;
  private readonly width: number;
  /** Where the counter travels: the window, padded to whole groups for bursts. */
  private path: Window = { left: 0, right: 0, top: 0, bottom: 0 };
  /** Where pixels are stored: the part of the window that is GRAM. */
  private clip = this.path;
  private burst = false;
  private swap = false;
  private mask = 0;
  private compare: WriteFilter["compare"];
  private readonly group = new Int32Array(GROUP);
  private grouped = 0;
  private addressDue = false;

  constructor(private readonly context: Context) {
    this.cells = context.host.ram.cells;
    this.width = context.host.ram.width;
  }

  get midGroup(): boolean {
    return this.grouped > 0;
  }

  reset(): void {
    this.grouped = 0;
    this.configure();
    this.loadAddress();
  }

  /** Takes up the entry mode, the mask and the window. */
  configure(): void {
    const { fields, variant, external } = this.context;
    const { mask, compare } = variant.writeFilter(fields);
    if (this.burst !== (fields.HWM === 1)) this.addressDue = true;
    this.burst = fields.HWM === 1;
    this.swap = fields.BGR === 1;
    this.mask = this.swap ? swapRedBlue(mask) : mask;
    this.compare = this.burst || external ? undefined : compare;
    this.setWindow();
  }

  setWindow(): void {
    const { fields, host } = this.context;
    const window = windowOf(fields);
    const { left, right, top, bottom } = window;
    this.path = this.burst
      ? { left: left & ~IN_GROUP, right: right | IN_GROUP, top, bottom }
      : window;
    this.clip = {
      left,
      right: Math.min(right, this.width - 1),
      top,
      bottom: Math.min(bottom, host.ram.height - 1),
    };
    this.counter.configure(this.path, fields);
  }

  loadAddress(): void {
    const { fields } = this.context;
    this.counter.moveTo(fields["AD7-0"], fields["AD15-8"]);
    this.addressDue = false;
  }

  markStale(): void {
    this.stale = new Uint8Array(this.cells.length).fill(1);
  }

  /** The checks on a run of pixels, which hold for all of them if they hold for the first. */
  checkWrite(): void {
    const { context } = this;
    this.checkAddress("written");
    if (context.variant.rules["window.reset-value"] && this.windowAtReset()) {
      context.report(
        "window.reset-value",
        "Pixels were written through the reset window, which is larger than GRAM, so rows do not " +
          `wrap at its edge. Write ${context.named("HEA")} and ${context.named("VEA")} first.`,
      );
    }
    if (this.addressDue) {
      context.report(
        "address.not-set",
        "HWM changed and pixels followed without a new address. Write R21 after changing HWM.",
      );
    }
    if (this.burst) this.checkBurst();
    else if (context.external) {
      context.report(
        "external.write-mode",
        `Pixels were written with HWM=0 in RGB or VSYNC mode. Set ${context.named("HWM")}.`,
      );
    }
  }

  /** Takes an 18-bit pixel in the host's colour order, or `SKIPPED`. */
  write(pixel: number): void {
    if (!this.burst) {
      this.store(pixel);
      return;
    }
    const { group } = this;
    group[this.grouped++] = pixel;
    if (this.grouped < GROUP) return;
    this.grouped = 0;
    for (let at = 0; at < GROUP; at++) this.store(group[at]);
  }

  /** A run of pixels is over: those short of a group are lost. */
  endRun(): void {
    const { grouped } = this;
    if (grouped === 0) return;
    this.grouped = 0;
    this.context.report(
      "burst.incomplete",
      `A high-speed write ended ${grouped} pixels into a group of four, which is never stored. ` +
        "Pad every row to whole groups, or use HWM=0.",
      { measured: grouped, required: GROUP, unit: "pixels" },
    );
  }

  /** The stored word. The address stays where it is. */
  read(): number {
    const { context } = this;
    const { x, y } = this.counter;
    const { ram } = context.host;
    this.checkAddress("read");
    if (context.fields.TRI) {
      context.report(
        "read.three-transfer",
        `GRAM was read with TRI=1, which has no read format. Clear ${context.named("TRI")} first.`,
      );
    }
    if (this.burst) {
      context.report(
        "read.high-speed",
        `GRAM was read with HWM=1. Clear ${context.named("HWM")} first.`,
      );
    }
    if (x >= ram.width || y >= ram.height) return 0;
    const cell = y * ram.width + x;
    if (!ram.written(x, y)) {
      context.report(
        "ram.unwritten-read",
        "A pixel was read that has never been written: it is noise.",
      );
    } else if (this.stale?.[cell]) {
      context.report(
        "ram.stale",
        "A pixel was read that standby may have destroyed. Write it again first.",
      );
    }
    return this.burst ? ram.word(cell) ^ PIXEL_MASK : ram.word(cell);
  }

  private store(pixel: number): void {
    const { counter, compare, mask } = this;
    const { x, y } = counter;
    counter.step();
    if (pixel === SKIPPED || !contains(this.clip, x, y)) return;
    if (compare !== undefined && (pixel === compare.value) !== compare.equal) return;
    const cell = y * this.width + x;
    let word = this.swap ? swapRedBlue(pixel) : pixel;
    if (mask !== 0) word = (Math.max(0, this.cells[cell]) & mask) | (word & ~mask);
    this.cells[cell] = word;
    if (this.stale !== undefined) this.stale[cell] = 0;
    this.watcher?.(x, y, word);
  }

  private windowAtReset(): boolean {
    const { right, bottom } = this.path;
    const { context } = this;
    const oversized = right >= this.width || bottom >= context.host.ram.height;
    return oversized && (context.atReset("HEA") || context.atReset("VEA"));
  }

  private checkAddress(verb: string): void {
    const { context } = this;
    const { x, y } = this.counter;
    if (contains(this.path, x, y)) return;
    context.report(
      "address.outside-window",
      `GRAM was ${verb} with the address outside the window. Set ${context.named("HEA")} and ` +
        `${context.named("VEA")}, then R21 inside them.`,
      { measured: `x ${x}, y ${y}`, required: windowText(windowOf(context.fields)) },
    );
  }

  private checkBurst(): void {
    const { context } = this;
    const { AM, ID, HSA, HEA, LG } = context.fields;
    if (AM) {
      context.report(
        "burst.vertical",
        "Pixels were written with HWM=1 and AM=1. Use HWM=0 for columns.",
      );
    }
    if (LG) {
      context.report(
        "burst.compare",
        "Pixels were written with HWM=1 and LG set, so nothing was compared. Use HWM=0.",
      );
    }
    const measured = this.counter.x & IN_GROUP;
    const required = ID & 1 ? 0 : IN_GROUP;
    if (measured !== required) {
      context.report(
        "burst.misaligned",
        "A high-speed write began inside a group of four. Start at the group's edge, " +
          "x mod 4 = 0 going right or 3 going left, and pad the row with dummy pixels.",
        { measured, required },
      );
    }
    const columns = HEA - HSA + 1;
    if (columns <= GROUP) {
      context.report(
        "burst.narrow",
        "A high-speed write went into a window of four columns or fewer. Use HWM=0 there.",
        { measured: columns, required: GROUP + 1, unit: "columns" },
      );
    }
  }
}
