import { statSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { messageOf } from "./errors.js";

const POLL_MS = 150;

/** Polls, because editors save by replacing a file, which ends a watch on it. */
async function changeSince(files: Set<string>, started: number): Promise<void> {
  const stamps = (): number[] =>
    [...files].map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0);
  const seen = stamps();
  const savedDuringRun = seen.some((stamp) => stamp > started && stamp <= Date.now());
  while (!savedDuringRun && String(stamps()) === String(seen)) await delay(POLL_MS);
}

/** Runs now and after every change to a file that a run has added to the set. Never returns. */
export async function watch(run: (files: Set<string>) => Promise<void>): Promise<never> {
  const files = new Set<string>();
  for (;;) {
    const started = Date.now();
    await run(files).catch((error) => process.stderr.write(`panelbus: ${messageOf(error)}\n`));
    process.stderr.write("Waiting for a change. Ctrl-C stops.\n");
    await changeSince(files, started);
  }
}
