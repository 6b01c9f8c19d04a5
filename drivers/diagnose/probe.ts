import type { Bus } from "../../hal/contracts.js";
import type { Diagnosis } from "./bench.js";
import { type Wire, wireOn } from "./wire.js";

export interface ProbeResult {
  status: "found" | "not-found" | "write-only";
  /** The id of the chip that answered. */
  chip?: string;
  message: string;
}

/** Why nothing can be read from this bus, or nothing if it can. */
export function writeOnly(bus: Bus): string | undefined {
  const { name } = bus;
  const serial = name[0] === "s";
  if (serial && name !== "spi-startbyte") {
    return `The ${name} bus is write-only, so nothing can be checked. A parallel bus can be read.`;
  }
  if (bus.read) return undefined;
  return `This bus is write-only, so nothing can be checked. Wire ${serial ? "miso" : "rd"} and give its pin.`;
}

/** Asks each chip that has this bus, from a fresh reset. */
export function identify(wire: Wire, diagnoses: readonly Diagnosis[]): Diagnosis | undefined {
  return diagnoses.find((diagnosis) => {
    if (diagnosis.chip.buses.indexOf(wire.bus.name) < 0) return false;
    wire.reset();
    return diagnosis.answers(wire);
  });
}

export function probeFor(bus: Bus, diagnoses: readonly Diagnosis[]): ProbeResult {
  const refusal = writeOnly(bus);
  if (refusal) return { status: "write-only", message: refusal };
  const wire = wireOn(bus);
  const found = identify(wire, diagnoses);
  wire.reset();
  if (found) return { status: "found", chip: found.chip.id, message: `The ${found.name} answers.` };
  return {
    status: "not-found",
    message: "No known chip answers. Run testWiring with the chip that you expect, to learn why.",
  };
}
