import { KINDS, type Mutant } from "./mutants.js";
import type { Verdict } from "./suite.js";

export type Result = Mutant & Verdict;

const caught = (results: Result[]): number => results.filter(({ caughtBy }) => caughtBy).length;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** A chip's or a family's folder, or the code that all share. */
function partOf({ file }: Mutant): string {
  return /^drivers\/(.+)\//.exec(file)?.[1] ?? "shared";
}

function row(name: string, results: Result[], possible: number): string {
  const share = results.length ? percent(caught(results) / results.length) : "-";
  const cells = [possible, results.length, caught(results), share];
  return name.padEnd(16) + cells.map((cell) => `${cell}`.padStart(10)).join("");
}

/** `all` holds every mutant that the sample could have drawn. */
export function report(results: Result[], all: Mutant[]): string {
  const table = (names: Iterable<string>, key: (mutant: Mutant) => string): string[] =>
    [...names].map((name) => {
      const matches = (mutant: Mutant): boolean => key(mutant) === name;
      return row(name, results.filter(matches), all.filter(matches).length);
    });
  let weighted = 0;
  let weights = 0;
  for (const kind of KINDS) {
    const tried = results.filter((result) => result.kind === kind);
    if (!tried.length) continue;
    const weight = all.filter((mutant) => mutant.kind === kind).length;
    weighted += (weight * caught(tried)) / tried.length;
    weights += weight;
  }
  const survivors = results
    .filter(({ caughtBy }) => !caughtBy)
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line)
    .map(
      ({ file, line, kind, description, cutShort }) =>
        `${file}:${line} ${kind} ${description}${cutShort ? " (budget ran out)" : ""}`,
    );
  return [
    "".padEnd(16) +
      ["possible", "tried", "caught", "share"].map((name) => name.padStart(10)).join(""),
    ...table(KINDS, ({ kind }) => kind),
    "",
    ...table(new Set(all.map(partOf)), partOf),
    "",
    row("all", results, all.length),
    `With each kind weighted by its possible mutants: ${percent(weighted / (weights || 1))}`,
    "",
    `${survivors.length} survivors`,
    ...survivors,
  ].join("\n");
}
