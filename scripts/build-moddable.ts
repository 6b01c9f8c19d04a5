/**
 * Writes dist/moddable/ from what tsc left in dist/: the board's modules made ready to preload,
 * their list for manifest.json, a manifest per chip that drops the other chips, and one for each
 * add-on (a chip's extras, the wiring test, the demos).
 * mcconfig links all that a manifest lists and never looks at imports, so they are followed here.
 */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { type AnyNode, parse } from "acorn";

/** Files are named by their path from the package's root. */
const ROOT = new URL("../", import.meta.url);
const OUT = "dist/moddable";
const INDEX = "dist/index.js";
const RUNTIME = "dist/runtimes/moddable/index.js";
const BOARD_EXPORT = /^\.\/dist\/drivers\//;
const DEMO_LIST = "dist/cli/demos.js";
const DEMO_PLAYER = "dist/examples/lib/demo.js";
const LAUNCHER = "examples/moddable-demos/main.js";

const read = (file: string): string => readFileSync(new URL(file, ROOT), "utf8");
/** The name that mcpack gives a file too, so that neither links it twice. */
const moduleName = (file: string): string => `panelbus/${file.replace(/\.js$/, "")}`;
const fromOut = (file: string): string => `./${posix.relative(OUT, file)}`;

function write(name: string, text: string): string {
  mkdirSync(new URL(posix.dirname(`${OUT}/${name}`), ROOT), { recursive: true });
  writeFileSync(new URL(`${OUT}/${name}`, ROOT), `${text}\n`);
  return `${OUT}/${name}`;
}

function statementsOf(text: string): AnyNode[] {
  return parse(text, { ecmaVersion: 2022, sourceType: "module" }).body;
}

/** A manifest drops a file by its path, so an add-on brings it back by a copy in `spare`. */
type Shelf = "lib" | "spare";
const copyName = (file: string, shelf: Shelf = "lib"): string => file.replace(/^dist/, shelf);

/**
 * Copies a module, with its constants frozen at every level, which only XS can do. The linker
 * then leaves them in flash; for each object not frozen it warns, and sets RAM aside.
 */
function frozenCopy(file: string, shelf: Shelf): string {
  const text = read(file);
  const names = statementsOf(text)
    .map((node) => (node.type === "ExportNamedDeclaration" ? node.declaration : node))
    .flatMap((node) => (node?.type === "VariableDeclaration" ? node.declarations : []))
    .filter(({ init }) => !/Literal|Function/.test(init?.type ?? "Literal"))
    .flatMap(({ id }) => (id.type === "Identifier" ? id.name : []));
  return write(
    copyName(file, shelf),
    text + names.map((name) => `Object.freeze(${name}, true);`).join("\n"),
  );
}

interface Link {
  file: string;
  /** The statement, up to its specifier. */
  head: string;
}

/** A file's imports and re-exports of other files. */
function linksOf(file: string): Link[] {
  const text = read(file);
  return statementsOf(text).flatMap((node) => {
    const source = "source" in node ? node.source : undefined;
    if (source?.type !== "Literal" || !String(source.value).startsWith(".")) return [];
    const target = posix.join(posix.dirname(file), String(source.value));
    return { file: target, head: text.slice(node.start, source.start) };
  });
}

const links = new Map<string, Link[]>();

function closure(files: readonly string[]): string[] {
  const found = new Set(files);
  for (const file of found) {
    if (!links.has(file)) links.set(file, linksOf(file));
    for (const link of links.get(file) ?? []) found.add(link.file);
  }
  return [...found].sort();
}

/** A public name: the module behind it, and the files that this needs. */
interface Entry {
  name: string;
  shim: string;
  needs: string[];
}

function entry(name: string, shim: string, files: string[], ...lines: string[]): Entry {
  return { name, shim: write(shim, lines.join("\n")), needs: closure(files) };
}

function alias(name: string, file: string): Entry {
  const shim = `${name.replaceAll("/", "-")}.js`;
  return entry(name, shim, [file], `export * from "${moduleName(file)}";`);
}

