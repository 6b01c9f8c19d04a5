/** The package as users get it. Each case works on a copy, as packing builds dist/ anew. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { expect, it } from "vitest";
import { ROOT, workspace } from "./support/cli.js";

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];
const SLOW = { timeout: 1_200_000 };

/** Without the settings that `npm test` passes down, which name this project's own folder. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/.test(name),
  ),
);

function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function freshClone() {
  const { path } = workspace();
  const [clone, app] = [path("clone"), path("app")];
  const filter = (source: string) => !/(^|\/)(node_modules|dist|\.git)$/.test(source);
  cpSync(ROOT, clone, { recursive: true, filter });
  mkdirSync(app);
  run(app, "npm", "init", "-y");
  return { clone, app };
}

function expectTestCard(file: string) {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  expect([width, height, ...data.subarray(0, 3)]).toEqual([176, 220, 255, 255, 255]);
}

function expectInstalled(app: string) {
  run(app, "npx", "--no", "panelbus", "demo", "--png", "out.png");
  expectTestCard(join(app, "out.png"));
  const installed = join(app, "node_modules/panelbus");
  const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  const targets = Object.values<string>(exports).filter(
    (target) => typeof target === "string" && !target.includes("*"),
  );
  const declarations = targets
    .filter((target) => target.endsWith(".js"))
    .map((target) => target.replace(/js$/, "d.ts"));
  const wanted = [...targets, ...declarations, "dist/espruino/TLS8103_spi.min.js", "LICENSE"];
  expect(wanted.filter((file) => !existsSync(join(installed, file)))).toEqual([]);
}

it("starts in a fresh clone with npm start alone, and installs from npm pack", SLOW, () => {
  const { clone, app } = freshClone();
  expect(run(clone, "npm", "start")).toContain("no datasheet rule broken");
  expectTestCard(join(clone, "testcard.png"));
  const tarball = run(clone, "npm", "pack", "--silent").trim().split("\n").at(-1)!;
  run(app, "npm", ...INSTALL, join(clone, tarball));
  expectInstalled(app);
});

it("installs from a git URL", SLOW, () => {
  const { clone, app } = freshClone();
  run(clone, "git", "init", "-q");
  run(clone, "git", "add", "-A");
  run(
    clone,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-q",
    "-m",
    "Test",
  );
  run(app, "npm", ...INSTALL, `git+${pathToFileURL(clone).href}`);
  expectInstalled(app);
});
