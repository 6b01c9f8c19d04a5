/** Sends checks over a bus, slowly. */
import type { Bus, Cycle, Signals } from "../../hal/contracts.js";
import { type Check, Op, RESET } from "./plan.js";

const enum HalfCycleNs {
  Parallel = 5000,
  /** A serial clock's period may not pass 20 us, which leaves room for a bus's own slowdown. */
  Serial = 2000,
}

/** Each is enough for any of the chips. */
const enum WaitUs {
  ResetPulse = 2000,
  Recovery = 10_000,
  /** A TLS8103 that was awake. */
  FirstRecovery = 120_000,
  Pause = 5000,
}

/** `slowdown` repeats what the times say, for a bus that cannot be paced in ns. */
export interface Pace extends Signals {
  readonly slowdown: number;
}

/** Told of each read with its dummies, and of the last word that was written before it. */
export type Listener = (words: readonly number[], dummies: number, written: number) => void;

export interface Wire {
  /** Returns the words read, without dummies. Fast steps go at `signals` times `slowdown`. */
  send(check: Check, signals?: Signals, slowdown?: number): number[];
  listener?: Listener;
}

export const isSerial = (bus: Bus): boolean => bus.name[0] === "s";

export const is6800 = (bus: Bus): boolean => bus.name[0] === "6";

export function wireOn(bus: Bus): Wire {
  const { clock, reset } = bus;
  const read = bus.read as NonNullable<Bus["read"]>;
  const half = isSerial(bus) ? HalfCycleNs.Serial : HalfCycleNs.Parallel;
  let recoveryUs = WaitUs.FirstRecovery;
  let written = 0;

  function pace(signals?: Signals, slowdown = 1): void {
    const stretch = (cycle: Cycle): Cycle => [cycle[0] * slowdown, cycle[1] * slowdown];
    const paced: Pace = {
      write: signals ? stretch(signals.write) : [half, half],
      read: signals ? stretch(signals.read) : [half, half],
      // D/C and CS stay slow at any pace, so that a pixel is never taken for a command.
      guardNs: half,
      spiMode: 3,
      commandLevel: 0,
      slowdown: signals ? slowdown : Infinity,
    };
    bus.configure(paced);
  }

  function pulseReset(): void {
    if (reset) {
      reset.write(0);
      clock.delay(WaitUs.ResetPulse);
      reset.write(1);
    }
    clock.delay(recoveryUs);
    recoveryUs = WaitUs.Recovery;
  }

  function send(check: Check, signals?: Signals, slowdown?: number): number[] {
    let heard: number[] = [];
    [RESET].concat(check).forEach((step) => {
      const op = step[0];
      if (op & Op.Reset) return pulseReset();
      if (op & Op.Fast) pace(signals, slowdown);
      if (op & Op.Read) {
        const words = read(step[1] + step[2], !(op & Op.High));
        heard = heard.concat(words.slice(step[1]));
        if (wire.listener) wire.listener(words, step[1], written);
      } else {
        if (op & Op.High) bus.fill(step.slice(1), 1);
        else bus.command(step.slice(1));
        written = step[step.length - 1];
      }
      if (op & Op.Fast) pace();
      if (op & Op.Pause) clock.delay(WaitUs.Pause);
    });
    return heard;
  }

  const wire: Wire = { send };
  pace();
  return wire;
}
