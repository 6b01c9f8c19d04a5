import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pixelAt, ROOT } from "../support/cli.js";
import { buildFiles, rewired } from "./hello.js";
import { ESPRUINO, recorded } from "./support/real.js";
import { rig, wiring } from "./support/rig.js";
import { sandbox } from "./support/sandbox.js";

const PAGES = ["README.md", "docs/espruino.md"].map((page) =>
  readFileSync(join(ROOT, page), "utf8"),
);
const SAMPLES = [...PAGES.join("").matchAll(/^```js\n([^]*?)^```/gm)].map(([, source]) => ({
  source,
  modules: [...source.matchAll(/require\("(\w+)"\)/g)].map(([, name]) => name),
}));

/** Each pin of a program by its role. */
function pinsOf(source: string) {
  const lines = /\[([A-D]\d.*?)\]/.exec(source)?.[1].split(/, ?/) ?? [];
  const named = [...source.matchAll(/(\w+): ([A-D]\d+)/g)].map(([, role, pin]) => [role, pin]);
  return Object.fromEntries([...named, ...lines.entries()]) as Record<string, string>;
}

test.each(SAMPLES)("the guide's app with $modules draws its red bar", async (sample) => {
  const { source, modules } = sample;
  const chip = modules[0].split("_")[0];
  const bus = /bus: "(.*?)"/.exec(source)![1];
  const [theirs, ours] = [pinsOf(source), pinsOf(wiring(bus))];
  const pins = Object.fromEntries(Object.entries(theirs).map(([role, pin]) => [pin, ours[role]]));
  const { code, notes } = await buildFiles({ "app.js": source });
  expect(notes).toEqual([]);
  for (const engine of ESPRUINO ? [sandbox, recorded] : [sandbox]) {
    // Built, and as it is with the modules on the board.
    for (const [app, stored] of [
      [code, []],
      [source, modules],
    ] as [string, string[]][]) {
      const { panel, run } = rig(chip, bus);
      const tieRead = "digitalWrite(D19, 1);";
      await run(engine, (bus === "8080-8" ? tieRead : "") + rewired(app, pins), undefined, stored);
      expect(panel.findings).toEqual([]);
      expect([59, 60].map((x) => pixelAt(panel.glass(), x, 19))).toEqual([
        [255, 0, 0],
        [0, 0, 0],
      ]);
    }
  }
});
