/** The non-volatile memory that holds the trim VOS. Nothing else in the driver sends these commands. */
import { checkRange, fail } from "../../hal/error.js";
import type { Canvas } from "../canvas.js";
import { change } from "../change.js";
import type { Step } from "../chip.js";
import { coreOf } from "../extras.js";
import { Command } from "./commands.js";
import { type State, stored } from "./settings.js";

/** A command by its datasheet name, or a wait in ms. */
export type MtpStep = "MTPPROGA" | "MTPERS" | "MTPPROG" | "MTPPROGS" | "MTPPROGE" | number;

const ERS = 1 << 5;
const MAX_WAIT_MS = 60000;

function toStep(step: MtpStep, extraWaitMs: number): Step {
  if (typeof step === "number") {
    // A wait may be a programming pulse, which the profile's extra time must not stretch.
    return checkRange("An MTP wait", step, 0, MAX_WAIT_MS, true) - extraWaitMs;
  }
  const commands: Record<string, number[]> = {
    MTPPROGA: [Command.MTPPROGA, 0],
    MTPERS: [Command.MTPERS, ERS],
    MTPPROG: [Command.MTPPROG],
    MTPPROGS: [Command.MTPPROGS],
    MTPPROGE: [Command.MTPPROGE],
  };
  const names = Object.keys(commands);
  if (names.indexOf(step) < 0)
    fail("bad-argument", `Unknown MTP step ${step}: use a wait in ms, or ${names.join(", ")}`);
  return commands[step];
}

/**
 * Erases or programs the trim, which destroys the module maker's calibration. The order and the
 * pulse times are the caller's, as the datasheet's text does not give them.
 */
export function programMtp(
  lcd: Canvas<State>,
  steps: readonly MtpStep[],
  consent: { irreversible: true },
  done?: () => void,
): void {
  const core = coreOf(lcd, "programMtp", "tls8103");
  if (consent?.irreversible !== true) {
    fail(
      "unsafe",
      "This overwrites the module's calibration for good: pass { irreversible: true } to go ahead",
    );
  }
  if (!Array.isArray(steps) || steps.every((step) => typeof step === "number"))
    fail("bad-argument", "There are no MTP steps: give an array with at least one command");
  const sequence = steps.map((step) => toStep(step, core.glass.extraWaitMs));
  const open = steps.reduce(
    (on, step) => step === "MTPPROGS" || (on && step !== "MTPPROGE"),
    false,
  );
  if (open) fail("bad-argument", "The MTP steps would leave the pulse on: end it with MTPPROGE");
  if (steps.indexOf("MTPPROG") >= 0 && !stored(core.settings, Command.VOPOFFSET)) {
    fail("not-ready", "There is no trim to store: set VOS in the profile, or with adjust()");
  }
  change(core, () => sequence, done);
}
