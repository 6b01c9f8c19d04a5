import { MAX_LINE_LENGTH } from "../script/parse.js";
import { type LineReader, refuse } from "./trace.js";

/** Cuts text that comes in pieces into lines, whatever their ending. */
export class LineSplitter {
  /** The line being read, counted from 1. */
  number = 1;
  private carry = "";
  private afterReturn = false;

  constructor(private readonly reader: LineReader) {}

  push(piece: string): void {
    if (piece === "") return;
    let text = this.afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    this.afterReturn = piece.endsWith("\r");
    if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    let from = 0;
    for (let to = text.indexOf("\n"); to >= 0; to = text.indexOf("\n", from)) {
      const line = text.slice(from, to);
      this.reader.line(from === 0 ? this.joined(line) : line, false);
      this.number++;
      from = to + 1;
    }
    this.carry = this.joined(text.slice(from));
  }

  end(): void {
    if (this.carry !== "") this.reader.line(this.carry, true);
    else if (this.number > 1) this.number--;
    this.reader.end();
  }

  private joined(rest: string): string {
    const line = this.carry + rest;
    this.carry = "";
    if (line.length <= MAX_LINE_LENGTH) return line;
    return refuse(`The line is over the limit of ${MAX_LINE_LENGTH} characters.`);
  }
}
