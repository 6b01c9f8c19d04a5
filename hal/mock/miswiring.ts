/** What lasting faults do to the levels that cross the cable. */
import type { Emulator } from "../../emulator/emulator.js";
import type { BusInfo } from "../../emulator/pins.js";
import { pinBit, withBit } from "./board.js";
import type { Fault } from "./faults.js";

/** Each of these faults but an open line does the same to a word whichever way it travels. */
export function miswiredData(fault: Fault, word: number, width: number): number {
  switch (fault.kind) {
    case "stuck":
      return typeof fault.line === "number" ? withBit(word, 1 << fault.line, fault.level) : word;
    case "open":
      return typeof fault.pin === "number" ? withBit(word, 1 << fault.pin, fault.level ?? 1) : word;
    case "swapped":
    case "shorted": {
      const both = (1 << fault.lines[0]) | (1 << fault.lines[1]);
      if ((word & both) === 0 || (word & both) === both) return word;
      return fault.kind === "swapped" ? word ^ both : withBit(word, both, fault.wins ?? 0);
    }
    case "reversed": {
      let reversed = 0;
      for (let line = 0; line < width; line++) reversed = (reversed << 1) | ((word >> line) & 1);
      return reversed;
    }
    default:
      return word;
  }
}

export function miswiredLevels(fault: Fault, levels: number, bus: BusInfo): number {
  if (fault.kind !== "stuck" && fault.kind !== "open") return levels;
  const role = fault.kind === "stuck" ? fault.line : fault.pin;
  if (typeof role === "number" || role === "miso") return levels;
  return withBit(levels, pinBit(bus, role), fault.level ?? 1);
}

/** The number of the chip's pad under each line of a bus, from a range such as `DB17-10, DB8-1`. */
function padNumbers(emulator: Emulator, bus: BusInfo): number[] {
  const ranges = emulator.model.buses[bus.name]?.pads.data ?? "";
  const pads = [...ranges.matchAll(/(\d+)(?:-|\.\.)[A-Z]*(\d+)/g)].flatMap(([, from, to]) => {
    const lowest = Math.min(Number(from), Number(to));
    return Array.from({ length: Math.abs(Number(from) - Number(to)) + 1 }, (_, i) => lowest + i);
  });
  if (pads.length === bus.width) return pads.sort((a, b) => a - b);
  return Array.from({ length: bus.width }, (_, line) => line);
}

/** For each of the host's lines, the line that it is on the chip's own bus, or -1. */
export function lineMap(emulator: Emulator, hostBus: BusInfo): number[] {
  const chipPads = padNumbers(emulator, emulator.bus);
  return padNumbers(emulator, hostBus).map((pad) => chipPads.indexOf(pad));
}
