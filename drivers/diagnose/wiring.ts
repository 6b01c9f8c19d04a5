import type { Bus } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import { examine } from "./bench.js";
import { fault, listFaults, type WiringFault } from "./faults.js";
import type { Diagnosis } from "./plan.js";
import { FAILED, play } from "./predict.js";
import { DIAGNOSES, identify, whyWriteOnly } from "./probe.js";
import { Suspects } from "./suspects.js";
import { type Wire, wireOn } from "./wire.js";

export interface WiringResult {
  /** `inconclusive`: every check passed, but the checks could not rule out the `faults`. */
  status: "ok" | "fault" | "inconclusive" | "write-only";
  /** The fault; or, where they cannot be told apart, every candidate for it. */
  faults: WiringFault[];
  /** All of it in words, with the remedies. */
  message: string;
}

/** A chip, or its name in any spelling: `hx8310a`, `HX8310-A`. */
export type ChipOrName = { readonly id: string } | string;

/** With this much, every chip's own pace is as slow as the test's. */
const MAX_SLOWDOWN = 256;

function diagnosisOf(chip: ChipOrName): Diagnosis {
  const given = String(typeof chip === "object" && chip ? chip.id : chip);
  const id = given.toLowerCase().split("-").join("");
  const ids = DIAGNOSES.map((each) => each.id);
  return (
    DIAGNOSES[ids.indexOf(id)] || fail("unsupported", `No wiring test knows ${given}: use ${ids}`)
  );
}

const isOpenDataLine = (found: WiringFault): boolean =>
  found.kind === "open" && typeof found.lines[0] === "number";

/** Several open data lines take one sentence. */
function sentences(faults: WiringFault[]): string[] {
  const open = faults.filter(isOpenDataLine);
  const numbers = open.map((each) => each.lines[0]).join(", ");
  return faults
    .filter((each) => open.indexOf(each) < 1)
    .map((each) => {
      const several = each === open[0] && open.length > 1;
      return `${several ? `One of data lines ${numbers} is not connected.` : each.message} ${each.remedy}`;
    });
}

function report(status: WiringResult["status"], faults: WiringFault[]): WiringResult {
  const texts = sentences(faults);
  if (status === "fault" && faults.length === 1) return { status, faults, message: texts[0] };
  const lead = status === "fault" ? "One of these is wrong:" : "No fault showed, but one may hide:";
  return { status, faults, message: [lead].concat(texts).join("\n- ") };
}

function unexplained(): WiringResult {
  const message = "The chip answers, but no single fault explains how.";
  const remedy = "Check ground, reset, the straps, loose contacts and the order of all data wires.";
  return report("fault", [fault("unexplained", [], message, remedy)]);
}

/** The least slowdown at which pixels come through, or 0 if they never do. */
function race(bus: Bus, wire: Wire, diagnosis: Diagnosis): number {
  const plan = diagnosis.plan(bus);
  const check = plan.race();
  for (let slowdown = 1; slowdown <= MAX_SLOWDOWN; slowdown *= 2) {
    const replies = { words: wire.send(check, diagnosis.signals(bus.name), slowdown) };
    if (play(plan.predictor(), bus.width, check, Suspects.Sound, replies) !== FAILED)
      return slowdown;
  }
  return 0;
}

function diagnose(bus: Bus, wire: Wire, diagnosis: Diagnosis): WiringResult {
  const others = DIAGNOSES.filter((each) => each !== diagnosis);
  const found = identify(bus, wire, [diagnosis].concat(others));
  if (found && found !== diagnosis) {
    const message = `The ${found.name} answers, not the ${diagnosis.name}.`;
    const wrong = fault("wrong-chip", [], message, `Use the ${found.id} driver.`);
    return report("fault", [Object.assign(wrong, { chip: found.id })]);
  }

  const verdict = examine(bus, wire, diagnosis.plan(bus));
  const faults = listFaults(verdict, bus);
  if (!verdict.suspects.length) return unexplained();
  if (verdict.suspects[0] !== Suspects.Sound) return report("fault", faults);
  if (faults.length) return report("inconclusive", faults);

  const slowdown = race(bus, wire, diagnosis);
  if (!slowdown) return unexplained();
  if (slowdown > 1) {
    const remedy = `Multiply the bus's slowdown by ${slowdown}, or shorten the wires.`;
    const tooFast = fault("too-fast", [], "The bus is too fast for its wires.", remedy);
    return report("fault", [Object.assign(tooFast, { slowdown })]);
  }
  return { status: "ok", faults, message: `The ${diagnosis.name} is wired correctly.` };
}

/** Names what is wrong with the wires. It resets the chip, so call `init()` afterwards. */
export function testWiring(chip: ChipOrName, bus: Bus): WiringResult {
  const diagnosis = diagnosisOf(chip);
  const { id, buses } = diagnosis;
  const refusal = whyWriteOnly(bus);
  if (buses.indexOf(bus.name) < 0)
    fail("unsupported", `${id} has no ${bus.name} bus: use ${buses}`);
  if (refusal) return { status: "write-only", faults: [], message: refusal };
  if (!bus.reset && !diagnosis.softReset)
    fail("bad-wiring", `${id} needs the rst pin: wire it and give rst`);
  const wire = wireOn(bus);
  const result = diagnose(bus, wire, diagnosis);
  wire.send([]);
  return result;
}
