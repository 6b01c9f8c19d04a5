/** docs/moddable.md, held against what the other tests run. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";
import { blankModel, expectPicture } from "./support.js";

const GUIDE = readFileSync(join(ROOT, "docs/moddable.md"), "utf8");
const samples = [...GUIDE.matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code);
const sampleWith = (words: string) => samples.find((code) => code.includes(words))!;

test("its pin maps are those that the pictures are tested on", () => {
  const rows = [...GUIDE.matchAll(/^\| `([\w-]+)` +\| (ESP32\S*) +\| `(.*)`/gm)];
  expect(rows).toHaveLength(7);
  for (const [, bus, board, pins] of rows) {
    const soc = board === "ESP32" ? undefined : "esp32s3";
    expect({ chip: "any", bus, soc, ...JSON.parse(`{ ${pins} }`) }).toEqual(
      usualWiring("any", bus),
    );
  }
});

test.each(["createDisplay(", "new Display("])("its sample with %s fills the glass", (words) =>
  withBoard({ panelbus: usualWiring("tls8103", "spi-4wire") }, async (board) => {
    await board.runModule(sampleWith(words));
    const model = blankModel(board);
    model.fillRect(0, 0, model.width, model.height, 0xfc00);
    expectPicture(board, model);
  }),
);

test("its wiring test passes a sound panel", () =>
  withBoard({ panelbus: usualWiring("r61503b", "8080-8"), addOns: ["diagnose"] }, async (board) => {
    await board.runModule(
      `const trace = (text) => (sdk.traced = text);\n${sampleWith("testWiring(")}`,
    );
    expect(await board.run(({ traced }) => traced)).toContain("is wired correctly");
  }));
