import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { PICTURES } from "../../scripts/pictures/index.js";
import { stage, SYMPTOMS } from "../../scripts/pictures/symptoms.js";
import { ROOT } from "../support/cli.js";

const FOLDER = join(ROOT, "docs/pictures");
const same = (a: { data: Uint8Array }, b: { data: Uint8Array }) =>
  Buffer.compare(a.data, b.data) === 0;

describe("the pictures in the docs", () => {
  it("are all made by npm run pictures", () => {
    const names = Object.keys(PICTURES).map((name) => `${name}.png`);
    expect(readdirSync(FOLDER).sort()).toEqual(names.sort());
  });

  // Pixels, because the packed bytes depend on the version of zlib.
  it.each(Object.keys(PICTURES))("%s.png is what the emulator shows now", (name) => {
    const saved = PNG.sync.read(readFileSync(join(FOLDER, `${name}.png`)));
    expect(same(saved, PICTURES[name]()), "Run npm run pictures, and look at it").toBe(true);
  });
});

describe("the troubleshooting page", () => {
  it("shows every staged symptom", () => {
    const page = readFileSync(join(ROOT, "docs/troubleshooting.md"), "utf8");
    for (const name of Object.keys(SYMPTOMS)) expect(page).toContain(`(pictures/${name}.png)`);
  });

  it.each([
    ["red-blue", { panel: { bgr: true } }],
    ["negative", { panel: { invert: true } }],
    ["mirrored", { mirror: true }],
    ["offset", { panel: { width: 128, height: 128, offsetX: 4, offsetY: 4 } }],
  ])("gives the setting that cures %s", (name, options) => {
    const scene = SYMPTOMS[name];
    const healthy = stage({ ...scene, mock: { glass: scene.options?.panel } });
    expect(same(stage(scene), healthy)).toBe(false);
    expect(same(stage({ ...scene, options }), healthy)).toBe(true);
  });
});
