/**
 * Writes dist/espruino/ by rollup.config.ts: the named modules, or else all that are older than
 * their sources. Minifying is slow, so those are shared out between the cores.
 */
import { fork } from "node:child_process";
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCES = ["hal", "drivers", "runtimes/espruino", "cli/espruino"];
const TOOLS = ["rollup.config.ts", "package-lock.json"];
const OUT = "dist/espruino";
/** Each process has to load the compiler, so more gain little. */
const MAX_PROCESSES = 4;

const modified = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file));

async function build(names: string[]): Promise<void> {
  const { rollup } = await import("rollup");
  const { default: configs } = await import("../rollup.config.js");
  for (const config of configs) {
    if (!names.includes(basename(config.output.file as string, ".min.js"))) continue;
    await (await rollup(config)).write(config.output);
  }
}

/** Types for `require("TLS8103_spi")`, in a project that refers to `panelbus/espruino/modules`. */
function declarations(names: string[]): string {
  return names
    .map((name) => `declare module "${name}" {\n  export * from "panelbus/espruino/${name}";\n}\n`)
    .join("");
}

function buildStale(): void {
  const names = readdirSync("runtimes/espruino/modules").map((file) => basename(file, ".ts"));
  mkdirSync(OUT, { recursive: true });
  writeFileSync(`${OUT}/modules.d.ts`, declarations(names));
  const newest = Math.max(...SOURCES.flatMap(filesIn).concat(TOOLS).map(modified));
  const stale = names.filter((name) => modified(`${OUT}/${name}.min.js`) <= newest);
  const processes = Math.min(availableParallelism(), MAX_PROCESSES, stale.length);
  for (let n = 0; n < processes; n++) {
    const share = stale.filter((_, i) => Math.floor((i * processes) / stale.length) === n);
    fork(fileURLToPath(import.meta.url), share).on("exit", (status) => {
      if (status !== 0) process.exitCode = 1;
    });
  }
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
if (process.argv.length > 2) await build(process.argv.slice(2));
else buildStale();
