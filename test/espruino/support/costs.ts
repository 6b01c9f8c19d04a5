/** What the modules cost on Espruino, for the tests and the benchmark. */
import { parse } from "acorn";
import { rewrite } from "../../../cli/espruino/rewrite.js";
import { shipped } from "./modules.js";
import { ESPRUINO, inScratchFolder, runEspruino } from "./real.js";
import { sandbox } from "./sandbox.js";
import { moduleFor, wiring } from "./wiring.js";

/** Counts in the global `steps` each call of a function and each turn of a loop. */
function countingSteps(code: string): string {
  return rewrite(code, parse(code, { ecmaVersion: 2015 }), (node, parent, { inside }) => {
    const repeats = parent && /Function|^For|While/.test(parent.type);
    if (!repeats || !("body" in parent) || parent.body !== node) return undefined;
    const isStatement = /Statement|Declaration/.test(node.type);
    return isStatement ? `{steps++;${inside(node)}}` : `(steps++,${inside(node)})`;
  });
}

/** The interpreted calls and loop turns that each job takes inside a module, when run again. */
export function steps(chip: string, bus: string, options: string, jobs: string[]): number[] {
  const name = moduleFor(chip, bus);
  const measure = (job: string, n: number): string =>
    `${job}; steps = 0; ${job}; report(${n}, steps);`;
  const source = `var steps = 0;
    var g = require("${name}").connect({ ${wiring(bus)}, ${options} }, function () {
      g.setColor(0x1235);
      ${jobs.map(measure).join("\n")}
    });`;
  const modules = { [name]: countingSteps(shipped(name)) };
  return Object.values(sandbox(source, { modules })) as number[];
}

const image = (width: number): string =>
  `g.drawImage({ width: ${width}, height: 1, bpp: 16, buffer: new ArrayBuffer(${2 * width}) }, 0, 0)`;
const flip = (width: number): string => `g.fillRect(0, 0, ${width - 1}, 0).flip()`;

/** The steps that each further pixel costs, from a small job to a large one. */
export function stepsPerPixel(
  chip: string,
  bus: string,
  options = "",
): { fill: number; blit: number; flip: number } {
  const [narrow, wide, tall] = [40, 80, 128];
  const fills = [
    `g.fillRect(0, 0, ${narrow - 1}, 1)`,
    `g.fillRect(0, 0, ${wide - 1}, ${tall - 1})`,
  ];
  const [a, b, c, d] = steps(chip, bus, options, [...fills, image(narrow), image(wide)]);
  const palette = `palette: new Uint16Array([0, 0x1235]), ${options}`;
  const [e, f] = steps(chip, bus, palette, [flip(narrow), flip(wide)]);
  return {
    fill: (b - a) / (wide * tall - narrow * 2),
    blit: (d - c) / (wide - narrow),
    flip: (f - e) / (wide - narrow),
  };
}

/** Connects from Storage on the real interpreter, after `before`; then runs `ready`. */
export function runFromStorage(chip: string, bus: string, before: string, ready: string): string {
  const name = moduleFor(chip, bus);
  const store = `require("Storage").write("${name}", ${JSON.stringify(shipped(name))});`;
  const connect = `var g;
    function ready() { setTimeout(function () { ${ready} }, 1); }
    ${before}
    g = require("${name}").connect({ ${wiring(bus, undefined, [], "new SPI()")} }, ready);`;
  return inScratchFolder((folder) => {
    runEspruino([ESPRUINO as string], folder, store);
    return runEspruino([ESPRUINO as string], folder, connect);
  });
}

/** The RAM that `require` and a direct-mode `connect` keep. */
export function ramAfterConnect(chip: string, bus: string): { blocks: number; blockSize: number } {
  const before = "var before = 0; before = process.memory().usage;";
  const ready = `var memory = process.memory(); print("RAM", memory.usage - before, memory.blocksize);`;
  const printed = runFromStorage(chip, bus, before, ready);
  const [blocks, blockSize] = (/RAM (\d+) (\d+)/.exec(printed) as string[]).slice(1).map(Number);
  return { blocks, blockSize };
}
