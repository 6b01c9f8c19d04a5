/** Display data: the pixel formats, byte pairs and the read latch. */
import type { ChipConfig, ChipHost } from "../../model.js";
import { reportUnfinished, reportUnknown } from "../rule-table.js";
import { bits } from "../stn/bits.js";
import { POISON } from "./instructions.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";
import { NOWHERE, type Window } from "./window.js";

/** How the fields A, B and C of a RAM word sit in what the host transfers. */
interface Layout {
  unpack(value: number): number;
  pack(word: number): number;
  /** The bits of a transfer that carry data. */
  used: number;
}

const abc = (a: number, b: number, c: number): number => (a << 8) | (b << 4) | c;

/** ABS = 0: the top four bits of each RGB565 channel. */
const RGB565: Layout = {
  unpack: (value) => abc(bits(value, 15, 12), bits(value, 10, 7), bits(value, 4, 1)),
  pack: (word) => (bits(word, 11, 8) << 12) | (bits(word, 7, 4) << 7) | (bits(word, 3, 0) << 1),
  used: 0b1111_0111_1001_1110,
};

const RGB444: Layout = {
  unpack: (value) => bits(value, 11, 0),
  pack: (word) => word,
  used: 0b1111_1111_1111,
};

/** C256 = 1: the missing low bits are stored as ones. */
const RGB332: Layout = {
  unpack: (v) => abc(bits(v, 7, 5) * 2 + 1, bits(v, 4, 2) * 2 + 1, bits(v, 1, 0) * 4 + 3),
  pack: (word) => (bits(word, 11, 9) << 5) | (bits(word, 7, 5) << 2) | bits(word, 3, 2),
  used: 0b1111_1111,
};

/** The settings under which a pixel must be both written and shown. */
export function formatStamp(regs: Registers): number {
  return regs.get("C256") * 2 + regs.get("SWAP");
}

export function takesTwoBytes(regs: Registers, { bus }: ChipConfig): boolean {
  // WLS belongs to the parallel bus: serial words stay bytes.
  return !regs.get("C256") && (bus.serial || !regs.get("WLS"));
}

