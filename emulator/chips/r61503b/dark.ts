/** Why the glass does not show GRAM, in the order in which a host would put it right. */
import type { DarkReason } from "../../model.js";
import { RegisterFile } from "../index-register/registers.js";
import { D, isExternal } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { GATES, NL_FULL, PUMP_STOPPED, REGISTERS } from "./registers.js";

const DISPLAY_STATES = [
  "The scan is halted (D=0).",
  "The scan runs with the sources grounded (D=1).",
  "Every line is driven at the non-lit level (D=2).",
];

/** `stoppedClocks` are the pads of the outside signals that should pace the scan and do not. */
export function darkReasons(
  { fields: f }: Pick<Context, "fields">,
  stoppedClocks: string[] = [],
): DarkReason[] {
  const reasons: DarkReason[] = [];
  const add = (applies: boolean | number, id: string, reason: string, fix: string): void => {
    if (applies) reasons.push({ id, reason, fix });
  };
  add(
    f.DSTB,
    "deep-standby",
    "The chip is in deep standby, and has lost its registers and GRAM.",
    "Pulse CS twice, wait 1 ms, pulse it four times more, then initialise and draw again.",
  );
  if (f.DSTB) return [...reasons, ...darkReasons(new RegisterFile(REGISTERS))];

  add(f.STB, "standby", "The chip is in standby.", "Write R00=1, wait 10 ms and clear STB in R10.");
  add(f.SLP, "asleep", "The chip is asleep.", "Clear SLP in R10.");
  add(
    f.NL === 0,
    "no-lines",
    "No gate line is driven (NL=0).",
    `Set NL in R70: ${NL_FULL} drives all ${GATES} lines.`,
  );
  add(8 * f.SCN >= GATES, "no-lines", "The scan starts after the last gate.", "Lower SCN in R70.");
  add(!f.APE, "supply-off", "The LCD supply is off (APE=0).", "Set APE in R10.");
  add(!f.AP, "amplifiers-off", "The supply's amplifiers are halted (AP=0).", "Set AP in R10.");
  add(
    f.DC0 === PUMP_STOPPED || f.DC1 === PUMP_STOPPED,
    "pumps-off",
    "A step-up circuit is halted (DC0 or DC1 is 6, as after a reset).",
    "Set DC0 and DC1 in R11 to a value from 0 to 4.",
  );
  add(!f.VRH, "reference-off", "The grey levels have no supply (VRH=0).", "Set VRH in R12.");
  add(!f.PON, "vgl-off", "The gates' low level is not generated (PON=0).", "Set PON in R12.");
  add(!f.SAP, "sources-off", "The source outputs are grounded (SAP=0).", "Set SAP in R10.");
  add(
    !f.GON || !f.DTE,
    "gates-off",
    f.GON ? "Every gate is held off (DTE=0)." : "Every gate is held on (GON=0).",
    "Set GON and then DTE in R07.",
  );
  add(!f.VON, "vcom-off", "Vcom is grounded (VON=0).", "Set VON in R12, after GON.");
  add(f.D !== D.picture, "display-off", DISPLAY_STATES[f.D], "Set D=3 in R07.");
  const partial = (f.PTDE0 || f.PTDE1) && !isExternal(f.DM);
  add(
    !f.BASEE && !partial,
    "no-image",
    "Neither the base image nor a partial image is shown.",
    "Set BASEE, which is bit 9 of R07 on this chip.",
  );
  add(
    stoppedClocks.length,
    "no-sync",
    `The scan is waiting for ${stoppedClocks.join(", ")}.`,
    "Supply the signals, or select the internal clock with DM=0 in R0C.",
  );
  return reasons;
}
