import { join, parse } from "node:path";
import { type Command, Option } from "commander";
import type { Built } from "../espruino/build.js";
import { checkOutputs, writeAll } from "../files.js";

/** Prints the build's notes. */
export async function buildWithNotes(path: string): Promise<Built> {
  // The compiler and the bundler are slow to load, and most commands need neither.
  const { buildApp } = await import("../espruino/build.js");
  const built = await buildApp(path);
  for (const note of built.notes) process.stderr.write(`Note: ${note}\n`);
  return built;
}

async function build(path: string, flags: { out?: string }): Promise<void> {
  const { dir, name } = parse(path);
  const out = flags.out ?? join(dir, `${name}.espruino.js`);
  const { code, files } = await buildWithNotes(path);
  for (const file of files) checkOutputs(file, [out]);
  writeAll([{ path: out, data: code }]);
  process.stdout.write(`Wrote ${out}: ${code.length} bytes.\n`);
}

export function registerBuild(program: Command): void {
  program
    .command("build")
    .description("turn an app and what it uses into one checked file for a board")
    .argument("<app>", "a TypeScript or JavaScript file")
    .addOption(
      new Option("--for <runtime>", "the board's runtime")
        .choices(["espruino"])
        .makeOptionMandatory(),
    )
    .option("-o, --out <file>", "the file to write (default: APP.espruino.js, beside the app)")
    .action(build);
}
