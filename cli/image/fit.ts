import { type Bitmap, remap } from "./bitmap.js";

export const FITS = ["none", "contain", "cover", "stretch"] as const;
export type Fit = (typeof FITS)[number];

/** Scales a part of an image by averaging over each new pixel's area, weighted by opacity. */
function resample(
  image: Bitmap,
  partWidth: number,
  partHeight: number,
  width: number,
  height: number,
): Bitmap {
  const data = new Uint8Array(4 * width * height);
  const stepX = partWidth / width;
  const stepY = partHeight / height;
  for (let i = 0; i < width * height; i++) {
    const left = (image.width - partWidth) / 2 + (i % width) * stepX;
    const top = (image.height - partHeight) / 2 + Math.floor(i / width) * stepY;
    const right = Math.min(left + stepX, image.width);
    const bottom = Math.min(top + stepY, image.height);
    const sum = [0, 0, 0];
    let opacity = 0;
    for (let y = Math.max(0, Math.floor(top)); y < bottom; y++) {
      const rowShare = Math.min(y + 1, bottom) - Math.max(y, top);
      for (let x = Math.max(0, Math.floor(left)); x < right; x++) {
        const at = 4 * (y * image.width + x);
        const weight = rowShare * (Math.min(x + 1, right) - Math.max(x, left)) * image.data[at + 3];
        for (let c = 0; c < 3; c++) sum[c] += weight * image.data[at + c];
        opacity += weight;
      }
    }
    for (let c = 0; c < 3; c++) data[4 * i + c] = opacity ? Math.round(sum[c] / opacity) : 0;
    data[4 * i + 3] = Math.round(opacity / (stepX * stepY));
  }
  return { width, height, data };
}

/** An image no larger than the box. `none` keeps the top left corner; `cover` keeps the middle. */
export function fitImage(image: Bitmap, fit: Fit, width: number, height: number): Bitmap {
  const ratios = [width / image.width, height / image.height];
  if (fit === "none") {
    const from = (x: number, y: number): number => y * image.width + x;
    return remap(image, Math.min(width, image.width), Math.min(height, image.height), from);
  }
  if (fit === "cover") {
    const scale = Math.max(...ratios);
    return resample(image, width / scale, height / scale, width, height);
  }
  if (fit === "stretch") return resample(image, image.width, image.height, width, height);
  const side = (length: number): number => Math.max(1, Math.round(length * Math.min(...ratios)));
  return resample(image, image.width, image.height, side(image.width), side(image.height));
}
