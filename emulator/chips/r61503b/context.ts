/** What every part of the model works with. */
import type { ChipHost, Measurement } from "../../model.js";
import { type FrameClock, lineNs } from "../index-register/frame-clock.js";
import { RegisterFile } from "../index-register/registers.js";
import { Video, type VideoSink } from "../index-register/video.js";
import { reportUnknown } from "../rule-table.js";
import { requireWait } from "../time.js";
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

  requireWait(rule: RuleId, sinceNs: number, waitNs: number, message: string): void {
    requireWait(this.host, RULES[rule], sinceNs, waitNs, message);
  }

  unknown(setting: string, assumed: string): void {
    reportUnknown(this.host, RULES["model.unknown-behaviour"], setting, assumed);
  }
}
