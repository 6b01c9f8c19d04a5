import type { Clock } from "../hal/contracts.js";

/** A wait in ms, a step to send, or code that runs in its turn and may return jobs to do next. */
export type Job = number | readonly number[] | (() => readonly Job[] | undefined);

/** Does jobs in order, after any that it was given earlier. */
export type Runner = (
  jobs: readonly Job[],
  send: (step: readonly number[]) => void,
  extraWaitMs: number,
) => void;

/** Returns only when the jobs are done. */
export function blockingRunner(clock: Clock): Runner {
  return function run(jobs, send, extraWaitMs) {
    for (const job of jobs) {
      if (typeof job === "number") clock.delay((job + extraWaitMs) * 1000);
      else if (typeof job === "function") run(job() ?? [], send, extraWaitMs);
      else send(job);
    }
  };
}
