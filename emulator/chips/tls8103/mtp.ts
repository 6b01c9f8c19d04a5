import type { ChipHost } from "../../model.js";
import { type CommandName, NEUTRAL_VOS } from "./commands.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

const CELL = "VOS";

/**
 * The non-volatile V0 trim. The datasheet's flow chart is not available, so the order of the
 * commands and the pulse times are not judged: an operation that was selected and started takes
 * effect at MTPPROGE.
 */
export class Mtp {
  private operation?: "erase" | "program";
  private started = false;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
  ) {}

  /** Every reset loads the stored trim. */
  load(): void {
    this.regs.bytes.VOPOFFSET[0] = this.host.nonVolatile.get(CELL) ?? NEUTRAL_VOS;
    this.operation = undefined;
    this.started = false;
  }

  checkAllowed(name: CommandName): void {
    if (this.host.config.options.allowProgramming) return;
    this.host.report(
      RULES["otp.not-allowed"],
      `${name} can destroy the module's voltage calibration. Remove it: start-up code for the ` +
        "ST7637 family uses these opcodes for something else. To program on purpose, set the " +
        "emulator option allowProgramming.",
    );
  }

  execute(name: CommandName): void {
    if (name === "MTPERS") this.operation = this.regs.get("ERS") ? "erase" : undefined;
    else if (name === "MTPPROG") this.operation = "program";
    else if (name === "MTPPROGS") this.started = true;
    else if (name === "MTPPROGE") this.end();
  }

  private end(): void {
    const { host } = this;
    const operation = this.started ? this.operation : undefined;
    this.operation = undefined;
    this.started = false;
    if (!operation) return;
    if (host.level("vpp") === 0) {
      host.report(RULES["otp.no-voltage"], `The MTP ${operation} did nothing: VPP has no 7.5 V.`);
      return;
    }
    if (operation === "erase") {
      host.nonVolatile.delete(CELL);
      return;
    }
    if (host.config.straps.VDD_EN === 1) {
      host.report(
        RULES["otp.no-voltage"],
        "Programming needs an external 1.8 V VDD, and VDD_EN low.",
      );
    }
    host.nonVolatile.set(CELL, this.regs.get("VOS"));
  }
}
