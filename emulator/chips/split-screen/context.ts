import type { ChipHost, Measurement } from "../../model.js";
import { lineNs, paceOf } from "../index-register/frame-clock.js";
import { type Register, RegisterFile } from "../index-register/registers.js";
import type { VideoMode } from "../index-register/video.js";
import type { RuleId } from "../meanings.js";
import { reportUnknown } from "../rule-table.js";
import { MS, requireWait } from "../time.js";
import { D, isExternal } from "../index-register/modes.js";
import type { Fields, Variant } from "./variant.js";

/** The fields of the register just written, as they were before. */
export type Before = Partial<Fields>;

/** What every part of one running chip sees: the host, the registers and the rules. */
export class Context<F extends Fields = Fields> {
  readonly registers: RegisterFile<string, string>;
  readonly fields: F;

  constructor(
    readonly host: ChipHost,
    readonly variant: Variant<F>,
  ) {
    this.registers = new RegisterFile(variant.registers);
    this.fields = this.registers.fields as F;
  }

  /** Display lines: NL counts eights, up to the chip's gates. */
  get lines(): number {
    return Math.min(8 * (this.fields.NL + 1), this.host.ram.height);
  }

  get displaying(): boolean {
    return this.fields.D === D.picture && !this.fields.STB;
  }

  /** Whether the RGB or the VSYNC interface paces the scan. */
  get external(): boolean {
    return isExternal(this.fields.DM);
  }

  get videoMode(): VideoMode {
    const { SLP, STB, RM, RTN, DIV, BP, FP } = this.fields;
    const awake = !SLP && !STB;
    return {
      pace: awake && this.fields.D !== D.halted ? paceOf(this.fields.DM) : "halted",
      lineNs: lineNs(Number(this.host.config.options.oscillatorHz), RTN, DIV),
      backPorch: BP,
      lines: this.lines,
      frontPorch: FP,
      showing: this.displaying,
      feedsGram: awake && RM === 1,
    };
  }

  /** Does nothing for a rule that only the other chip has. */
  report(id: RuleId, message: string, values?: Measurement): void {
    const rule = this.variant.rules[id];
    if (rule) this.host.report(rule, message, values);
  }

  unknown(setting: string, assumed: string): void {
    const rule = this.variant.rules["model.unknown-behaviour"];
    if (rule) reportUnknown(this.host, rule, setting, assumed);
  }

  /** Reports `what` if it comes less than `waitNs` after `sinceNs`. */
  requireWait(id: RuleId, sinceNs: number, waitNs: number, what: string): void {
    const rule = this.variant.rules[id];
    const ms = Math.ceil((waitNs * 10) / MS) / 10;
    if (rule) requireWait(this.host, rule, sinceNs, waitNs, `${what} Wait ${ms} ms there.`);
  }

  registerOf(field: string): Register {
    for (const register of this.variant.registers.values()) {
      if (register.fields.some(({ name }) => name === field)) return register;
    }
    throw new Error(`No register has a field called ${field}.`);
  }

  /** A field with its register, for a message: `AP (R10)`. */
  named(field: keyof F & string): string {
    return `${field} (${this.registerOf(field).id})`;
  }

  /** Whether the register with this field holds its reset value. */
  atReset(field: keyof F & string): boolean {
    const register = this.registerOf(field);
    return this.registers.load(register) === register.reset;
  }
}
