import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

const inRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Examples import the package by name; under test that means its source, as for the compiler. */
const { paths } = JSON.parse(readFileSync(inRoot("tsconfig.json"), "utf8")).compilerOptions;
const alias = Object.entries<string[]>(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: inRoot(path),
}));

/** XS is compiled on first use. In CI its tests run regardless, so that a missing tool fails. */
function skippedOnXs(): string[] {
  const missing = ["cc", "make"].filter((tool) => spawnSync(tool, ["--version"]).error);
  if (process.env.CI || missing.length === 0) return [];
  console.warn(`Skipped the Moddable tests: they need ${missing.join(" and ")} on the PATH.`);
  return ["test/moddable/**", "test/diagnose/xs.test.ts"];
}

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    exclude: [...defaultExclude, ...skippedOnXs()],
    maxWorkers: "100%",
    // Limits only catch a hang: speed is the benchmarks' job.
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
});
