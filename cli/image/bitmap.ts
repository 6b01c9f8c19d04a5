/** RGBA bytes, row after row. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

/** RGB888 bytes, with anything transparent laid over black. */
export function toRgb888({ width, height, data }: Bitmap): Uint8Array {
  const rgb = new Uint8Array(3 * width * height);
  for (let i = 0; i < width * height; i++) {
    for (let c = 0; c < 3; c++)
      rgb[3 * i + c] = Math.round((data[4 * i + c] * data[4 * i + 3]) / 255);
  }
  return rgb;
}

/** A new bitmap whose pixel (x, y) is the source's pixel with the index `from(x, y)`. */
export function remap(
  source: Bitmap,
  width: number,
  height: number,
  from: (x: number, y: number) => number,
): Bitmap {
  const data = new Uint8Array(4 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = 4 * from(x, y);
      for (let c = 0; c < 4; c++) data[at++] = source.data[start + c];
    }
  }
  return { width, height, data };
}
