import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

/** An empty folder for this test, and the built command run in it. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "panelbus-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, data: string | Uint8Array) => writeFileSync(path(name), data);
  for (const [name, data] of Object.entries(files)) write(name, data);
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [MAIN, ...args], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
  return {
    folder,
    path,
    write,
    run,
    text: (name: string) => readFileSync(path(name), "utf8"),
    png: (name: string) => PNG.sync.read(readFileSync(path(name))),
    /** Runs a command that must succeed, and returns its stdout. */
    ok(...args: string[]) {
      const { status, stdout, stderr } = run(...args);
      expect(status, stderr + stdout).toBe(0);
      return stdout;
    },
    /** Runs a command that must be refused, and returns the message. */
    refused(...args: string[]) {
      const { status, stdout, stderr } = run(...args);
      expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: "" });
      expect(stderr).not.toMatch(/^\s+at /m);
      return stderr;
    },
  };
}

export function pixelAt(
  { width, data }: { width: number; data: Uint8Array },
  x: number,
  y: number,
) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
}
