/** The SDK's own mcconfig, mcpack, compiler and linker, on the package as npm installs it. */
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, workspace } from "../support/cli.js";
import { CHIPS } from "../support/panels.js";
import { linkApp, type Linked, MODDABLE } from "../xs/sdk-tools.js";
import { usualWiring } from "../xs/wirings.js";

const NODEMCU = ["mcconfig", "-p", "esp32/nodemcu"];
const IDS = CHIPS.map(({ id }) => id).sort();
const EXAMPLES = readdirSync(join(ROOT, "examples")).filter((name) =>
  existsSync(join(ROOT, "examples", name, "manifest.json")),
);

/** An app's folder with the package installed. */
function app(files: Record<string, object | string> = {}) {
  const texts = Object.entries(files).map(([name, file]) => [
    name,
    typeof file === "string" ? file : JSON.stringify(file),
  ]);
  const { path } = workspace(Object.fromEntries(texts));
  const shipped = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).files as string[];
  for (const name of [...shipped, "package.json"]) {
    cpSync(join(ROOT, name), path(`node_modules/panelbus/${name}`), { recursive: true });
  }
  return (command: string[], folder = ".") => {
    const linked = linkApp(path(folder), path("out"), command);
    expect(linked.complaints).toEqual([]);
    expect(linked.objects).toEqual(expect.arrayContaining(["panelbus_pack", "panelbus_strobe"]));
    return linked;
  };
}

const manifest = (...names: string[]) => ({
  include: names.map(
    (name) => `./node_modules/panelbus/${name.includes(".") ? name : `dist/moddable/${name}.json`}`,
  ),
  config: { panelbus: usualWiring("tls8103", "spi-4wire") },
});

/** Preloading makes the linker resolve an app's imports. */
const main = { modules: { main: "./main" }, preload: "main" };

function contents({ modules }: Linked) {
  const has = (part: string) => modules.some((name) => name.includes(part));
  return {
    chips: IDS.filter((id) => has(`/drivers/${id}/`)),
    addOns: ["extras", "diagnose", "examples"].filter(has),
  };
}

describe.skipIf(!MODDABLE)("with the SDK (needs MODDABLE)", () => {
  test.each(EXAMPLES)("examples/%s links one chip, with no warning", (name) => {
    const { chips, addOns } = contents(app()(NODEMCU, `node_modules/panelbus/examples/${name}`));
    expect([chips.length, addOns]).toEqual([1, name === "moddable-demos" ? ["examples"] : []]);
  });

  test("the root manifest has every chip and no add-on, on another variant too", () => {
    const link = app({
      "manifest.json": { ...manifest("manifest.json"), ...main },
      "main.js": `import { ${IDS} } from "panelbus"; import "embedded:display/LCD/hx8310a";`,
    });
    expect(contents(link(["mcconfig", "-p", "esp32/esp32s3"]))).toEqual({ chips: IDS, addOns: [] });
  });

  test.each(IDS)("%s links alone, with its extras", (id) => {
    const link = app({
      "manifest.json": { ...manifest(id, `${id}-extras`), ...main },
      "main.js": `import { ${id}, rgb565 } from "panelbus"; import "panelbus/${id}";`,
    });
    expect(contents(link(NODEMCU))).toEqual({ chips: [id], addOns: ["extras"] });
  });

  test("the wiring test brings back the chips that a chip's manifest drops", () => {
    const link = app({
      "manifest.json": { ...manifest("tls8103", "diagnose"), ...main },
      "main.js": 'import { probe, testWiring } from "panelbus/diagnose";',
    });
    expect(contents(link(NODEMCU))).toEqual({ chips: IDS, addOns: ["diagnose"] });
  });

  test("the guide's Poco app links, with images in both forms", () => {
    const guide = readFileSync(join(ROOT, "docs/moddable.md"), "utf8");
    const [, { modules, ...rest }] = [...guide.matchAll(/^```json\n([^]*?)^```/gm)].map(
      ([, text]) => JSON.parse(text),
    );
    const { ok, text } = workspace();
    ok("image", join(ROOT, "examples/host-test/battery.png"), "--palette", "4", "-o", "icon.js");
    const link = app({
      "manifest.json": {
        ...rest,
        modules: { ...modules, icon: "./icon" },
        preload: "icon",
        data: { "*": "./logo" },
      },
      "main.js": /^```js\n([^]*?)^```/m.exec(guide)![1],
      "icon.js": text("icon.js"),
      "logo.bin": "pixels",
    });
    const { folder } = link(["mcconfig", "-p", "esp32"]);
    expect(existsSync(join(folder, "resources/logo.bin"))).toBe(true);
  });

  test.each([
    [[], "", { chips: IDS, addOns: [] }],
    [["tls8103"], "", { chips: ["tls8103"], addOns: [] }],
    [
      ["tls8103", "tls8103-extras"],
      'import "panelbus/tls8103";',
      { chips: ["tls8103"], addOns: ["extras"] },
    ],
    [["tls8103", "diagnose"], 'import "panelbus/diagnose";', { chips: IDS, addOns: ["diagnose"] }],
  ])("mcpack takes the package with the manifests %j", (names, imports, wanted) => {
    const link = app({
      "package.json": { name: "panelbus-test", type: "module", main: "main.js" },
      "manifest.json": { ...manifest(...names), preload: "panelbus-test/main" },
      "main.js": `import { tls8103 } from "panelbus"; import { Screen } from "panelbus/moddable"; ${imports}`,
    });
    expect(contents(link(["mcpack", ...NODEMCU]))).toEqual(wanted);
  });
});
