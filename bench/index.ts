/** `npm run bench [-- NAME...]` prints each figure beside its limit. */
import type { BenchRow } from "./row.js";

const SUITES = ["emulator", "bus", "espruino", "moddable", "captures"];

function meets({ value, atMost = Infinity, atLeast = -Infinity }: BenchRow): boolean {
  return value === undefined || (value <= atMost && value >= atLeast);
}

function cells(row: BenchRow): string[] {
  const { name, value, unit, atMost, atLeast, baseline, note } = row;
  const shown =
    value === undefined ? "not run" : Number(value.toFixed(Math.abs(value) < 10 ? 3 : 1));
  const limit =
    atMost !== undefined ? `<= ${atMost}` : atLeast !== undefined ? `>= ${atLeast}` : "";
  const verdict = meets(row) ? limit : `${limit} MISSED`;
  return [name, `${shown}`, unit, verdict, [baseline, note].filter(Boolean).join("; ")];
}

function print(title: string, rows: BenchRow[]): void {
  const table = rows.map(cells);
  const widths = table[0].map((_, i) => Math.max(...table.map((line) => line[i].length)));
  const pad = (cell: string, i: number): string =>
    i === 1 ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  console.log(
    `\n${title}\n${table.map((line) => `  ${line.map(pad).join("  ").trimEnd()}`).join("\n")}`,
  );
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}: use ${SUITES.join(", ")}.`);
  process.exit(2);
}
for (const name of asked.length ? asked : SUITES) {
  const rows: BenchRow[] = await (await import(`./${name}.js`)).default();
  print(name, rows);
}
