/** The modules that manifest.json ships for ESP32, joined into one script that XS can evaluate. */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { rollup } from "rollup";
import { HERE, ROOT } from "./build.js";

const ENTRY = "\0entry";
const SDK_GLOBALS = { timer: "sdk.Timer", modules: "sdk.Modules" };
/** The one shape that the XS compiler turns into a direct call of C. */
const NATIVE_METHOD =
  /static (\w+)\((.*)\) \{\s*return (native\("\w+"\))\.call\(this(?:, \2)?\);\s*\}/g;

/** Each module's file, by the name that an app knows it by. The first of a name wins, as in the SDK. */
function shippedModules(addOns: readonly string[]): Record<string, string> {
  const json = (file: string): { modules: Record<string, string>; platforms: never } =>
    JSON.parse(readFileSync(join(ROOT, file), "utf8"));
  const { modules } = json("manifest.json").platforms["esp32"] as ReturnType<typeof json>;
  const files: Record<string, string> = {
    "panelbus/native": join(ROOT, modules["panelbus/native"]),
  };
  for (const manifest of ["modules", ...addOns]) {
    for (const [name, file] of Object.entries(json(`dist/moddable/${manifest}.json`).modules)) {
      files[name] ??= join(ROOT, "dist/moddable", file);
    }
  }
  return files;
}

/** A module that is not preloaded, as a script that runs on the modules that are. */
export async function appScript(source: string): Promise<string> {
  const build = await rollup({
    input: ENTRY,
    external: (name) => name !== ENTRY,
    plugins: [{ name: "app", resolveId: () => ENTRY, load: () => source }],
  });
  const { output } = await build.generate({ format: "cjs", interop: "esModule", exports: "named" });
  return `((require, exports) => { ${output[0].code}\nreturn exports; })(sdk.load, {})`;
}

async function bundle(addOns: readonly string[]): Promise<string> {
  const files = shippedModules(addOns);
  const names = Object.keys(files).filter((name) => name !== "main");
  const build = await rollup({
    input: ENTRY,
    external: Object.keys(SDK_GLOBALS),
    treeshake: false,
    plugins: [
      {
        name: "manifest",
        // As on the board, an import resolves among module names and never among files.
        resolveId(specifier, importer = "") {
          if (specifier === ENTRY) return ENTRY;
          const relative = specifier.startsWith(".");
          const path = relative ? posix.join(posix.dirname(importer), specifier) : specifier;
          const name = path.replace(/\.js$/, "");
          return name in files ? name : this.error(`${importer}: no module ${specifier}`);
        },
        load(name) {
          if (name !== ENTRY) {
            return readFileSync(files[name], "utf8").replace(NATIVE_METHOD, "static $1 = $3;");
          }
          const imports = names.map((each, n) => `import * as m${n} from "${each}";`);
          const table = names.map((each, n) => `"${each}": m${n}`);
          return `${imports.join("\n")}\nsdk.preloaded({ ${table.join()} });`;
        },
      },
    ],
  });
  const { output } = await build.generate({ format: "iife", globals: SDK_GLOBALS });
  return readFileSync(join(HERE, "sdk.js"), "utf8") + output[0].code;
}

const bundled: Record<string, Promise<string>> = {};

export function firmware(addOns: readonly string[] = []): Promise<string> {
  return (bundled[addOns.join()] ??= bundle(addOns));
}
