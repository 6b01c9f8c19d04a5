/** The checks that only the HD66787 has. */
import { type Context } from "../split-screen/context.js";
import { mask18, threeBytes } from "../split-screen/formats.js";
import { DM } from "../index-register/modes.js";
import type { Fields } from "./registers.js";

const MAX_PULSE_END_CLOCKS = 8;

export function checkRegister(
  context: Context<Fields>,
  wrote: (field: keyof Fields) => boolean,
): void {
  const { fields, host } = context;
  if (wrote("TRI") && fields.TRI) {
    if (host.config.bus.name !== "8080-8") {
      context.report("format.wrong-bus", "TRI=1 is for the 8-bit bus alone. Clear TRI in R03.");
    }
    if (!threeBytes(fields)) {
      context.report("format.undefined", "TRI=1 needs DFM=10 or DFM=11 in R03.", {
        measured: fields.DFM,
        required: "2 or 3",
      });
    }
  }
  // SHW counts from one clock.
  const pulseEnd = fields.STG + fields.SHW + 1;
  if (wrote("STG") && pulseEnd > MAX_PULSE_END_CLOCKS) {
    context.report(
      "ltps.pulse-too-late",
      "The SFTCLK pulse ends too late. Lower STG or SHW in R0D.",
      {
        measured: pulseEnd,
        required: MAX_PULSE_END_CLOCKS,
        unit: "clocks",
      },
    );
  }
  if (wrote("VL") && fields.VL >= host.ram.height) {
    context.report("scroll.out-of-range", "VL in R41 is past the last row. Take it modulo 240.", {
      measured: fields.VL,
      required: host.ram.height - 1,
    });
  }
}

export function checkModes(context: Context<Fields>): void {
  const { DM: mode, AM, LG } = context.fields;
  if (context.external && LG) {
    context.report(
      "external.compare",
      "Compare operations are not available under the RGB or VSYNC interface. Clear LG in R03.",
    );
  }
  if (mode === DM.vsync && AM) {
    context.report("external.write-mode", "The VSYNC interface writes rows only. Clear AM in R03.");
  }
  if (mode === DM.rgb && mask18(context.fields)) {
    context.report("rgb.mask", "The write mask is not available in RGB mode. Clear R23 and R24.");
  }
}

export function checkScreens(context: Context<Fields>): void {
  const { SPT, SS1, SE1, SE2 } = context.fields;
  const lastRow = context.host.ram.height - 1;
  const end = SPT ? Math.max(SE1, SE2) : SE1;
  const registers = SPT ? "R42 and R43" : "R42";
  if (end > lastRow) {
    context.report(
      "screen.out-of-range",
      `A displayed screen ends past the last gate, as it does after a reset. Write ${registers}.`,
      { measured: end, required: lastRow },
    );
  } else if (end - SS1 + 1 > context.lines) {
    context.report(
      "screen.out-of-range",
      `The screens span more lines than NL in R01 drives. Correct NL or ${registers}.`,
      { measured: end - SS1 + 1, required: context.lines, unit: "lines" },
    );
  }
}
