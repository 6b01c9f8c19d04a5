import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    // Limits only catch a hang: speed is the benchmarks' job.
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
});
