/** The settings that the VSYNC and RGB interfaces rule out. */
import { checkSwitch, D, DM, isExternal } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { type Before } from "./registers.js";

const MIN_LINE_CLOCKS = 16;

function scansRgb({ fields, lowPower }: Context): boolean {
  return fields.DM === DM.rgb && fields.D !== D.halted && !lowPower;
}

/** After a write to R0C. */
export function checkModeChange(context: Context, before: Before): void {
  const { fields } = context;
  checkSwitch(context, before.DM, fields.DM);
  if (before.DM === DM.rgb && fields.DM === DM.rgb && before.RIM !== fields.RIM) {
    context.report(
      "external.width-changed",
      "RIM changed during RGB interface operation. Select the internal clock (DM=0) first.",
    );
  }
}

/** Once the mode is in use: the scan runs, or pixels are written. */
export function checkWholeScreen(context: Context): void {
  const { VLE, PTDE0, PTDE1 } = context.fields;
  if (!isExternal(context.fields.DM)) return;
  if (VLE) {
    context.report("external.scroll", "Scrolling is on in RGB or VSYNC mode. Clear VLE in R71.");
  }
  if (PTDE0 || PTDE1) {
    context.report(
      "external.partial",
      "A partial image is on in RGB or VSYNC mode. Clear PTDE in R07.",
    );
  }
}

/** After any setting has changed. */
export function checkScan(context: Context): void {
  const { fields } = context;
  if (fields.D !== D.halted && !context.lowPower) checkWholeScreen(context);
  if (!scansRgb(context)) return;
  if (fields.DIVE === 0 || fields.RTNE < MIN_LINE_CLOCKS) {
    context.report(
      "external.line-clock",
      `RGB mode is running with DIVE=${fields.DIVE} and RTNE=${fields.RTNE}. ` +
        "Before it, set DIVE from 1 to 3 and RTNE from 16 to 63 in R93.",
    );
  }
  checkPeriods(context, "R9B", fields.CPAWE, fields.CPBWE);
  checkPeriods(context, "R9C", fields.CNAWE, fields.CNBWE);
}

/** At HSYNC, with the pixel clocks of the line that it ends. */
export function checkLineLength(context: Context, measured: number): void {
  const required = 2 ** (context.fields.DIVE + 1) * context.fields.RTNE;
  if (measured === 0 || measured >= required || !scansRgb(context)) return;
  context.report(
    "external.line-clock",
    "A line had fewer pixel clocks than the divider times RTNE. Lengthen it, or lower DIVE or RTNE in R93.",
    { measured, required, unit: "clocks" },
  );
}

function checkPeriods(context: Context, register: string, first: number, second: number): void {
  const limit = Math.max(MIN_LINE_CLOCKS, context.fields.RTNE) - 1;
  if (first > 0 && second > 0 && first + second <= limit) return;
  context.report(
    "external.source-periods",
    `RGB mode is running with source periods of ${first} and ${second} clocks in ${register}. ` +
      "Each must be at least 1, and their sum less than RTNE.",
    { measured: `${first} + ${second}`, required: `1 + 1 to ${limit}`, unit: "clocks" },
  );
}
