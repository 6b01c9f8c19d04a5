/** From an app's files to the one file that a board runs. */
import { SourceMap } from "node:module";
import { resolve } from "node:path";
import { type OutputChunk, rollup, type RollupError, type RollupLog } from "rollup";
import { isInFirmware } from "./builtins.js";
import { checkBundle, checkSource } from "./check.js";
import { compile, isLibraryFile } from "./compile.js";
import { BuildError, describeFault, type Fault } from "./errors.js";
import { buildLibrary } from "./library.js";
import { bracketCommas, lower } from "./lower.js";
import { rewrite } from "./rewrite.js";
import { notFound, readSource, requiredFiles, sources } from "./sources.js";
import { BUILT_MARK } from "./transfer.js";
import { findTraps, type Trap } from "./traps.js";
import { parseModern, requiredName, walk } from "./tree.js";
import { findUsage, type Position } from "./usage.js";

export interface Built {
  code: string;
  /** What may be wrong, each with its file and line. */
  notes: string[];
  /** The app's own files. */
  files: string[];
}

/** Rollup only warns of these, but the app would fail on the board. */
const FATAL_WARNINGS = ["MISSING_EXPORT", "CANNOT_CALL_NAMESPACE", "ILLEGAL_REASSIGNMENT"];

/** Rollup counts lines in the compiled TypeScript, so the line is found again by its text. */
function lineOf(file: string, text: string): number | undefined {
  const index = readSource(file)
    .split("\n")
    .findIndex((line) => line.includes(text));
  return index < 0 ? undefined : index + 1;
}

function asBuildError(error: RollupError, entry: string): Error {
  if (error instanceof BuildError) return error;
  const file = error.id ?? entry;
  if (error.code === "UNRESOLVED_IMPORT") {
    const name = `${error.exporter}`;
    const remedy = "install it, or use require() for a module on the board";
    const message = notFound(name) ?? `cannot find ${name}: ${remedy}`;
    return new BuildError([{ file, line: lineOf(file, name), message }]);
  }
  if (error.code === "MISSING_EXPORT") {
    const message = `the module has no ${error.binding}: check its name`;
    return new BuildError([{ file, line: lineOf(file, `${error.binding}`), message }]);
  }
  const line = /\.m?ts$/.test(file) ? undefined : error.loc?.line;
  return new BuildError([{ file, line, message: error.message.replace(/^.*?\(\d+:\d+\): /, "") }]);
}

/** The app's own code as one module, which imports the library. */
async function bundleApp(entry: string, files: Set<string>): Promise<OutputChunk> {
  const onwarn = (warning: RollupLog): void => {
    if ([...FATAL_WARNINGS, "UNRESOLVED_IMPORT"].includes(`${warning.code}`)) throw warning;
  };
  try {
    const build = await rollup({
      input: entry,
      plugins: [requiredFiles(), compile(), sources(files)],
      external: (id, _, isResolved) => (isResolved || id.startsWith("/")) && isLibraryFile(id),
      makeAbsoluteExternalsRelative: false,
      preserveEntrySignatures: false,
      context: "this",
      onwarn,
    });
    const { output } = await build.generate({
      sourcemap: true,
      sourcemapPathTransform: (path, map) => resolve(map, "..", path),
      inlineDynamicImports: true,
      freeze: false,
    });
    return output[0];
  } catch (error) {
    throw asBuildError(error as RollupError, entry);
  }
}

/** What is left of `require` is for the board to find. */
function findUnbundled(code: string): Trap[] {
  const found: Trap[] = [];
  walk(parseModern(code), (node) => {
    const name = requiredName(node);
    if (name === undefined || !node.loc || isInFirmware(name)) return;
    const fault = notFound(name);
    const doubt = `${name} is not in the file: unless the board has it, save it as modules/${name}.js`;
    found.push({ ...node.loc.start, message: fault ?? doubt, harmless: !fault });
  });
  return found;
}

function withoutImports(code: string): string {
  return rewrite(code, parseModern(code), ({ type }) =>
    type === "ImportDeclaration" || type === "ExportNamedDeclaration" ? "" : undefined,
  );
}

/** Throws a `BuildError` that names each fault's file and line. */
export async function buildApp(path: string): Promise<Built> {
  const entry = resolve(path);
  if (!readSource(path).trim()) {
    throw new BuildError([{ file: entry, message: "the file is empty: name your app" }]);
  }
  const files = new Set<string>();
  const { code: own, map } = await bundleApp(entry, files);
  const origins = new SourceMap(JSON.parse(`${map}`));
  function locate({ line, column, message }: Position & { message: string }): Fault {
    const origin = origins.findEntry(line - 1, column);
    if (!("originalSource" in origin) || !origin.originalSource) return { file: entry, message };
    return { file: origin.originalSource, line: origin.originalLine + 1, message };
  }

  const traps: Trap[] = [...checkSource(own), ...findTraps(own), ...findUnbundled(own)];
  traps.sort((a, b) => a.line - b.line);
  const faults = traps.filter(({ harmless }) => !harmless);
  if (faults.length) throw new BuildError(faults.map(locate));

  const app = await lower(withoutImports(own));
  if (!app) {
    const message = "nothing in it runs: an app must call its functions, not only export them";
    throw new BuildError([{ file: entry, message }]);
  }
  const blame = (at: Position, message: string): Error =>
    new BuildError([locate({ ...at, message })]);
  const code = BUILT_MARK + bracketCommas((await buildLibrary(findUsage(own), blame)) + app);
  const left = checkBundle(code).map(({ message }) => ({ file: entry, message }));
  if (left.length) throw new BuildError(left);
  return { code, notes: [...new Set(traps.map(locate).map(describeFault))], files: [...files] };
}
