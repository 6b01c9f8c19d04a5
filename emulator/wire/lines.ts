/** What the wire decoders share: the state of the lines, and where their words go. */
import { IDLE_PINS, type Level, type PinName } from "../pins.js";

/** One thing that happened on the bus. */
export interface BusEvent {
  /**
   * - `write`, `read`, `dma`, `rgb`: one bus cycle, serial word or DOTCLK cycle
   * - `frame`: a start byte for this chip; `foreign`: any byte of a frame for another device
   * - `select`, `deselect`: an edge of CS; `partial`: CS cut a word off after `value` bits
   * - `pin`: reset or a pin outside the host bus went to `value`; `reset`: a reset pulse ended
   */
  kind:
    | "write"
    | "read"
    | "dma"
    | "rgb"
    | "frame"
    | "foreign"
    | "select"
    | "deselect"
    | "partial"
    | "pin"
    | "reset";
  /** When the word or pulse began. */
  startNs: number;
  timeNs: number;
  isData: boolean;
  value: number;
  pin?: PinName;
}

/** The `startNs` of a reset pulse that was already under way when a capture began. */
export const BEFORE_INPUT = -1;

/** Watches a bus as it runs. Each call comes after the chip has acted on what it tells of. */
export interface Observer {
  /** Every change, the chip's own output included. `levels` holds the `PIN` and `MISO` bits. */
  pins?(timeNs: number, levels: number, data: number, rgb: number): void;
  event?(event: BusEvent): void;
  /** The next call of `pins` is a capture's first sample, and not a change. */
  assumed?(): void;
}

export interface Stats {
  /** Words written: strobes, or serial words. A start byte is one. */
  writes: number;
  /** Of the writes, those at command level. */
  commands: number;
  reads: number;
  /** Times that CS went low. */
  selects: number;
  /** Times that the host changed the parallel data lines. */
  dataChanges: number;
  /** Start-byte frames that were for another device. */
  foreignFrames: number;
}

export class Lines {
  now = 0;
  levels = IDLE_PINS;
  data = 0;
  rgb = 0;
  hostDrives = false;
  /** Empty on the fast path. */
  readonly observers: Observer[] = [];
  readonly stats: Stats = {
    writes: 0,
    commands: 0,
    reads: 0,
    selects: 0,
    dataChanges: 0,
    foreignFrames: 0,
  };

  emit(kind: BusEvent["kind"], startNs: number, isData = false, value = 0, pin?: PinName): void {
    if (this.observers.length === 0) return;
    const event: BusEvent = { kind, startNs, timeNs: this.now, isData, value };
    if (pin) event.pin = pin;
    for (const observer of this.observers) observer.event?.(event);
  }
}

/** Nothing drives the lines. */
export const UNDRIVEN = -1;
/** What `Sink.startFrame` answers to another device's start byte. */
export const FOREIGN = -1;
/** What the host gets from a dummy byte, or by sampling too early. */
export const JUNK = 0x2a5a5;

export type WireFault = "bus.both-strobes" | "bus.contention" | "spi.mode";

/** What sits behind the decoders: a chip, or nothing when a bus is only being listened to. */
export interface Sink {
  readonly dataLevel: Level;
  readonly takesDma: boolean;
  write(isData: boolean, value: number): void;
  /** The value to drive, or `UNDRIVEN`. */
  read(isData: boolean): number;
  dmaWrite(value: number): void;
  select(selected: boolean): void;
  /** The number of dummy bytes, or `FOREIGN`. */
  startFrame(startByte: number, isData: boolean, isRead: boolean): number;
  partialWord(bits: number): void;
  /** The level that SCK was left at after a transfer. */
  clockRests(level: Level): void;
  fault(id: WireFault): void;
  /** Reset, or a pin outside the host bus. */
  pinChange(pin: PinName, level: Level): void;
}

/** Turns edges into words. */
export interface WireDecoder {
  /** What the chip drives now: a word on a parallel bus, a bit on a serial one, or `UNDRIVEN`. */
  readonly output: number;
  /** `lines` has the new state; these are the levels and data from before the change. */
  change(levels: number, data: number): void;
  /** The host samples the chip's output. */
  sample(): number;
  /** Takes the lines as they stand, with no edge. */
  assume(): void;
}
