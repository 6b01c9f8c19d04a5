/** What every part of the model works with. */
import type { ChipHost, Measurement } from "../../model.js";
import { type FrameClock, lineNs } from "../index-register/frame-clock.js";
import { RegisterFile } from "../index-register/registers.js";
import { Video, type VideoSink } from "../index-register/video.js";
import { REGISTERS, type Registers } from "./registers.js";
import { RULES } from "./rules.js";

export type RuleId = keyof typeof RULES;

export class Context {
  readonly registers: Registers = new RegisterFile(REGISTERS);
  readonly fields = this.registers.fields;
  readonly video: Video;
  readonly oscillatorHz: number;

  constructor(
    readonly host: ChipHost,
    gram: Omit<VideoSink, "report">,
  ) {
    this.video = new Video(host, this.fields, { ...gram, report: this.report.bind(this) });
    this.oscillatorHz = Number(host.config.options.oscillatorHz);
  }

  get clock(): FrameClock {
    return this.video.clock;
  }

  get lineNs(): number {
    return lineNs(this.oscillatorHz, this.fields.RTNI, this.fields.DIVI);
  }

  get lowPower(): boolean {
    const { SLP, STB, DSTB } = this.fields;
    return (SLP | STB | DSTB) !== 0;
  }

  report(rule: RuleId, message: string, values?: Measurement): void {
    this.host.report(RULES[rule], message, values);
  }

  /** Reports `rule` unless `requiredNs` have passed since `sinceNs`. */
  requireWait(rule: RuleId, sinceNs: number, requiredNs: number, message: string): void {
    const measured = Math.round(this.host.now - sinceNs);
    const required = Math.floor(requiredNs);
    if (measured < required) this.report(rule, message, { measured, required, unit: "ns" });
  }

  /** Reports a setting whose effect the datasheet leaves open, and what the model does with it. */
  unknown(setting: string, assumption: string): void {
    this.report(
      "model.unknown-behaviour",
      `The datasheet does not describe ${setting}. The emulator ${assumption}; a real chip may not.`,
    );
  }
}
