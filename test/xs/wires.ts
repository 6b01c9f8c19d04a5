/** The ESP32's pins and SPI peripheral, soldered to an emulated panel. */
import type { Emulator } from "../../emulator/emulator.js";
import { PIN } from "../../emulator/pins.js";

export interface Pins {
  data?: readonly number[];
  [role: string]: unknown;
}

export type Request =
  | { op: "open"; bank: number; pins: number; output: boolean; levels: number }
  | { op: "free"; pins: number[] }
  | { op: "read"; bank: number }
  | { op: "spi"; clock: number; out: number; in?: number; hz: number; mode: number }
  | { op: "transfer"; bytes: number[] }
  | { op: "pwm"; duty: number }
  | { op: "flush" };

/** The kinds of event in rig.c's log. */
const SET = 0;
const CLEAR = 1;
const SPI = 2;
const SPI_SOURCE_HZ = 80e6;

export class Wires {
  /** Faults of the host's side, which the panel cannot see. */
  readonly faults = new Set<string>();
  /** The rate of each SPI peripheral opened, and the latest PWM value. */
  readonly spiRates: number[] = [];
  duty?: number;
  /** Whether any pin has been opened. */
  touched = false;
  /** By bank: the pins' levels, which of them are known, and which the host drives. */
  private readonly levels = [0, 0];
  private readonly known = [0, 0];
  private readonly driven = [0, 0];
  private readonly controls: [gpio: number, bit: number][];
  private readonly data: readonly number[];
  private spi?: Extract<Request, { op: "spi" }>;

  constructor(
    private readonly panel: Emulator,
    private readonly pins: Pins,
  ) {
    const { cs, dc, rst, sck, mosi } = PIN;
    const [wr, rd] = panel.bus.kind === "6800" ? [PIN.e, PIN.rw] : [PIN.wr, PIN.rd];
    this.controls = Object.entries({ cs, dc, rst, sck, mosi, wr, rd })
      .filter(([role]) => pins[role] !== undefined)
      .map(([role, bit]) => [pins[role] as number, bit]);
    this.data = pins.data ?? [];
    // What is not wired is tied to its working level.
    let levels = panel.levels;
    if (pins.cs === undefined) levels &= ~PIN.cs;
    if (pins.rd === undefined) levels &= ~PIN.rw;
    panel.set(levels, 0);
  }

  level(gpio: number): number {
    return (this.levels[gpio >> 5] >> gpio) & 1;
  }

  replay(log: Buffer): void {
    for (let at = 0; at < log.length; at += 16) {
      this.panel.waitUntil(log.readDoubleLE(at));
      const [kind, bank, value] = [log[at + 8], log[at + 9], log.readInt32LE(at + 12)];
      if (kind === SET) this.store(bank, value, value);
      else if (kind === CLEAR) this.store(bank, value, 0);
      else if (kind === SPI) {
        this.shift(log.subarray(at + 16, at + 16 + value));
        at += Math.ceil(value / 8) * 8;
      }
    }
  }

  answer(request: Request): unknown {
    this.touched ||= request.op !== "flush";
    switch (request.op) {
      case "open":
        if (!request.output) return 0;
        this.driven[request.bank] |= request.pins;
        this.store(request.bank, request.pins, request.levels);
        return 0;
      case "free":
        // ESP-IDF resets a pin to an input with a pull-up.
        for (const gpio of request.pins) {
          this.driven[gpio >> 5] &= ~(1 << gpio);
          this.setPin(gpio, 1);
        }
        return 0;
      case "read":
        return this.read(request.bank);
      case "spi": {
        // ESP-IDF takes the nearest rate. The clock line is low until the first transfer.
        const hz = SPI_SOURCE_HZ / Math.round(SPI_SOURCE_HZ / request.hz);
        this.spi = { ...request, hz };
        this.spiRates.push(hz);
        this.setPin(request.clock, 0);
        return hz;
      }
      case "transfer": {
        const start = this.panel.now;
        return { heard: this.shift(request.bytes, true), ns: this.panel.now - start };
      }
      case "pwm":
        return (this.duty = request.duty);
      case "flush":
        return 0;
    }
  }

  private setPin(gpio: number, level: number): void {
    this.store(gpio >> 5, 1 << gpio, level << gpio);
  }

  private store(bank: number, mask: number, bits: number): void {
    const { levels, known, panel } = this;
    if (!(((levels[bank] ^ bits) | ~known[bank]) & mask)) return;
    levels[bank] = (levels[bank] & ~mask) | bits;
    known[bank] |= mask;
    let pins = panel.levels;
    for (const [gpio, bit] of this.controls) {
      if ((known[gpio >> 5] >> gpio) & 1) pins = this.level(gpio) ? pins | bit : pins & ~bit;
    }
    let word = 0;
    for (let bit = 0; bit < this.data.length; bit++) word |= this.level(this.data[bit]) << bit;
    panel.set(pins, word);
    const reading = panel.bus.kind === "6800" ? pins & PIN.e && pins & PIN.rw : !(pins & PIN.rd);
    if (!reading || pins & PIN.cs) return;
    if (this.data.some((gpio) => (this.driven[gpio >> 5] >> gpio) & 1)) {
      this.faults.add("The host drives a data line while the chip does.");
    }
  }

  private read(bank: number): number {
    const { frame } = this.pins;
    const word = this.data.length ? (this.panel.sample() ?? 0) : 0;
    const inputs = this.data.map((gpio, bit) => [gpio, (word >> bit) & 1]);
    if (typeof frame === "number") inputs.push([frame, this.panel.sync()]);
    return inputs.reduce((all, [gpio, on]) => (gpio >> 5 === bank ? all | (on << gpio) : all), 0);
  }

  private shift(bytes: Iterable<number>, listening = false): number[] {
    const { panel, spi } = this;
    if (!spi) throw new Error("An SPI transfer with no peripheral open");
    const half = 1e9 / spi.hz / 2;
    const rest = spi.mode >> 1;
    const heard: number[] = [];
    this.setPin(spi.clock, rest);
    panel.wait(half);
    for (const byte of bytes) {
      let word = 0;
      for (let bit = 7; bit >= 0; bit--) {
        this.setPin(spi.clock, 0);
        this.setPin(spi.out, (byte >> bit) & 1);
        panel.wait(half);
        if (listening && spi.in === this.pins.miso) word = (word << 1) | (panel.sample() ?? 0);
        this.setPin(spi.clock, 1);
        panel.wait(half);
      }
      if (listening) heard.push(word);
    }
    this.setPin(spi.clock, rest);
    return heard;
  }
}
