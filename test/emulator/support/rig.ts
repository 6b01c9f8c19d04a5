import { eventDescriber } from "../../../emulator/describe.js";
import { Emulator, type EmulatorOptions } from "../../../emulator/emulator.js";
import type { ChipModel, CommandNote, Gamma } from "../../../emulator/model.js";
import { ScriptRunner } from "../../../emulator/script/run.js";

export type RigOptions = Omit<EmulatorOptions, "chip">;
/** Script text, code that moves pins itself, or a list of either. */
export type Steps = string | ((rig: Rig) => unknown) | readonly Steps[];

/** A chip on a bench: plays script lines and shows the outcome in a form that is easy to assert. */
export class Rig {
  readonly emu: Emulator;
  private readonly runner: ScriptRunner;
  private readonly described: CommandNote[] = [];

  constructor(model: ChipModel, options: RigOptions) {
    this.emu = new Emulator({ chip: model, ...options });
    this.runner = new ScriptRunner(this.emu);
    const describe = eventDescriber(model, this.emu.config);
    this.emu.observe({
      event: (event) => {
        const note = describe(event);
        if (note) this.described.push(note);
      },
    });
  }

  get reads() {
    return this.runner.reads;
  }

  play(...steps: Steps[]): this {
    for (const step of steps) {
      if (typeof step === "string") this.runner.play(step);
      else if (typeof step === "function") step(this);
      else for (const each of step) this.play(each);
    }
    return this;
  }

  finish(): this {
    this.emu.finish();
    return this;
  }

  /** The stored fields of a pixel. */
  pixel(x: number, y: number) {
    return this.emu.ram.pixel(x, y);
  }

  glassAt(x: number, y: number, gamma?: Gamma) {
    const { width, data } = this.emu.glass(gamma);
    const at = (y * width + x) * 4;
    return [...data.subarray(at, at + 3)];
  }

  /** The ids of the rules broken, each once. */
  rules() {
    return [...new Set(this.emu.findings.map(({ rule }) => rule))];
  }

  errors() {
    const errors = this.emu.findings.filter(({ severity }) => severity === "error");
    return [...new Set(errors.map(({ rule }) => rule))];
  }

  dark() {
    return this.emu.dark.map(({ id }) => id);
  }

  state(name: string) {
    return this.emu.state.find((item) => item.name === name)?.value;
  }

  /** What the model's describer made of the words so far. */
  notes() {
    return this.described;
  }
}

export function rig(model: ChipModel, options: RigOptions = {}, ...steps: Steps[]): Rig {
  return new Rig(model, options).play(steps);
}
