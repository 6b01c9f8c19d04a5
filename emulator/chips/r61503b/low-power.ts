/** Sleep, standby and the oscillator. */
import { splitFields } from "../index-register/registers.js";
import { MS } from "../time.js";
import { D } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { type Before, type Register } from "./registers.js";
import { amplifiersOn } from "./voltages.js";

const OSCILLATOR_START_NS = 10 * MS;
const LEAVE_STANDBY = "Write R00=1, wait 10 ms and clear STB first.";

export class LowPower {
  oscillating = true;
  private startedNs = -Infinity;
  private startedFromHalt = false;
  /** A short pause that the last instruction asks for. */
  private pause: { sinceNs: number; clocks: number; after: string } | undefined;

  constructor(private readonly context: Context) {}

  reset(): void {
    this.oscillating = true;
    this.startedNs = -Infinity;
    this.pause = undefined;
  }

  startOscillator(): void {
    this.startedFromHalt = !this.oscillating;
    this.oscillating = true;
    this.startedNs = this.context.host.now;
  }

  pauseFor(clocks: number, after: string): void {
    this.pause = { sinceNs: this.context.host.now, clocks, after };
  }

  /** Checks that the chip is ready for an instruction. */
  checkReady(): void {
    const { context, pause } = this;
    context.requireWait(
      this.startedFromHalt ? "oscillator.unstable" : "oscillator.start-wait",
      this.startedNs,
      OSCILLATOR_START_NS,
      "An instruction came too soon after R00=1. Give the oscillator 10 ms.",
    );
    if (!pause) return;
    this.pause = undefined;
    context.requireWait(
      "sequence.wait-short",
      pause.sinceNs,
      (pause.clocks * 1e9) / context.oscillatorHz,
      `An instruction came too soon after ${pause.after}. Wait ${pause.clocks} of the oscillator's clocks.`,
    );
  }

  /** Whether a write takes effect in the present mode. One that does not is reported. */
  accepts(register: Register, value: number): boolean {
    const { context } = this;
    if (!context.lowPower) return true;
    const standby = context.fields.STB === 1;
    if (standby && register.id === "R00") return true;
    if (register.id === "R10") {
      const leaves = splitFields(register, value)[standby ? "STB" : "SLP"] === 0;
      if (leaves || value === context.registers.load(register)) return true;
    }
    context.report(
      standby ? "standby.access" : "sleep.access",
      standby
        ? `A write to ${register.name} was ignored in standby. ${LEAVE_STANDBY}`
        : `A write to ${register.name} was ignored in sleep. Clear SLP in R10 first.`,
    );
    return false;
  }

  /** Sleep bars only changes, but standby every instruction besides the two that end it. */
  acceptsPixelRead(): boolean {
    if (!this.context.fields.STB) return true;
    this.context.report("standby.access", `A pixel was read in standby. ${LEAVE_STANDBY}`);
    return false;
  }

  /** After a write to R10. */
  changed(before: Before): void {
    const { context } = this;
    const { fields } = context;
    if (fields.STB < before.STB && !this.oscillating) {
      context.report(
        "oscillator.not-started",
        "STB was cleared with the oscillator stopped. Write R00=1 and wait 10 ms first.",
      );
      this.oscillating = true;
    }
    if (fields.SLP < before.SLP) this.pauseFor(1, "leaving sleep");
    if (fields.STB > before.STB || fields.DSTB) this.oscillating = false;
    if (!context.lowPower || before.SLP || before.STB) return;

    const mode = this.mode;
    if (fields.D >= D.nonLit) {
      context.report(
        "sleep.display-on",
        `The chip entered ${mode} with the display on. Run the display-off sequence first.`,
      );
    }
    if (amplifiersOn(before) || amplifiersOn(fields)) {
      context.report(
        "sleep.supply-on",
        `The chip entered ${mode} with the LCD supply on. Clear AP, then APE, in R10 first.`,
      );
    }
  }

  get mode(): string {
    const { DSTB, STB, SLP } = this.context.fields;
    if (DSTB) return "deep standby";
    if (STB) return "standby";
    return SLP ? "sleep" : "normal";
  }
}