function chipEntries(id: string): Entry[] {
  const link = linksOf(INDEX).find(({ head }) => new RegExp(`\\b${id}\\b`).test(head)) as Link;
  return [
    entry(
      `panelbus/chips/${id}`,
      `chip-${id}.js`,
      [link.file],
      `export { ${id} as default } from "${moduleName(link.file)}";`,
    ),
    entry(
      `embedded:display/LCD/${id}`,
      `display-${id}.js`,
      [link.file, RUNTIME],
      `import chip from "panelbus/chips/${id}";`,
      `import { Ecma419Display } from "${moduleName(RUNTIME)}";`,
      "export default class extends Ecma419Display {",
      "  constructor(options) { super(chip, options); }",
      "}",
    ),
  ];
}

function writeManifest(name: string, manifest: object): void {
  write(`${name}.json`, JSON.stringify(manifest, null, 2));
}

function modulesOf(files: readonly string[], shelf: Shelf): Record<string, string> {
  return Object.fromEntries(
    files.map((file) => [moduleName(file), fromOut(frozenCopy(file, shelf))]),
  );
}

/**
 * Drops all that needs another chip, and gives "panelbus" only the exports that are left.
 * Returns what it drops.
 */
function writeChipManifest(id: string, ids: readonly string[], entries: Entry[]): string[] {
  const foreign = ids.filter((other) => other !== id).map((other) => `dist/drivers/${other}/`);
  const fits = (files: readonly string[]): boolean =>
    !files.some((file) => foreign.some((folder) => file.startsWith(folder)));
  const exported = linksOf(INDEX).filter(({ file }) => fits(closure([file])));
  const index = entry(
    "panelbus",
    `panelbus-only-${id}.js`,
    exported.map(({ file }) => file),
    ...exported.map(({ file, head }) => `${head}"${moduleName(file)}";`),
  );
  // mcpack lists the originals of the modules that an app imports, so those are dropped too.
  const filesOf = ({ shim, needs }: Entry): string[] => [
    shim,
    ...needs,
    ...needs.map((file) => `${OUT}/${copyName(file)}`),
  ];
  const kept = new Set([index, ...entries.filter(({ needs }) => fits(needs))].flatMap(filesOf));
  const dropped = [...new Set(entries.flatMap(filesOf))].filter((file) => !kept.has(file));
  writeManifest(id, {
    include: "../../manifest.json",
    modules: { panelbus: fromOut(index.shim), "~": dropped.sort().map(fromOut) },
    config: { panelbus: { chip: id } },
  });
  return dropped;
}

rmSync(new URL(OUT, ROOT), { recursive: true, force: true });

const library: Record<string, { id?: string }> = await import(new URL(INDEX, ROOT).href);
const ids = Object.keys(library).filter((name) => library[name].id === name);
const entries = [
  alias("panelbus", INDEX),
  alias("panelbus/moddable", RUNTIME),
  ...ids.flatMap(chipEntries),
];
const base = closure(entries.flatMap(({ needs }) => needs));
writeManifest("modules", {
  modules: {
    ...Object.fromEntries(entries.map(({ name, shim }) => [name, fromOut(shim)])),
    ...modulesOf(base, "lib"),
  },
  preload: ["panelbus", "panelbus/*", ...ids.map((id) => `embedded:display/LCD/${id}`)],
});
const droppable = new Set(ids.flatMap((id) => writeChipManifest(id, ids, entries)));

/** An add-on works beside the root manifest and beside any chip's. */
function writeAddOn(name: string, { name: module, shim, needs }: Entry): void {
  const own = needs.filter((file) => !base.includes(file));
  const spares = needs.filter((file) => droppable.has(file));
  writeManifest(name, {
    include: "../../manifest.json",
    modules: { [module]: fromOut(shim), ...modulesOf(own, "lib"), ...modulesOf(spares, "spare") },
  });
}

const { exports } = JSON.parse(read("package.json")) as { exports: Record<string, unknown> };
for (const [path, file] of Object.entries(exports)) {
  if (typeof file !== "string" || !BOARD_EXPORT.test(file)) continue;
  const name = posix.basename(path);
  const addOn = alias(`panelbus/${name}`, posix.normalize(file));
  writeAddOn(ids.includes(name) ? `${name}-extras` : name, addOn);
}

const demos = closure([...linksOf(DEMO_LIST).map(({ file }) => file), DEMO_PLAYER]);
writeAddOn("demos", { name: "main", shim: LAUNCHER, needs: demos });
