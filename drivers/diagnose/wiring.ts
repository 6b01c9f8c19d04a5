import type { Bus } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import { benchOn, type Diagnosis } from "./bench.js";
import { fault, listFaults, type WiringFault } from "./faults.js";
import { identify, writeOnly } from "./probe.js";

export interface WiringResult {
  /** `inconclusive`: every check passed, but this chip's checks cannot rule out the `faults`. */
  status: "ok" | "fault" | "inconclusive" | "write-only";
  /** The fault; or, where they cannot be told apart, every candidate for it. */
  faults: WiringFault[];
  /** All of it in words, with the remedies. */
  message: string;
}

/** A chip, or its name in any spelling: `hx8310a`, `HX8310-A`. */
export type ChipOrName = Diagnosis["chip"] | string;

const plain = (name: string): string => name.toLowerCase().split("-").join("");

function report(status: WiringResult["status"], faults: WiringFault[]): WiringResult {
  const texts = faults.map((each) => `${each.message} ${each.remedy}`);
  if (status === "fault" && faults.length === 1) return { status, faults, message: texts[0] };
  const lead = status === "fault" ? "One of these is wrong:" : "No fault showed, but one may hide:";
  return { status, faults, message: [lead].concat(texts).join("\n- ") };
}

export function testWiringFor(
  given: ChipOrName,
  bus: Bus,
  diagnoses: readonly Diagnosis[],
): WiringResult {
  const id = typeof given === "string" ? given : String(given && given.id);
  const diagnosis = diagnoses.find((each) => plain(each.chip.id) === plain(id));
  if (!diagnosis) {
    const ids = diagnoses.map((each) => each.chip.id);
    return fail("unsupported", `No wiring test knows ${id}: use ${ids}, or give its diagnosis`);
  }
  const chip = typeof given === "string" ? diagnosis.chip : given;
  if (chip.buses.indexOf(bus.name) < 0) {
    fail("unsupported", `${chip.id} has no ${bus.name} bus: use ${chip.buses}`);
  }
  const refusal = writeOnly(bus);
  if (refusal) return { status: "write-only", faults: [], message: refusal };
  if (!bus.reset && !chip.softReset) fail("bad-wiring", `${chip.id} needs the rst pin`);

  const bench = benchOn(bus, diagnosis, chip.signals(bus.name));
  const others = diagnoses.filter((each) => each !== diagnosis);
  const found = identify(bench, [diagnosis].concat(others)) || diagnosis;
  bench.reset();
  if (found !== diagnosis) {
    const message = `The ${found.name} answers, not the ${diagnosis.name}.`;
    const wrong = fault("wrong-chip", [], message, `Use the ${found.chip.id} driver.`);
    wrong.chip = found.chip.id;
    return report("fault", [wrong]);
  }

  const causes = diagnosis.examine(bench);
  bench.reset();
  const passed = bench.sound() && !causes.length;
  const faults = listFaults(bench.suspects(), causes, bus);
  if (passed && !faults.length) {
    return { status: "ok", faults, message: `The ${diagnosis.name} is wired correctly.` };
  }
  if (!faults.length) {
    const message = "The chip answers, but no single fault explains how.";
    const remedy = "Check ground, the reset wire, loose contacts and the order of all data wires.";
    faults.push(fault("unexplained", [], message, remedy));
  }
  return report(passed ? "inconclusive" : "fault", faults);
}
