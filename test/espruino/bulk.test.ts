import { describe, expect, test } from "vitest";
import { seeded } from "../support/random.js";
import { ASSETS, ENGINES, program, rig } from "./support/rig.js";
import { sandbox } from "./support/sandbox.js";
import { randomScene, SMALL } from "./support/scenes.js";

/** As many as fit in the interpreter at once. */
const SCENES = 120;

for (const { name, engine, absent } of ENGINES.slice(0, 2)) {
  describe.skipIf(absent)(`direct drawing ${name}`, () => {
    test.each(engine === sandbox ? [1] : [1, 2, 3, 4, 5])(
      "gives the pixels that a buffer gets, in random scenes %i",
      async (seed) => {
        const random = seeded(seed);
        const scenes = Array.from({ length: SCENES }, () =>
          randomScene(random, engine === sandbox),
        );
        const { run, expectPicture } = rig("TLS8103", "spi-4wire", { glass: SMALL });
        const body = `${ASSETS}
        var want = Graphics.createArrayBuffer(${SMALL.width}, ${SMALL.height}, 16, { msb: true });
        function check(n, scene) { scene(g); scene(want); reportPicture("want", want); report("scene", n); }
        ${scenes.map((scene, n) => `check(${n}, function (g) { ${scene} });`).join("\n")}`;
        const reports: Record<string, unknown> = {};
        const wrong: string[] = [];
        const source = program(
          "TLS8103",
          "spi-4wire",
          engine,
          `panel: ${JSON.stringify(SMALL)}`,
          body,
        );
        await run(engine, source, (name, value) => {
          reports[name] = value;
          try {
            if (name === "scene") expectPicture(reports);
          } catch {
            wrong.push(scenes[value as number]);
          }
        });
        expect(reports.scene).toBe(SCENES - 1);
        expect(wrong.join("\n")).toBe("");
      },
    );
  });
}
