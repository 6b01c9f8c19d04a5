import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { unknownName } from "../../emulator/errors.js";
import type { Demo } from "../../examples/lib/demo.js";
import { DEMOS } from "../demos.js";
import { UsageError } from "../errors.js";
import { GifRecorder } from "../image/encode.js";
import { addDisplayOptions, type DisplayFlags, parseWhole } from "../options.js";
import { addOutputOptions, type OutputFlags, Outputs } from "../outputs.js";
import { makeRig } from "../rig.js";
import { watch } from "../watch.js";

interface DemoFlags extends DisplayFlags, OutputFlags {
  frames: number;
  watch?: boolean;
}

const DEFAULT_FRAMES = 200;
const MAX_FRAMES = 100_000;

async function runDemo(demo: Demo, flags: DemoFlags, input?: string): Promise<void> {
  const { panel, lcd } = makeRig(flags);
  const outputs = new Outputs(panel.emulator, flags, input);
  const gif =
    flags.gif === undefined ? undefined : { path: flags.gif, recorder: new GifRecorder() };
  const snap = (): void => gif?.recorder.add(panel.glass(flags.gamma), panel.timeNs);
  lcd.init();
  const nextFrame = await demo(lcd);
  snap();
  for (let frame = 0; typeof nextFrame === "function" && frame < flags.frames; frame++) {
    const ms = nextFrame();
    snap();
    if (ms === undefined) break;
    if (typeof ms !== "number" || !(ms >= 0 && ms < Infinity)) {
      throw new UsageError(`A frame returned ${ms}: return the ms until the next one, or nothing.`);
    }
    panel.clock.delay(ms * 1000);
  }
  lcd.endWindow();
  panel.emulator.finish();
  await outputs.deliver({ files: gif && [{ path: gif.path, data: gif.recorder.finish() }] });
}

async function runProgram(path: string, flags: DemoFlags, files: Set<string>): Promise<void> {
  // The compiler and the bundler are slow to load, and built-in demos need neither.
  const { loadProgram, programError } = await import("../program.js");
  files.add(resolve(path));
  // Stdout must hold the JSON alone, whatever the program logs.
  if (flags.json) globalThis.console = new console.Console(process.stderr);
  const demo = await loadProgram(path, files);
  if (typeof demo !== "function") {
    throw new UsageError(`${path} has nothing to run: write export default function (lcd) { ... }`);
  }
  await runDemo(demo as Demo, flags, path).catch((error) => {
    throw programError(error, files);
  });
}

async function demo(name: string, flags: DemoFlags): Promise<void> {
  const builtIn = DEMOS.get(name.toLowerCase());
  if (builtIn && flags.watch) throw new UsageError("--watch needs the path of your own program.");
  if (builtIn) return runDemo(builtIn, flags);
  if (!existsSync(name)) {
    const hint = /[./\\]/.test(name)
      ? `Cannot read ${name}: no such file.`
      : unknownName("demo", name, [...DEMOS.keys()]);
    throw new UsageError(`${hint} The path of a drawing program will do too.`);
  }
  const run = (files: Set<string>): Promise<void> => runProgram(name, flags, files);
  return flags.watch ? watch(run) : run(new Set());
}

export function registerDemo(program: Command): void {
  const command = program
    .command("demo")
    .description("run an example, or your own drawing program, through driver, pins and emulator")
    .argument("[name]", `${[...DEMOS.keys()].join(", ")}, or a .ts or .js file`, "testcard");
  addOutputOptions(addDisplayOptions(command))
    .option("--gif <file>", "write the animation as a GIF, in emulated time")
    .option(
      "--frames <count>",
      "stop an animation after this many",
      parseWhole(0, MAX_FRAMES),
      DEFAULT_FRAMES,
    )
    .option("--watch", "run your program again whenever it changes")
    .action(demo);
}
