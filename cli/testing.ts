/** `panelbus/testing`: compares the glass with a reference PNG, under any test runner. */
import { existsSync, rmSync } from "node:fs";
import { writeAll } from "./files.js";
import type { Bitmap } from "./image/bitmap.js";
import { loadImage } from "./image/decode.js";
import { encodePng } from "./image/encode.js";

export interface PictureOptions {
  /** How far a channel may be off, from 0 to 255. Default 0. */
  tolerance?: number;
  /** Writes the picture as the new reference. Default: whether UPDATE_PICTURES is 1. */
  update?: boolean;
}

const DIFFERENT = [255, 0, 255];
const DIMMING = 4;

/** The reference dimmed, with each differing pixel in magenta; and where those are. */
function compare(actual: Bitmap, expected: Bitmap, tolerance: number): [Bitmap, number[]] {
  const data = new Uint8Array(actual.data.length).fill(255);
  const places: number[] = [];
  for (let at = 0; at < data.length; at += 4) {
    const off = [0, 1, 2].some(
      (c) => !(Math.abs(actual.data[at + c] - expected.data[at + c]) <= tolerance),
    );
    if (off) places.push(at / 4);
    for (let c = 0; c < 3; c++) data[at + c] = off ? DIFFERENT[c] : expected.data[at + c] / DIMMING;
  }
  return [{ ...actual, data }, places];
}

/** Throws unless they match, and then leaves NAME.actual.png and NAME.diff.png by the reference. */
export function assertPicture(
  picture: Bitmap,
  reference: string,
  options: PictureOptions = {},
): void {
  const { tolerance = 0, update = process.env.UPDATE_PICTURES === "1" } = options;
  const stem = reference.replace(/\.png$/i, "");
  const actual = { path: `${stem}.actual.png`, data: encodePng(picture) };
  const diffPath = `${stem}.diff.png`;
  for (const stale of [actual.path, diffPath]) rmSync(stale, { force: true });
  if (update) return writeAll([{ path: reference, data: actual.data }]);

  const remedy = `If ${actual.path} is right, run again with UPDATE_PICTURES=1.`;
  const expected = existsSync(reference) ? loadImage(reference) : undefined;
  if (expected?.width !== picture.width || expected.height !== picture.height) {
    writeAll([actual]);
    const found = expected ? `is ${expected.width}x${expected.height}` : "does not exist";
    throw new Error(
      `${reference} ${found}; the picture is ${picture.width}x${picture.height}. ${remedy}`,
    );
  }
  const [diff, places] = compare(picture, expected, tolerance);
  if (places.length === 0) return;
  writeAll([actual, { path: diffPath, data: encodePng(diff) }]);
  const first = `(${places[0] % picture.width}, ${Math.floor(places[0] / picture.width)})`;
  throw new Error(
    `${places.length} pixels differ from ${reference}, the first at ${first}: see ${diffPath}. ${remedy}`,
  );
}
