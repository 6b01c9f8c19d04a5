/** The rollup plugin that finds and compiles TypeScript, and knows the package's own names. */
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin, SourceDescription } from "rollup";
import ts from "typescript";
import { BuildError } from "./errors.js";

/** The library beside this file: its TypeScript in a checkout, its JavaScript once installed. */
const LIBRARY = resolve(dirname(fileURLToPath(import.meta.url)), "../..");
const LIBRARY_EXTENSION = extname(fileURLToPath(import.meta.url));

export const libraryFile = (path: string): string => join(LIBRARY, path + LIBRARY_EXTENSION);

export const isLibraryFile = (file: string): boolean =>
  ["hal/", "drivers/", "runtimes/", "index."].some((start) =>
    file.startsWith(join(LIBRARY, start)),
  );

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** `R61503B_spi` and the like, bare or under `panelbus/espruino/`. */
function moduleFile(specifier: string): string | undefined {
  const name = /^(?:panelbus\/espruino\/)?(\w+)$/.exec(specifier)?.[1];
  const file = name && libraryFile(`runtimes/espruino/modules/${name}`);
  return file && isFile(file) ? file : undefined;
}

function packageFile(specifier: string): string | undefined {
  if (specifier === "panelbus") return libraryFile("index");
  if (specifier === "panelbus/espruino") return libraryFile("runtimes/espruino/index");
  if (specifier === "panelbus/diagnose")
    return [libraryFile("drivers/diagnose/index")].find(isFile);
  const chip = /^panelbus\/(\w+)$/.exec(specifier)?.[1];
  return moduleFile(specifier) ?? (chip && [libraryFile(`drivers/${chip}/extras`)].find(isFile));
}

function findFile(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?(\/|$)/.test(specifier)) {
    try {
      return packageFile(specifier) ?? [createRequire(importer).resolve(specifier)].find(isFile);
    } catch {
      return undefined;
    }
  }
  const path = resolve(dirname(importer), specifier);
  const endings = ["", ".ts", ".js", "/index.ts", "/index.js"];
  return [path.replace(/\.(m?)js$/, ".$1ts"), ...endings.map((end) => path + end)].find(isFile);
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  useDefineForClassFields: false,
  sourceMap: true,
  noLib: true,
  types: [],
};

/** Emits from a whole program, as only that can inline the `const enum`s of other files. */
function emit(program: ts.Program, file: ts.SourceFile): SourceDescription {
  const [fault] = program.getSyntacticDiagnostics(file);
  if (fault) {
    const { line } = file.getLineAndCharacterOfPosition(fault.start);
    const message = ts.flattenDiagnosticMessageText(fault.messageText, " ");
    throw new BuildError([{ file: file.fileName, line: line + 1, message }]);
  }
  const output: SourceDescription = { code: "" };
  program.emit(file, (name, text) => {
    if (name.endsWith(".map")) output.map = text;
    else output.code = text.replace(/\/\/# sourceMappingURL=.*/, "");
  });
  return output;
}

/** Library files do not change while the command runs, so every bundle shares them. */
const libraryOutput = new Map<string, SourceDescription>();

export function compile(): Plugin {
  const programs: ts.Program[] = [];
  return {
    name: "compile",
    resolveId(specifier, importer) {
      if (!importer || (isFile(specifier) && resolve(specifier) === specifier))
        return resolve(specifier);
      return findFile(specifier, importer);
    },
    transform(_code, id) {
      if (!/\.m?ts$/.test(id)) return null;
      const known = libraryOutput.get(id);
      if (known) return known;
      let program = programs.find((candidate) => candidate.getSourceFile(id));
      if (!program) programs.push((program = ts.createProgram([id], OPTIONS)));
      const output = emit(program, program.getSourceFile(id) as ts.SourceFile);
      if (isLibraryFile(id)) libraryOutput.set(id, output);
      return output;
    },
  };
}
