/** A port that throws, a glitch on the strobe, or a power cut, at any step of any sequence. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PIN } from "../../emulator/index.js";
import type { Fault, MockOptions } from "../../hal/mock/index.js";
import { type Bus, type BusName, type Chip, tls8103 } from "../../index.js";
import { drawAtRandom } from "../support/drawing.js";
import { EACH_CHIP, PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { holds, LONG } from "../support/runs.js";
import { type Action, ACTIONS, EXTERNAL } from "./actions.js";
import { expectMatch, refusalOf, rigUp, type SetUp, setUps, supplies } from "./rig.js";

const FAULTS = {
  "a throw in place of a call": (n: number): Fault => ({ kind: "throw", operation: n }),
  "a throw in mid-transfer": (n: number): Fault => ({ kind: "throw", word: n }),
  "a glitch": (n: number): Fault => ({ kind: "glitch", word: n }),
  "a power cut": (n: number): Fault => ({ kind: "power-cut", word: n }),
  "a dip in the supply": (n: number): Fault => ({ kind: "power-cut", word: n, forNs: 1000 }),
};
type FaultName = keyof typeof FAULTS;
const FAULT_NAMES = Object.keys(FAULTS) as FaultName[];

/** The driver cannot see these and carries on, so the chip takes its words for other commands. */
const UNSEEN: FaultName[] = ["a glitch", "a dip in the supply"];

/** A display whose bus calls are counted, so that a fault can start at any one of them. */
function counted(chip: Chip, bus: BusName, setUp: Partial<SetUp>, omit?: MockOptions["omit"]) {
  let calls = 0;
  let due: { at: number; fault: Fault } | undefined;
  const count = (call?: (...values: never[]) => unknown) =>
    call &&
    ((...values: never[]) => {
      if (due?.at === calls++) rig.panel.inject(due.fault);
      return call(...values);
    });
  const wrap = (plain: Bus) => {
    const names = ["configure", "command", "fill", "write", "read"] as const;
    return { ...plain, ...Object.fromEntries(names.map((name) => [name, count(plain[name])])) };
  };
  const rig = rigUp(chip, bus, setUp, { wrap, omit });
  const { panel, lcd, model } = rig;
  const overVoltage = () =>
    panel.findings
      .filter(({ rule }) => /^(voltage|otp)\./.test(rule))
      .map(({ message }) => message);

  function recover(seed: number) {
    lcd.init();
    expect(overVoltage()).toEqual([]);
    // The reset reports what the fault cut short.
    panel.findings.length = 0;
    model.setFormat(lcd.format);
    model.clear();
    const random = seeded(seed);
    for (let i = 0; i < 3; i++) drawAtRandom(random, lcd, model);
    expectMatch(rig);
  }

  return {
    /** Runs an action with no fault, and returns how many bus calls it makes. */
    rehearse(name: string, action: Action) {
      const before = calls;
      action(lcd);
      const steps = calls - before;
      const silent = (rule: string) => EXTERNAL.test(name) && rule === "external.clock-stopped";
      expect(panel.findings.filter(({ rule }) => !silent(rule))).toEqual([]);
      recover(steps);
      return steps;
    },
    strike(action: Action, step: number, name: FaultName, nth: number) {
      due = { at: calls + step, fault: FAULTS[name](nth) };
      try {
        action(lcd);
      } catch (error) {
        // A chip that has stopped answering shows as a timeout.
        if ((error as { code?: string }).code !== "timeout") {
          expect(`${error}`).toContain("Injected fault");
          expect(refusalOf(rig, () => lcd.setPixel(0, 0, 0))).toBe("not-ready");
        }
      }
      due = undefined;
      if (!omit?.includes("cs")) expect(panel.emulator.levels & PIN.cs).toBe(PIN.cs);
      panel.repair();
      if (!UNSEEN.includes(name)) expect(overVoltage()).toEqual([]);
      panel.findings.length = 0;
      panel.setPower(true);
      recover(step);
    },
  };
}

function recovers(chip: Chip, bus: BusName, runs: number, omit?: MockOptions["omit"]) {
  const actions = ACTIONS[chip.id];
  const strikes = fc.array(
    fc.tuple(fc.nat(), fc.constantFrom(...FAULT_NAMES), fc.integer({ min: 1, max: 5 })),
    { minLength: 1, maxLength: 4 },
  );
  const property = fc.property(
    setUps(chip, bus),
    fc.constantFrom(...Object.keys(actions)),
    strikes,
    (setUp, name, faults) => {
      const rig = counted(chip, bus, { ...setUp, columns: undefined, rows: undefined }, omit);
      const steps = rig.rehearse(name, actions[name]);
      for (const [step, fault, nth] of faults) rig.strike(actions[name], step % steps, fault, nth);
    },
  );
  holds(`${chip.id} ${bus} ${omit}`, runs, property);
}

it.each(PAIRS)("init brings $id on $bus back after a fault", ({ chip, bus }) => {
  recovers(chip, bus, 1);
});

it.each(tls8103.buses)("the software reset brings the TLS8103 back on %s", (bus) => {
  recovers(tls8103 as Chip, bus, 1, ["rst"]);
});

// On 8 lines a fault can also fall between the halves of a word.
describe.each(EACH_CHIP)("$id on $bus", ({ chip, bus }) => {
  const actions = Object.entries(ACTIONS[chip.id]);

  it.each(actions)("%s passes through no over-voltage at any supply", (name, action) => {
    const safe = fc.property(fc.oneof(supplies, fc.constantFrom(2.5, 3.3)), (vci) => {
      counted(chip, bus, { vci }).rehearse(name, action);
    });
    holds(chip.id + name, 1, safe);
  });

  if (!LONG) return;

  it.each(actions)("%s survives each fault at each step", (name, action) => {
    // A narrow glass is quicker to compare.
    const rig = counted(chip, bus, { columns: [0, 32] });
    const steps = rig.rehearse(name, action);
    for (let step = 0; step < steps; step++) {
      FAULT_NAMES.forEach((fault, at) => rig.strike(action, step, fault, 1 + ((step + at) % 4)));
    }
  });
});
