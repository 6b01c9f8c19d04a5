/** The checks on settings that both chips share. */
import { exceeds, isReversed, windowText } from "../index-register/address-counter.js";
import { checkPorches, checkSwitch, checkVsyncPorches, DM } from "../index-register/modes.js";
import { type Before, type Context } from "./context.js";
import { windowOf } from "./gram.js";

/** Checks the one axis of the window that was written. */
export function checkWindow(context: Context, axis: "HEA" | "VEA"): void {
  const whole = windowOf(context.fields);
  const window = axis === "HEA" ? { ...whole, top: 0, bottom: 0 } : { ...whole, left: 0, right: 0 };
  const { ram } = context.host;
  if (isReversed(window)) {
    context.report(
      "window.reversed",
      `${context.registerOf(axis).name} starts after its end. The start is the low byte.`,
      { measured: windowText(whole), required: "start <= end" },
    );
  }
  if (exceeds(window, ram)) {
    const required = windowText({ left: 0, right: ram.width - 1, top: 0, bottom: ram.height - 1 });
    context.report(
      "window.out-of-range",
      `${context.registerOf(axis).name} passes the end of GRAM. End at the size minus 1.`,
      { measured: windowText(whole), required },
    );
  }
}

/** What one register, just written, shows by itself. */
export function checkWritten(context: Context, before: Before): void {
  const { fields } = context;
  if ("BP" in before) checkPorches(context, fields);
  if ("VLE1" in before && fields.VLE1 && fields.VLE2) {
    context.report(
      "scroll.both-screens",
      "VLE1 and VLE2 are both set. Scroll one screen at a time.",
    );
  }
  checkSwitch(context, before.DM, fields.DM);
  const staysRgb = before.DM === DM.rgb && fields.DM === DM.rgb;
  if (staysRgb && fields.RIM !== before.RIM && context.displaying) {
    context.report(
      "external.width-changed",
      `${context.named("RIM")} changed during RGB display. Go back to DM=00 first.`,
    );
  }
}

/** What the RGB and VSYNC interfaces rule out. */
export function checkExternal(context: Context): void {
  const { SPT, SS1, SE1, VLE1, VLE2 } = context.fields;
  if (!context.external) return;
  if (SPT || SE1 - SS1 + 1 < context.lines) {
    context.report(
      "external.partial",
      "Partial display is not available under the RGB or VSYNC interface. " +
        `Clear SPT and let ${context.named("SE1")} span every line.`,
    );
  }
  if (VLE1 || VLE2) {
    context.report(
      "external.scroll",
      "Scrolling is not available under the RGB or VSYNC interface. " +
        `Clear ${context.named("VLE1")} and VLE2.`,
    );
  }
  checkVsyncPorches(context, context.fields);
}
