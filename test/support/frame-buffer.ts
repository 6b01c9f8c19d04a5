/** A plain frame buffer to compare the glass with. It shares no code with the drivers. */

export type Rgb = [number, number, number];
export type Depth = readonly number[];

export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

export function from565(colour: number): Rgb {
  const [r, g, b] = [colour >> 11, (colour >> 5) & 63, colour & 31];
  return [(r << 3) | (r >> 2), (g << 2) | (g >> 4), (b << 3) | (b >> 2)];
}

export class FrameBuffer {
  rotation = 0;
  mirror = false;
  /** The bits of each channel that later drawing keeps. */
  depth: Depth;
  protected readonly cells: { rgb: Rgb; depth: Depth }[];

  constructor(
    readonly glassWidth: number,
    readonly glassHeight: number,
    depth: Depth,
  ) {
    this.depth = depth;
    this.cells = new Array(glassWidth * glassHeight).fill({ rgb: [0, 0, 0], depth });
  }

  get width() {
    return this.rotation % 180 ? this.glassHeight : this.glassWidth;
  }

  get height() {
    return this.rotation % 180 ? this.glassWidth : this.glassHeight;
  }

  /** Where a program's point lies on the unrotated glass. */
  place(x: number, y: number): [number, number] {
    const u = this.mirror ? this.width - 1 - x : x;
    const [right, bottom] = [this.glassWidth - 1, this.glassHeight - 1];
    if (this.rotation === 90) return [right - y, u];
    if (this.rotation === 180) return [right - u, bottom - y];
    if (this.rotation === 270) return [y, bottom - u];
    return [u, y];
  }

  draw(
    x: number,
    y: number,
    width: number,
    height: number,
    colour: (index: number) => Rgb | undefined,
  ) {
    for (let row = Math.max(0, -y); row < height && y + row < this.height; row++) {
      for (let column = Math.max(0, -x); column < width && x + column < this.width; column++) {
        const rgb = colour(row * width + column);
        const [gx, gy] = this.place(x + column, y + row);
        if (rgb) this.cells[gy * this.glassWidth + gx] = { rgb, depth: this.depth };
      }
    }
  }

  fillRect(x: number, y: number, width: number, height: number, colour: number) {
    const rgb = from565(colour);
    this.draw(x, y, width, height, () => rgb);
  }

  /** Describes the first few pixels where the glass, read at their depth, shows something else. */
  differences(glass: Picture): string[] {
    if (glass.width !== this.glassWidth || glass.height !== this.glassHeight) {
      return [`the glass is ${glass.width}x${glass.height}`];
    }
    const found: string[] = [];
    for (let i = 0; i < this.cells.length && found.length < 3; i++) {
      const { rgb, depth } = this.cells[i];
      for (let c = 0; c < 3; c++) {
        const seen = Math.round((glass.data[4 * i + c] * (2 ** depth[c] - 1)) / 255);
        const wanted = rgb[c] >> (8 - depth[c]);
        if (seen === wanted) continue;
        found.push(
          `(${i % glass.width}, ${Math.floor(i / glass.width)}) channel ${c}: ${seen}, not ${wanted}`,
        );
        break;
      }
    }
    return found;
  }
}
