/** How features and a chip's own extras change a running display. */
import { fail, type PanelbusError } from "../hal/error.js";
import type { Chip, Sequence, Settings } from "./chip.js";
import { type Core, darken, Power, requireAwake, transition, wake } from "./core.js";
import { checkDone, copy } from "./plan.js";
import type { Job } from "./runner.js";

/** A core whose chip is a whole description. */
export interface FullCore<S extends Settings = Settings> extends Core<S> {
  chip: Chip<S>;
  /** Told before anything but its own drawing uses the bus. */
  canvas?: { release(): void };
}

export function unsupported(core: FullCore, what: string): never {
  return fail(
    "unsupported",
    `${core.chip.name} on ${core.bus.name} has no ${what}: ask supports() first`,
  );
}

/** Replaces the contents, as the link holds the object itself. */
export function replaceSettings<S extends Settings>(core: Core<S>, settings: S): void {
  const live = core.settings;
  for (const key in live) if (!(key in settings)) live[key] = undefined as S[typeof key];
  Object.assign(live, settings);
}

/**
 * Lets `edit` change a copy of the settings and checks it; only then does a pin move.
 * `accepted` runs between the two. Returns true if the steps cleared RAM, so that the program must redraw.
 */
export function change<S extends Settings>(
  core: FullCore<S>,
  edit: (settings: S) => readonly Job[],
  done?: () => void,
  accepted?: () => void,
): boolean {
  checkDone(done);
  requireAwake(core);
  const settings = copy(core.settings);
  const steps = edit(settings);
  core.chip.check(settings);
  core.canvas?.release();
  replaceSettings(core, settings);
  accepted?.();
  transition(core, Power.Awake, () => steps, done);
  return steps.some((step) => typeof step === "object" && step.length === 0);
}

/** Goes before a power sequence. */
export function beginSequence(core: FullCore, done: unknown): void {
  checkDone(done);
  core.canvas?.release();
}

/** Enters a state deeper than sleep. `wake` and `init` leave it by `leave`, then set the chip up anew. */
export function suspend(
  core: FullCore,
  enter: Sequence,
  leave: readonly Job[],
  done?: () => void,
): void {
  function remember(): undefined {
    core.resume = leave;
  }
  beginSequence(core, done);
  if (core.power === Power.Asleep) wake(core);
  transition(core, Power.Asleep, () => darken(core).concat(enter, remember), done);
}

/** Talks to the chip outside a sequence, which ends an open window. */
export function exchange<T>(core: FullCore, transfer: () => T): T {
  core.canvas?.release();
  return guarded(core, transfer);
}

/** If `transfer` throws, the display asks for `init()`. */
export function guarded<T>(core: Core, transfer: () => T): T {
  requireAwake(core);
  core.power = Power.Busy;
  try {
    const result = transfer();
    core.power = Power.Awake;
    return result;
  } catch (error) {
    // A link refuses what the chip's mode bars between whole words, so the chip is still in step.
    if ((error as PanelbusError | undefined)?.code === "unsupported") core.power = Power.Awake;
    throw error;
  }
}
