import type { Cycle, PackedWriter, Packer, Signals, Unpacker, Words } from "../contracts.js";
import { fail } from "../error.js";
import { clock, STEP_NS } from "./clock.js";
import type { DigitalBankClass, Gpio } from "./io.js";
import { opening, type Output, refuseClosed } from "./lines.js";
import type { TurningPort } from "./owning-bus.js";
import { type NativeModule, nativeUnpacker, quickPacker } from "./packers.js";
import { strobeBytes, strobeLanes, type StrobeLoop } from "./strobe-loops.js";
import { BANK_PINS, bankOf, bytePlan, Field, lanePlan, maskOf } from "./strobe-plan.js";

export interface BankWiring {
  DigitalBank: DigitalBankClass;
  data: readonly number[];
  wr: number;
  rd?: Output;
  is6800: boolean;
  native?: NativeModule;
}

/** A parallel port on any pins of two banks. The strobe shares a bank's writes with its data. */
export class BankPort implements TurningPort {
  private readonly nearBank: number;
  private readonly farBank?: number;
  private near?: Gpio;
  private far?: Gpio;
  /** While reading: the data lines by bank, and `near` has the strobe alone. */
  private inputs?: (Gpio | undefined)[];
  private readCycle?: Cycle;
  private plan?: ArrayBuffer;
  /** Undefined when C does the work. */
  private loop?: StrobeLoop;

  constructor(private readonly wiring: BankWiring) {
    const { data, wr } = wiring;
    this.nearBank = bankOf(wr);
    const others = data.map(bankOf).filter((bank) => bank !== this.nearBank);
    this.farBank = others[0];
    if (others.some((bank) => bank !== this.farBank)) {
      fail("bad-wiring", `data and wr span three banks of ${BANK_PINS} pins: keep them within two`);
    }
  }

  get read(): ((count: number) => number[]) | undefined {
    const { rd } = this.wiring;
    return rd && ((count) => this.listen(rd, count));
  }

  get lean(): boolean {
    return !this.loop && this.farBank === undefined;
  }

  configure({ write, read }: Signals): void {
    const { data, wr, native } = this.wiring;
    if (!this.near) this.turn(false);
    const inC = native?.drives(this.near as Gpio);
    const oneBank = this.farBank === undefined;
    const unpaced = Math.max(write[0], write[1]) <= STEP_NS;
    const byBytes = oneBank && (inC ? data.length === 8 : unpaced && data.length <= 16);
    const loop = inC ? undefined : byBytes ? strobeBytes : strobeLanes;
    // A high-speed write changes the pace twice, so the tables are kept if they can be.
    if (!this.plan || loop !== this.loop) {
      const strobe = { pin: wr, active: this.idleBit() ^ (1 << wr) };
      this.plan = byBytes ? bytePlan(data, strobe) : lanePlan(data, strobe, this.farBank);
    }
    new Int32Array(this.plan).set([Math.ceil(write[0]), Math.ceil(write[1])], Field.ActiveNs);
    this.readCycle = read;
    this.loop = loop;
  }

  write(bytes: Uint8Array): void {
    this.strobe(bytes, 1, false);
  }

  writeSwapped(bytes: Uint8Array): void {
    this.strobe(bytes, 1, true);
  }

  repeat(pattern: Words, count: number): void {
    const size = Math.ceil(this.wiring.data.length / 8);
    if (size === 1) return this.strobe(new Uint8Array(pattern), count, false);
    const bytes = new Uint8Array(pattern.length * size);
    for (let word = 0, at = 0; word < pattern.length; word++) {
      for (let byte = size - 1; byte >= 0; byte--) bytes[at++] = pattern[word] >> (8 * byte);
    }
    this.strobe(bytes, count, false);
  }

  packer(layout: string, littleEndian: boolean): Packer | undefined {
    return quickPacker(layout, littleEndian);
  }

  unpacker(palette: ArrayLike<number>): Unpacker | undefined {
    const { native } = this.wiring;
    return native && nativeUnpacker(native, palette);
  }

  packedWriter(name: string, littleEndian: boolean): PackedWriter | undefined {
    const { native } = this.wiring;
    const layout = native?.findLayout(name, littleEndian) ?? -1;
    if (!native || layout < 0 || this.loop) return undefined;
    return (pixels) =>
      native.strobePixels(
        this.near ?? refuseClosed(),
        this.far,
        this.plan as ArrayBuffer,
        pixels,
        layout,
      );
  }

  /** A bank cannot change direction, so it is closed and opened anew. */
  turn(reading: boolean): void {
    const { data, wr, rd, is6800 } = this.wiring;
    const { nearBank, farBank } = this;
    this.release();
    // RD or R/W must be at rest before the data lines are driven.
    rd?.write(is6800 ? 0 : 1);
    this.near = this.open(reading ? [wr] : [wr, ...data], nearBank, this.idleBit());
    if (!reading) {
      if (farBank !== undefined) this.far = this.open(data, farBank, 0);
      return;
    }
    this.inputs = [];
    for (const bank of data.map(bankOf)) this.inputs[bank] ??= this.open(data, bank);
    if (is6800) rd?.write(1);
  }

  close(): void {
    this.release();
    this.wiring.rd?.close();
  }

  private release(): void {
    for (const bank of [this.near, this.far, ...(this.inputs ?? [])]) bank?.close();
    this.near = this.far = this.inputs = undefined;
  }

  private idleBit(): number {
    return this.wiring.is6800 ? 0 : 1 << this.wiring.wr;
  }

  /** Opens those of the pins that are in a bank: as inputs, unless they are given levels. */
  private open(pins: readonly number[], bank: number, levels?: number): Gpio {
    const { DigitalBank } = this.wiring;
    const where = { pins: maskOf(pins, bank) >>> 0, bank };
    const options =
      levels === undefined
        ? { ...where, mode: DigitalBank.Input }
        : { ...where, mode: DigitalBank.Output, initialValue: levels >>> 0 };
    const names = pins.filter((pin) => bankOf(pin) === bank).join(" ");
    return opening(`a wr or data pin among GPIO ${names}`, () => new DigitalBank(options));
  }

  private strobe(bytes: Uint8Array, times: number, swapped: boolean): void {
    const near = this.near ?? refuseClosed();
    const plan = this.plan as ArrayBuffer;
    if (this.loop) this.loop(near, this.far, new Int32Array(plan), bytes, times, swapped);
    else this.wiring.native?.strobe(near, this.far, plan, bytes, times, swapped);
  }

  private listen(rd: Output, count: number): number[] {
    const { data, wr, is6800 } = this.wiring;
    const { near, inputs, readCycle } = this;
    if (!near || !inputs || !readCycle) refuseClosed();
    const strobe = (active: number): void =>
      is6800 ? near.write(active << wr) : rd.write(1 - active);
    const words: number[] = [];
    try {
      while (words.length < count) {
        strobe(1);
        clock.delay(readCycle[0] / 1000);
        const levels = inputs.map((bank) => bank?.read() ?? 0);
        strobe(0);
        clock.delay(readCycle[1] / 1000);
        words.push(
          data.reduce((word, pin, bit) => word | (((levels[bankOf(pin)] >> pin) & 1) << bit), 0),
        );
      }
    } finally {
      strobe(0);
    }
    return words;
  }
}
