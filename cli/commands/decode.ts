import type { Command } from "commander";
import { findBus, resolveConfig } from "../../emulator/config.js";
import { BusDecoder } from "../../emulator/decoder.js";
import { ScriptWriter } from "../../emulator/script/write.js";
import { Feed } from "../../emulator/trace/feed.js";
import { type Input, withInput } from "../capture/input.js";
import { addCaptureOptions, type CaptureFlags, chooseChip } from "../capture/options.js";
import { UsageError } from "../errors.js";
import { checkOutputs, Spool, writeAll } from "../files.js";
import { replayHint } from "../outputs.js";

interface Flags extends CaptureFlags {
  script?: string;
}

/** Held back until there is this much, so that a short file with a fault prints nothing. */
const PRINT_AT = 2 ** 18;
const HIGH_IS_DATA = "D/C high is shown as data. Some chips have it the other way: give --chip.";

async function decode(path: string, flags: Flags): Promise<void> {
  const chip = flags.chip === undefined ? undefined : chooseChip(flags.chip, flags);
  if (!chip && (flags.strap || flags.option))
    throw new UsageError("--strap and --option need --chip.");
  if (flags.bus !== undefined) findBus(flags.bus);
  checkOutputs(path, [flags.script]);
  const file =
    flags.script === undefined ? undefined : { path: flags.script, data: new Spool(flags.script) };
  let unprinted = "";

  async function read(input: Input): Promise<void> {
    if (input.format === "script") {
      throw new UsageError(
        `${path} is no sigrok session, VCD or CSV capture. A bus script goes to replay.`,
      );
    }
    const print = (line: string): void => {
      if (file) return file.data.write(`${line}\n`);
      unprinted += `${line}\n`;
      if (unprinted.length < PRINT_AT) return;
      input.progress.clear();
      process.stdout.write(unprinted);
      unprinted = "";
    };
    const printNotes = (): void => feed.notes.splice(0).forEach((note) => print(`# Note: ${note}`));
    let endScript: (() => void) | undefined;
    const model = chip?.model;
    const { bus, map, start, sampleRate: rateHz } = flags;
    const feed = new Feed({ model, bus, map, start, rateHz, lenient: true }, (plan) => {
      const midLife = plan.start === "running";
      const config =
        chip && resolveConfig(chip.model, { ...chip.settings, bus: plan.bus, midLife });
      const dataLevel = config ? (model?.dataLevel?.(config) ?? 1) : plan.dataLevel;
      if (dataLevel === undefined && plan.bus !== "spi-startbyte") feed.note(HIGH_IS_DATA);
      const decoder = new BusDecoder({ ...plan, dataLevel });
      const source = { bus: decoder.bus, model, config };
      print(replayHint(source, plan.start));
      printNotes();
      const writer = decoder.observe(new ScriptWriter(source, print));
      endScript = () => writer.end(decoder.now);
      return decoder;
    });
    await input.readCapture(feed, rateHz);
    endScript?.();
    printNotes();
  }

  await withInput(path, read);
  if (file) writeAll([file]);
  process.stdout.write(file ? `Wrote ${file.path}\n` : unprinted);
}

export function registerDecode(program: Command): void {
  const command = program
    .command("decode")
    .description("print a capture as a bus script; with --chip, commands get their names")
    .argument("<capture>", "a sigrok .sr, VCD or CSV file");
  addCaptureOptions(command).option("--script <file>", "write the script to a file").action(decode);
  command.options.find(({ long }) => long === "--chip")?.makeOptionMandatory(false);
}
