/** `panelbus/diagnose`: which chip is on a bus, and what is wrong with its wires. */
export type { WiringFault } from "./faults.js";
export { probe, type ProbeResult } from "./probe.js";
export { testWiring, type WiringResult } from "./wiring.js";
