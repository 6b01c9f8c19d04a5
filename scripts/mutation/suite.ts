/**
 * Runs the project's own test files, one case at a time, with Vitest's `expect`. Vitest's runner
 * would start a cold process for each mutant, which takes longer than most take to be caught.
 */
import { createContext, Script } from "node:vm";
import { expect } from "vitest";
import { Loader } from "./loader.js";
import type { Mutant } from "./mutants.js";

type Body = (...values: unknown[]) => unknown;

interface Case {
  title: string;
  body: Body;
}

/** A case that passes on the unchanged drivers. */
interface Known {
  file: string;
  index: number;
  title: string;
  ms: number;
  turns: number;
  functions: Set<string>;
  folders: Set<string>;
}

export interface Verdict {
  /** The test that failed, if one did. */
  caughtBy?: string;
  /** The budget ran out before every test that reaches the mutant had run. */
  cutShort?: boolean;
}

/** A loop counts as endless once a test has made this many times its usual turns, and then some. */
const TURNS_FACTOR = 20;
const SPARE_TURNS = 1e6;
/** For a hang outside the drivers' own loops. */
const TIMEOUT_MS = 120_000;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));
const cpuMs = (): number => process.cpuUsage().user / 1000;

export class Suite {
  readonly loader: Loader;
  readonly known: Known[] = [];
  /** Cases that fail with no mutant. They cannot be used. */
  readonly broken: string[] = [];
  private cases: Case[] = [];
  private entered?: Set<string>;
  /** Functions that run while modules load, so that their results reach any test. */
  private readonly atLoad = new Set<string>();
  private turns = 0;
  private turnLimit = Infinity;
  /** For each source file, the tests that have caught its mutants, latest first. */
  private readonly catchers = new Map<string, Known[]>();
  private readonly sandbox = createContext({});
  private readonly callBody = new Script("body()");

  constructor(root: string) {
    const probe = {
      enter: (key: string): void => void this.entered?.add(key),
      turn: (): void => {
        if (++this.turns > this.turnLimit) throw new Error("Endless loop");
      },
    };
    const describe = withEach((_, body) => body());
    const it = withEach((title, body) => this.cases.push({ title, body }));
    this.loader = new Loader(root, probe, { vitest: { describe, it, test: it, expect } });
  }

  /** Runs a file on the unchanged drivers, noting what each case costs and which functions it enters. */
  survey(file: string): void {
    this.entered = this.atLoad;
    this.collect(file).forEach(({ title, body }, index) => {
      const functions = (this.entered = new Set<string>());
      const start = cpuMs();
      if (!this.passes(body, Infinity)) return void this.broken.push(`${file}: ${title}`);
      const folders = new Set([...functions].map(folderOf));
      this.known.push({
        file,
        index,
        title,
        ms: cpuMs() - start,
        turns: this.turns,
        functions,
        folders,
      });
    });
    this.entered = undefined;
  }

  /** Stops at the first failure, or when the tests that were run usually take `budgetMs`. */
  judge(mutant: Mutant, budgetMs: number): Verdict {
    const source = this.loader.source(mutant.file);
    this.loader.replace(
      mutant.file,
      source.slice(0, mutant.start) + mutant.text + source.slice(mutant.end),
    );
    const files = new Map<string, Case[]>();
    let spent = 0;
    for (const test of this.testsFor(mutant)) {
      if (spent > budgetMs) return { cutShort: true };
      spent += test.ms;
      const collect = (): unknown => files.set(test.file, this.collect(test.file));
      if (!files.has(test.file) && !this.passes(collect, SPARE_TURNS))
        return { caughtBy: test.file };
      // A mutant may change how many cases a table makes.
      const found = files.get(test.file)?.[test.index];
      if (!found || this.passes(found.body, TURNS_FACTOR * test.turns + SPARE_TURNS)) continue;
      this.catchers.set(mutant.file, [test, ...(this.catchers.get(mutant.file) ?? [])]);
      return { caughtBy: `${test.file}: ${test.title}` };
    }
    return {};
  }

  /** Runs each test that caught a mutant on the unchanged drivers again, in case one left damage behind. */
  recheck(): void {
    this.loader.restore();
    const files = new Map<string, Case[]>();
    for (const { file, index, title } of new Set([...this.catchers.values()].flat())) {
      const cases = files.get(file) ?? this.collect(file);
      files.set(file, cases);
      if (!this.passes(cases[index].body, Infinity)) this.broken.push(`${file}: ${title}`);
    }
  }

  /** The tests that reach a mutant: earlier catchers, then the cheap and narrow, with a table's rows spread out. */
  private testsFor({ file, within }: Mutant): Set<Known> {
    const reaches = (test: Known): boolean =>
      within && !this.atLoad.has(within)
        ? test.functions.has(within)
        : test.folders.has(folderOf(file));
    const seen = new Map<string, number>();
    const ranked = this.known.filter(reaches).map((test) => {
      const repeats = seen.get(test.file + test.title) ?? 0;
      seen.set(test.file + test.title, repeats + 1);
      return { test, rank: (test.ms + 1) * test.functions.size ** 2 * Math.sqrt(repeats + 1) };
    });
    ranked.sort((a, b) => a.rank - b.rank);
    const catchers = (this.catchers.get(file) ?? []).filter(reaches);
    return new Set([...catchers, ...ranked.map(({ test }) => test)]);
  }

  private collect(file: string): Case[] {
    this.cases = [];
    this.loader.load(file);
    return this.cases;
  }

  private passes(body: Body, turnLimit: number): boolean {
    this.turns = 0;
    this.turnLimit = turnLimit;
    this.sandbox.body = body;
    try {
      const result: unknown = this.callBody.runInContext(this.sandbox, { timeout: TIMEOUT_MS });
      // An asynchronous case cannot be judged here, so the survey sets it aside.
      return !(result instanceof Promise && result.catch(() => undefined));
    } catch {
      return false;
    }
  }
}

type Register = (title: string, body: Body) => unknown;

/** Adds Vitest's `.each`, which spreads a table's rows if all of them are arrays. */
function withEach(register: Register): Register {
  const each = (rows: unknown[]) => (title: string, body: Body) => {
    const spread = rows.every(Array.isArray);
    for (const row of rows)
      register(title, () => (spread ? body(...(row as unknown[])) : body(row)));
  };
  const runIf = (wanted: unknown): Register => withEach(wanted ? register : () => undefined);
  const skipIf = (unwanted: unknown): Register => runIf(!unwanted);
  return Object.assign(register, { each, runIf, skipIf });
}
