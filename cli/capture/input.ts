/** Opens a script or a capture, tells which by its contents, and streams it. */
import { type FileHandle, open } from "node:fs/promises";
import { EmulatorError } from "../../emulator/errors.js";
import { ScriptError } from "../../emulator/script/parse.js";
import { CsvReader } from "../../emulator/trace/csv.js";
import { detectText, type TextFormat } from "../../emulator/trace/detect.js";
import type { Feed } from "../../emulator/trace/feed.js";
import { LineSplitter } from "../../emulator/trace/lines.js";
import { readSession, SampleReader } from "../../emulator/trace/sigrok.js";
import { type LineReader, refuse, SetupError } from "../../emulator/trace/trace.js";
import { VcdReader } from "../../emulator/trace/vcd-read.js";
import { fileError, UsageError } from "../errors.js";
import { decodeText, encodingOf } from "../text.js";
import { Progress } from "./progress.js";
import { isZip, Zip } from "./zip.js";

const PIECE = 2 ** 16;
const MAX_METADATA_BYTES = 2 ** 20;
/** A 500 MB session of an idle bus unpacks to half of this. */
const MAX_UNPACKED_BYTES = 1e12;
const FORMATS = "Give a sigrok .sr, a VCD, a CSV export of the digital channels, or a bus script.";

/** Fills the buffer unless the file ends: a pipe gives less at a time. */
async function readPiece(file: FileHandle, buffer: Buffer): Promise<Buffer> {
  let length = 0;
  for (let got = -1; got !== 0 && length < buffer.length; length += got) {
    got = (await file.read(buffer, length, buffer.length - length, null)).bytesRead;
  }
  return buffer.subarray(0, length);
}

export class Input {
  readonly format: TextFormat | "sigrok";
  readonly progress = new Progress();

  constructor(
    private readonly path: string,
    private readonly file: FileHandle,
    private readonly size: number,
    private readonly opening: Buffer,
  ) {
    const text = isZip(opening) ? undefined : decodeText(opening);
    if (text?.includes("\0")) refuse(`The file is neither text nor a sigrok session. ${FORMATS}`);
    this.format = text === undefined ? "sigrok" : detectText(text);
  }

  /** `rateHz` is for a file that states none. */
  async readCapture(feed: Feed, rateHz?: number): Promise<void> {
    if (this.format === "sigrok") await this.readSession(feed, rateHz);
    else
      await this.readLines(
        this.format === "vcd" ? new VcdReader(feed) : new CsvReader(feed, rateHz),
      );
    feed.end();
  }

  async readLines(reader: LineReader): Promise<void> {
    const lines = new LineSplitter(reader);
    const decoder = new TextDecoder(encodingOf(this.opening));
    const buffer = Buffer.allocUnsafe(PIECE);
    try {
      let done = 0;
      for (let piece = this.opening; piece.length > 0; piece = await readPiece(this.file, buffer)) {
        lines.push(decoder.decode(piece, { stream: true }));
        this.progress.update((done += piece.length), this.size);
      }
      lines.push(decoder.decode());
      lines.end();
    } catch (error) {
      if (!(error instanceof EmulatorError) || error instanceof SetupError) throw error;
      const { line, reason } =
        error instanceof ScriptError ? error : { line: lines.number, reason: error.message };
      throw new UsageError(`${this.path}:${line}: ${reason}`);
    }
  }

  private async readSession(feed: Feed, rateHz?: number): Promise<void> {
    if (this.size === 0) refuse("A sigrok session cannot be read from a pipe. Give its path.");
    const zip = new Zip(this.file, this.size);
    const archive = await zip.members();
    const metadata =
      archive.get("metadata") ?? refuse(`The archive is no sigrok session. ${FORMATS}`);
    if (metadata.size > MAX_METADATA_BYTES) refuse("The metadata is over the limit of 1 MB.");
    const pieces: Buffer[] = [];
    for await (const piece of zip.unpack(metadata)) pieces.push(piece);
    const session = readSession(decodeText(Buffer.concat(pieces)), [...archive.keys()], rateHz);
    const members = session.members.flatMap((name) => archive.get(name) ?? []);
    const total = members.reduce((sum, { size }) => sum + size, 0);
    if (total > MAX_UNPACKED_BYTES) refuse("The samples are over the limit of 1 TB unpacked.");
    const reader = new SampleReader(feed, session);
    let done = 0;
    for (const member of members) {
      for await (const piece of zip.unpack(member)) {
        reader.push(piece);
        this.progress.update((done += piece.length), total);
      }
    }
    reader.end();
  }
}

/** Runs `job` on the open file. What is wrong with the file becomes an error that names it. */
export async function withInput<T>(path: string, job: (input: Input) => Promise<T>): Promise<T> {
  let file: FileHandle | undefined;
  let input: Input | undefined;
  try {
    file = await open(path);
    const stats = await file.stat();
    const opening = await readPiece(file, Buffer.allocUnsafe(PIECE));
    input = new Input(path, file, stats.isFile() ? stats.size : 0, opening);
    return await job(input);
  } catch (error) {
    if (error instanceof EmulatorError) throw new UsageError(`${path}: ${error.message}`);
    throw (error as NodeJS.ErrnoException).syscall ? fileError("read", path, error) : error;
  } finally {
    input?.progress.clear();
    await file?.close();
  }
}
