export interface RamShape {
  readonly width: number;
  readonly height: number;
  /** Stored bits of the first (red), second and third field of a pixel. */
  readonly bits: readonly [number, number, number];
}

/** What a cell holds until its first write. */
export const UNWRITTEN = -1;

/** A chip's display RAM, in its own addresses and stored depth. */
export class Ram implements RamShape {
  readonly width: number;
  readonly height: number;
  readonly bits: readonly [number, number, number];
  /**
   * Cell `y * width + x` holds the three fields side by side, the first in the highest bits, or
   * `UNWRITTEN`. Models store into it directly.
   */
  readonly cells: Int32Array;
  private readonly noiseMask: number;

  /** With `blank`, unwritten cells read as 0 and not as power-on noise. */
  constructor(shape: RamShape, blank = false) {
    this.width = shape.width;
    this.height = shape.height;
    this.bits = shape.bits;
    this.cells = new Int32Array(shape.width * shape.height).fill(UNWRITTEN);
    this.noiseMask = blank ? 0 : 2 ** (shape.bits[0] + shape.bits[1] + shape.bits[2]) - 1;
  }

  /** The word that the silicon would hold: repeatable noise where nothing was written. */
  word(index: number): number {
    const cell = this.cells[index];
    if (cell >= 0) return cell;
    const mixed = Math.imul(index + 1, 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) & this.noiseMask;
  }

  written(x: number, y: number): boolean {
    return this.cells[y * this.width + x] >= 0;
  }

  /** The three stored fields; zeros where nothing was written. */
  pixel(x: number, y: number): [number, number, number] {
    const cell = Math.max(0, this.cells[y * this.width + x]);
    const [, green, blue] = this.bits;
    return [cell >> (green + blue), (cell >> blue) & ((1 << green) - 1), cell & ((1 << blue) - 1)];
  }

  /** Marks every cell unwritten, as after a loss of power. */
  forget(): void {
    this.cells.fill(UNWRITTEN);
  }
}
