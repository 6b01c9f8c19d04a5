/** Reads PNG and JPEG by their contents, whatever the file is called. */
import { inflateSync } from "node:zlib";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { messageOf, UsageError } from "../errors.js";
import { readWhole } from "../files.js";
import type { Bitmap } from "./bitmap.js";
import { orientationOf, upright } from "./exif.js";

const MAX_FILE_MEGABYTES = 100;
const MAX_MEGAPIXELS = 50;

const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";
const JPEG_SIGNATURE = "\xff\xd8\xff";
const OTHER_KINDS: [RegExp, string][] = [
  [/^GIF8/, "a GIF"],
  [/^BM/, "a BMP"],
  [/^RIFF....WEBP/s, "a WebP"],
  [/^....ftyp/s, "a HEIC or AVIF"],
  [/^(II\*|MM.\*)/s, "a TIFF"],
  [/^\s*<(\?xml|svg)/, "an SVG"],
];

function checkSize(width: number, height: number): void {
  if (!width || !height) throw new Error("it has no pixels");
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw new UsageError(`is ${width}x${height}, over the limit of ${MAX_MEGAPIXELS} megapixels`);
  }
}

function pngChunks(file: Buffer, type: string): Buffer[] {
  const found: Buffer[] = [];
  for (let at = PNG_SIGNATURE.length; at + 8 <= file.length; at += 12 + file.readUInt32BE(at)) {
    const name = file.toString("latin1", at + 4, at + 8);
    if (name === type) found.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
    if (name === "IEND") return type === name ? [file.subarray(0, at + 12)] : found;
  }
  throw new Error("it is cut short");
}

/** Samples a pixel, by PNG colour type. */
const PNG_SAMPLES: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Adam7 passes: first column and row, then their steps. */
const INTERLACE_PASSES = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"];

/** The size of a PNG's pixel data once unpacked: each row of each pass has a filter byte. */
function pngDataBytes(header: Buffer): number {
  const bits = header[8] * (PNG_SAMPLES[header[9]] ?? 4);
  let total = 0;
  for (const pass of header[12] ? INTERLACE_PASSES : ["0011"]) {
    const [x, y, dx, dy] = [...pass].map(Number);
    const columns = Math.ceil((header.readUInt32BE(0) - x) / dx);
    const rows = Math.ceil((header.readUInt32BE(4) - y) / dy);
    if (columns > 0 && rows > 0) total += rows * (1 + Math.ceil((columns * bits) / 8));
  }
  return total;
}

function decodePng(file: Buffer): Bitmap {
  if (file.length >= 24) checkSize(file.readUInt32BE(16), file.readUInt32BE(20));
  const [header] = pngChunks(file, "IHDR");
  if (header?.length !== 13) throw new Error("its header is missing");
  // pngjs sets no bound on an interlaced image's data, and pads a short one with junk.
  const expected = pngDataBytes(header);
  const packed = Buffer.concat(pngChunks(file, "IDAT"));
  if (inflateSync(packed, { maxOutputLength: 2 * expected }).length < expected) {
    throw new Error("its pixel data is cut short");
  }
  // pngjs refuses bytes after the end, which some programs append.
  const image = PNG.sync.read(pngChunks(file, "IEND")[0]);
  const [exif] = pngChunks(file, "eXIf");
  return exif ? upright(image, orientationOf(exif)) : image;
}

const enum Marker {
  Prefix = 0xff,
  SOF0 = 0xc0,
  SOF2 = 0xc2,
  SOS = 0xda,
  APP1 = 0xe1,
}
const EXIF_HEADER = "Exif\0\0";

function decodeJpeg(file: Buffer): Bitmap {
  let orientation = 1;
  for (let at = 2; at + 9 <= file.length && file[at] === Marker.Prefix;) {
    const marker = file[at + 1];
    if (marker === Marker.SOS) break;
    const end = marker === Marker.Prefix ? at + 1 : at + 2 + file.readUInt16BE(at + 2);
    const body = file.subarray(at + 4, end);
    if (marker >= Marker.SOF0 && marker <= Marker.SOF2) {
      checkSize(file.readUInt16BE(at + 7), file.readUInt16BE(at + 5));
    } else if (marker === Marker.APP1 && body.toString("latin1", 0, 6) === EXIF_HEADER) {
      orientation = orientationOf(body.subarray(EXIF_HEADER.length));
    }
    at = end;
  }
  const limits = { maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 2048 };
  const image = jpeg.decode(file, { useTArray: true, tolerantDecoding: false, ...limits });
  checkSize(image.width, image.height);
  return upright(image, orientation);
}

export function loadImage(path: string): Bitmap {
  const file = readWhole(path, MAX_FILE_MEGABYTES);
  const start = file.toString("latin1", 0, 16);
  const kind = start.startsWith(PNG_SIGNATURE) ? "PNG" : start.startsWith(JPEG_SIGNATURE) && "JPEG";
  if (!kind) {
    const other = OTHER_KINDS.find(([signature]) => signature.test(start));
    const what = other ? `${other[1]} image` : file.length ? "no PNG or JPEG image" : "empty";
    throw new UsageError(`${path} is ${what}: save it as PNG or JPEG.`);
  }
  try {
    return kind === "PNG" ? decodePng(file) : decodeJpeg(file);
  } catch (error) {
    const message = messageOf(error);
    if (error instanceof UsageError)
      throw new UsageError(`${path} ${message}: scale it down first.`);
    throw new UsageError(`${path} is a damaged or unusual ${kind} (${message}): save it again.`);
  }
}
