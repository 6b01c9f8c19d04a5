const WIDTH = 30;
const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on a terminal, once a job has taken a moment. A pipe or a file gets nothing. */
export class Progress {
  private drawnAt = Date.now();
  private isShown = false;

  constructor(private readonly out: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr) {}

  /** `total` is 0 when the length is not known. */
  update(done: number, total: number): void {
    if (!this.out.isTTY || Date.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = Date.now();
    this.isShown = true;
    const share = Math.min(1, done / total);
    const bar = "#".repeat(Math.floor(share * WIDTH) || 0).padEnd(WIDTH, "-");
    const text =
      total > 0 ? `[${bar}] ${Math.floor(share * 100)}%` : `${Math.floor(done / 1e6)} MB`;
    this.out.write(`${CLEAR_LINE}Reading ${text}`);
  }

  clear(): void {
    if (this.isShown) this.out.write(CLEAR_LINE);
    this.isShown = false;
  }
}
