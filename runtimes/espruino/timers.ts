import type { Job, Runner } from "../../drivers/runner.js";
import type { Wiring } from "../../hal/espruino/bus.js";

declare function setTimeout(callback: () => void, ms: number): number;
declare function clearTimeout(timer: number): void;

/** The wait under way for each panel. */
const timers: Record<string, number> = {};

/**
 * Does jobs at once up to the next wait, and goes on from a timer. A new runner for the same
 * panel stops the old one, which `save()` may have caught in mid-sequence.
 */
export function timerRunner(wiring: Wiring): Runner {
  const panel = `${wiring.cs}${wiring.rst}`;
  let queue: Job[] = [];
  if (timers[panel]) clearTimeout(timers[panel]);
  timers[panel] = 0;
  return (jobs, send, extraWaitMs) => {
    const resume = (): void => {
      timers[panel] = 0;
      try {
        while (queue.length && !timers[panel]) {
          const job = queue.shift() as Job;
          if (typeof job === "number") timers[panel] = setTimeout(resume, job + extraWaitMs);
          else if (typeof job === "function") queue = ((job() || []) as Job[]).concat(queue);
          else send(job);
        }
      } catch (error) {
        queue = [];
        throw error;
      }
    };
    queue = queue.concat(jobs);
    if (!timers[panel]) resume();
  };
}
