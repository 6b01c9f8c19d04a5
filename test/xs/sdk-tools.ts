/** The SDK's own tools, as far as they go without ESP-IDF: manifests, the compiler and the linker. */
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

export const { MODDABLE = "" } = process.env;
const TOOLS = join(MODDABLE, "build/bin", process.platform === "darwin" ? "mac" : "lin", "release");

/** The linker runs each module's top level, which is what preloading is. */
const LINK_RULE = `
link: $(MODULES) $(DATA) $(RESOURCES)
\txsl -b $(MODULES_DIR) -o $(TMP_DIR) $(PRELOADS) $(STRIPS) $(CREATION) $(MODULES)
`;

/** Progress, the linker's totals, and a warning that Piu's own source causes. */
const ROUTINE = /^# |^### \d+ instances|piuMC\.js/;

/** Returns all that the command printed. */
function run(cwd: string, [command, ...args]: string[]): string {
  const env = { ...process.env, PATH: TOOLS + delimiter + process.env.PATH };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout + stderr;
}

export interface Linked {
  /** Where the build's files are. */
  folder: string;
  modules: string[];
  objects: string[];
  /** What the tools printed beyond their progress. */
  complaints: string[];
}

/** Runs `mcconfig ...` or `mcpack mcconfig ...` in an app's folder, then compiles and links. */
export function linkApp(app: string, out: string, command: string[]): Linked {
  mkdirSync(out, { recursive: true });
  const configured = run(app, [...command, "-o", out]);
  const written = readdirSync(out, { recursive: true, encoding: "utf8" });
  const found = written.find((name) => name.endsWith("makefile"));
  // mcpack reports its errors and still exits with 0.
  if (!found) throw new Error(`${command.join(" ")}\n${configured}`);
  const file = join(out, found);
  const makefile = readFileSync(file, "utf8");
  // The platform's part needs ESP-IDF, and ends other programs by name.
  const platform = readFileSync(join(MODDABLE, "tools/mcconfig/make.esp32.mk"), "utf8");
  if (!makefile.includes(platform)) throw new Error(`${file} is not laid out as expected`);
  writeFileSync(`${file}.link`, makefile.split(platform).join(LINK_RULE));
  const linked = run(app, ["make", "--silent", "-f", `${file}.link`, "link"]);
  const targets = (pattern: RegExp): string[] => [...makefile.matchAll(pattern)].map((m) => m[1]);
  return {
    folder: dirname(file),
    modules: targets(/^\$\(MODULES_DIR\)\/(.*)\.xsb:/gm),
    objects: targets(/^\$\(TMP_DIR\)\/(\w+)\.c\.o:/gm),
    complaints: (configured + linked).split("\n").filter((line) => line && !ROUTINE.test(line)),
  };
}
