import type { Clock } from "../contracts.js";

export interface Pacing {
  clock: Clock;
  /** The least time that one pin write takes anyway, in ns. Shorter waits are then left out. */
  pinWriteNs?: number;
}

/** Returns a function that holds the lines for at least the given time. */
export function pacer({ clock, pinWriteNs = 0 }: Pacing): (ns: number) => void {
  return (ns) => {
    if (ns > pinWriteNs) clock.delay(ns / 1000);
  };
}
