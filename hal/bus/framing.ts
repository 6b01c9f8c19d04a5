import type {
  BacklightPin,
  Bus,
  BusName,
  Clock,
  Cycle,
  InputPin,
  OutputPin,
  PackedWriter,
  Port,
  Signals,
} from "../contracts.js";
import { fail } from "../error.js";

/** The lines and settings that every kind of bus has. */
export interface Wiring {
  clock: Clock;
  dc?: OutputPin;
  cs?: OutputPin;
  rst?: OutputPin;
  backlight?: BacklightPin;
  /** The chip's FLM or TE output, for tear-free updates. */
  frame?: InputPin;
  /** Stretches every bus time by this factor, for long wires. */
  slowdown?: number;
}

export const WIRING_NAMES = "bus clock dc cs rst backlight frame slowdown";

/** What a framing adds to a port. */
export interface Framing extends Pick<Port, "write" | "repeat" | "writeSwapped" | "read"> {
  /** The first bit of the words to come, if they have nine. */
  readonly flag?: number;
  /** Runs once CS is low, with the D/C level of the words to come. */
  start?(level: number, reading: boolean): void;
}

/** A bus's options once they are checked, with the framing that they ask for. */
export interface BusParts {
  name: BusName;
  width: number;
  port: Port;
  framing: Framing;
  wiring: Wiring;
}

/**
 * Owns CS and D/C around each transfer. The bus's functions are made when they are asked for,
 * because on XS each one that is kept takes RAM.
 */
export class FramedBus implements Bus {
  readonly name: BusName;
  readonly width: number;
  readonly clock: Clock;
  readonly reset?: OutputPin;
  readonly backlight?: BacklightPin;
  readonly frame?: InputPin;
  select?: OutputPin;
  protected readonly port: Port;
  private readonly dc?: OutputPin;
  private readonly framing: Framing;
  private readonly slowdown: number;
  protected guardUs = 0;
  private dataLevel = 1;

  constructor({ name, width, port, framing, wiring }: BusParts) {
    const { clock, slowdown = 1 } = wiring;
    if (!clock) fail("bad-wiring", "The bus needs a clock: give clock: { delay(microseconds) }");
    if (!(slowdown >= 1 && slowdown < Infinity)) {
      fail("bad-option", `slowdown is ${slowdown}: use a factor of 1 or more`);
    }
    this.name = name;
    this.width = width;
    this.clock = clock;
    this.reset = wiring.rst;
    this.backlight = wiring.backlight;
    this.frame = wiring.frame;
    this.select = wiring.cs;
    this.port = port;
    this.dc = wiring.dc;
    this.framing = framing;
    this.slowdown = slowdown;
  }

  get minCycleNs(): number | undefined {
    return this.port.minCycleNs;
  }

  get configure(): Bus["configure"] {
    return (signals) => this.setUp(signals);
  }

  get command(): Bus["command"] {
    return (words, parameters) => {
      if (words.length) this.transfer(1 - this.dataLevel, "repeat", words, 1);
      if (parameters?.length) this.transfer(this.dataLevel, "repeat", parameters, 1);
    };
  }

  get fill(): Bus["fill"] {
    return (pattern, count) => {
      if (pattern.length && count > 0) this.transfer(this.dataLevel, "repeat", pattern, count);
    };
  }

  get write(): Bus["write"] {
    return (bytes) => {
      if (bytes.length) this.transfer(this.dataLevel, "write", bytes);
    };
  }

  get writeSwapped(): Bus["writeSwapped"] {
    if (!this.framing.writeSwapped) return undefined;
    return (bytes) => void this.transfer(this.dataLevel, "writeSwapped", bytes);
  }

  get read(): Bus["read"] {
    return this.framing.read && ((count, status) => this.listen(count, status));
  }

  get packer(): Bus["packer"] {
    const { port } = this;
    return port.packer && ((layout, littleEndian) => port.packer?.(layout, littleEndian));
  }

  get packedWriter(): Bus["packedWriter"] {
    const { port } = this;
    if (!port.packedWriter) return undefined;
    return (layout, littleEndian) => {
      const writer = port.packedWriter?.(layout, littleEndian);
      return writer && ((pixels) => void this.transfer(this.dataLevel, writer, pixels));
    };
  }

  get unpacker(): Bus["unpacker"] {
    const { port } = this;
    return port.unpacker && ((palette) => port.unpacker?.(palette));
  }

  /** The same bus as a plain object, which can be spread and have a function replaced. */
  plain(): Bus {
    const { name, width, clock, minCycleNs, reset, backlight, frame, select } = this;
    const { configure, command, fill, write, writeSwapped, read, packer, packedWriter, unpacker } =
      this;
    const lines = { reset, backlight, frame, select };
    const functions = { configure, command, fill, write, writeSwapped, read };
    const helpers = { packer, packedWriter, unpacker };
    return { name, width, clock, minCycleNs, ...lines, ...functions, ...helpers };
  }

  protected setUp(signals: Signals): void {
    const { slowdown } = this;
    const stretch = (cycle: Cycle): Cycle => [cycle[0] * slowdown, cycle[1] * slowdown];
    this.guardUs = (signals.guardNs * slowdown) / 1000;
    this.dataLevel = 1 - signals.commandLevel;
    this.select?.write(1);
    this.port.configure({ ...signals, write: stretch(signals.write), read: stretch(signals.read) });
  }

  protected listen(count: number, status?: boolean): number[] {
    return this.transfer(status ? 1 - this.dataLevel : this.dataLevel, "read", count) as number[];
  }

  /** One chip-select period. The framing's method comes by name, to spare an interpreter a call. */
  private transfer(
    level: number,
    method: Method | PackedWriter,
    what: unknown,
    count?: number,
  ): unknown {
    const cs = this.select;
    const framing = this.framing;
    const guardUs = this.guardUs;
    try {
      this.port.claim?.();
      this.dc?.write(level);
      cs?.write(0);
      if (guardUs) this.clock.delay(guardUs);
      framing.start?.(level, method === "read");
      return typeof method === "string"
        ? (framing as Methods)[method](what, count)
        : method(what as Uint8Array, framing.flag);
    } finally {
      if (guardUs) this.clock.delay(guardUs);
      cs?.write(1);
      if (guardUs) this.clock.delay(guardUs);
    }
  }
}

type Method = "write" | "writeSwapped" | "repeat" | "read";
type Methods = Record<Method, (what: unknown, count?: number) => unknown>;

export function requirePin<T>(pin: T | undefined, role: string, bus: string): T {
  if (pin === undefined)
    fail("bad-wiring", `${bus} needs the ${role} pin: wire it and give ${role}`);
  return pin;
}
