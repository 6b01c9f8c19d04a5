/** What every run through the emulator can produce: files, the terminal view, and the exit status. */
import { basename } from "node:path";
import { type Command, Option } from "commander";
import type { Emulator } from "../emulator/emulator.js";
import { dumpRam } from "../emulator/glass.js";
import type { Gamma } from "../emulator/model.js";
import { type ScriptSource, ScriptWriter } from "../emulator/script/write.js";
import type { Start } from "../emulator/trace/trace.js";
import { type Origin, VcdWriter } from "../emulator/trace/vcd-write.js";
import { UsageError } from "./errors.js";
import { checkOutputs, type Output, Spool, writeAll } from "./files.js";
import { encodePng } from "./image/encode.js";
import type { HtmlReport } from "./report/index.js";
import { summary } from "./summary.js";
import { terminalPicture } from "./terminal.js";

export interface OutputFlags {
  png?: string;
  ram?: string;
  script?: string;
  vcd?: string;
  html?: string;
  gif?: string;
  json?: boolean;
  quiet?: boolean;
  gamma: Gamma;
}

/** Loaded only for `--html`, so that other runs start quickly. */
let reports: { HtmlReport: typeof HtmlReport } | undefined;

export function addOutputOptions(command: Command): Command {
  return command
    .hook("preAction", async () => {
      if (command.opts().html !== undefined) reports = await import("./report/index.js");
    })
    .option("--png <file>", "write the glass as a PNG")
    .option("--ram <file>", "write the chip's RAM as JSON")
    .option("--script <file>", "write the bus traffic as a bus script")
    .option("--vcd <file>", "write the pins as a VCD, for PulseView or GTKWave")
    .option("--html <file>", "write a report: glass, RAM, commands and findings over time")
    .option("--json", "print { reads, findings, dark, stats } and nothing else")
    .option("-q, --quiet", "leave the picture out of the terminal")
    .addOption(
      new Option("--gamma <curve>", "the glass's response")
        .choices(["ideal", "datasheet"])
        .default("ideal"),
    );
}

export interface Result {
  /** Default: what the chip answered on the bus. */
  reads?: readonly number[];
  notes?: readonly string[];
  /** Files that only this command makes. */
  files?: Output[];
}

export const MAX_READS = 10_000_000;
/** The summary lists only the first few. */
const READS_WITHOUT_JSON = 1000;
const WHOLE_RUN: Origin = { start: "power-on", whole: true, resolutionNs: 0 };

export function outputPaths(flags: OutputFlags): (string | undefined)[] {
  return [flags.png, flags.ram, flags.script, flags.vcd, flags.html, flags.gif];
}

/** The first line of a written script. */
export function replayHint({ bus, model, config }: ScriptSource, start: Start): string {
  const straps = Object.entries(model?.straps ?? {}).flatMap(([name, strap]) =>
    config?.straps[name] === strap.default ? [] : `--strap ${name}=${config?.straps[name]}`,
  );
  return [
    `# Replay with --chip ${model?.id ?? "ID"} --bus ${bus.name}`,
    ...(config ? [`--vci ${config.vci}`, ...straps] : []),
    ...(start === "power-on" ? [] : [`--start ${start}`]),
  ].join(" ");
}

/** Watches an emulator from before its first edge, then delivers what the options ask for. */
export class Outputs {
  private readonly reads: number[] = [];
  private readCount = 0;
  private readonly report?: HtmlReport;
  /** The files that are written as the run goes on, each with what completes it. */
  private readonly streamed: (Output & { end(): void })[] = [];

  constructor(
    readonly emulator: Emulator,
    private readonly flags: OutputFlags,
    input?: string,
    readonly origin = WHOLE_RUN,
  ) {
    checkOutputs(input, outputPaths(flags));
    emulator.observe({ event: ({ kind, value }) => kind === "read" && this.addRead(value) });
    if (flags.script !== undefined) this.streamScript(flags.script);
    if (flags.vcd !== undefined) this.streamVcd(flags.vcd);
    if (flags.html !== undefined && reports)
      this.report = new reports.HtmlReport(
        emulator,
        basename(input ?? "panelbus demo"),
        flags.gamma,
      );
  }

  /** Sets the exit status to 1 if there is an error finding. */
  async deliver({ files = [], ...result }: Result): Promise<void> {
    const path = this.flags.html;
    const data = await this.report?.finish(result.notes ?? []);
    this.write({
      ...result,
      files: path !== undefined && data ? [...files, { path, data }] : files,
    });
  }

  private addRead(value: number): void {
    const { json } = this.flags;
    if (++this.readCount <= (json ? MAX_READS : READS_WITHOUT_JSON)) this.reads.push(value);
    else if (json) throw new UsageError(`--json is limited to ${MAX_READS} reads. Leave it out.`);
  }

  private streamScript(path: string): void {
    const { emulator } = this;
    const data = new Spool(path);
    data.header = `${replayHint(emulator, this.origin.start)}\n`;
    const writer = emulator.observe(new ScriptWriter(emulator, (line) => data.write(`${line}\n`)));
    this.streamed.push({ path, data, end: () => writer.end(emulator.now) });
  }

  private streamVcd(path: string): void {
    const { emulator, origin } = this;
    const data = new Spool(path);
    const writer = emulator.observe(new VcdWriter(emulator, (text) => data.write(text)));
    this.streamed.push({ path, data, end: () => (data.header = writer.end(emulator.now, origin)) });
  }

  private write({ reads = this.reads, notes = [], files = [] }: Result): void {
    const { emulator, flags } = this;
    const glass = emulator.glass(flags.gamma);
    this.reads.length = this.readCount;
    for (const file of this.streamed) file.end();
    const wanted: [string | undefined, () => Output["data"]][] = [
      [flags.png, () => encodePng(glass)],
      [flags.ram, () => `${JSON.stringify(dumpRam(emulator.ram))}\n`],
    ];
    const all = [
      ...wanted.flatMap(([path, make]) => (path === undefined ? [] : { path, data: make() })),
      ...this.streamed,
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
