import { PNG } from "pngjs";
import type { Bitmap } from "./bitmap.js";
import { gifenc } from "./gifenc.js";

export function encodePng({ width, height, data }: Bitmap): Buffer {
  const png = new PNG({ width, height });
  png.data.set(data);
  return PNG.sync.write(png);
}

const GIF_COLOURS = 256;
/** GIF counts in hundredths of a second, and viewers slow down anything under two of them. */
const TICK_MS = 10;
const MIN_DELAY_MS = 20;
const MAX_DELAY_MS = 600_000;
const LAST_FRAME_MS = 1000;

/** An animation whose frames are shown at the emulated times at which they were taken. */
export class GifRecorder {
  private readonly encoder = gifenc.GIFEncoder();
  private shown?: { picture: Bitmap; atMs: number };

  add(picture: Bitmap, timeNs: number): void {
    const atMs = TICK_MS * Math.round(timeNs / 1e6 / TICK_MS);
    const { shown } = this;
    if (shown && atMs - shown.atMs < MIN_DELAY_MS) {
      shown.picture = picture;
      return;
    }
    if (shown) this.write(shown.picture, atMs - shown.atMs);
    this.shown = { picture, atMs };
  }

  finish(): Uint8Array {
    if (this.shown) this.write(this.shown.picture, LAST_FRAME_MS);
    this.encoder.finish();
    return this.encoder.bytes();
  }

  private write({ width, height, data }: Bitmap, delayMs: number): void {
    const palette = gifenc.quantize(data, GIF_COLOURS);
    const delay = Math.min(delayMs, MAX_DELAY_MS);
    this.encoder.writeFrame(gifenc.applyPalette(data, palette), width, height, { palette, delay });
  }
}
