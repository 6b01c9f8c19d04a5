import type { Command } from "commander";
import { ScriptRunner } from "../../emulator/script/run.js";
import { emulatorFor } from "../../emulator/trace/emulator.js";
import { Feed, type Plan } from "../../emulator/trace/feed.js";
import { ScriptReader } from "../../emulator/trace/script.js";
import { type Input, withInput } from "../capture/input.js";
import { addCaptureOptions, type CaptureFlags, chooseChip } from "../capture/options.js";
import { UsageError } from "../errors.js";
import { checkOutputs } from "../files.js";
import {
  addOutputOptions,
  MAX_READS,
  type OutputFlags,
  outputPaths,
  Outputs,
  type Result,
} from "../outputs.js";

type Flags = CaptureFlags & OutputFlags & { chip: string };

const IF_RESET = "If the capture starts just after a reset, give --start reset to check it all.";

async function replay(path: string, flags: Flags): Promise<void> {
  const { model, config, settings } = chooseChip(flags.chip, flags);
  let outputs: Outputs | undefined;

  async function playScript(input: Input): Promise<Result> {
    if (flags.map || flags.sampleRate) {
      throw new UsageError(`${path} is a bus script: --map and --sample-rate are for captures.`);
    }
    const start = flags.start ?? "power-on";
    const plan: Plan = { bus: config.bus.name, start, whole: true, resolutionNs: 0 };
    const emulator = emulatorFor(model, plan, settings);
    outputs = new Outputs(emulator, flags, path, plan);
    const runner = new ScriptRunner(emulator);
    const reader = new ScriptReader(runner, MAX_READS);
    await input.readLines(reader);
    return { reads: runner.reads, notes: reader.notes };
  }

  async function playCapture(input: Input): Promise<Result> {
    const { bus, map, start, sampleRate: rateHz } = flags;
    const feed = new Feed({ model, bus, map, start, rateHz }, (plan) => {
      const emulator = emulatorFor(model, plan, settings);
      outputs = new Outputs(emulator, flags, path, plan);
      if (plan.start === "running" && !start) feed.note(IF_RESET);
      return emulator;
    });
    await input.readCapture(feed, rateHz);
    return { notes: feed.notes };
  }

  checkOutputs(path, outputPaths(flags));
  const result = await withInput(path, (input) =>
    input.format === "script" ? playScript(input) : playCapture(input),
  );
  if (outputs?.origin.whole) outputs.emulator.finish();
  await outputs?.deliver(result);
}

export function registerReplay(program: Command): void {
  const command = program
    .command("replay")
    .description("feed a bus script or a logic analyser's capture to the emulator")
    .argument("<file>", "a bus script, or a capture: sigrok .sr, VCD or CSV");
  addOutputOptions(addCaptureOptions(command)).action(replay);
}
