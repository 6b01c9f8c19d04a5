/** The ready-made modules in dist/espruino. */
import { readdirSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import type { OutputOptions, RollupOptions } from "rollup";
import { compile, libraryFile } from "./compile.js";
import { finish } from "./finish.js";

const fileOf = (name: string): string => libraryFile(`runtimes/espruino/modules/${name}`);

export function moduleNames(): string[] {
  const any = fileOf("any");
  return readdirSync(dirname(any))
    .map((file) => basename(file, extname(any)))
    .filter((name) => /^\w+$/.test(name));
}

export function moduleConfig(name: string): RollupOptions & { output: OutputOptions } {
  return {
    input: fileOf(name),
    plugins: [compile(), finish()],
    output: { file: `dist/espruino/${name}.min.js`, format: "cjs", strict: false },
  };
}
