/** The six demos, through the launcher that users flash. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DEMOS } from "../../cli/demos.js";
import { makeRig } from "../../cli/rig.js";
import { ROOT } from "../support/cli.js";
import { LONG } from "../support/runs.js";
import { buildFiles } from "./hello.js";
import { ESPRUINO, recorded } from "./support/real.js";
import { rig, wiring } from "./support/rig.js";
import { sandbox } from "./support/sandbox.js";

/** Enough for the terminal to scroll. */
const FRAMES = 18;

const example = (name: string) => readFileSync(join(ROOT, "examples", name), "utf8");
const LIB = ["colours", "demo", "text"].map((name) => [
  `lib/${name}.ts`,
  example(`lib/${name}.ts`),
]);

/** The launcher with the three edits that it asks for. */
async function launch(demo: string, chip: string, bus: string) {
  const main = example("espruino-demo/main.js")
    .replace("testcard.js", `${demo}.js`)
    .replace("tls8103 as", `${chip.toLowerCase()} as`)
    .replace(/wiring = \{[^}]*\}/, `wiring = { ${wiring(bus)} }`);
  const { code, notes } = await buildFiles({
    "espruino-demo/main.js": main,
    [`${demo}.ts`]: example(`${demo}.ts`),
    ...Object.fromEntries(LIB),
  });
  expect(notes).toEqual([]);
  return `var timers = 0;
    function fewTimers(next, ms) { if (timers++ < ${FRAMES}) setTimeout(next, ms); }
    (function (setTimeout) {${code}})(fewTimers);`;
}

function onPc(demo: string, chip: string, bus: string) {
  const { panel, lcd } = makeRig({ chip, bus, rotation: 0 });
  lcd.init();
  const next = DEMOS.get(demo)!(lcd);
  for (let frame = 0; frame < FRAMES && next?.() !== undefined; frame++);
  return Buffer.from(panel.glass().data);
}

const CASES = [
  ["testcard", "TLS8103", "spi-4wire"],
  ["bounce", "R61503B", "8080-8"],
  ["terminal", "HX8310A", "spi-startbyte"],
  ["chart", "HD66787", "8080-16"],
  ["photo", "NJU6815", "6800-8"],
  ["low-power", "TLS8103", "spi-3wire"],
];

test("every demo is run", () => {
  expect(CASES.map(([demo]) => demo)).toEqual([...DEMOS.keys()]);
});

/** A long run takes each demo to every chip. */
const ALL = CASES.flatMap(([demo]) => CASES.slice(0, -1).map(([, chip, bus]) => [demo, chip, bus]));

describe.each(LONG ? ALL : CASES)("%s for the %s on %s", (demo, chip, bus) => {
  let built: Promise<string> | undefined;

  test.for([
    { name: "in the sandbox", engine: sandbox, absent: false },
    { name: "on Espruino", engine: recorded, absent: !ESPRUINO },
  ])("gives the PC's picture $name", async ({ engine, absent }, { skip }) => {
    skip(absent);
    const { panel, run } = rig(chip, bus);
    await run(engine, await (built ??= launch(demo, chip, bus)), undefined, []);
    const want = onPc(demo, chip, bus);
    expect(panel.findings).toEqual([]);
    expect(new Set(want).size).toBeGreaterThan(1);
    expect(want.equals(panel.glass().data)).toBe(true);
  });
});
