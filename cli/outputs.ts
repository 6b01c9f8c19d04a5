/** What every run through the emulator can produce: files, the terminal view, and the exit status. */
import { type Command, Option } from "commander";
import type { Emulator } from "../emulator/emulator.js";
import { dumpRam } from "../emulator/glass.js";
import type { Gamma } from "../emulator/model.js";
import { ScriptWriter } from "../emulator/script/write.js";
import { checkOutputs, type Output, writeAll } from "./files.js";
import { encodePng } from "./image/encode.js";
import { summary } from "./summary.js";
import { terminalPicture } from "./terminal.js";

export interface OutputFlags {
  png?: string;
  ram?: string;
  script?: string;
  gif?: string;
  json?: boolean;
  quiet?: boolean;
  gamma: Gamma;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("--png <file>", "write the glass as a PNG")
    .option("--ram <file>", "write the chip's RAM as JSON")
    .option("--script <file>", "write the bus traffic as a bus script")
    .option("--json", "print { reads, findings, dark, stats } and nothing else")
    .option("-q, --quiet", "leave the picture out of the terminal")
    .addOption(
      new Option("--gamma <curve>", "the glass's response")
        .choices(["ideal", "datasheet"])
        .default("ideal"),
    );
}

export interface Result {
  reads?: readonly number[];
  notes?: readonly string[];
  /** Files that only this command makes. */
  files?: Output[];
}

/** Watches an emulator from before its first edge, then delivers what the options ask for. */
export class Outputs {
  private readonly scriptLines: string[] = [];
  private readonly scriptWriter?: ScriptWriter;

  constructor(
    private readonly emulator: Emulator,
    private readonly flags: OutputFlags,
    input?: string,
  ) {
    checkOutputs(input, [flags.png, flags.ram, flags.script, flags.gif]);
    if (flags.script === undefined) return;
    const { model, bus, config } = emulator;
    this.scriptLines.push(`# Replay with --chip ${model.id} --bus ${bus.name} --vci ${config.vci}`);
    this.scriptWriter = emulator.observe(
      new ScriptWriter(emulator, (line) => this.scriptLines.push(line)),
    );
  }

  /** Sets the exit status to 1 if there is an error finding. */
  deliver({ reads = [], notes = [], files = [] }: Result): void {
    const { emulator, flags } = this;
    const glass = emulator.glass(flags.gamma);
    this.scriptWriter?.end(emulator.now);
    const wanted: [string | undefined, () => Output["data"]][] = [
      [flags.png, () => encodePng(glass)],
      [flags.ram, () => `${JSON.stringify(dumpRam(emulator.ram))}\n`],
      [flags.script, () => `${this.scriptLines.join("\n")}\n`],
    ];
    const all = [
      ...wanted.flatMap(([path, make]) => (path === undefined ? [] : { path, data: make() })),
      ...files,
    ];
    writeAll(all);

    const { findings, dark, stats } = emulator;
    const allNotes = [...emulator.notes, ...notes];
    if (flags.json) {
      process.stdout.write(`${JSON.stringify({ reads, findings, dark, stats })}\n`);
      for (const note of allNotes) process.stderr.write(`Note: ${note}\n`);
    } else {
      if (!flags.quiet) process.stdout.write(terminalPicture(glass, process.stdout));
      process.stdout.write(summary(emulator, reads, allNotes));
      for (const { path } of all) process.stdout.write(`Wrote ${path}\n`);
    }
    process.exitCode = findings.some(({ severity }) => severity === "error") ? 1 : 0;
  }
}
