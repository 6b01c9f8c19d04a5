/** The Moddable screen on real XS: computrons and instructions for each pixel, and memory. */
import { spawnSync } from "node:child_process";
import { hd66787, hx8310a, nju6815, r61503b, tls8103, type Chip } from "../index.js";
import { type BoardOptions, withBoard } from "../test/xs/board.js";
import { frameCost, memoryCost, prepareFrames } from "../test/xs/costs.js";
import { scatteredWiring, usualWiring } from "../test/xs/wirings.js";
import type { BenchRow } from "./row.js";

const CHIPS = [r61503b, hd66787, hx8310a, nju6815, tls8103] as Chip[];
const ORDERS = ["RGB565BE", "RGB565LE"];
const FRAMES = 1000;
const VALGRIND = [
  "valgrind",
  "--tool=cachegrind",
  "--cache-sim=no",
  "--cachegrind-out-file=/dev/null",
];

/** Every chip, bus, wire format and byte order that `keep` lets through. */
function cases(withC: boolean, keep: (bus: string, layout: string) => boolean): BoardOptions[] {
  return CHIPS.flatMap((chip) =>
    chip.buses.flatMap((bus) =>
      Object.entries(chip.formats(bus))
        .filter(([, { layout }]) => keep(bus, layout.name))
        .flatMap(([wireFormat]) =>
          ORDERS.map((format): BoardOptions => {
            const panelbus = { ...usualWiring(chip.id, bus), wireFormat };
            return { panelbus, format, withC, flavour: "bare" };
          }),
        ),
    ),
  );
}

function label({ panelbus, format }: BoardOptions): string {
  return [panelbus.chip, panelbus.bus, panelbus.wireFormat, format].filter(Boolean).join(" ");
}

async function worst(
  row: Omit<BenchRow, "value">,
  all: BoardOptions[],
  measure: (options: BoardOptions) => Promise<number>,
): Promise<BenchRow> {
  const values: number[] = [];
  for (const options of all) values.push(await measure(options));
  const value = Math.max(...values);
  const note = `worst of ${all.length}: ${label(all[values.indexOf(value)])}`;
  return { ...row, value: Math.ceil(value * 100) / 100, note };
}

function computrons(name: string, atMost: number, all: BoardOptions[]): Promise<BenchRow> {
  return worst({ name: `Moddable, ${name}`, unit: "computrons/pixel", atMost }, all, (options) =>
    withBoard(options, async (board) => (await frameCost(board)).computrons),
  );
}

/** All that the process runs for more frames, XS included, with no waiting for the chip. */
async function instructions(options: BoardOptions): Promise<number> {
  const [few, many] = [1, 5];
  const count = async (frames: number): Promise<number> => {
    const [board, pixels] = await withBoard({ ...options, under: VALGRIND }, async (running) => {
      const size = await prepareFrames(running);
      await running.run((sdk, n) => Array.from({ length: n }, () => sdk.frame()), frames);
      return [running, size] as const;
    });
    return Number(/I\s+refs:\s+([\d,]+)/.exec(board.log)?.[1].replaceAll(",", "")) / pixels;
  };
  return ((await count(many)) - (await count(few))) / (many - few);
}

async function instructionRow(): Promise<BenchRow> {
  const row = {
    name: "Moddable, C module, RGB565 on 8-bit parallel",
    unit: "x86 instr./pixel",
    atMost: 130,
  };
  if (process.arch !== "x64" || spawnSync("valgrind", ["--version"]).error) {
    return { ...row, value: undefined, note: "needs valgrind on x86-64" };
  }
  const all = CHIPS.flatMap(({ id }) =>
    ORDERS.map((format): BoardOptions => {
      return { panelbus: usualWiring(id, "8080-8"), format, flavour: "bare" };
    }),
  );
  return worst(row, all, instructions);
}

async function memoryRows(): Promise<BenchRow[]> {
  const distinct = ({ panelbus, format }: BoardOptions): boolean =>
    format === "RGB565LE" && !String(panelbus.bus).startsWith("6800");
  const all = [
    ...[true, false].flatMap((withC) => cases(withC, () => true).filter(distinct)),
    { panelbus: scatteredWiring("r61503b", "8080-18") },
  ];
  const costs = new Map<BoardOptions, Awaited<ReturnType<typeof memoryCost>>>();
  for (const options of all) {
    costs.set(options, await withBoard(options, (board) => memoryCost(board, 1, 8)));
  }
  const long: BoardOptions[] = [
    { panelbus: usualWiring("r61503b", "8080-8"), flavour: "bare" },
    { panelbus: usualWiring("tls8103", "spi-3wire"), flavour: "bare" },
  ];
  return [
    await worst({ name: "Moddable, buffers", unit: "bytes", atMost: 4096 }, all, async (options) =>
      Number(costs.get(options)?.bufferBytes),
    ),
    await worst({ name: "Moddable, slots", unit: "slots", atMost: 400 }, all, async (options) =>
      Number(costs.get(options)?.slots),
    ),
    await worst(
      { name: `Moddable, growth over ${FRAMES} frames`, unit: "slots + bytes", atMost: 0 },
      long,
      (options) => withBoard(options, async (board) => (await memoryCost(board, FRAMES)).growth),
    ),
  ];
}

export default async function (): Promise<BenchRow[]> {
  const plain = (buses: RegExp) => (bus: string, layout: string) =>
    buses.test(bus) && layout === "565";
  const bigEndianSpi = cases(false, plain(/startbyte|4wire/)).filter(
    ({ format }) => format === "RGB565BE",
  );
  return [
    await computrons("RGB565 on hardware SPI, big-endian, no C", 2, bigEndianSpi),
    await computrons(
      "C module, any bus and format",
      2,
      cases(true, () => true),
    ),
    await instructionRow(),
    await computrons("fallback, 8-bit parallel", 75, cases(false, plain(/-8$/))),
    await computrons("fallback, 16-bit parallel", 45, cases(false, plain(/-16$/))),
    ...(await memoryRows()),
  ];
}
