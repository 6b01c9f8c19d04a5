import type { Bus, ParallelBusName, ParallelPort } from "../contracts.js";
import { checkNames, fail } from "../error.js";
import { type BusParts, FramedBus, requirePin, type Wiring, WIRING_NAMES } from "./framing.js";

export interface ParallelBusOptions extends Wiring {
  bus: ParallelBusName;
  port: ParallelPort;
}

/** The number of data lines in a parallel bus's name. */
export function parallelWidth(bus: string): number {
  // No group: on Espruino a `|` inside one divides the whole pattern.
  if (!/^8080-|^6800-/.test(bus) || !/^....-[89]$|^....-1[68]$/.test(bus)) {
    fail("bad-option", `${bus} is no parallel bus: use 8080- or 6800- with 8, 9, 16 or 18`);
  }
  return Number(bus.slice("8080-".length));
}

export function parallelParts(options: ParallelBusOptions): BusParts {
  checkNames(options, `${WIRING_NAMES} port`.split(" "), "bus option");
  const { bus, port } = options;
  const width = parallelWidth(bus);
  requirePin(options.dc, "dc", bus);
  return { name: bus, width, port, framing: port, wiring: options };
}

/** An 8080 or 6800 bus. The port makes the strobes, so the two differ only there. */
export function parallelBus(options: ParallelBusOptions): Bus {
  return new FramedBus(parallelParts(options)).plain();
}
