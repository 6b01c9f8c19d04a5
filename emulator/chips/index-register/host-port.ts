/** Joins bus transfers into indexes, register values and pixels, and splits what is read back. */
import type { BusInfo } from "../../model.js";
import { FORMATS, PIXEL_MASK, type PixelFormat, plainFormat, toRgb565 } from "./pixels.js";

export const GRAM_INDEX = 0x22;
export const NO_INDEX = -1;

const BYTE = 2 ** 8 - 1;
const SYNC_ZEROS = 4;
const SERIAL_DUMMY_BYTES = { gram: 5, other: 1 };

export interface Framing {
  readonly indexBits: number;
  /** Whether four zero index transfers in a row restart the count of transfers. */
  readonly synchronises: boolean;
  /**
   * When RS changes after half a word on an 8- or 9-bit bus, the half is lost either way. With
   * `"restart"` the new transfer opens a word; with `"slip"` it is taken as the missing half.
   */
  readonly afterHalfWord: "restart" | "slip";
}

/** The chip behind the port. */
export interface PortSink {
  /** An index word is complete. `HostPort.index` still holds the one before. */
  selectIndex(index: number): void;
  /** `index` is `NO_INDEX` if none has been written since the reset. */
  writeRegister(index: number, value: number): void;
  /** An 18-bit word, widened but in the host's colour order. */
  writePixel(pixel: number): void;
  readStatus(): number;
  readRegister(index: number): number;
  /** Also called for the dummy word, which the port then spoils. */
  readPixel(): number;
  /** A word was left unfinished. The message is ready to report. */
  cutShort(message: string): void;
}

export class HostPort {
  index = NO_INDEX;
  /** Whether the four zeros have been seen since the reset. */
  synchronised = false;
  /** Transfers in an index or register word. */
  readonly wordTransfers: number;
  /** Transfers in a pixel. */
  pixelTransfers = 1;

  private readonly width: number;
  private format: PixelFormat;
  private zeros = 0;
  private dummyDue = true;
  /** False while the first word seen may be the tail of one that began before the input. */
  private inStep = true;
  /** The word under way: its transfers so far, how many those are, and its kind. */
  private held = 0;
  private count = 0;
  private heldIsData = false;
  private reading = false;

  constructor(
    private readonly bus: BusInfo,
    private readonly framing: Framing,
    private readonly sink: PortSink,
  ) {
    this.width = bus.width;
    this.wordTransfers = bus.width < 16 ? 2 : 1;
    this.format = plainFormat(bus);
    this.reset();
  }

  reset(): void {
    this.index = NO_INDEX;
    this.synchronised = false;
    this.inStep = true;
    this.zeros = this.count = 0;
    this.setFormat(plainFormat(this.bus));
  }

  /** For input that starts after power-up, most likely among pixels and perhaps inside a word. */
  joinMidStream(): void {
    this.index = GRAM_INDEX;
    this.synchronised = true;
    this.inStep = false;
  }

  /** The format of pixel writes. Its bits must be a multiple of the bus width. */
  setFormat(format: PixelFormat): void {
    this.format = format;
    this.pixelTransfers = format.bits / this.width;
  }

  write(isData: boolean, value: number): void {
    const slipped = this.count > 0 && (this.reading || isData !== this.heldIsData) && this.clash();
    if (isData || value !== 0) this.zeros = 0;
    else if (this.countZero()) return;
    if (slipped) return;

    const word = this.count === 0 ? value : (this.held << this.width) | value;
    const isPixel = isData && this.index === GRAM_INDEX;
    if (++this.count < (isPixel ? this.pixelTransfers : this.wordTransfers)) {
      this.held = word;
      this.heldIsData = isData;
      this.reading = false;
      return;
    }
    this.count = 0;
    this.dummyDue = true;
    if (isPixel) this.sink.writePixel(this.format.decode(word));
    else if (isData) this.sink.writeRegister(this.index, this.fromLines(word));
    else this.selectIndex(this.fromLines(word) & ((1 << this.framing.indexBits) - 1));
  }

