/** Sleep, standby and the oscillator: which accesses get through, and when. */
import { type Register, splitFields } from "../index-register/registers.js";
import { MS } from "../time.js";
import { type Before, type Context } from "./context.js";

export const OSCILLATOR_START_NS = 10 * MS;

export class LowPower {
  private stopped = false;
  /** When the oscillator left standby, was told to start, and was reset. */
  private restartNs = -Infinity;
  private instructionNs = -Infinity;
  private resetNs = -Infinity;
  private readonly powerOnNs: number;
  private readonly startRegister: Register;
  private readonly standbyRegister: Register;
  private readonly writableAsleep: readonly Register[];

  constructor(private readonly context: Context) {
    this.powerOnNs = context.host.now;
    this.startRegister = context.registerOf("OSC");
    this.standbyRegister = context.registerOf("STB");
    this.writableAsleep = context.variant.sleep.writable.map((field) => context.registerOf(field));
  }

  get oscillatorRuns(): boolean {
    return !this.stopped;
  }

  reset(): void {
    this.stopped = false;
    this.restartNs = this.instructionNs = -Infinity;
    this.resetNs = this.context.host.now;
  }

  /** The value that a register takes from a write, or `undefined` if the write is refused. */
  admitWrite(register: Register, value: number): number | undefined {
    const { STB, SLP } = this.context.fields;
    if (STB) return this.admitInStandby(register, value);
    this.checkOscillator(register);
    return SLP ? this.admitInSleep(register, value) : value;
  }

  admitGram(register: Register): boolean {
    const { STB, SLP } = this.context.fields;
    if (STB || SLP) this.refuse("A GRAM access");
    else this.checkOscillator(register);
    return !STB && !SLP;
  }

  /** A read of the status or, given its register, of anything else but GRAM. */
  admitRead(register?: Register): boolean {
    const refused = this.context.fields.STB === 1 && register !== this.startRegister;
    if (refused) this.refuse(register ? `A read of ${register.name}` : "A status read");
    return !refused;
  }

  written(register: Register, before: Before): void {
    const { context } = this;
    const { OSC, STB, SLP, D, AP } = context.fields;
    if (register === this.startRegister && OSC) {
      this.instructionNs = context.host.now;
      this.restart();
    }
    if (register !== this.standbyRegister) return;
    if (((STB && !before.STB) || (SLP && !before.SLP)) && (D || AP || before.AP)) {
      context.report(
        D ? "sleep.display-on" : "sleep.supply-on",
        `${STB ? "Standby" : "Sleep"} began with the ${D ? "display" : "supply"} on. ` +
          "Switch the display off and then the supply, in writes of their own.",
      );
    }
    if (STB && !before.STB) this.stopped = true;
    if (STB || !this.stopped) return;
    context.report(
      "oscillator.not-started",
      "STB was cleared with the oscillator stopped. Write R00=0x0001 and wait 10 ms first.",
    );
    this.restart();
  }

  private restart(): void {
    if (this.stopped) this.restartNs = this.context.host.now;
    this.stopped = false;
  }

  private admitInStandby(register: Register, value: number): number | undefined {
    const { registers, variant } = this.context;
    if (register === this.startRegister) return value;
    if (register === this.standbyRegister) {
      if (variant.sleep.onlyStbActs) {
        const acting = maskOf(register, ["STB"]);
        return (registers.load(register) & ~acting) | (value & acting);
      }
      if (!splitFields(register, value).STB) {
        this.checkOscillator(register);
        return value;
      }
    }
    this.refuse(`A write to ${register.name}`);
    return undefined;
  }

  private admitInSleep(register: Register, value: number): number | undefined {
    const { context } = this;
    if (!this.writableAsleep.includes(register)) {
      this.refuse(`A write to ${register.name}`);
      return undefined;
    }
    if (splitFields(register, value).SLP === 0) return value;
    const frozen = maskOf(register, context.variant.sleep.frozen);
    const taken = (value & ~frozen) | (context.registers.load(register) & frozen);
    if (taken !== value) {
      context.report(
        "sleep.field-frozen",
        `${register.name} was written in sleep, where SAP, DK and PON stay put. Clear SLP first.`,
      );
    }
    return taken;
  }

  refuse(access: string): void {
    const { context } = this;
    if (context.fields.STB) {
      context.report(
        "standby.access",
        `${access} in standby was ignored. ` +
          `Write R00=0x0001, wait 10 ms and clear ${context.named("STB")} first.`,
      );
    } else {
      const remedy = `Clear ${context.named("SLP")} first.`;
      context.report("sleep.access", `${access} in sleep was ignored. ${remedy}`);
    }
  }

  private checkOscillator(register: Register): void {
    const { context, restartNs, instructionNs, resetNs } = this;
    const { now } = context.host;
    if (now - Math.max(restartNs, instructionNs, resetNs) >= OSCILLATOR_START_NS) return;
    const wait = (id: Parameters<Context["report"]>[0], sinceNs: number, cause: string): void =>
      context.requireWait(
        id,
        sinceNs,
        OSCILLATOR_START_NS,
        `A register was accessed before the oscillator was stable after ${cause}.`,
      );
    // The core reports what comes too soon after power-on.
    if (now - this.powerOnNs >= OSCILLATOR_START_NS)
      wait("oscillator.reset-wait", resetNs, "the reset");
    if (register === this.startRegister) return;
    if (register === this.standbyRegister && context.variant.sleep.onlyStbActs) return;
    wait("oscillator.unstable", restartNs, "standby");
    if (instructionNs !== restartNs || !context.variant.rules["oscillator.unstable"]) {
      wait("oscillator.start-wait", instructionNs, "R00=0x0001");
    }
  }
}

function maskOf(register: Register, names: readonly string[]): number {
  return register.fields.reduce(
    (all, { name, mask }) => (names.includes(name) ? all | mask : all),
    0,
  );
}
