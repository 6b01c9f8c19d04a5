/** Puts suspects into plain data and plain words. */
import type { Bus } from "../../hal/contracts.js";
import type { Verdict } from "./bench.js";
import { aOf, bOf, Kind, kindOf, type Suspect } from "./suspects.js";
import { is6800, isSerial } from "./wire.js";

type ControlLine = "dc" | "cs" | "rd" | "wr" | "rst" | "sck" | "mosi" | "miso";

export interface WiringFault {
  kind:
    | "stuck"
    | "open"
    | "swapped"
    | "shorted"
    | "reversed"
    | "width"
    | "too-fast"
    | "id-strap"
    | "no-chip"
    | "wrong-chip"
    | "unexplained";
  /** Data lines count from 0 as the host has them. Other lines go by their names in a wiring. */
  lines: (number | ControlLine)[];
  /** `stuck`: the level. */
  level?: 0 | 1;
  /** `too-fast`: the factor by which to raise the bus's `slowdown`. */
  slowdown?: number;
  /** `wrong-chip`: the id of the chip that answers, if it is a known one. */
  chip?: string;
  message: string;
  remedy: string;
}

export function fault(
  kind: WiringFault["kind"],
  lines: WiringFault["lines"],
  message: string,
  remedy: string,
): WiringFault {
  return { kind, lines, message, remedy };
}

const CHECK_WIRE = "Check that wire from end to end, and its pin number.";

function controlFaults(lines: ControlLine[], bus: Bus): WiringFault[] {
  const names: Record<string, string> = is6800(bus) ? { wr: "E", rd: "R/W" } : {};
  const wired = (line: ControlLine): boolean =>
    !!(line === "cs" ? bus.select : line !== "rst" || bus.reset);
  return lines.map((line) => {
    const name = line === "dc" ? "D/C" : names[line] || line.toUpperCase();
    const remedy = wired(line) ? CHECK_WIRE : `Tie it ${line === "cs" ? "low" : "high"}.`;
    return fault("open", [line], `${name} is not connected, or is stuck.`, remedy);
  });
}

/** All that leaves the lines undriven looks the same from the host. */
function silence(bus: Bus): WiringFault[] {
  const remedy = "Check the supply, ground, the connector and the interface straps.";
  const absent = [fault("no-chip", [], "No chip answers.", remedy)];
  if (!isSerial(bus)) return absent.concat(controlFaults(["rd", "cs", "dc", "wr", "rst"], bus));
  return absent.concat(
    controlFaults(["miso", "mosi", "sck", "cs", "rst"], bus),
    fault("id-strap", [], "The chip's ID pin is not at the level of id.", "Try the other id."),
  );
}

function lineFault(suspect: Suspect): WiringFault {
  const a = aOf(suspect);
  const b = bOf(suspect);
  const pair = `Data lines ${b} and ${a} are`;
  switch (kindOf(suspect)) {
    case Kind.Reversed:
      return fault(
        "reversed",
        [],
        "The data lines are in reverse order.",
        "List the data pins lowest bit first.",
      );
    case Kind.Swapped:
      return fault("swapped", [b, a], `${pair} swapped.`, "Exchange the two wires or pin numbers.");
    case Kind.Open:
      return fault("open", [a], `Data line ${a} is not connected.`, CHECK_WIRE);
    case Kind.Stuck: {
      const message = `Data line ${a} is stuck ${b ? "high" : "low"}, or not connected.`;
      const remedy = `Look for a short to ${b ? "the supply" : "ground"}. ${CHECK_WIRE}`;
      return Object.assign(fault("stuck", [a], message, remedy), { level: b as 0 | 1 });
    }
    default:
      return fault("shorted", [b, a], `${pair} shorted.`, "Look for a solder bridge between them.");
  }
}

function faultsOf(suspect: Suspect, driven: boolean, bus: Bus): WiringFault[] {
  switch (kindOf(suspect)) {
    case Kind.Sound:
      return [];
    case Kind.Stranger: {
      const message = "The chip is of another type, or several wires are wrong.";
      const remedy = "Check the part number, and the order of all data wires.";
      return driven ? [fault("wrong-chip", [], message, remedy)] : silence(bus);
    }
    case Kind.NoReset:
      return controlFaults(["rst"], bus);
    case Kind.EHigh:
      return controlFaults(["wr"], bus);
    case Kind.Deaf:
      // RD held low blocks writes too, and so does R/W held high.
      return controlFaults(is6800(bus) ? ["rd"] : ["wr", "rd"], bus);
    case Kind.DcStuck:
      return controlFaults(["dc"], bus);
    case Kind.Width: {
      const message = `The chip is set or wired for another width than ${bus.width} bits.`;
      const remedy = "Make the interface straps, the data wires and the bus name agree.";
      return [fault("width", [], message, remedy)];
    }
    default:
      return [lineFault(suspect)];
  }
}

/** Suspects that have one remedy count once. */
export function listFaults(verdict: Verdict, bus: Bus): WiringFault[] {
  const faults: WiringFault[] = [];
  const keys: string[] = [];
  verdict.suspects.forEach((suspect) =>
    faultsOf(suspect, verdict.driven, bus).forEach((found) => {
      const key = (found.kind === "stuck" ? "open" : found.kind) + found.lines.join();
      if (keys.indexOf(key) >= 0) return;
      keys.push(key);
      faults.push(found);
    }),
  );
  // That another chip answers explains the least.
  const isStranger = (found: WiringFault): boolean => found.kind === "wrong-chip";
  return faults.filter((found) => !isStranger(found)).concat(faults.filter(isStranger));
}
