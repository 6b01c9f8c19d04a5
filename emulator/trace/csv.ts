/** Reads the CSV of Saleae Logic (a row per change) and of sigrok (a row per sample). */
import { EmulatorError, quote } from "../errors.js";
import { type Clock, isTime, isTimeLabel, makeClock, parseDecimal } from "./csv-time.js";
import {
  type LineReader,
  MAX_CHANNELS,
  NO_RATE,
  parseRate,
  refuse,
  refuseSetup,
  type TraceSink,
} from "./trace.js";

const MAX_PREAMBLE_LINES = 1000;
const SEPARATORS = ["\t", ";", "|", ","];
const LEVELS = new Map(Object.entries({ 0: 0, 1: 1, false: 0, true: 1, low: 0, high: 1 }));
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;
const ZERO = "0".charCodeAt(0);
const NO_ROWS =
  "No row of samples was found. Export the raw digital channels as CSV, a column for each, " +
  "and not a protocol analyser's table.";

/** Splits at separators outside quotes, and drops the quotes and the space around each cell. */
function cellsOf(text: string, separator: string): string[] {
  if (!text.includes('"')) return text.split(separator).map((cell) => cell.trim());
  const cells = [""];
  text.split('"').forEach((part, at) => {
    const [first, ...others] = at % 2 ? [part] : part.split(separator);
    cells[cells.length - 1] += first;
    for (const cell of others) cells.push(cell);
  });
  return cells.map((cell) => cell.trim());
}

function levelOf(cell: string): number | undefined {
  const level = LEVELS.get(cell.toLowerCase()) ?? parseDecimal(cell);
  return level === 0 || level === 1 ? level : undefined;
}

/**
 * A row of samples is numbers throughout, and some of them are levels. Right under a header with a
 * time column, a few plain levels are enough: the rest may be remarks, or faults to be named.
 */
function isRow(cells: string[], above: string[]): boolean {
  const digits = cells.filter((cell) => cell === "0" || cell === "1");
  if (digits.length >= 3 && above.length === cells.length && above.some(isTimeLabel)) return true;
  const filled = cells.filter((cell) => cell !== "");
  const isLevel = (cell: string): boolean => levelOf(cell) !== undefined;
  return filled.filter(isLevel).length >= 2 && filled.every((c) => isLevel(c) || isTime(c));
}

export class CsvReader implements LineReader {
  private readonly preamble: string[] = [];
  private separator = "";
  private periodNs = 0;
  private clock: Clock | undefined;
  private timeColumn = -1;
  /** The column of each channel, its name, and its level in the last row. */
  private columns: number[] = [];
  private names: string[] = [];
  private levels = new Int8Array(0);
  private labels = "";
  private width = 0;
  private isPlain = false;
  private rows = 0;
  private lastRow: string | undefined;

  /** `rateHz` is for a file that states none. */
  constructor(
    private readonly sink: TraceSink,
    private readonly rateHz?: number,
  ) {}

  line(text: string, isCutOff: boolean): void {
    if (text === this.lastRow) return void this.rows++;
    if (this.separator === "" && !this.beginsAt(text)) return;
    try {
      if (!(this.isPlain && this.plainRow(text))) this.row(text);
    } catch (error) {
      if (!(isCutOff && error instanceof EmulatorError)) throw error;
      this.sink.note("The last line is cut off, and was left out.");
    }
  }

  end(): void {
    if (this.separator === "") refuseSetup(NO_ROWS);
    if (!this.clock) this.sink.at(this.rows * this.periodNs);
  }

  /** The quick way, for a time and then nothing but digits and separators. */
  private plainRow(text: string): boolean {
    const { levels, separator, clock } = this;
    const from = text.length - (2 * levels.length - 1);
    if (from !== (clock ? text.indexOf(separator) + 1 : 0) || (clock && from === 0)) return false;
    const between = separator.charCodeAt(0);
    for (let at = from; at < text.length; at += 2) {
      if ((text.charCodeAt(at) - ZERO) >>> 1) return false;
      if (at > from && text.charCodeAt(at - 1) !== between) return false;
    }
    const timeNs = clock ? clock(text.slice(0, from - 1)) : this.rows * this.periodNs;
    if (Number.isNaN(timeNs)) return false;
    this.take(text, timeNs);
    for (let channel = 0; channel < levels.length; channel++) {
      this.set(channel, text.charCodeAt(from + 2 * channel) - ZERO);
    }
    return true;
  }

