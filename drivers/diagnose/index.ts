/** `panelbus/diagnose`: which chip is on a bus, and what is wrong with its wires. */
import type { Bus } from "../../hal/contracts.js";
import { hd66787Diagnosis } from "../hd66787/diagnose.js";
import { hx8310aDiagnosis } from "../hx8310a/diagnose.js";
import { nju6815Diagnosis } from "../nju6815/diagnose.js";
import { r61503bDiagnosis } from "../r61503b/diagnose.js";
import { tls8103Diagnosis } from "../tls8103/diagnose.js";
import type { Diagnosis } from "./bench.js";
import { probeFor, type ProbeResult } from "./probe.js";
import { type ChipOrName, testWiringFor, type WiringResult } from "./wiring.js";

export type { Bench, Diagnosis } from "./bench.js";
export type { WiringFault } from "./faults.js";
export type { Wire } from "./wire.js";
export type { ProbeResult, WiringResult };

export interface DiagnoseOptions {
  /** Chips of your own. They are asked first. */
  diagnoses?: readonly Diagnosis[];
}

/** The NJU6815 goes last: it alone must be sent words that the others take for data. */
function known(options: DiagnoseOptions): Diagnosis[] {
  return (options.diagnoses || []).concat(
    r61503bDiagnosis,
    hd66787Diagnosis,
    hx8310aDiagnosis,
    tls8103Diagnosis,
    nju6815Diagnosis,
  );
}

/** Finds which chip answers on this bus. It resets the chip, so call `init()` afterwards. */
export function probe(bus: Bus, options: DiagnoseOptions = {}): ProbeResult {
  return probeFor(bus, known(options));
}

/** Names what is wrong with the wires. It resets the chip, so call `init()` afterwards. */
export function testWiring(
  chip: ChipOrName,
  bus: Bus,
  options: DiagnoseOptions = {},
): WiringResult {
  return testWiringFor(chip, bus, known(options));
}
