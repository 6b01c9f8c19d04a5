import type {
  BacklightPin,
  Bus,
  BusName,
  Clock,
  Cycle,
  InputPin,
  OutputPin,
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
  /** Runs once CS is low, with the D/C level of the words to come. */
  start?(level: number, reading: boolean): void;
}

/** Owns CS and D/C around each transfer. */
export function framedBus(
  name: BusName,
  width: number,
  port: Port,
  framing: Framing,
  wiring: Wiring,
): Bus {
  const { clock, dc, cs, slowdown = 1 } = wiring;
  if (!clock) fail("bad-wiring", "The bus needs a clock: give clock: { delay(microseconds) }");
  if (!(slowdown >= 1 && slowdown < Infinity)) {
    fail("bad-option", `slowdown is ${slowdown}: use a factor of 1 or more`);
  }
  let guardUs = 0;
  let commandLevel = 0;

  function transfer<T>(command: boolean, reading: boolean, body: () => T): T {
    const level = command ? commandLevel : 1 - commandLevel;
    try {
      port.claim?.();
      dc?.write(level);
      cs?.write(0);
      clock.delay(guardUs);
      framing.start?.(level, reading);
      const result = body();
      clock.delay(guardUs);
      return result;
    } finally {
      cs?.write(1);
      clock.delay(guardUs);
    }
  }

  function configure(signals: Signals): void {
    const stretch = (cycle: Cycle): Cycle => [cycle[0] * slowdown, cycle[1] * slowdown];
    guardUs = (signals.guardNs * slowdown) / 1000;
    commandLevel = signals.commandLevel;
    cs?.write(1);
    port.configure({ ...signals, write: stretch(signals.write), read: stretch(signals.read) });
  }

  const { writeSwapped, read } = framing;
  return {
    name,
    width,
    clock,
    minCycleNs: port.minCycleNs,
    reset: wiring.rst,
    backlight: wiring.backlight,
    frame: wiring.frame,
    select: cs,
    configure,
    command(words, parameters) {
      if (words.length) transfer(true, false, () => framing.repeat(words, 1));
      if (parameters?.length) transfer(false, false, () => framing.repeat(parameters, 1));
    },
    fill(pattern, count) {
      if (pattern.length && count > 0) transfer(false, false, () => framing.repeat(pattern, count));
    },
    write(bytes) {
      if (bytes.length) transfer(false, false, () => framing.write(bytes));
    },
    writeSwapped:
      writeSwapped && ((bytes) => transfer(false, false, () => writeSwapped.call(framing, bytes))),
    read: read && ((count, status) => transfer(!!status, true, () => read.call(framing, count))),
    packer: port.packer && ((layout, littleEndian) => port.packer?.(layout, littleEndian)),
  };
}

export function requirePin<T>(pin: T | undefined, role: string, bus: string): T {
  if (pin === undefined)
    fail("bad-wiring", `${bus} needs the ${role} pin: wire it and give ${role}`);
  return pin;
}
