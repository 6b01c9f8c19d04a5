import Timer from "timer";
import type { Clock } from "../contracts.js";

/**
 * The least time that XS takes for a call or a turn of a loop. Either is over 200 instructions,
 * which is over 800 ns at an ESP32's 240 MHz.
 */
export const STEP_NS = 700;

const STEP_US = STEP_NS / 1000;
/** Above this, giving the processor away for whole milliseconds is the better way to wait. */
const SPIN_LIMIT_US = 250;

function delay(microseconds: number): void {
  if (microseconds <= STEP_US) return;
  // Timer.delay counts 1 ms ticks, and the first may be all but over.
  if (microseconds > SPIN_LIMIT_US) return Timer.delay(Math.ceil(microseconds / 1000) + 1);
  for (let left = microseconds; left > 0;) left -= STEP_US;
}

export const clock: Clock = { delay };
