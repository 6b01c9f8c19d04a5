/** The mock board's side of the wires: its pins and its clock. */
import type { Emulator } from "../../emulator/emulator.js";
import { type BusInfo, PIN } from "../../emulator/pins.js";
import type { BacklightPin, Clock, DataPin, InputPin, OutputPin } from "../contracts.js";

/** What the board's pins are joined to: the emulator itself, or a faulty cable to it. */
export type Far = Pick<Emulator, "levels" | "data" | "set" | "wait" | "sample">;

/** One pin for each role of the HAL. On a 6800 bus `wr` is E and `rd` is R/W. */
export interface MockPins {
  /** Lowest bit first; none on a serial bus. */
  readonly data: readonly Required<DataPin>[];
  readonly wr: OutputPin;
  readonly rd: OutputPin;
  readonly sck: OutputPin;
  readonly mosi: OutputPin;
  readonly miso: InputPin;
  readonly dc: OutputPin;
  readonly cs: OutputPin;
  readonly rst: OutputPin;
  readonly backlight: BacklightPin;
  /** The chip's FLM or TE output. A read takes a microsecond, so that a polling loop ends. */
  readonly frame: InputPin;
}

export type ControlRole = "wr" | "rd" | "sck" | "mosi" | "dc" | "cs" | "rst";

/** The emulator's bit for one of the HAL's pin roles. */
export function pinBit(bus: BusInfo, role: ControlRole): number {
  if (bus.kind === "6800" && role === "wr") return PIN.e;
  return bus.kind === "6800" && role === "rd" ? PIN.rw : PIN[role];
}

const POLL_NS = 1000;
/** So that 0.07 us, which is a hair over 70 ns as a float, is not rounded up. */
const FLOAT_SLACK_NS = 1e-6;

export class Board {
  far: Far;
  backlight = 0;
  readonly pins: MockPins;
  readonly clock: Clock = {
    delay: (microseconds) => this.far.wait(Math.ceil(microseconds * 1000 - FLOAT_SLACK_NS)),
  };

  constructor(
    emulator: Emulator,
    readonly bus: BusInfo,
    private readonly pinWriteNs: number,
  ) {
    this.far = emulator;
    const output = (role: ControlRole): OutputPin => {
      const bit = pinBit(bus, role);
      return { write: (level) => this.move(withBit(this.far.levels, bit, level), this.far.data) };
    };
    let outputs = 0;
    const dataPin = (bit: number): Required<DataPin> => ({
      write: (level) => this.move(this.far.levels, withBit(this.far.data, bit, level)),
      read: () => (this.sample() & bit ? 1 : 0),
      setInput: (input) => {
        outputs = withBit(outputs, bit, Number(!input));
        emulator.setDriving(outputs !== 0);
      },
    });
    this.pins = {
      data: Array.from({ length: bus.serial ? 0 : bus.width }, (_, line) => dataPin(1 << line)),
      wr: output("wr"),
      rd: output("rd"),
      sck: output("sck"),
      mosi: output("mosi"),
      miso: { read: () => this.sample() },
      dc: output("dc"),
      cs: output("cs"),
      rst: output("rst"),
      backlight: { dimmable: true, write: (level) => void (this.backlight = level) },
      frame: {
        read: () => {
          this.far.wait(POLL_NS);
          return emulator.sync();
        },
      },
    };
  }

  /** Undriven parallel lines keep their charge, and an undriven MISO is pulled up. */
  sample(): number {
    return this.far.sample() ?? (this.bus.serial ? 1 : this.far.data);
  }

  private move(levels: number, data: number): void {
    this.far.set(levels, data);
    this.far.wait(this.pinWriteNs);
  }
}

export function withBit(word: number, bit: number, level: number): number {
  return level ? word | bit : word & ~bit;
}
