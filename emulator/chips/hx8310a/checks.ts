/** The checks that only the HX8310-A has. */
import type { Context } from "../split-screen/context.js";
import { DFM_565, threeBytes } from "../split-screen/formats.js";
import type { Fields } from "./registers.js";

const FLD_INTERLACED = 0b11;
const INTERLACE_PORCHES = { BP: 3, FP: 5 };
const SLOWEST_PUMP_CLOCK = 4;
const COMPARE_FIELDS = ["CP15-0", "CP17-12", "CP11-6", "CP5-0"] as const;

export function checkRegister(
  context: Context<Fields>,
  wrote: (field: keyof Fields) => boolean,
): void {
  const { fields, host } = context;
  const { bus } = host.config;
  if (wrote("TRI") && fields.TRI) {
    if (bus.width !== 8) {
      context.report(
        "format.wrong-bus",
        "TRI=1 is for the 8-bit and serial buses alone, and is ignored here. Clear TRI in R0A.",
      );
    } else if (!threeBytes(fields) || (bus.serial && fields.DFM === DFM_565)) {
      context.report(
        "format.undefined",
        "This DFM has no documented format with TRI=1. Use DFM=10.",
        {
          measured: fields.DFM,
          required: bus.serial ? 2 : "2 or 3",
        },
      );
    }
  }
  if (fields.AP && (wrote("DC0") || wrote("DC1"))) checkPumpClocks(context);
  if (COMPARE_FIELDS.some((field) => wrote(field) && fields[field])) {
    context.unknown("how a compare value is put to use", "stores every pixel");
  }
}

/** Pump 1 runs at fosc / (4 << DC0) and pump 2 at fosc / (8 << DC1). */
function checkPumpClocks(context: Context<Fields>): void {
  const { DC0, DC1 } = context.fields;
  if (DC0 > SLOWEST_PUMP_CLOCK || DC1 + 1 >= DC0) return;
  context.report(
    "supply.pump-clocks",
    "Pump 2 is clocked faster than pump 1, which feeds it. Raise DC1 in R09 or lower DC0 in R03.",
    { measured: `fosc/${8 << DC1}`, required: `fosc/${4 << DC0} or slower` },
  );
}

export function checkModes(context: Context<Fields>): void {
  const { FLD, BP, FP, AP } = context.fields;
  if (!AP) checkPumpClocks(context);
  if (FLD !== FLD_INTERLACED) return;
  if (context.external) {
    context.report(
      "external.interlace",
      "Interlace is not available under the RGB or VSYNC interface. Set FLD in R02 to 01.",
    );
  } else if (BP !== INTERLACE_PORCHES.BP || FP !== INTERLACE_PORCHES.FP) {
    context.report("interlace.porches", "Interlace needs its own porches. Write R08 to match.", {
      measured: `BP=${BP}, FP=${FP}`,
      required: `BP=${INTERLACE_PORCHES.BP}, FP=${INTERLACE_PORCHES.FP}`,
    });
  }
}

export function checkScreens(context: Context<Fields>): void {
  const { fields, lines } = context;
  const gates = context.host.ram.height;
  for (const end of fields.SPT ? (["SE1", "SE2"] as const) : (["SE1"] as const)) {
    // The reset value is out of range, and means the whole glass.
    if (fields[end] < lines || context.atReset(end)) continue;
    context.report(
      "screen.out-of-range",
      `A screen ends past the last line that NL in R01 drives. Lower ${context.named(end)}.`,
      { measured: fields[end], required: lines - 1 },
    );
  }
  const scanEnd = 8 * fields.SCN + lines;
  if (scanEnd > gates) {
    context.report(
      "scan.past-last-gate",
      "The scan runs off the gates. Lower SCN in R0F or NL in R01.",
      {
        measured: scanEnd,
        required: gates,
        unit: "lines",
      },
    );
  }
  if (fields.VL >= gates) {
    context.report("scroll.out-of-range", "VL in R11 is past the last row. Take it modulo 160.", {
      measured: fields.VL,
      required: gates - 1,
    });
  }
}
