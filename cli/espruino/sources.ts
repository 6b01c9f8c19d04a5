/** The rollup plugin that reads a user's files, and turns `require` and `exports` into modules. */
import { statSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { AnyNode } from "acorn";
import type { Plugin, PluginContext } from "rollup";
import ts from "typescript";
import { plainName, unknownName } from "../../emulator/errors.js";
import { messageOf } from "../errors.js";
import { readWhole } from "../files.js";
import { decodeText } from "../text.js";
import { isInFirmware } from "./builtins.js";
import { isLibraryFile } from "./compile.js";
import { BuildError } from "./errors.js";
import { moduleNames } from "./modules.js";
import { rewrite } from "./rewrite.js";
import { identifier, isReference, parseModern, pathOf, requiredName, Variables } from "./tree.js";

const MAX_SOURCE_MEGABYTES = 4;

const isUsers = (id: string): boolean => isAbsolute(id) && !isLibraryFile(id);

export function readSource(path: string): string {
  const bytes = readWhole(path, MAX_SOURCE_MEGABYTES);
  const text = decodeText(bytes);
  // The compiler reads the file for itself, and knows fewer encodings.
  if (/\.m?ts$/.test(path) && text !== ts.sys.readFile(path)) {
    throw new BuildError([
      { file: path, message: "TypeScript cannot read this encoding: save it as UTF-8" },
    ]);
  }
  return text;
}

/** Where Espruino's own tools look for a bare name, and then beside the file that asks. */
const placesOf = (name: string): string[] => [
  `./modules/${name}.min.js`,
  `./modules/${name}`,
  `./${name}.js`,
];

async function findRequired(
  context: PluginContext,
  name: string,
  importer: string,
): Promise<string | undefined> {
  if (isInFirmware(name)) return undefined;
  for (const place of /^[./]/.test(name) ? [name] : [name, ...placesOf(name)]) {
    const found = await context.resolve(place, importer);
    if (found && found.id !== importer) return found.id;
  }
  return undefined;
}

/** Why a name that was not found cannot be a module on the board either, if that is so. */
export function notFound(name: string): string | undefined {
  if (/^[./]/.test(name)) return `cannot find ${name}: check the path`;
  if (/^https?:/.test(name)) return "the build downloads nothing: save that module in modules/";
  const ours = moduleNames();
  const chip = (text: string): string => plainName(text.replace(/.*\//, "").split("_")[0]);
  if (ours.some((each) => chip(each) === chip(name))) return unknownName("module", name, ours);
  return name.startsWith("panelbus/") ? `${name} is not for a board: leave it out` : undefined;
}

function usesExports(variables: Variables): boolean {
  return [...variables.parents].some(
    ([node, parent]) =>
      (pathOf(node) === "module.exports" && !variables.find(node, "module")) ||
      (identifier(node) === "exports" && isReference(node, parent) && !variables.find(node)),
  );
}

/** As on Espruino, assigning to `exports` itself works too. Every line keeps its number. */
function wrapCommon(code: string): string {
  const opening = "var $first = {}, exports = $first, module = { exports: $first };";
  const result = "exports === $first ? module.exports : exports";
  return `const $exports = (function () { ${opening} ${code}\n;return ${result}; })();
export default $exports; export { $exports };`;
}

function parseFile(code: string, file: string): AnyNode {
  try {
    return parseModern(code);
  } catch (error) {
    const line = (error as { loc?: { line: number } }).loc?.line;
    const cause = messageOf(error).replace(/ \(\d+:\d+\)$/, "");
    throw new BuildError([{ file, line, message: `${cause}: correct the syntax` }]);
  }
}

/** It goes after the TypeScript compiler. `files` gains each file that was read. */
export function sources(files: Set<string>): Plugin {
  return {
    name: "sources",
    load(file) {
      if (!isUsers(file) || !statSync(file, { throwIfNoEntry: false })) return null;
      files.add(file);
      const text = readSource(file).replace(/^#!/, "//");
      return file.endsWith(".json") ? `module.exports = ${text}` : text;
    },
    async transform(code, file) {
      if (!isUsers(file)) return null;
      const program = parseFile(code, file);
      const variables = new Variables(program);
      const names = new Map<AnyNode, string>();
      let added = "";
      for (const node of variables.parents.keys()) {
        const name = requiredName(node);
        const id =
          name && !variables.find(node, "require") && (await findRequired(this, name, file));
        if (!id) continue;
        const local = `$m${names.size}`;
        const query = isUsers(id) ? REQUIRED : "";
        const lines = code.slice(node.start, node.end).replace(/[^\n]/g, "");
        names.set(node, local + lines);
        added += `\nimport ${query ? "" : "* as "}${local} from ${JSON.stringify(id + query)};`;
      }
      let body = rewrite(code, program, (node) => names.get(node));
      const isEntry = this.getModuleInfo(file)?.isEntry;
      // Espruino calls the global of this name at power-on.
      if (isEntry && variables.find(program, "onInit")) added += "\nglobal.onInit = onInit;";
      const isModule = [...variables.parents.keys()].some(({ type }) => /^(Im|Ex)port/.test(type));
      const common = !isModule && usesExports(variables);
      if (common && isEntry) {
        const message = "this is a module, as it sets exports: build the app that requires it";
        throw new BuildError([{ file, message }]);
      }
      if (common) body = wrapCommon(body);
      return { code: `${body}\n;${added}`, map: null, syntheticNamedExports: common && "$exports" };
    },
  };
}

const REQUIRED = "?required";

/** What `require` gives for a user's file: its `exports`, or else its named and default exports. */
export function requiredFiles(): Plugin {
  return {
    name: "required-files",
    resolveId: (id) => (id.endsWith(REQUIRED) ? `\0${id}` : null),
    async load(id) {
      if (!id.endsWith(REQUIRED)) return null;
      const file = id.slice("\0".length, -REQUIRED.length);
      const { syntheticNamedExports } = await this.load({ id: file });
      const what = syntheticNamedExports ? "{ default }" : "* as default";
      return `export ${what} from ${JSON.stringify(file)};`;
    },
  };
}
