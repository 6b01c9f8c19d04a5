/** Pictures kept row by row, each distinct row once: a small update or a scroll costs little. */
import type { Picture } from "../../emulator/glass.js";

export class RowStore {
  /** The size of all rows held. */
  bytes = 0;
  private ids = new Map<string, number>();

  /** Rows that `earlier` had in the same place are not looked up again. */
  add(picture: Picture, earlier?: { picture: Picture; rows: number[] }): number[] {
    const data = Buffer.from(picture.data.buffer, picture.data.byteOffset, picture.data.length);
    const size = 4 * picture.width;
    return Array.from({ length: picture.height }, (_, y) => {
      const [start, end] = [y * size, (y + 1) * size];
      const same = earlier && data.compare(earlier.picture.data, start, end, start, end) === 0;
      return same ? earlier.rows[y] : this.idOf(data.toString("latin1", start, end));
    });
  }

  /** Drops every row that these pictures do not use, and renumbers theirs in place. */
  keepOnly(pictures: Iterable<number[]>): void {
    const old = [...this.ids.keys()];
    this.ids = new Map();
    this.bytes = 0;
    for (const rows of pictures) rows.forEach((id, y) => (rows[y] = this.idOf(old[id])));
  }

  pack(): { rgba: Buffer; starts: number[] } {
    const rgba = Buffer.alloc(this.bytes);
    let end = 0;
    const starts = [...this.ids.keys()].map((row) => {
      end += rgba.write(row, end, "latin1");
      return end - row.length;
    });
    return { rgba, starts };
  }

  private idOf(row: string): number {
    let id = this.ids.get(row);
    if (id === undefined) {
      this.ids.set(row, (id = this.ids.size));
      this.bytes += row.length;
    }
    return id;
  }
}
