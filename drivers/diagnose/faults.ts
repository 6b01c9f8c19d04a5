/** Puts suspects and causes into plain data and plain words. */
import type { Bus } from "../../hal/contracts.js";
import type { Cause, ControlLine } from "./bench.js";
import { Code, Kind, type Suspect } from "./suspects.js";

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

export function causeFault(cause: Cause, bus: Bus): WiringFault {
  if (typeof cause === "number") {
    const remedy = `Multiply the bus's slowdown by ${cause}, or shorten the wires.`;
    const found = fault("too-fast", [], "The bus is too fast for its wires.", remedy);
    found.slowdown = cause;
    return found;
  }
  switch (cause) {
    case "width":
      return fault(
        cause,
        [],
        `The chip is set or wired for another width than ${bus.width} bits.`,
        "Make the interface straps, the data wires and the bus name agree.",
      );
    case "id-strap":
      return fault(cause, [], "The chip's ID pin is not at the level of id.", "Try the other id.");
    case "no-chip":
      return fault(
        cause,
        [],
        "No chip is listening.",
        "Check the supply, ground, the connector and the interface straps.",
      );
    case "wrong-chip":
      return fault(cause, [], "The chip is of another type.", "Check the panel's part number.");
    default: {
      const names: Record<string, string> = bus.name[0] === "6" ? { wr: "E", rd: "R/W" } : {};
      const name = cause === "dc" ? "D/C" : names[cause] || cause.toUpperCase();
      return fault("open", [cause], `${name} is not connected, or is stuck.`, CHECK_WIRE);
    }
  }
}

function suspectFault(suspect: Suspect, bus: Bus): WiringFault {
  const kind = suspect >> Code.KindShift;
  const a = (suspect >> Code.LineShift) & Code.LineMask;
  const b = suspect & Code.LineMask;
  const pair = `Data lines ${b} and ${a} are`;
  switch (kind) {
    case Kind.Width:
      return causeFault("width", bus);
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
      const found = fault(
        "stuck",
        [a],
        `Data line ${a} is stuck ${b ? "high" : "low"}, or not connected.`,
        `Look for a short to ${b ? "the supply" : "ground"}. ${CHECK_WIRE}`,
      );
      found.level = b as 0 | 1;
      return found;
    }
    default:
      return fault("shorted", [b, a], `${pair} shorted.`, "Look for a solder bridge between them.");
  }
}

/** Suspects that have one remedy count once: a short's two levels, and a line stuck or open. */
export function listFaults(
  suspects: Uint16Array,
  causes: readonly Cause[],
  bus: Bus,
): WiringFault[] {
  const faults: WiringFault[] = [];
  const keys: string[] = [];
  function add(found: WiringFault): void {
    const key = (found.kind === "stuck" ? "open" : found.kind) + found.lines.join();
    if (keys.indexOf(key) >= 0) return;
    keys.push(key);
    faults.push(found);
  }
  for (let at = 0; at < suspects.length; at++) {
    if (suspects[at] !== Code.Sound) add(suspectFault(suspects[at], bus));
  }
  causes.forEach((cause) => add(causeFault(cause, bus)));
  return faults;
}
