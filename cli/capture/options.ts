/** The options of the commands that read captures. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { findModel, resolveConfig } from "../../emulator/config.js";
import { plainName } from "../../emulator/errors.js";
import type { ChipConfig, ChipModel, OptionValue } from "../../emulator/model.js";
import { parseRate, type Start, STARTS } from "../../emulator/trace/trace.js";
import { addPanelOptions, type PanelFlags, parsePairs } from "../options.js";

export interface CaptureFlags extends Partial<PanelFlags> {
  map?: Record<string, string>;
  option?: Record<string, string>;
  sampleRate?: number;
  start?: Start;
}

function parseSampleRate(text: string): number {
  const hertz = parseRate(text);
  if (hertz === undefined) throw new InvalidArgumentError("Give a rate, such as 24MHz.");
  return hertz;
}

export function addCaptureOptions(command: Command): Command {
  const text = (value: string): string | undefined => value || undefined;
  addPanelOptions(command);
  const bus = command.options.find(({ long }) => long === "--bus");
  if (bus) bus.description = "the bus, such as 8080-16 (default: what a capture's channels show)";
  return command
    .option(
      "--map <role=channel,...>",
      "which channel is cs, dc, rst, wr, rd, sck, mosi, miso, d0..d17",
      parsePairs("cs=D0,sck=D1", text),
    )
    .option("--sample-rate <rate>", "for a capture that does not state it", parseSampleRate)
    .addOption(
      new Option("--start <state>", "the chip's state when the input begins").choices(STARTS),
    )
    .option(
      "--option <name=value>",
      "a setting of the chip's model",
      parsePairs("oscillatorHz=250000", text),
    );
}

/** Text becomes the type that the model wants; what does not fit is left for it to refuse. */
function typed(model: ChipModel, [key, text]: [string, string]): [string, OptionValue] {
  const known = Object.entries(model.options ?? {});
  const [name, option] = known.find(([each]) => plainName(each) === plainName(key)) ?? [key];
  const type = typeof option?.default;
  if (type === "number" && !Number.isNaN(Number(text))) return [name, Number(text)];
  if (type === "boolean" && /^(true|false|0|1)$/i.test(text)) return [name, /^[t1]/i.test(text)];
  return [name, text.toLowerCase()];
}

export interface ChosenChip {
  model: ChipModel;
  config: ChipConfig;
  settings: { vci?: number; straps?: Record<string, number>; options: Record<string, OptionValue> };
}

/** Refuses a bad chip, bus, strap or option before any of the file is read. */
export function chooseChip(chip: string, flags: CaptureFlags): ChosenChip {
  const model = findModel(chip);
  const pairs = Object.entries(flags.option ?? {}).map((pair) => typed(model, pair));
  const settings = { vci: flags.vci, straps: flags.strap, options: Object.fromEntries(pairs) };
  return { model, settings, config: resolveConfig(model, { ...settings, bus: flags.bus }) };
}
