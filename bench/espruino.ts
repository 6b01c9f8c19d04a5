/**
 * The Espruino modules: bytes, RAM, and instructions on the Linux port that `ESPRUINO` names.
 * `ESPRUINO_STOCK` is a folder with Espruino's own ILI9341.js and ILI9341pal.js, to compare with.
 */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { minify } from "terser";
import { helloApp } from "../test/espruino/hello.js";
import { ramAfterConnect, stepsPerPixel } from "../test/espruino/support/costs.js";
import { shipped } from "../test/espruino/support/modules.js";
import { cached, ESPRUINO, inScratchFolder, runEspruino } from "../test/espruino/support/real.js";
import { moduleFor, PAIRS } from "../test/espruino/support/wiring.js";
import type { BenchRow } from "./row.js";

const { ESPRUINO_STOCK } = process.env;
const VALGRIND = "valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null";
const NO_ESPRUINO = "set ESPRUINO to Espruino's Linux port";

type Pair = (typeof PAIRS)[number];

async function worst(
  row: Omit<BenchRow, "value">,
  measure: (pair: Pair) => number | Promise<number>,
): Promise<BenchRow> {
  const values: number[] = [];
  for (const pair of PAIRS) values.push(await measure(pair));
  const value = Math.max(...values);
  const { chip, bus } = PAIRS[values.indexOf(value)];
  const note = `worst of ${PAIRS.length}: ${chip} ${bus}; least ${+Math.min(...values).toFixed(4)}`;
  return { ...row, value, note };
}

const TEXT = `g.drawString("The quick brown fox.", 10, 10)`;
const IMAGE = `var image = { width: 32, height: 32, bpp: 16, buffer: new Uint8Array(2048).map(
  function (_, i) { return i * 73; }).buffer };`;

const JOBS = [
  {
    name: "100 fills of 20x20",
    atMost: 1.2,
    job: "for (var i = 0; i < 100; i++) g.fillRect(i, i, i + 19, i + 19)",
  },
  { name: "a diagonal line", atMost: 1.2, job: "g.drawLine(0, 0, 131, 131)" },
  { name: "20 characters", atMost: 1, job: TEXT },
  { name: "a 32x32 16-bit image", atMost: 0.1, before: IMAGE, job: "g.drawImage(image, 10, 10)" },
  {
    name: "flip() after 20 characters",
    atMost: 0.1,
    before: `g.flip(); ${TEXT}`,
    job: "g.flip()",
    buffered: true,
  },
];

/** SPI does nothing, and timers fire at once: idling would add to the count. */
const STAGE = `
  var spi = { write: function () {}, send: function () {} }, palette = new Uint16Array(16), due = [];
  global.setTimeout = function (callback) { return due.push(callback); };`;

function instructions(module: string, connect: string, before: string, job: string): number {
  const count = (work: string): number => {
    const source = `${STAGE} ${cached({ lcd: module })} var g = require("lcd").connect(${connect});
      while (due.length) due.shift()();
      function job() { ${job}; }
      ${before}; ${work};`;
    const command = [...VALGRIND.split(" "), ESPRUINO as string];
    const printed = inScratchFolder((folder) => runEspruino(command, folder, source));
    return Number((/I\s+refs:\s+([\d,]+)/.exec(printed) as string[])[1].replaceAll(",", ""));
  };
  return count("job()") - count("");
}

/** Minified as Espruino's site serves it, and set to the TLS8103's size. */
async function stock(name: string): Promise<string> {
  const source = readFileSync(join(ESPRUINO_STOCK as string, `${name}.js`), "utf8");
  const sized = source.replace(/(LCD_WIDTH|LCD_HEIGHT) = \d+/g, "$1 = 132");
  return (await minify(sized, { ecma: 5, toplevel: true })).code as string;
}

async function speed({
  name,
  atMost,
  before = "",
  job,
  buffered,
}: (typeof JOBS)[number]): Promise<BenchRow> {
  const row = { name: `TLS8103 spi-4wire, ${name}`, unit: "x stock", atMost, value: undefined };
  if (!ESPRUINO) return { ...row, note: NO_ESPRUINO };
  if (spawnSync("valgrind", ["--version"]).error) return { ...row, note: "install valgrind" };
  const options = `bus: "spi-4wire", spi: spi, dc: D1, cs: D2, rst: D3${buffered ? ", palette: palette" : ""}`;
  const ours = instructions(shipped("TLS8103_spi"), `{ ${options} }`, before, job);
  const millions = (count: number): string => `${(count / 1e6).toFixed(2)} M instructions`;
  if (!ESPRUINO_STOCK) return { ...row, note: `${millions(ours)}; set ESPRUINO_STOCK to compare` };
  const peer = buffered ? "ILI9341pal" : "ILI9341";
  const theirs = instructions(
    await stock(peer),
    `${buffered ? "palette, " : ""}spi, D1, D2, D3`,
    before,
    job,
  );
  return {
    ...row,
    value: ours / theirs,
    baseline: `${peer} ${millions(theirs)}`,
    note: `ours ${millions(ours)}`,
  };
}

async function ram(): Promise<BenchRow> {
  const row = { name: "RAM after connect, direct, from Storage", unit: "blocks", atMost: 700 };
  if (!ESPRUINO) return { ...row, value: undefined, note: NO_ESPRUINO };
  const { blockSize } = ramAfterConnect(PAIRS[0].chip, PAIRS[0].bus);
  const unit = `blocks of ${blockSize} bytes`;
  return worst({ ...row, unit }, ({ chip, bus }) => ramAfterConnect(chip, bus).blocks);
}

export default async function run(): Promise<BenchRow[]> {
  const rows = [
    await worst(
      { name: "Ready-made module", unit: "bytes", atMost: 6500 },
      ({ chip, bus }) => shipped(moduleFor(chip, bus)).length,
    ),
    await worst(
      { name: "Built hello app", unit: "bytes", atMost: 4000 },
      async ({ chip, bus }) => (await helloApp(chip, bus)).length,
    ),
    await ram(),
  ];
  for (const job of JOBS) rows.push(await speed(job));
  const costs = new Map(PAIRS.map((pair) => [pair, stepsPerPixel(pair.chip, pair.bus)]));
  // A parallel fill takes one loop turn for each 2,048 pixels.
  const limits = [
    ["fill", "A fill", 0.001],
    ["blit", "A row of an image", 0],
    ["flip", "A row of a flip", 0],
  ] as const;
  for (const [job, name, atMost] of limits) {
    const row = { name: `${name}, interpreted calls and loop turns`, unit: "per pixel", atMost };
    rows.push(await worst(row, (pair) => costs.get(pair)?.[job] ?? NaN));
  }
  return rows;
}
