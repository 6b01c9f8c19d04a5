/** RAMWR and RAMRD: the pixel formats, the colour table and the address counter. */
import { type ChipHost, UNWRITTEN } from "../../model.js";
import { bits } from "../stn/bits.js";
import { FORMAT, LAST, LUT_ENTRIES, POISON, SIZE } from "./commands.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

const NOWHERE = -1;
const TOP = { red: 31, green: 63, blue: 31 };

const rgb565 = (r: number, g: number, b: number): number => (r << 11) | (g << 5) | b;

export class Memory {
  private readonly cells: Int32Array;
  private format: number = FORMAT.BPP16;
  private columnStart = 0;
  private columnEnd = 0;
  private rowStart = 0;
  private rowEnd = 0;
  private column = 0;
  private row = 0;
  /** The cell of counters (0, 0), and how far a step of each counter moves from it. */
  private origin = 0;
  private columnStride = 0;
  private rowStride = 0;
  /** Bytes so far of the current pixel or, in type A, pair of pixels. */
  private phase = 0;
  private held = 0;
  /** Nothing has been transferred since the command. */
  private fresh = true;
  private blocked = false;
  private lutMissing = false;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
  ) {
    this.cells = host.ram.cells;
  }

  /** Latches the window, directions and format, as RAMWR and RAMRD do. */
  open(): void {
    const { regs } = this;
    this.column = this.columnStart = regs.get("XS");
    this.row = this.rowStart = regs.get("YS");
    this.columnEnd = regs.get("XE");
    this.rowEnd = regs.get("YE");
    const mirrorX = regs.get("MX") ^ regs.get("SMX");
    const mirrorY = regs.get("MY") ^ regs.get("SMY");
    const xStride = mirrorX ? -1 : 1;
    const yStride = mirrorY ? -SIZE : SIZE;
    // Inferred from the chip's relatives: MV exchanges the counters, before the mirrors.
    const exchanged = regs.get("MV") === 1;
    this.origin = mirrorX * LAST + mirrorY * LAST * SIZE;
    this.columnStride = exchanged ? yStride : xStride;
    this.rowStride = exchanged ? xStride : yStride;
    this.format = regs.get("P");
    this.lutMissing = !regs.lutLoaded;
    this.blocked = regs.modes.coreOff;
    this.phase = 0;
    this.fresh = true;
  }

  write(byte: number): void {
    if (this.fresh) this.checkAccess();
    if (this.blocked) return;
    const held = this.held;
    const phase = this.phase++;
    this.held = (held << 8) | byte;
    switch (this.format) {
      case FORMAT.BPP16:
        if (phase === 1) this.complete(bits(this.held, 15, 0));
        break;
      case FORMAT.BPP8:
        this.complete(this.lookUp(bits(byte, 7, 5), bits(byte, 4, 2), bits(byte, 1, 0)));
        break;
      case FORMAT.BPP12_A:
        if (phase === 1) this.store(this.lookUp444(this.held >> 4));
        else if (phase === 2) this.complete(this.lookUp444(this.held));
        break;
      case FORMAT.BPP12_B:
        if (phase === 1) this.complete(this.lookUp444(this.held));
        break;
      case FORMAT.BPP18:
      case FORMAT.BPP24:
        if (phase === 2) this.complete(rgb565(bits(held, 15, 11), bits(held, 7, 2), byte >> 3));
        break;
      default:
        this.phase = 0;
    }
  }

  /** A dummy byte, then RGB565 whatever COLMOD says. */
  read(): number {
    if (this.fresh) {
      this.checkAccess();
      return POISON;
    }
    const index = this.index();
    const low = this.phase === 1;
    this.phase ^= 1;
    if (low) this.step();
    if (this.blocked || index === NOWHERE) return POISON;
    if (!low && this.cells[index] === UNWRITTEN) {
      this.host.report(RULES["ram.unwritten-read"], "RAMRD returns a pixel never written.");
    }
    const word = this.host.ram.word(index);
    return low ? bits(word, 7, 0) : word >> 8;
  }

  /** Whether bytes have come that no stored pixel accounts for. */
  get midPixel(): boolean {
    return this.phase !== 0 && !(this.format === FORMAT.BPP12_A && this.phase === 2);
  }

  /** Reports the fragment, if any, that a write ends on. */
  endWrite(): void {
    if (this.phase !== 0 && !this.midPixel) {
      this.host.report(
        RULES["pixel.half-pair"],
        "RAMWR ended two bytes into a pair, so its first pixel may be lost. Send all three.",
      );
    } else if (this.phase !== 0) {
      this.host.report(
        RULES["bus.word-cut-short"],
        "RAMWR ended inside a pixel, which is dropped. Check the data against COLMOD.",
      );
    }
  }

  private checkAccess(): void {
    this.fresh = false;
    if (this.blocked) {
      this.host.report(
        RULES["sleep.access"],
        "SLPIN turned the core regulator off, so this RAM access is lost. Send SLPOUT first.",
      );
    }
    if (this.regs.modes.readModifyWrite) {
      this.host.report(
        RULES["ram.read-modify-write"],
        "RAM is accessed after RMWIN; it is treated as a plain access. Send RMWOUT first.",
      );
    }
  }

  private lookUp444(value: number): number {
    return this.lookUp(bits(value, 11, 8), bits(value, 7, 4), bits(value, 3, 0));
  }

  private lookUp(r: number, g: number, b: number): number {
    if (this.lutMissing) {
      this.lutMissing = false;
      this.host.report(
        RULES["lut.missing"],
        "The colour table is still random, so colours will be wrong. Send RGBSET with 48 bytes.",
      );
    }
    const lut = this.regs.bytes.RGBSET;
    return rgb565(
      lut[r] & TOP.red,
      lut[LUT_ENTRIES + g] & TOP.green,
      lut[2 * LUT_ENTRIES + b] & TOP.blue,
    );
  }

  private complete(word: number): void {
    this.phase = 0;
    this.store(word);
  }

  private store(word: number): void {
    const index = this.index();
    if (index !== NOWHERE) this.cells[index] = word;
    this.step();
  }

  private index(): number {
    if (this.column > LAST || this.row > LAST) return NOWHERE;
    return this.origin + this.column * this.columnStride + this.row * this.rowStride;
  }

  private step(): void {
    if (++this.column <= this.columnEnd) return;
    this.column = this.columnStart;
    if (++this.row > this.rowEnd) this.row = this.rowStart;
  }
}

/** Fills the colour table with even ramps for the current format. */
export function assumeLinearLut(regs: Registers): void {
  const lastIndex = regs.get("P") === FORMAT.BPP8 ? [7, 7, 3] : [15, 15, 15];
  Object.values(TOP).forEach((top, colour) => {
    for (let i = 0; i < LUT_ENTRIES; i++) {
      const level = Math.round((i * top) / lastIndex[colour]);
      regs.bytes.RGBSET[colour * LUT_ENTRIES + i] = Math.min(level, top);
    }
  });
}
