/** Streams the members of a zip archive in any order, holding each to the size that it claims. */
import type { FileHandle } from "node:fs/promises";
import { Readable } from "node:stream";
import zlib from "node:zlib";
import { quote } from "../../emulator/errors.js";
import { refuse } from "../../emulator/trace/trace.js";

export interface Member {
  name: string;
  method: number;
  isEncrypted: boolean;
  crc: number;
  packedSize: number;
  size: number;
  offset: number;
}

/** Signatures, fixed lengths and field offsets, from PKWARE's APPNOTE, section 4.3. */
const END = { mark: "PK\x05\x06", length: 22, size: 12, offset: 16 };
const LOCATOR = { mark: "PK\x06\x07", length: 20, offset: 8 };
const END64 = { length: 56, size: 40, offset: 48 };
const ENTRY = {
  mark: "PK\x01\x02",
  length: 46,
  flags: 8,
  method: 10,
  crc: 16,
  sizes: 20,
  lengths: 28,
  offset: 42,
};
const LOCAL = { mark: "PK\x03\x04", length: 30, lengths: 26 };
const ZIP64_FIELD = 1;
const IN_ZIP64 = 2 ** 32 - 1;
const [STORED, DEFLATED] = [0, 8];
const MAX_COMMENT = 2 ** 16;
const MAX_DIRECTORY_BYTES = 16 * 2 ** 20;
const PIECE = 2 ** 18;

const damaged = (cause: string): never =>
  refuse(`The archive is damaged: ${cause}. Save or copy it again.`);

const marks = (bytes: Buffer, at: number, mark: string): boolean =>
  at >= 0 && bytes.toString("latin1", at, at + mark.length) === mark;

export const isZip = (opening: Buffer): boolean =>
  marks(opening, 0, LOCAL.mark) || marks(opening, 0, END.mark);

function readEntry(bytes: Buffer, at: number): [Member, next: number] {
  if (!marks(bytes, at, ENTRY.mark)) damaged("its list of contents is garbled");
  const [name, extra, comment] = [0, 2, 4].map((i) => bytes.readUInt16LE(at + ENTRY.lengths + i));
  const extraAt = at + ENTRY.length + name;
  let field = extraAt;
  while (field < extraAt + extra && bytes.readUInt16LE(field) !== ZIP64_FIELD) {
    field += 4 + bytes.readUInt16LE(field + 2);
  }
  let wideAt = field + 4;
  const [size, packedSize, offset] = [ENTRY.sizes + 4, ENTRY.sizes, ENTRY.offset].map((place) => {
    const value = bytes.readUInt32LE(at + place);
    if (value !== IN_ZIP64 || field >= extraAt + extra) return value;
    return Number(bytes.readBigUInt64LE((wideAt += 8) - 8));
  });
  const member = {
    name: bytes.toString("utf8", at + ENTRY.length, extraAt),
    method: bytes.readUInt16LE(at + ENTRY.method),
    isEncrypted: (bytes[at + ENTRY.flags] & 1) !== 0,
    crc: bytes.readUInt32LE(at + ENTRY.crc),
    packedSize,
    size,
    offset,
  };
  return [member, extraAt + extra + comment];
}

export class Zip {
  constructor(
    private readonly file: FileHandle,
    private readonly fileSize: number,
  ) {}

  async members(): Promise<Map<string, Member>> {
    const directory = await this.directory();
    const members = new Map<string, Member>();
    let packed = 0;
    try {
      for (let at = 0; at < directory.length;) {
        const [member, next] = readEntry(directory, at);
        members.set(member.name, member);
        packed += member.packedSize;
        at = next;
      }
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      damaged("its list of contents is cut off");
    }
    // Members that share their bytes would unpack without bound.
    if (packed > this.fileSize) damaged("its members claim more bytes than it has");
    return members;
  }

  async *unpack(member: Member): AsyncGenerator<Buffer> {
    const name = quote(member.name);
    if (member.isEncrypted || ![STORED, DEFLATED].includes(member.method)) {
      refuse(`${name} is encrypted or packed in an unknown way. Save it again from PulseView.`);
    }
    const local = await this.read(member.offset, LOCAL.length);
    if (!marks(local, 0, LOCAL.mark)) damaged(`${name} is not where it should be`);
    const skipped = local.readUInt16LE(LOCAL.lengths) + local.readUInt16LE(LOCAL.lengths + 2);
    const packed = this.pieces(member.offset + LOCAL.length + skipped, member.packedSize);
    let [size, crc] = [0, 0];
    for await (const piece of member.method === STORED ? packed : inflated(packed, name)) {
      size += piece.length;
      if (size > member.size) damaged(`${name} is larger than the ${member.size} bytes it claims`);
      // Node has crc32 from 20.15 on.
      crc = zlib.crc32?.(piece, crc) ?? member.crc;
      yield piece;
    }
    if (size < member.size) damaged(`${name} is smaller than the ${member.size} bytes it claims`);
    if (crc !== member.crc) damaged(`${name} fails its checksum`);
  }

  private async directory(): Promise<Buffer> {
    const tailAt = Math.max(0, this.fileSize - MAX_COMMENT - END.length - LOCATOR.length);
    const tail = await this.read(tailAt, this.fileSize - tailAt);
    const at = tail.lastIndexOf(END.mark, undefined, "latin1");
    if (at < 0 || at + END.length > tail.length) damaged("its end is missing");
    let [size, offset] = [END.size, END.offset].map((place) => tail.readUInt32LE(at + place));
    if (marks(tail, at - LOCATOR.length, LOCATOR.mark)) {
      const endAt = Number(tail.readBigUInt64LE(at - LOCATOR.length + LOCATOR.offset));
      const end = await this.read(endAt, END64.length);
      [size, offset] = [END64.size, END64.offset].map((place) =>
        Number(end.readBigUInt64LE(place)),
      );
    }
    if (size > MAX_DIRECTORY_BYTES)
      refuse("The archive's list of contents is over the limit of 16 MB.");
    return this.read(offset, size);
  }

  private async read(at: number, length: number): Promise<Buffer> {
    if (at + length > this.fileSize) damaged("it is cut off");
    const { buffer, bytesRead } = await this.file.read(Buffer.allocUnsafe(length), 0, length, at);
    return bytesRead === length ? buffer : damaged("it is cut off");
  }

  private async *pieces(at: number, length: number): AsyncGenerator<Buffer> {
    for (let done = 0; done < length; done += PIECE) {
      yield await this.read(at + done, Math.min(PIECE, length - done));
    }
  }
}

async function* inflated(packed: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const source = Readable.from(packed, { highWaterMark: 1 });
  const inflate = source.pipe(zlib.createInflateRaw({ chunkSize: PIECE }));
  source.on("error", (error) => inflate.destroy(error));
  try {
    yield* inflate;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw error;
    damaged(`${name} does not unpack`);
  } finally {
    source.destroy();
  }
}