  read(isData: boolean): number {
    this.zeros = 0;
    if (this.count > 0 && (!this.reading || isData !== this.heldIsData)) {
      this.abandon(this.reading ? "RS changed" : "a read began");
    }
    if (this.count === 0) {
      this.held = this.fetch(isData);
      this.heldIsData = isData;
      this.reading = true;
    }
    const toCome = this.wordTransfers - ++this.count;
    if (toCome === 0) this.count = 0;
    return (this.held >> (toCome * this.width)) & ((1 << this.width) - 1);
  }

  /** A start byte. Returns the number of dummy bytes that open a read. */
  startFrame(isData: boolean): number {
    this.count = 0;
    return SERIAL_DUMMY_BYTES[isData && this.index === GRAM_INDEX ? "gram" : "other"];
  }

  /** CS rose. A parallel word survives that, and a serial read may stop at any byte. */
  endFrame(): void {
    if (!this.bus.serial) return;
    if (this.count > 0 && !this.reading) this.abandon("CS rose");
    this.count = 0;
  }

  /** CS rose inside a serial byte. */
  partialByte(bits: number): void {
    this.count = 0;
    this.sink.cutShort(
      `CS rose after ${bits} of the 8 bits of a byte, so its word is lost. ` +
        "Hold CS low until the last clock.",
    );
  }

  /** Whether a word has been written only in part. */
  get midWord(): boolean {
    return this.count > 0 && !this.reading && this.inStep;
  }

  private selectIndex(index: number): void {
    this.sink.selectIndex(index);
    this.index = index;
    this.inStep = true;
  }

  private countZero(): boolean {
    if (!this.framing.synchronises || this.bus.serial || ++this.zeros < SYNC_ZEROS) return false;
    this.zeros = this.count = 0;
    this.synchronised = true;
    this.selectIndex(0);
    return true;
  }

  /** A write that does not belong to the word under way. Returns whether it is lost with it. */
  private clash(): boolean {
    const halfWritten = !this.reading && this.count === 1 && this.wordTransfers === 2;
    this.abandon(this.reading ? "a write began" : "RS changed");
    return halfWritten && this.inStep && this.framing.afterHalfWord === "slip";
  }

  private abandon(cause: string): void {
    const isPixel = this.heldIsData && this.index === GRAM_INDEX;
    const total = isPixel && !this.reading ? this.pixelTransfers : this.wordTransfers;
    const done = this.count;
    this.count = 0;
    if (!this.inStep) return;
    let what = isPixel ? "A pixel" : "A register value";
    let remedy = "Send every word whole.";
    if (this.reading) [what, remedy] = ["A read", "Read every word whole."];
    else if (!this.heldIsData) {
      [what, remedy] = ["An index", "The index is 16 bits too: send a zero high byte first."];
    }
    this.sink.cutShort(`${what} had ${done} of its ${total} transfers when ${cause}. ${remedy}`);
  }

  private fetch(isData: boolean): number {
    if (!isData) return this.toLines(this.sink.readStatus());
    if (this.index !== GRAM_INDEX) return this.toLines(this.sink.readRegister(this.index));
    let pixel = this.sink.readPixel();
    // Every bit of the dummy is wrong, so a host that trusts it cannot pass by luck.
    if (this.dummyDue && !this.bus.serial) pixel ^= PIXEL_MASK;
    this.dummyDue = false;
    return plainFormat(this.bus) === FORMATS.rgb565 ? toRgb565(pixel) : pixel;
  }

  /** On 9 and 18 lines each byte of a 16-bit word sits above one unused line. */
  private fromLines(lines: number): number {
    return this.width % 9 === 0 ? ((lines >> 10) << 8) | ((lines >> 1) & BYTE) : lines;
  }

  private toLines(word: number): number {
    return this.width % 9 === 0 ? ((word >> 8) << 10) | ((word & BYTE) << 1) : word;
  }
}
