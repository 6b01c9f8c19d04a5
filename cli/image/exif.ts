import { type Bitmap, remap } from "./bitmap.js";

const ORIENTATION_TAG = 274;
const ENTRY_BYTES = 12;
const UPRIGHT = 1;

/** The Orientation field of an EXIF block that starts at its TIFF header; upright if damaged. */
export function orientationOf(tiff: Buffer): number {
  const little = tiff.toString("latin1", 0, 2) === "II";
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.byteLength);
  if (tiff.length < 8) return UPRIGHT;
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return UPRIGHT;
  for (let i = 0; i < view.getUint16(directory, little); i++) {
    const entry = directory + 2 + i * ENTRY_BYTES;
    if (entry + ENTRY_BYTES > tiff.length) break;
    if (view.getUint16(entry, little) === ORIENTATION_TAG) return view.getUint16(entry + 8, little);
  }
  return UPRIGHT;
}

/** Turns a stored image the way that its EXIF orientation, 1 to 8, says it is meant to be seen. */
export function upright(image: Bitmap, orientation: number): Bitmap {
  if (orientation < 2 || orientation > 8) return image;
  const { width, height } = image;
  const swap = orientation >= 5;
  const flipX = [2, 3, 7, 8].includes(orientation);
  const flipY = [3, 4, 6, 7].includes(orientation);
  return remap(image, swap ? height : width, swap ? width : height, (u, v) => {
    const x = swap ? v : u;
    const y = swap ? u : v;
    return (flipY ? height - 1 - y : y) * width + (flipX ? width - 1 - x : x);
  });
}
