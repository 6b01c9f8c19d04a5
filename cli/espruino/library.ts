/** The part of the library that an app uses, as code that sets the app's variables for it. */
import { type Plugin, rollup, type RollupError } from "rollup";
import { compile } from "./compile.js";
import { INTERNAL_NAMES } from "./optimise/prepare.js";
import { pruneMethods } from "./prune.js";
import { rehearse } from "./rehearse.js";
import { shrink } from "./shrink.js";
import { isPlanned, leanChip, type Overrides, specialise } from "./specialise.js";
import type { Import, Position, Usage } from "./usage.js";

/** Makes the error for a fault at a place in the app. */
export type Blame = (at: Position, message: string) => Error;

const ENTRY = "\0library";
const OVERRIDDEN = "\0overridden:";

/** Puts a file that has some exports replaced in front of each of the library's own. */
function virtualFiles(entry: string, overrides: Overrides): Plugin {
  return {
    name: "virtual-files",
    async resolveId(specifier, importer) {
      if (specifier === ENTRY) return ENTRY;
      if (importer?.startsWith("\0")) return specifier;
      const found = await this.resolve(specifier, importer);
      return found && overrides.has(found.id) ? `${OVERRIDDEN}${found.id}?` : found;
    },
    load(id) {
      if (!id.startsWith(OVERRIDDEN)) return id === ENTRY ? entry : null;
      const file = id.slice(OVERRIDDEN.length, -"?".length);
      const from = `from ${JSON.stringify(file)};`;
      const replaced = Object.entries(overrides.get(file) ?? {});
      const lines = replaced.map(([name, source]) => `export const ${name} = ${source};`);
      return [`import * as original ${from}`, `export * ${from}`, ...lines].join("\n");
    },
  };
}

async function bundle(entry: string, overrides: Overrides = new Map()): Promise<string> {
  const plugins = [virtualFiles(entry, overrides), compile()];
  const treeshake = { moduleSideEffects: false };
  const build = await rollup({ input: ENTRY, plugins, treeshake, logLevel: "silent" });
  const { output } = await build.generate({ format: "cjs", strict: false, freeze: false });
  return output[0].code;
}

/** Each method that goes may leave functions unused, and those may have named other methods. */
async function prune(code: string, usage: Usage): Promise<string> {
  const pruned = pruneMethods(code, usage.mentions);
  return pruned === code ? code : prune(await bundle(pruned), usage);
}

function linkOf({ file, local, whole, taken }: Import, n: number): string {
  const from = `from ${JSON.stringify(file)};`;
  if (!taken) return `import * as $$${n} ${from} ${local} = $$${n};`;
  const names = [...taken.keys()];
  const own = (name: string): string => `$$${n}_${name}`;
  const value = whole ? `{ ${names.map((name) => `${name}: ${own(name)}`)} }` : own(names[0]);
  return `import { ${names.map((name) => `${name} as ${own(name)}`)} } ${from} ${local} = ${value};`;
}

/** Returns nothing unless the app uses one `_spi` or `_par` module and no more of the library. */
async function leanOverrides(usage: Usage, blame: Blame): Promise<Overrides | undefined> {
  const [file, ...others] = new Set(usage.imports.map((each) => each.file));
  if (!leanChip(file) || others.length) return undefined;
  const module = await bundle(`export * from ${JSON.stringify(file)};`);
  const skip = isPlanned(usage) ? ["palette", "panel"] : ["palette"];
  let wired = !!usage.connections;
  let at: Position = { line: 1, column: 0 };
  try {
    for (const connection of usage.connections ?? []) {
      at = connection;
      if (!rehearse(module, connection.options, skip)) wired = false;
    }
    return await specialise(file, usage, wired);
  } catch (error) {
    // A refusal has a code. One from the rehearsal is not an instance of this realm's Error.
    const { code, message } = error as { code?: string; message: string };
    throw code ? blame(at, message) : error;
  }
}

export async function buildLibrary(usage: Usage, blame: Blame): Promise<string> {
  const { imports } = usage;
  if (!imports.length) return "";
  const overrides = await leanOverrides(usage, blame);
  const code = await bundle(imports.map(linkOf).join("\n"), overrides).catch(
    (error: RollupError) => {
      const name = error.code === "MISSING_EXPORT" ? `${error.binding}` : "";
      const at = imports.find(({ file, taken }) => file === error.exporter && taken?.has(name));
      const position = at?.taken?.get(name);
      throw position ? blame(position, `the module has no ${name}: check its name`) : error;
    },
  );
  const lean = !!overrides && !usage.mentions("getDisplay");
  const shorten = lean ? INTERNAL_NAMES : [];
  const small = await shrink(await prune(code, usage), {
    flatten: !!overrides,
    shorten,
    looseTypes: !!overrides,
  });
  return `var ${imports.map(({ local }) => local)};(()=>{${small}})();`;
}
