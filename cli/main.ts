#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { registerBuild } from "./commands/build.js";
import { registerChips } from "./commands/chips.js";
import { registerDecode } from "./commands/decode.js";
import { registerDemo } from "./commands/demo.js";
import { registerImage } from "./commands/image.js";
import { registerReplay } from "./commands/replay.js";
import { registerSequence } from "./commands/sequence.js";
import { registerShow } from "./commands/show.js";
import { registerUpload } from "./commands/upload.js";
import { registerWiring } from "./commands/wiring.js";
import { messageOf } from "./errors.js";

const BAD_INPUT = 2;

const program = new Command("panelbus")
  .description("Drive colour LCD panels from JavaScript, and test them on a pin-level emulator.")
  .version(createRequire(import.meta.url)("panelbus/package.json").version)
  .exitOverride();
const COMMANDS = [
  registerDemo,
  registerShow,
  registerReplay,
  registerDecode,
  registerImage,
  registerChips,
  registerWiring,
  registerSequence,
  registerBuild,
  registerUpload,
];
for (const register of COMMANDS) register(program);

// A reader that has seen enough, such as `head`, is no fault of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own message.
  const printed = error instanceof CommanderError;
  if (!printed) process.stderr.write(`panelbus: ${messageOf(error)}\n`);
  process.exitCode = printed && error.exitCode === 0 ? 0 : BAD_INPUT;
}
