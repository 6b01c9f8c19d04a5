import {
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { fileError, UsageError } from "./errors.js";

const MEGABYTE = 1024 * 1024;

export function readWhole(path: string, maxMegabytes: number): Buffer {
  try {
    const { size } = statSync(path);
    if (size <= maxMegabytes * MEGABYTE) return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  throw new UsageError(`${path} is over ${maxMegabytes} MB: use a smaller file.`);
}

function identity(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** Refuses outputs that would overwrite the input or each other. */
export function checkOutputs(input: string | undefined, outputs: (string | undefined)[]): void {
  const taken = new Set(input === undefined ? [] : [identity(input)]);
  for (const path of outputs) {
    if (path === undefined) continue;
    if (taken.has(identity(path))) {
      throw new UsageError(
        `${path} is named twice, and would be overwritten: give each output its own name.`,
      );
    }
    taken.add(identity(path));
  }
}

export interface Output {
  path: string;
  data: string | Uint8Array;
}

/** Writes every file or none: each goes to a temporary name first, then all are renamed. */
export function writeAll(outputs: Output[]): void {
  const staged: [temporary: string, target: string][] = [];
  const devices: Output[] = [];
  let current = "";
  try {
    for (const output of outputs) {
      current = output.path;
      const existing = statSync(current, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
      // A rename would replace a pipe or a device, such as /dev/stdout.
      if (existing && !existing.isFile()) {
        devices.push(output);
        continue;
      }
      const target = identity(current);
      const temporary = `${target}.${process.pid}.tmp`;
      staged.push([temporary, target]);
      writeFileSync(temporary, output.data);
    }
    for (const [temporary, target] of staged) renameSync(temporary, (current = target));
    for (const { path, data } of devices) writeFileSync((current = path), data);
  } catch (error) {
    for (const [temporary] of staged) if (existsSync(temporary)) rmSync(temporary);
    throw fileError("write", current, error);
  }
}