export class Memory {
  /** Each cell's `formatStamp` at its last write. */
  readonly stamps: Uint8Array;
  private readonly cells: Int32Array;
  private readonly lowerFirst: boolean;
  /** The kind of access that `open` has prepared for; none once a register has changed. */
  private opened: "write" | "read" | "none" = "none";
  private layout = RGB565;
  private twoBytes = true;
  private stamp = 0;
  private readsStep = true;
  /** The first byte of a pair being written. */
  private held: number | undefined = undefined;
  private latch = POISON;
  private latchValid = false;
  private latchPastEnd = false;
  /** The latch holds the first byte of a pair. */
  private midFetch = false;
  /** The host has been handed the first byte of a pair. */
  private midRead = false;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
    private readonly window: Window,
  ) {
    this.cells = host.ram.cells;
    this.stamps = new Uint8Array(this.cells.length);
    this.lowerFirst = host.config.options.byteOrder === "lower-first";
  }

  /** Whether the next access of this kind merely continues a stream. */
  streaming(access: "write" | "read"): boolean {
    return this.opened === access;
  }

  /** Any command may have changed the format or the window. */
  interrupt(): void {
    this.opened = "none";
  }

  /** Latches the format and the window for a stream of accesses, and judges them. */
  open(access: "write" | "read"): void {
    const { regs } = this;
    if (access === "write") this.endRead("a write");
    else this.endWrite("a read");
    if (this.held !== undefined) {
      const rule = RULES["model.unknown-behaviour"];
      reportUnknown(this.host, rule, "a command between a pixel's two bytes", "joins them");
    }
    this.opened = access;
    this.layout = regs.get("C256") ? RGB332 : regs.get("ABS") ? RGB444 : RGB565;
    this.twoBytes = takesTwoBytes(regs, this.host.config);
    this.stamp = formatStamp(regs);
    this.readsStep = regs.get("AIM") === 0;
    this.window.open();
    this.checkFormat(access);
  }

  write(value: number): void {
    if (this.twoBytes) {
      const byte = bits(value, 7, 0);
      if (this.held === undefined) {
        this.held = byte;
        return;
      }
      value = this.lowerFirst ? (byte << 8) | this.held : (this.held << 8) | byte;
    }
    this.held = undefined;
    const { window } = this;
    if (window.wrapped) {
      window.wrapped = false;
      this.reportOverrun();
    }
    const index = window.index();
    if (index !== NOWHERE) {
      this.cells[index] = this.layout.unpack(value);
      this.stamps[index] = this.stamp;
    }
    window.step();
  }

  /** Hands over the latch and refills it, so the counter runs ahead of the data. */
  read(): number {
    const value = this.latchValid ? this.latch : POISON;
    if (this.latchValid && this.latchPastEnd) this.reportOverrun();
    this.midRead = this.midFetch;
    this.fetch();
    return value;
  }

  /** The start address was written: both pairs restart, and the next read is a dummy. */
  readdress(): void {
    this.endWrite("an address");
    this.endRead("an address");
  }

  reset(): void {
    this.held = undefined;
    this.latchValid = this.midFetch = this.midRead = false;
    this.interrupt();
  }

  finish(): void {
    if (this.held === undefined) return;
    reportUnfinished(this.host, RULES["input.unfinished"], "a pixel");
  }

  private fetch(): void {
    const { window, layout } = this;
    const index = window.index();
    const stored = index === NOWHERE ? POISON : layout.pack(this.host.ram.word(index));
    this.latch = stored | (POISON & ~layout.used);
    this.latchValid = true;
    this.latchPastEnd = window.wrapped;
    window.wrapped = false;
    this.midFetch = this.twoBytes && !this.midFetch;
    if (this.twoBytes) {
      this.latch = this.midFetch === this.lowerFirst ? bits(this.latch, 7, 0) : this.latch >> 8;
    }
    if (this.readsStep && !this.midFetch) window.step();
  }

  private endWrite(cause: string): void {
    if (this.held !== undefined) this.reportHalfPixel("written", cause);
    this.held = undefined;
  }

  private endRead(cause: string): void {
    if (this.midRead) this.reportHalfPixel("read", cause);
    this.latchValid = this.midFetch = this.midRead = false;
  }

  private reportHalfPixel(done: string, cause: string): void {
    this.host.report(
      RULES["bus.word-cut-short"],
      `Half a pixel was ${done} when ${cause} followed. Transfer both bytes of each pixel; ` +
        "the dummy read is one cycle.",
    );
  }

  private reportOverrun(): void {
    if (!this.window.hasEnd) return;
    this.host.report(
      RULES["window.overrun"],
      "The data runs past the window's end; it is taken to go on from the start. " +
        "Set the window again for each block.",
    );
  }

  private checkFormat(access: "write" | "read"): void {
    const { host, regs } = this;
    const length = regs.get("WLS") ? 16 : 8;
    const wired = host.config.bus.width;
    if (length === 16 && this.layout === RGB332) {
      host.report(RULES["format.c256-16-bit"], "C256 and WLS are both set. Clear one of them.");
    }
    if (length !== wired) {
      host.report(
        RULES["format.wrong-bus"],
        `The bus length is not the wiring's. Set WLS = ${Number(wired === 16)} in bank 4.`,
        { measured: length, required: wired, unit: "bits" },
      );
    }
    if (access === "read" && this.twoBytes && !this.readsStep) {
      host.report(
        RULES["read.modify-two-bytes"],
        "A two-byte pixel is read with AIM = 1; its bytes are taken to alternate. " +
          "Read the block, set the window again and write it back.",
      );
    }
  }
}
