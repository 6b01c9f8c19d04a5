/** The faults that a mock panel can be given. */
import {
  EmulatorError,
  quote,
  refuseUnknownKeys,
  requireInteger,
  requireNumber,
  unknownName,
} from "../../emulator/errors.js";
import type { BusInfo } from "../../emulator/pins.js";
import type { ControlRole } from "./board.js";

export type PinRole = ControlRole | "miso";

/** What the host reads from lines that nothing drives: noise, its own last word, or a rail. */
export type Undriven = "floating" | "echo" | "high" | "low";

/** Data lines are numbered as the host sees them, from 0. Counts start at the injection, from 1. */
export type Fault =
  | { kind: "stuck"; line: number | PinRole; level: 0 | 1 }
  | { kind: "swapped"; lines: readonly [number, number] }
  /** When the two differ, both take the level `wins`. Default 0. */
  | { kind: "shorted"; lines: readonly [number, number]; wins?: 0 | 1 }
  | { kind: "reversed" }
  /** A pin or data line that is not connected, and drifts to `level` at the chip. Default 1. */
  | { kind: "open"; pin: number | PinRole; level?: 0 | 1; reads?: Undriven }
  /** The chip is strapped for another width than the host drives. Only in `faults`. */
  | { kind: "width"; chipBus: string }
  /** Data lines need this long to follow a change, so a faster bus carries wrong bits. */
  | { kind: "slow-lines"; settleNs: number }
  /** Default `"floating"`. */
  | { kind: "no-chip"; reads?: Undriven }
  /** The port throws once: in place of its n-th call, or of the n-th word that it writes. */
  | { kind: "throw"; operation: number }
  | { kind: "throw"; word: number }
  /** One stray pulse on the write strobe, or on SCK, after the n-th word. */
  | { kind: "glitch"; word: number }
  /** The chip loses its supply after the n-th word: for `forNs`, or until `setPower(true)`. */
  | { kind: "power-cut"; word: number; forNs?: number };

/** The fields of each kind; a `?` marks one that may be left out. */
const FIELDS: Record<Fault["kind"], string[]> = {
  stuck: ["line", "level"],
  swapped: ["lines"],
  shorted: ["lines", "wins?"],
  reversed: [],
  open: ["pin", "level?", "reads?"],
  width: ["chipBus"],
  "slow-lines": ["settleNs"],
  "no-chip": ["reads?"],
  throw: ["operation?", "word?"],
  glitch: ["word"],
  "power-cut": ["word", "forNs?"],
};
const UNDRIVEN = ["floating", "echo", "high", "low"];

export function rolesOf(bus: BusInfo): PinRole[] {
  if (!bus.serial) return ["cs", "rst", "dc", "wr", "rd"];
  const own: PinRole[] = bus.kind === "spi-4wire" ? ["dc"] : [];
  return ["cs", "rst", "sck", "mosi", ...(bus.kind === "spi-startbyte" ? ["miso" as const] : own)];
}

function requireChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (!choices.includes(value as string))
    throw new EmulatorError(unknownName(what, value, choices));
}

function checkField(name: string, value: unknown, bus: BusInfo): unknown {
  if ((name === "pin" || name === "line") && typeof value === "string") {
    return requireChoice(`${bus.name} pin`, value, rolesOf(bus));
  }
  switch (name) {
    case "pin":
    case "line":
      if (bus.serial) throw new EmulatorError(`${bus.name} has no data lines. Name a pin.`);
      return requireInteger("A data line", value, 0, bus.width - 1);
    case "lines":
      if (!Array.isArray(value) || value.length !== 2 || value[0] === value[1]) {
        throw new EmulatorError(`lines must be two different data lines, not ${quote(value)}.`);
      }
      return value.map((line) => requireInteger("A data line", line, 0, bus.width - 1));
    case "level":
    case "wins":
      return requireInteger(name, value, 0, 1);
    case "reads":
      return requireChoice("reads value", value, UNDRIVEN);
    case "word":
    case "operation":
      return requireInteger(name, value, 1, Number.MAX_SAFE_INTEGER);
    case "chipBus":
      return value;
    default:
      return requireNumber(name, value, 0, Number.MAX_SAFE_INTEGER);
  }
}

/** A fault that could have no effect is refused, lest a test pass for the wrong reason. */
export function checkFault(fault: Fault, bus: BusInfo): void {
  requireChoice("fault", fault?.kind, Object.keys(FIELDS));
  const fields = FIELDS[fault.kind];
  const names = fields.map((field) => field.replace("?", ""));
  refuseUnknownKeys(`field of a ${fault.kind} fault`, fault, ["kind", ...names]);
  if (bus.serial && ["swapped", "shorted", "reversed", "width"].includes(fault.kind)) {
    throw new EmulatorError(`A ${fault.kind} fault needs a parallel bus, not ${bus.name}.`);
  }
  if (fault.kind === "throw" && "word" in fault === "operation" in fault) {
    throw new EmulatorError("A throw fault needs either operation or word.");
  }
  names.forEach((name, at) => {
    const value = (fault as Record<string, unknown>)[name];
    if (value !== undefined) checkField(name, value, bus);
    else if (name === fields[at]) throw new EmulatorError(`A ${fault.kind} fault needs ${name}.`);
  });
}
