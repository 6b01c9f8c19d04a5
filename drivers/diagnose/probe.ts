import type { Bus } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import { hd66787Diagnosis } from "../hd66787/diagnose.js";
import { hx8310aDiagnosis } from "../hx8310a/diagnose.js";
import { nju6815Diagnosis } from "../nju6815/diagnose.js";
import { r61503bDiagnosis } from "../r61503b/diagnose.js";
import { tls8103Diagnosis } from "../tls8103/diagnose.js";
import type { Diagnosis } from "./plan.js";
import { FAILED, play } from "./predict.js";
import { Suspects } from "./suspects.js";
import { isSerial, type Wire, wireOn } from "./wire.js";

export interface ProbeResult {
  status: "found" | "not-found" | "write-only";
  /** The id of the chip that answered. */
  chip?: string;
  message: string;
}

/** The NJU6815 goes last: it alone must be sent words that the others take for data. */
export const DIAGNOSES: readonly Diagnosis[] = [
  r61503bDiagnosis,
  hd66787Diagnosis,
  hx8310aDiagnosis,
  tls8103Diagnosis,
  nju6815Diagnosis,
];

/** Why nothing can be read from this bus, or nothing if it can. */
export function whyWriteOnly(bus: Bus): string | undefined {
  if (!bus || typeof bus.configure !== "function") {
    fail("bad-argument", "The bus is missing: give what createDisplay takes as its bus");
  }
  const lead = `This ${bus.name} bus is write-only, so nothing can be checked.`;
  if (isSerial(bus) && bus.name !== "spi-startbyte") return `${lead} A parallel bus can be read.`;
  if (bus.read) return undefined;
  return `${lead} Wire ${isSerial(bus) ? "miso, and give it with sck and mosi" : "rd, and give its pin"}.`;
}

function answers(bus: Bus, wire: Wire, diagnosis: Diagnosis): boolean {
  if (diagnosis.buses.indexOf(bus.name) < 0) return false;
  const plan = diagnosis.plan(bus);
  return plan.identities.some((check) => {
    const replies = { words: wire.send(check) };
    return play(plan.predictor(), bus.width, check, Suspects.Sound, replies) !== FAILED;
  });
}

export const identify = (
  bus: Bus,
  wire: Wire,
  among: readonly Diagnosis[],
): Diagnosis | undefined => among.find((diagnosis) => answers(bus, wire, diagnosis));

/** Finds which chip answers on this bus. It resets the chip, so call `init()` afterwards. */
export function probe(bus: Bus): ProbeResult {
  const refusal = whyWriteOnly(bus);
  if (refusal) return { status: "write-only", message: refusal };
  const wire = wireOn(bus);
  const found = identify(bus, wire, DIAGNOSES);
  wire.send([]);
  if (found) return { status: "found", chip: found.id, message: `The ${found.name} answers.` };
  return {
    status: "not-found",
    message: "No known chip answers. Run testWiring with the chip that you expect, to learn why.",
  };
}
