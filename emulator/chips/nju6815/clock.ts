/** The oscillator and the frame rate ("CLOCK and FRAME FREQUENCY"). */
import type { ChipConfig } from "../../model.js";
import { NS_PER_SECOND } from "../time.js";
import { HEIGHT } from "./instructions.js";
import type { Registers } from "./registers.js";

const MODES = {
  "variable gradation": { clocksPerLine: 62, slowestHz: 490_000, typicalHz: 600_000 },
  "fixed gradation": { clocksPerLine: 14, slowestHz: 110_000, typicalHz: 135_500 },
  "black and white": { clocksPerLine: 2, slowestHz: 15_900, typicalHz: 19_400 },
};
/** The oscillator's resistor for each RF. The frequency is taken to fall in proportion. */
const RESISTOR = [1, 0.8, 0.9, 1.1, 1.2, 0.7, 1.3, 1];
/** The clock is halved again from each of these values of DS. */
const HALVED_FROM_DS = [7, 12, 14];
const LINES_PER_DS = 8;
const ACL_CLOCKS = 2;

export function gradation(regs: Registers): keyof typeof MODES {
  if (regs.get("MON")) return "black and white";
  return regs.get("PWM") ? "fixed gradation" : "variable gradation";
}

export const lines = (regs: Registers): number => HEIGHT - LINES_PER_DS * regs.get("DS");

/** Line periods in a frame: unless DSE is set, one more than the lines driven. */
export const duty = (regs: Registers): number => lines(regs) + 1 - regs.get("DSE");

export function clockMissing(regs: Registers, config: ChipConfig): boolean {
  return regs.get("CKS") === 1 && !config.options.externalClockHz;
}

function oscillatorHz(
  regs: Registers,
  config: ChipConfig,
  corner: "slowestHz" | "typicalHz",
): number {
  if (regs.get("CKS")) return Number(config.options.externalClockHz);
  return MODES[gradation(regs)][corner] / RESISTOR[regs.get("RF")];
}

export function frameHz(regs: Registers, config: ChipConfig): number {
  if (regs.get("HALT")) return 0;
  const divider = 2 ** HALVED_FROM_DS.filter((ds) => regs.get("DS") >= ds).length;
  const clocks = MODES[gradation(regs)].clocksPerLine * duty(regs) * divider;
  return oscillatorHz(regs, config, "typicalHz") / clocks;
}

/** How long ACL may take on the slowest part. */
export function aclNs(regs: Registers, config: ChipConfig): number {
  const hz = oscillatorHz(regs, config, "slowestHz") || MODES[gradation(regs)].slowestHz;
  return Math.ceil((ACL_CLOCKS * NS_PER_SECOND) / hz);
}
