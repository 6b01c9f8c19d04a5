/** `probe` and `testWiring` on the options that `connect` takes. */
import { probe as probeBus, type ProbeResult } from "../../drivers/diagnose/probe.js";
import type { Pace } from "../../drivers/diagnose/wire.js";
import { testWiring as testBus, type WiringResult } from "../../drivers/diagnose/wiring.js";
import type { Bus } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import { MAX_SLOWDOWN } from "../../hal/espruino/bus.js";
import { wholeBus, type WholeWiring } from "../../hal/espruino/whole-bus.js";

const UNUSED_OPTIONS = "rotation mirror panel palette cautious burst";

/** A parallel bus has the length of its strobe built in, so each pace gets a bus of its own. */
function pacedBus(wiring: WholeWiring): Bus {
  if (!wiring) fail("bad-argument", "The wiring is missing: give the options of connect");
  const own = wholeBus(wiring, UNUSED_OPTIONS.split(" "));
  if (own.name[0] === "s") return own;
  let paced = own;
  return {
    ...own,
    configure(signals) {
      const slowdown = Math.min(MAX_SLOWDOWN, (wiring.slowdown || 1) * (signals as Pace).slowdown);
      paced = wholeBus({ ...wiring, slowdown }, UNUSED_OPTIONS.split(" "));
      paced.configure(signals);
    },
    command: (words) => paced.command(words),
    fill: (pattern, count) => paced.fill(pattern, count),
    read: own.read && ((count, status) => (paced as Required<Bus>).read(count, status)),
  };
}

export function probe(wiring: WholeWiring): ProbeResult {
  return probeBus(pacedBus(wiring));
}

export function testWiring(chip: string, wiring: WholeWiring): WiringResult {
  return testBus(chip, pacedBus(wiring));
}
