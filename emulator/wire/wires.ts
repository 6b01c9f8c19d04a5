import { EmulatorError, quote, unknownName } from "../errors.js";
import { type BusInfo, EXTRA_PINS, type Level, MISO, PIN, type PinName } from "../pins.js";
import {
  BEFORE_INPUT,
  type Lines,
  type Observer,
  type Sink,
  type Stats,
  UNDRIVEN,
  type WireDecoder,
} from "./lines.js";
import { ParallelDecoder } from "./parallel.js";
import { RgbPort } from "./rgb.js";
import { SerialDecoder } from "./serial.js";
import type { TimingCheck } from "./timing.js";

/** The pins that no bus decoder handles, in the order in which simultaneous changes act. */
const SIDE_PINS: readonly PinName[] = [
  "vdd",
  "rst",
  ...EXTRA_PINS.filter((pin) => pin !== "vdd" && pin !== "dotclk"),
  "dotclk",
];
const SIDE_MASK = SIDE_PINS.reduce((mask, pin) => mask | PIN[pin], 0);
const RGB_MASK = 2 ** 18 - 1;

/** The pins of one bus in virtual time: set their levels, let time pass, and words come out. */
export class Wires {
  private readonly decoder: WireDecoder;
  private readonly rgbPort: RgbPort;
  private readonly dataMask: number;
  private resetFellAt = 0;

  protected constructor(
    readonly bus: BusInfo,
    private readonly lines: Lines,
    private readonly sink: Sink,
    check: TimingCheck,
  ) {
    this.decoder = new (bus.serial ? SerialDecoder : ParallelDecoder)(bus, lines, sink, check);
    this.rgbPort = new RgbPort(lines, check);
    this.dataMask = bus.serial ? 0 : 2 ** bus.width - 1;
  }

  /** Virtual nanoseconds since the start. */
  get now(): number {
    return this.lines.now;
  }

  /** The level of every single pin, as `PIN` bits. */
  get levels(): number {
    return this.lines.levels;
  }

  /** What the host has put on the parallel data lines. */
  get data(): number {
    return this.lines.data;
  }

  get stats(): Stats {
    return this.lines.stats;
  }

  wait(ns: number): void {
    if (!(ns >= 0 && ns < Infinity)) throw new EmulatorError(`Cannot wait for ${quote(ns)} ns.`);
    this.lines.now += ns;
  }

  /** Lets time pass up to a moment. One that has already passed changes nothing. */
  waitUntil(timeNs: number): void {
    if (timeNs > this.lines.now) this.lines.now = timeNs;
  }

  /** Sets all single pins, as `PIN` bits, and the right-aligned data lines at one instant. */
  set(levels: number, data: number): void {
    const { lines } = this;
    const before = lines.levels;
    const dataBefore = lines.data;
    lines.levels = levels;
    lines.data = data & this.dataMask;
    if ((levels ^ before) & SIDE_MASK) this.sidePinsChanged(levels ^ before);
    this.decoder.change(before, dataBefore);
    if (lines.observers.length > 0 && (levels !== before || lines.data !== dataBefore)) this.show();
  }

  setPin(pin: PinName, level: number | boolean): void {
    const bit = PIN[pin];
    if (typeof bit !== "number") throw new EmulatorError(unknownName("pin", pin, Object.keys(PIN)));
    const { levels, data } = this.lines;
    this.set(level ? levels | bit : levels & ~bit, data);
  }

  setData(value: number): void {
    this.set(this.lines.levels, value);
  }

  /** Says whether any of the host's data pins is an output. Until told, none is taken to be. */
  setDriving(driving: boolean): void {
    this.lines.hostDrives = driving;
    if (driving && !this.bus.serial && this.decoder.output !== UNDRIVEN) {
      this.sink.fault("bus.contention");
    }
  }

  /** Sets the RGB interface's data lines, right-aligned. */
  setRgb(value: number): void {
    if ((value & RGB_MASK) === this.lines.rgb) return;
    this.lines.rgb = value & RGB_MASK;
    this.rgbPort.dataChanged();
    this.show();
  }

  /** Takes the first sample of a capture: these levels have stood for an unknown time. */
  assume(levels: number, data: number): void {
    this.lines.levels = levels;
    this.lines.data = data & this.dataMask;
    this.decoder.assume();
    if (!(levels & PIN.rst)) this.lines.emit("pin", BEFORE_INPUT, false, 0, "rst");
    for (const observer of this.lines.observers) observer.assumed?.();
    this.show();
  }

  /** Samples the chip's output, a word or on a serial bus a bit. Undefined if nothing drives. */
  sample(): number | undefined {
    const before = this.decoder.output;
    const value = this.decoder.sample();
    if (this.decoder.output !== before) this.show();
    return value === UNDRIVEN ? undefined : value;
  }

  /** Adds an observer, which first gets the pins as they stand. Returns it. */
  observe<T extends Observer>(observer: T): T {
    this.lines.observers.push(observer);
    this.show([observer]);
    return observer;
  }

  private show(observers = this.lines.observers): void {
    const { output } = this.decoder;
    const { now, rgb } = this.lines;
    let { levels, data } = this.lines;
    if (output !== UNDRIVEN) {
      if (!this.bus.serial) data = output;
      else levels = output ? levels | MISO : levels & ~MISO;
    }
    for (const observer of observers) observer.pins?.(now, levels, data, rgb);
  }

  private sidePinsChanged(changed: number): void {
    const { lines } = this;
    for (const pin of SIDE_PINS) {
      if (!(changed & PIN[pin])) continue;
      const level: Level = lines.levels & PIN[pin] ? 1 : 0;
      if (pin === "enable") this.rgbPort.enableChanged();
      else if (pin === "vld") this.rgbPort.dataChanged();
      const takesWord = pin === "dotclk" && this.rgbPort.clock(level);
      this.sink.pinChange(pin, level);
      if (takesWord) lines.emit("rgb", lines.now, true, lines.rgb);
      else if (pin !== "dotclk") lines.emit("pin", lines.now, false, level, pin);
      if (pin !== "rst") continue;
      if (level) lines.emit("reset", this.resetFellAt);
      else this.resetFellAt = lines.now;
    }
  }
}