  private row(text: string): void {
    const cells = cellsOf(text, this.separator);
    if (cells.every((cell) => cell === "") || cells.join() === this.labels) return;
    const isRemark =
      /^\s*"?(#|;\s*[a-z]|META |FRAME-)/i.test(text) || (text[0] === ";" && cells[0]);
    if (isRemark && !SPREADSHEET_ERROR.test(cells[0])) return;
    const filled = cells.map(Boolean).lastIndexOf(true) + 1;
    if (filled > this.width || cells.length <= (this.columns.at(-1) ?? 0)) {
      refuse(`The row has ${filled} values, and the first has ${this.width}.`);
    }
    const time = cells[this.timeColumn] ?? "";
    const timeNs = this.clock ? this.clock(time) : this.rows * this.periodNs;
    if (Number.isNaN(timeNs)) refuse(`${quote(time)} is not a time.`);
    const levels = this.columns.map(
      (column, channel) =>
        levelOf(cells[column]) ??
        refuse(`${quote(cells[column])} under ${quote(this.names[channel])} is neither 0 nor 1.`),
    );
    this.take(text, timeNs);
    levels.forEach((level, channel) => this.set(channel, level));
  }

  private take(text: string, timeNs: number): void {
    this.sink.at(timeNs);
    this.rows++;
    this.lastRow = text;
  }

  private set(channel: number, level: number): void {
    if (this.levels[channel] === level) return;
    this.levels[channel] = level;
    this.sink.set(channel, level);
  }

  /** Keeps the lines above the first row of samples, and reads the header from them there. */
  private beginsAt(text: string): boolean {
    const above = this.preamble.at(-1) ?? "";
    const separator = SEPARATORS.find(
      (each) => text.includes(each) && isRow(cellsOf(text, each), cellsOf(above, each)),
    );
    if (separator !== undefined) {
      this.separator = separator;
      this.begin(cellsOf(text, separator));
    } else if (/[^\s,;"|]/.test(text)) {
      if (this.preamble.push(text.slice(0, MAX_CHANNELS)) > MAX_PREAMBLE_LINES)
        refuseSetup(NO_ROWS);
    }
    return separator !== undefined;
  }

  private stated(form: RegExp): string | undefined {
    return this.preamble.flatMap((line) => form.exec(line)?.[1] ?? []).at(-1);
  }

  /** The label of each column, from the header row or from sigrok's comment. */
  private labelsFor(first: string[]): string[] {
    const isComment = (line: string): boolean => /^[\s"]*(;\s|META )/i.test(line);
    const candidates = this.preamble
      .filter((line) => !isComment(line))
      .map((line) => cellsOf(line, this.separator))
      .filter(
        (cells) => cells.filter(Boolean).length >= Math.max(2, first.filter(Boolean).length - 1),
      );
    // A row of units may stand between the header and the samples.
    const header =
      candidates.filter((cells) => cells.some(isTimeLabel)).at(-1) ?? candidates.at(-1);
    this.labels = header?.join() ?? "";
    const listed = this.stated(/\bchannels \(\d+\/\d+\):(.*)/i)?.split(/[,;\t"]/);
    const names = listed?.map((name) => name.trim()).filter(Boolean) ?? [];
    if (header && !header.some((label) => /^logic$/i.test(label))) return header;
    const hasTime = header ? header.some(isTimeLabel) : !!listed && first.length > names.length;
    let next = 0;
    return first.map((cell, column) => {
      if (cell === "") return "";
      if (hasTime && (header ? isTimeLabel(header[column] ?? "") : column === 0)) {
        return header?.[column] ?? "Time";
      }
      const name = names[next] ?? `Channel ${next}`;
      next++;
      return !header || /^logic$/i.test(header[column] ?? "") ? name : "";
    });
  }

  private begin(first: string[]): void {
    if (first.length > MAX_CHANNELS)
      refuse(`The file is over the limit of ${MAX_CHANNELS} channels.`);
    const labels = this.labelsFor(first).slice(0, first.length);
    const statedHz = parseRate(this.stated(/\bsample ?rate: *([\d.,]*\d ?\w*)/i) ?? "");
    const rateHz = statedHz ?? this.rateHz;
    const times = labels.flatMap((label, column) => (isTimeLabel(label) ? column : []));
    if (new Set(times.map((column) => labels[column])).size < times.length) {
      refuse("Each channel has its own time column. Export with one time column for all.");
    }
    this.timeColumn = times.find((column) => !/sample/i.test(labels[column])) ?? times[0] ?? -1;
    if (this.timeColumn >= 0) {
      const isSigrok = this.stated(/(libsigrok)/i) !== undefined;
      this.clock = makeClock(labels[this.timeColumn], first[this.timeColumn], rateHz, isSigrok);
    } else if (rateHz) this.periodNs = 1e9 / rateHz;
    else refuseSetup(NO_RATE);
    // Analog channels and remarks are left out.
    this.columns = labels.flatMap((label, column) =>
      label && !times.includes(column) && levelOf(first[column]) !== undefined ? column : [],
    );
    this.names = this.columns.map((column) => labels[column]);
    this.levels = new Int8Array(this.columns.length).fill(-1);
    this.width = first.length;
    this.isPlain = this.timeColumn <= 0 && this.columns.length + this.timeColumn + 1 === this.width;
    this.sink.begin({ channels: this.names, periodNs: rateHz && 1e9 / rateHz });
  }
}
