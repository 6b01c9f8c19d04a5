import {
  closeSync,
  existsSync,
  openSync,
  readSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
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

const SPOOL_PIECE = 64 * 1024;

/** Text on its way to `path`, kept on disk under no name, so that no ending leaves a file behind. */
export class Spool {
  /** Goes before all that was written. */
  header = "";
  private readonly file: number;
  private pending = "";

  constructor(private readonly path: string) {
    try {
      const isDevice = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
      const name = `${isDevice ? join(tmpdir(), "panelbus") : identity(path)}.${process.pid}.spool`;
      this.file = openSync(name, "wx+");
      rmSync(name);
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length < SPOOL_PIECE) return;
    try {
      writeFileSync(this.file, this.pending);
    } catch (error) {
      throw fileError("write", this.path, error);
    }
    this.pending = "";
  }

  /** Copies everything out, once. */
  saveAs(path: string): void {
    const target = openSync(path, "w");
    try {
      writeFileSync(target, this.header);
      const piece = Buffer.allocUnsafe(MEGABYTE);
      for (let at = 0, got = -1; got !== 0; at += got) {
        got = readSync(this.file, piece, 0, piece.length, at);
        writeFileSync(target, piece.subarray(0, got));
      }
      writeFileSync(target, this.pending);
    } finally {
      closeSync(target);
      closeSync(this.file);
    }
  }
}

export interface Output {
  path: string;
  data: string | Uint8Array | Spool;
}

function save(path: string, data: Output["data"]): void {
  if (data instanceof Spool) data.saveAs(path);
  else writeFileSync(path, data);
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
      save(temporary, output.data);
    }
    for (const [temporary, target] of staged) renameSync(temporary, (current = target));
    for (const { path, data } of devices) save((current = path), data);
  } catch (error) {
    for (const [temporary] of staged) if (existsSync(temporary)) rmSync(temporary);
    throw fileError("write", current, error);
  }
}
