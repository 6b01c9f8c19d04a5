/** What can be seen to be wrong as soon as a register is written. */
import { checkPorches, checkVsyncPorches } from "../index-register/modes.js";
import { checkWrite } from "../index-register/registers.js";
import type { Context } from "./context.js";
import { type Register, takesTri } from "./registers.js";

/** Call once the value is stored. */
export function checkRegister(context: Context, register: Register, value: number): void {
  const { fields, host } = context;
  checkWrite(context, register, value);
  const { id } = register;

  if (id === "R03" && !takesTri(host.config.bus) && (fields.TRI || fields.DFM)) {
    context.report(
      "format.wrong-bus",
      `TRI or DFM was set on the ${host.config.bus.name} bus, which has one pixel format. Clear them in R03.`,
    );
  } else if (id === "R03" && !fields.TRI && fields.DFM === 1) {
    context.report(
      "register.prohibited-value",
      `DFM=1 with TRI=0 in ${register.name} is a prohibited setting. Use DFM=0.`,
      { measured: 1, required: 0 },
    );
  }

  if (id === "R04" && !fields.RSZ && (fields.RCH || fields.RCV)) {
    context.report("resize.remainder", "RCH or RCV was set with resizing off. Write R04=0.");
  }

  if (id === "R08") checkPorches(context, fields);
  if (id === "R08" || id === "R0C") checkVsyncPorches(context, fields);

  if ((id === "R13" || id === "RA4") && fields.VCMSEL && fields.EVCME1 && !fields.EVCME0) {
    context.report(
      "otp.order",
      "VCMSEL=1 selects an EPROM in which only the second VCM byte is valid. Clear VCMSEL in R13.",
    );
  }
}
