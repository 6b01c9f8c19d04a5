import type { Command } from "commander";
import { Emulator } from "../../emulator/emulator.js";
import { ScriptError } from "../../emulator/script/parse.js";
import { runScript } from "../../emulator/script/run.js";
import { UsageError } from "../errors.js";
import { readWhole } from "../files.js";
import { addPanelOptions, type PanelFlags, panelOptions } from "../options.js";
import { addOutputOptions, type OutputFlags, Outputs } from "../outputs.js";
import { decodeText } from "../text.js";

const MAX_SCRIPT_MEGABYTES = 200;

function replay(path: string, flags: PanelFlags & OutputFlags): void {
  const emulator = new Emulator(panelOptions(flags));
  const outputs = new Outputs(emulator, flags, path);
  try {
    outputs.deliver({
      reads: runScript(emulator, decodeText(readWhole(path, MAX_SCRIPT_MEGABYTES))),
    });
  } catch (error) {
    throw error instanceof ScriptError
      ? new UsageError(`${path}:${error.line}: ${error.reason}`)
      : error;
  }
}

export function registerReplay(program: Command): void {
  const command = program
    .command("replay")
    .description("feed a bus script to the emulator")
    .argument("<file>", "a bus script");
  addOutputOptions(addPanelOptions(command)).action(replay);
}
