import type { Bus } from "../../hal/contracts.js";
import type { Job } from "../runner.js";

const PULSE_US = 1;
/** The logic supply needs 1 ms to return. */
const WAKE_MS = 10;

/** Six bare pulses on CS end deep standby, in which a reset is barred. A running chip ignores them. */
export function wakePulses({ select, clock }: Bus): readonly Job[] {
  if (!select) return [];
  const pulses = (count: number) => (): undefined => {
    try {
      for (let edge = 0; edge < 2 * count; edge++) {
        clock.delay(PULSE_US);
        select.write(edge % 2);
      }
    } finally {
      select.write(1);
    }
    clock.delay(PULSE_US);
  };
  return [pulses(2), WAKE_MS, pulses(4)];
}
