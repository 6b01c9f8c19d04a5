import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const inRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Examples import the package by name; under test that means its source, as for the compiler. */
const { paths } = JSON.parse(readFileSync(inRoot("tsconfig.json"), "utf8")).compilerOptions;
const alias = Object.entries<string[]>(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: inRoot(path),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    // Limits only catch a hang: speed is the benchmarks' job.
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
});
