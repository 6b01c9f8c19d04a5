/** Breaks the drivers in small ways, one at a time, and reports what share the tests catch. */
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { findMutants, type Kind, KINDS, type Mutant } from "./mutation/mutants.js";
import { report, type Result } from "./mutation/report.js";
import { Suite } from "./mutation/suite.js";

interface Options {
  seed: number;
  sample: number;
  budget: number;
  kind?: Kind[];
  only?: string[];
}

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COPIED = "bench cli drivers emulator examples hal test index.ts tsconfig.json".split(" ");
/** The drivers' tests, which run in one process. Those of the runtimes and the command start others. */
const TESTS = /^test\/(display|drivers|property)\/.*\.test\.ts$/;
/** The wiring self-test is no part of a driver, and has its own tests. */
const MUTATED = /^drivers\/(?!.*diagnose).*\.ts$/;

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Use a whole number.");
  return Number(text);
}

function generator(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 16), 0x45d9f3b) >>> 0) / 2 ** 32;
  };
}

/** Each kind's share goes by the square root of its number, so that the rare kinds are seen too. */
function draw(all: Mutant[], size: number, random: () => number): Mutant[] {
  const shuffled = all.map((mutant) => ({ mutant, key: random() })).sort((a, b) => a.key - b.key);
  const groups = KINDS.map((kind) => shuffled.filter(({ mutant }) => mutant.kind === kind));
  const places = groups.flatMap((group) =>
    group.map(({ mutant }, at) => ({ mutant, key: (at + 1) / Math.sqrt(group.length) })),
  );
  return places
    .sort((a, b) => a.key - b.key)
    .slice(0, size)
    .map(({ mutant }) => mutant);
}

function run(copy: string, options: Options): void {
  for (const name of COPIED) {
    const filter = (path: string): boolean => !path.endsWith("node_modules");
    cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter });
  }
  const paths = readdirSync(copy, { recursive: true, encoding: "utf8" });
  const files = paths.map((path) => path.replaceAll(sep, "/")).sort();
  const suite = new Suite(copy);
  const random = generator(options.seed);
  const { kind = KINDS, only = [""] } = options;
  const all = files
    .filter((file) => MUTATED.test(file))
    .flatMap((file) => findMutants(file, suite.loader.source(file), random))
    .filter((mutant) => kind.includes(mutant.kind))
    .filter(({ file, line }) => only.some((part) => `${file}:${line}:`.includes(part)));
  if (!all.length) throw new Error("No mutant matches --kind and --only.");

  for (const file of files.filter((path) => TESTS.test(path))) suite.survey(file);
  const seconds = suite.known.reduce((sum, { ms }) => sum + ms / 1000, 0);
  console.error(
    `${suite.known.length} tests pass on the unchanged drivers, in ${seconds.toFixed(0)} s`,
  );

  const results = draw(all, options.sample, random).map((mutant, at): Result => {
    const verdict = suite.judge(mutant, options.budget * 1000);
    const outcome = verdict.caughtBy ? `caught by ${verdict.caughtBy}` : "SURVIVED";
    console.error(
      `${at + 1} ${mutant.kind} ${mutant.file}:${mutant.line} ${mutant.description}: ${outcome}`,
    );
    return { ...mutant, ...verdict };
  });
  suite.recheck();
  console.log(`Seed ${options.seed}\n\n${report(results, all)}`);
  for (const title of new Set(suite.broken)) console.error(`Fails with no mutant: ${title}`);
  if (suite.broken.length) process.exitCode = 1;
}

const options = new Command("mutate")
  .description("Mutates a copy of drivers/ and reports what share of the mutants the tests catch.")
  .option("--seed <n>", "picks the sample and the bits to flip", count, 1)
  .option("--sample <n>", "how many mutants to try", count, 400)
  .option(
    "--budget <seconds>",
    "of tests for one mutant, after which it counts as a survivor",
    count,
    5,
  )
  .addOption(new Option("--kind <kinds...>", "only these kinds").choices(KINDS))
  .option("--only <places...>", "only where FILE:LINE: holds one of these texts")
  .parse()
  .opts<Options>();

// The budget is for the quick tests.
delete process.env.LONG;
const copy = mkdtempSync(join(tmpdir(), "panelbus-mutate-"));
try {
  run(copy, options);
} finally {
  rmSync(copy, { recursive: true, force: true });
}
