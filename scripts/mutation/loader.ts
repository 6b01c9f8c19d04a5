/** Loads TypeScript from a copy of the project, with one file replaced, again and again in one process. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import ts from "typescript";
import { functionKey } from "./mutants.js";

/** What the drivers' code reports as it runs. */
export interface Probe {
  /** On entry to a function. */
  enter(key: string): void;
  /** On each turn of a loop. It ends an endless one by throwing. */
  turn(): void;
}

type Module = (exports: object, require: (name: string) => unknown, probe: Probe) => void;

/** These never import a driver, so they are loaded once and stay optimised. */
const STABLE = /^(emulator|hal)\//;

function instrument(entries: boolean): ts.TransformerFactory<ts.SourceFile> {
  const { factory } = ts;
  const call = (method: keyof Probe, ...texts: string[]): ts.Expression =>
    factory.createCallExpression(
      factory.createPropertyAccessExpression(factory.createIdentifier("__probe"), method),
      undefined,
      texts.map((text) => factory.createStringLiteral(text)),
    );
  return (context) => {
    function visit(node: ts.Node): ts.Node {
      const result = ts.visitEachChild(node, visit, context);
      const { parent } = node;
      if (!parent) return result;
      const repeats =
        (ts.isForStatement(parent) && parent.condition === node) ||
        (ts.isWhileStatement(parent) && parent.expression === node);
      if (repeats) return factory.createComma(call("turn"), result as ts.Expression);
      const isBody = ts.isFunctionLike(parent) && "body" in parent && parent.body === node;
      if (!entries || !isBody) return result;
      const entry = call("enter", functionKey(parent));
      return ts.isBlock(result)
        ? factory.updateBlock(result, [
            factory.createExpressionStatement(entry),
            ...result.statements,
          ])
        : factory.createComma(entry, result as ts.Expression);
    }
    return (file) => visit(file) as ts.SourceFile;
  };
}

export class Loader {
  private readonly compiled = new Map<string, Module>();
  private readonly loaded = new Map<string, object>();
  private replaced?: { file: string; module: Module };
  private readonly external = createRequire(import.meta.url);
  private readonly aliases: Record<string, string[]>;

  constructor(
    private readonly root: string,
    private readonly probe: Probe,
    private readonly builtIn: Record<string, unknown>,
  ) {
    this.aliases = JSON.parse(this.source("tsconfig.json")).compilerOptions.paths;
  }

  source(file: string): string {
    return readFileSync(join(this.root, file), "utf8");
  }

  /** Forgets the drivers and the tests, which will load again unchanged. */
  restore(): void {
    for (const name of this.loaded.keys()) if (!STABLE.test(name)) this.loaded.delete(name);
    this.replaced = undefined;
  }

  /** The same, but with `source` in place of `file`. */
  replace(file: string, source: string): void {
    this.restore();
    this.replaced = { file, module: this.compile(file, source, false) };
  }

  load(file: string): object {
    const known = this.loaded.get(file);
    if (known) return known;
    const exports = {};
    this.loaded.set(file, exports);
    const original = this.compiled.get(file) ?? this.compile(file, this.source(file), true);
    this.compiled.set(file, original);
    const module = this.replaced?.file === file ? this.replaced.module : original;
    module(exports, (name) => this.resolve(name, file), this.probe);
    return exports;
  }

  private resolve(name: string, from: string): unknown {
    if (name in this.aliases) return this.load(posix.normalize(this.aliases[name][0]));
    if (!name.startsWith(".")) return this.builtIn[name] ?? this.external(name);
    return this.load(posix.join(posix.dirname(from), name).replace(/\.js$/, ".ts"));
  }

  private compile(file: string, source: string, entries: boolean): Module {
    const url = JSON.stringify(pathToFileURL(join(this.root, file)).href);
    const { outputText } = ts.transpileModule(source.replaceAll("import.meta.url", url), {
      fileName: file,
      compilerOptions: {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        esModuleInterop: true,
      },
      transformers: { before: file.startsWith("drivers/") ? [instrument(entries)] : [] },
    });
    const parameters = ["exports", "require", "__probe"];
    return compileFunction(outputText, parameters, { filename: file }) as Module;
  }
}
