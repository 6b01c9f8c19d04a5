/** Loads a user's TypeScript or JavaScript drawing program, with the files that it imports. */
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Plugin, rollup } from "rollup";
import ts from "typescript";
import { messageOf, UsageError } from "./errors.js";
import { decodeText } from "./text.js";

/** A relative import as people write it: with the compiled extension, or with none. */
function findSource(path: string): string | undefined {
  const asTypeScript = path.replace(/\.(m?)js$/, ".$1ts");
  const endings = [".ts", ".js", "/index.ts", "/index.js"].map((ending) => path + ending);
  return [path, asTypeScript, ...endings].find(
    (each) => existsSync(each) && statSync(each).isFile(),
  );
}

function compile(source: string, path: string): { code: string; map?: string } {
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName: path,
    reportDiagnostics: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      sourceMap: true,
    },
  });
  const [fault] = diagnostics ?? [];
  if (fault) {
    const line = 1 + (fault.file?.getLineAndCharacterOfPosition(fault.start ?? 0).line ?? 0);
    throw new UsageError(
      `${path}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`,
    );
  }
  return { code: outputText, map: sourceMapText };
}

/** "panelbus" is always this very copy, so a program runs in a folder with nothing installed. */
function findPackage(name: string, importer: string): string {
  if (isBuiltin(name)) return name;
  const ours = name === "panelbus" || name.startsWith("panelbus/");
  try {
    return pathToFileURL(createRequire(ours ? import.meta.url : importer).resolve(name)).href;
  } catch {
    throw new UsageError(
      `${importer}: cannot find the package ${name}. Check its name, or install it.`,
    );
  }
}

function sources(files: Set<string>): Plugin {
  return {
    name: "drawing-program",
    resolveId(name, importer) {
      if (!importer) return name;
      if (!name.startsWith(".") && !isAbsolute(name))
        return { id: findPackage(name, importer), external: true };
      const path = findSource(resolve(dirname(importer), name));
      if (!path) throw new UsageError(`${importer}: cannot find ${name}. Check the import's path.`);
      return path;
    },
    load(path) {
      files.add(path);
      return decodeText(readFileSync(path));
    },
    // Not in `load`, whose errors rollup puts after words of its own.
    transform: compile,
    resolveImportMeta: (property, { moduleId }) =>
      property === "url" ? JSON.stringify(pathToFileURL(moduleId).href) : null,
  };
}

/** An error from the user's code, with its place there in place of a stack trace. */
export function programError(error: unknown, files: Set<string>): UsageError {
  const frames = error instanceof Error ? (error.stack ?? "").split("\n") : [];
  for (const frame of frames) {
    const file = [...files].find((each) => frame.includes(`${each}:`));
    const line = file && /:(\d+):\d+\)?$/.exec(frame);
    if (line) return new UsageError(`${file}:${line[1]}: ${messageOf(error)}`);
  }
  return new UsageError(messageOf(error));
}

/** Returns the program's default export. `files` gains each file read, even if loading fails. */
export async function loadProgram(path: string, files: Set<string>): Promise<unknown> {
  const folder = mkdtempSync(join(tmpdir(), "panelbus-"));
  const file = join(folder, "program.mjs");
  try {
    const bundle = await rollup({
      input: resolve(path),
      plugins: [sources(files)],
      logLevel: "silent",
    });
    const { output } = await bundle.generate({
      file,
      sourcemap: "inline",
      inlineDynamicImports: true,
    });
    writeFileSync(file, output[0].code);
    process.setSourceMapsEnabled(true);
    return (await import(pathToFileURL(file).href)).default;
  } catch (error) {
    throw programError(error, files);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
