import type { DarkReason } from "../../model.js";
import { D } from "../index-register/modes.js";
import { type Context } from "./context.js";
import { shownRows } from "./screens.js";
import { rails } from "./supply.js";

/** `unpaced` names the signals that an external interface is waiting for. */
export function darkReasons(context: Context, unpaced: readonly string[]): DarkReason[] {
  const { STB, SLP, AP, SAP, DK, PON, DC0, DC1, DTE, GON } = context.fields;
  const { names, stoppedClock } = context.variant.supply;
  const { vci1, ladder } = rails(context);
  const named = context.named.bind(context);
  const reasons: DarkReason[] = [];
  const add = (id: string, reason: string, fix: string): number =>
    reasons.push({ id, reason, fix });

  if (STB) {
    add(
      "standby",
      "The chip is in standby.",
      `Write R00=0x0001, wait 10 ms, then clear ${named("STB")}.`,
    );
  }
  if (SLP) add("asleep", "The chip is asleep.", `Clear ${named("SLP")}.`);
  if (vci1 === 0) {
    add(
      "no-vci1",
      "VC leaves Vci1 to an outside supply, and there is none.",
      `Set ${named("VC")} to 0-6.`,
    );
  }
  if (!AP) add("supply-off", "The LCD supply is off.", `Set the levels, then ${named("AP")} to 4.`);
  if (!PON) add("vgl-off", "The pump for VGL is off.", `Set ${named("PON")} after AP.`);
  if (DK) {
    add(
      "pump-held",
      `The pump for ${names.doubled} is held off.`,
      `Clear ${named("DK")} 40 ms after PON.`,
    );
  }
  if (DC0 === stoppedClock || DC1 === stoppedClock) {
    add("pumps-off", "A pump has no clock.", `Set ${named("DC0")} and ${named("DC1")} to 0-4.`);
  }
  if (vci1 > 0 && ladder === 0) {
    add(
      "reference-off",
      `The regulator for ${names.ladder} is stopped.`,
      `Set ${named("VRH")} to 0-5.`,
    );
  }
  if (!SAP) add("sources-off", "The source amplifiers are off.", `Set ${named("SAP")} to 4.`);
  if (context.fields.D !== D.picture)
    add("display-off", "The display is off.", `Set ${named("D")} to 01, then to 11.`);
  if (GON === 0) add("gates-off", "Every gate is held at VGH.", `Set ${named("GON")}, then DTE.`);
  else if (!DTE)
    add("gates-off", "The gates are not scanned.", `Set ${named("DTE")} two frames after D=11.`);
  if (shownRows(context).length === 0) {
    add(
      "no-lines",
      "No line lies inside a screen.",
      `Let ${named("SS1")} and SE1 span the display lines.`,
    );
  }
  if (unpaced.length > 0) {
    add(
      "no-sync",
      `The scan is waiting for ${unpaced.join(", ")}.`,
      `Supply the signals, or set ${named("DM")} to 00 for the internal clock.`,
    );
  }
  return reasons;
}
