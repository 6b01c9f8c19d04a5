import type { Wires } from "./natives.js";

export interface Run {
  /** What `require` finds, by name. */
  modules?: Record<string, string>;
  wires?: Wires;
  /** For `recorded`: what each read gives. */
  answers?: unknown[];
  /** Called for each `report(name, value)`, with the wires as they were at that moment. */
  onReport?: (name: string, value: unknown) => void;
}

/** Runs a program until it has no timer left, and returns its reports. Throws what it throws. */
export type Engine = (source: string, run?: Run) => Record<string, unknown>;

export const NO_WIRES: Wires = { write() {}, read: () => 0, wait() {} };
