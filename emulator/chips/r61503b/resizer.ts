/** Resizing on write: of each block of source pixels, only the first is kept. */
import type { Fields } from "./registers.js";

export class Resizer {
  /** The position in the source image, along the fast axis and across it. */
  column = 0;
  private row = 0;
  columns = 1;
  private rows = 1;
  private keptColumns = 0;
  private keptRows = 0;
  private factor = 1;

  get atStart(): boolean {
    return this.column === 0 && this.row === 0;
  }

  restart(): void {
    this.column = this.row = 0;
  }

  /** `along` and `across` are the window's size on the fast and the slow axis. */
  configure({ RSZ, RCH, RCV }: Fields, along: number, across: number): void {
    this.factor = RSZ + 1;
    this.keptColumns = this.factor * along;
    this.keptRows = this.factor * across;
    this.columns = this.keptColumns + RCH;
    this.rows = this.keptRows + RCV;
  }

  /** Takes one source pixel and says whether it is stored. */
  keeps(): boolean {
    const { column, row, factor } = this;
    if (++this.column >= this.columns) {
      this.column = 0;
      if (++this.row >= this.rows) this.row = 0;
    }
    const inBlocks = column < this.keptColumns && row < this.keptRows;
    return inBlocks && column % factor === 0 && row % factor === 0;
  }
}
