import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { parse } from "acorn";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { ROOT, workspace } from "../support/cli.js";

const inDocs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
const PAGES = [
  "README.md",
  ...inDocs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

function samples(language: string) {
  return PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^ *\`\`\`${language}\n([^]*?)^ *\`\`\``, "gm"))].map(
      ([, code], i) => ({
        name: `${page.replace(/\W/g, "-")}-${i + 1}`,
        code,
      }),
    ),
  );
}

/** A user's folder with the built package installed, and the samples as its files. */
function project() {
  const files = samples("ts").map(({ name, code }) => [`${name}.ts`, `${code}\nexport {};`]);
  const made = workspace({ "package.json": '{ "type": "module" }', ...Object.fromEntries(files) });
  mkdirSync(made.path("node_modules"));
  symlinkSync(ROOT, made.path("node_modules/panelbus"));
  for (const name of ["vitest", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), made.path(`node_modules/${name}`));
  return made;
}

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  skipLibCheck: true,
  types: ["node"],
};

describe("the TypeScript samples", () => {
  it("compile against the built package", () => {
    const { path } = project();
    const program = ts.createProgram(
      samples("ts").map(({ name }) => path(`${name}.ts`)),
      OPTIONS,
    );
    const faults = ts.getPreEmitDiagnostics(program);
    expect(
      faults.map(
        (fault) =>
          `${fault.file?.fileName}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`,
      ),
    ).toEqual([]);
  });

  const runnable = samples("ts").filter(
    ({ code }) => code.includes('"panelbus/mock"') && !/declare |"vitest"/.test(code),
  );

  it.each(runnable)("$name runs", ({ code }) => {
    const { write, folder } = project();
    const compilerOptions = { ...OPTIONS, module: ts.ModuleKind.ES2022 };
    write("sample.js", ts.transpileModule(code, { compilerOptions }).outputText);
    const { status, stderr } = spawnSync(process.execPath, ["sample.js"], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
  });
});

it.each(samples("js"))("$name is valid JavaScript", ({ code }) => {
  expect(parse(code, { ecmaVersion: 2022, sourceType: "module" }).body.length).toBeGreaterThan(0);
});

it.each(samples("json"))("$name is valid JSON", ({ code }) => {
  expect(JSON.parse(code)).toBeTypeOf("object");
});

const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

it.each(PAGES)("every link in %s leads somewhere", (page) => {
  const links = [
    ...read(page)
      .replace(/```[^]*?```/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return (
      anchor &&
      ![...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
