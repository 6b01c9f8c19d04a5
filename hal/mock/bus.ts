/** Builds the real bus framings over the mock board. */
import type { Emulator } from "../../emulator/emulator.js";
import { parallelBus } from "../bus/parallel.js";
import { serialBus } from "../bus/serial.js";
import type { Bus, ParallelBusName, SerialBusName, SpiPort } from "../contracts.js";
import { gpioParallelPort } from "../gpio/parallel-port.js";
import { gpioSpiPort } from "../gpio/spi-port.js";
import type { Board } from "./board.js";
import { rolesOf } from "./faults.js";
import type { MockOptions } from "./options.js";
import { bulkParallelPort, bulkSpiPort } from "./ports.js";

const DEFAULT_CYCLE_NS = 250;

function portFor(board: Board, options: MockOptions): SpiPort {
  const { bus, clock, pins } = board;
  const { port = "bulk", cycleNs = DEFAULT_CYCLE_NS, pinWriteNs, omit = [] } = options;
  const wired = !omit.includes("rd") && !omit.includes("miso");
  const readable = wired && (!bus.serial || bus.kind === "spi-startbyte");
  if (port !== "gpio") {
    return bus.serial
      ? bulkSpiPort(board, cycleNs, readable, port === "spi")
      : bulkParallelPort(board, cycleNs, readable);
  }
  const { data, wr, sck, mosi } = pins;
  const [rd, miso] = readable ? [pins.rd, pins.miso] : [];
  return bus.serial
    ? gpioSpiPort(bus.name, { clock, pinWriteNs, sck, mosi, miso })
    : gpioParallelPort(bus.name, { clock, pinWriteNs, data, wr, rd });
}

/** The same port, calling `before` ahead of each of its operations. */
function watched(port: SpiPort, before: () => void): SpiPort {
  const entries = Object.entries(port).map(([name, member]: [string, unknown]) => {
    if (typeof member !== "function") return [name, member];
    const operation = (...args: unknown[]): unknown => {
      before();
      return member.apply(port, args);
    };
    return [name, operation];
  });
  return Object.fromEntries(entries) as SpiPort;
}

export function mockBus(
  board: Board,
  emulator: Emulator,
  options: MockOptions,
  beforeOperation: () => void,
): Bus {
  const { bus, clock, pins } = board;
  const { omit = [], slowdown } = options;
  const wiring = {
    clock,
    slowdown,
    port: watched(portFor(board, options), beforeOperation),
    dc: rolesOf(bus).includes("dc") ? pins.dc : undefined,
    cs: omit.includes("cs") ? undefined : pins.cs,
    rst: omit.includes("rst") ? undefined : pins.rst,
    backlight: omit.includes("backlight") ? undefined : pins.backlight,
    frame: omit.includes("frame") || !emulator.hasSync ? undefined : pins.frame,
  };
  if (!bus.serial) return parallelBus({ ...wiring, bus: bus.name as ParallelBusName });
  const { ID: id, SPOL: spol } = emulator.config.straps;
  return serialBus({ ...wiring, bus: bus.name as SerialBusName, id, spol });
}
