/** Writes what happened on a bus as a bus script. */
import { eventDescriber, formatNote } from "../describe.js";
import type { ChipConfig, ChipModel, CommandNote } from "../model.js";
import type { BusInfo } from "../pins.js";
import { BEFORE_INPUT, type BusEvent, type Observer } from "../wire/lines.js";
import { CLOCK_IN, MAX_WAIT_NS, MAX_WORDS_PER_LINE, type Run } from "./parse.js";

/** An `Emulator` or a `BusDecoder` will do. With a model, commands get their names as comments. */
export interface ScriptSource {
  readonly bus: BusInfo;
  readonly model?: ChipModel;
  readonly config?: ChipConfig;
}

interface Line {
  step: string;
  runs: Run[];
  words: number;
  comments: string[];
}

const US = 1000;
const MS = 1000 * US;
/** A longer pause between like words starts a new line. Shorter ones add up to the next wait. */
const PAUSE_NS = 100 * US;
const RUNS_PER_LINE = 16;
const COMMENTS_PER_LINE = 16;
/** A frame is one line, so a huge one is split, where pixels of two and of three bytes both end. */
const BYTES_PER_FRAME = 6 * 100_000;

/** Streams a script as events come: give it to `observe`, and call `end` when they stop. */
export class ScriptWriter implements Observer {
  private line: Line | undefined;
  private lastEndNs = 0;
  private owedNs = 0;
  /** The start of a reset pulse or of a CS period, while it is not known how to write it. */
  private resetFall: BusEvent | undefined;
  private bareSelect: BusEvent | undefined;
  /** What happened on other pins during a frame. */
  private deferred: BusEvent[] = [];
  private readonly describe: (event: BusEvent) => CommandNote | undefined;

  /** Waits shorter than `minWaitNs` are added to the next one. */
  constructor(
    private readonly source: ScriptSource,
    private readonly output: (line: string) => void,
    private readonly minWaitNs = US,
  ) {
    const { model, config } = source;
    this.describe = model && config ? eventDescriber(model, config) : () => undefined;
  }

  event(event: BusEvent): void {
    const { kind } = event;
    if (this.line?.step === "frame" && (kind === "pin" || kind === "rgb")) {
      this.deferred.push(event);
      return;
    }
    const note = this.describe(event);
    if (this.endsReset(event) || kind === "reset") return;
    if (kind === "select") this.bareSelect = event;
    else if (kind === "deselect") this.deselect(event);
    else if (kind === "partial") this.partial(event.value);
    else if (kind !== "pin") this.word(event, note);
    else if (event.pin === "rst" && event.value === 0) this.resetFall = event;
    else this.pin(event, `${event.pin} ${event.value}`);
  }

  /** Writes what is still held, and the wait up to `timeNs`. */
  end(timeNs = this.lastEndNs): void {
    this.closeLine();
    if (this.resetFall) this.pin(this.resetFall, "rst 0");
    this.resetFall = undefined;
    this.idleUntil(timeNs, timeNs);
    this.payWait();
  }

  /** A pulse that is valid, with nothing inside it, is `reset`. Any other is spelt out. */
  private endsReset(event: BusEvent): boolean {
    const fall = this.resetFall;
    if (!fall) return false;
    this.resetFall = undefined;
    const pulseNs = this.source.model?.reset.minLowNs ?? event.timeNs - fall.timeNs;
    const short = fall.startNs !== BEFORE_INPUT && event.timeNs - fall.timeNs < pulseNs;
    if (event.pin !== "rst" || short) {
      this.pin(fall, "rst 0");
      return false;
    }
    this.closeLine();
    this.idleUntil(event.timeNs - pulseNs, event.timeNs);
    this.payWait();
    this.output("reset");
    return true;
  }

  private pin(event: BusEvent, setting: string): void {
    this.closeLine();
    this.idleUntil(event.timeNs, event.timeNs);
    this.payWait();
    this.output(`pin ${setting}`);
  }

  /** CS periods matter to frames, and to chips that count them to wake. Data runs across them. */
  private deselect(event: BusEvent): void {
    if (this.bareSelect) {
      this.pin(this.bareSelect, "cs 0");
      this.pin(event, "cs 1");
      this.bareSelect = undefined;
    } else if (this.line?.step === "frame" || this.line?.step === "cmd") this.closeLine();
  }

  private partial(bits: number): void {
    // A packed 3-wire transfer ends with spare bits as a matter of course.
    if (this.source.bus.kind === "spi-3wire" && !this.bareSelect) return;
    const comment = `CS rose after ${bits} bits of a word`;
    if (this.line) this.line.comments.push(comment);
    else this.output(`# ${comment}`);
  }

  private stepFor({ kind, isData }: BusEvent): string {
    if (kind === "rgb") return kind;
    if (kind === "dma") return "data";
    if (this.source.bus.kind === "spi-startbyte") return "frame";
    if (kind === "read") return isData ? "read" : "status";
    return isData ? "data" : "cmd";
  }

  private word(event: BusEvent, note: CommandNote | undefined): void {
    const step = this.stepFor(event);
    if (step !== "rgb") this.bareSelect = undefined;
    const paused = step !== "frame" && event.startNs - this.lastEndNs >= PAUSE_NS;
    const goesOn = this.line?.step === step && !paused;
    if (!goesOn) this.closeLine();
    this.idleUntil(event.startNs, event.timeNs);
    if (!goesOn) this.payWait();
    const isRead = event.kind === "read";
    const line = this.append(step, isRead ? CLOCK_IN : event.value);
    if (line.comments.length < COMMENTS_PER_LINE) {
      if (isRead) line.comments.push(this.hex(event.value));
      if (note) line.comments.push(formatNote(note));
    }
    if (note && !isRead && step !== "frame") this.closeLine();
  }

  private append(step: string, value: number): Line {
    const full = this.line;
    const fresh = (runs: Run[]): Line => ({ step, runs, words: runs.length, comments: [] });
    if (full && step === "frame" && full.words > BYTES_PER_FRAME) {
      this.print(full);
      this.line = fresh([{ value: full.runs[0].value, count: 1 }]);
    } else if (full && step !== "frame") {
      const wraps = full.runs.length === RUNS_PER_LINE && full.runs.at(-1)?.value !== value;
      if (wraps || full.words === MAX_WORDS_PER_LINE) this.closeLine();
    }
    const line = (this.line ??= fresh([]));
    const last = line.runs.at(-1);
    const isStartByte = step === "frame" && line.words === 1;
    if (last?.value === value && !isStartByte) last.count++;
    else line.runs.push({ value, count: 1 });
    line.words++;
    return line;
  }

  private closeLine(): void {
    if (this.line) this.print(this.line);
    this.line = undefined;
    if (this.deferred.length > 0) for (const event of this.deferred.splice(0)) this.event(event);
  }

  private print({ step, runs, words, comments }: Line): void {
    const values = runs.map(({ value, count }) => {
      const text = value === CLOCK_IN ? "??" : this.hex(value, step);
      if (count > 2) return `${text}*${count}`;
      return count === 2 ? `${text} ${text}` : text;
    });
    const body = step === "read" || step === "status" ? words : values.join(" ");
    const comment = comments.join("; ").replace(/\s+/g, " ");
    this.output(`${step} ${body}${comment && `  # ${comment}`}`);
  }

  private hex(value: number, step?: string): string {
    const digits = step === "rgb" ? 5 : Math.ceil(this.source.bus.width / 4);
    return `0x${value.toString(16).toUpperCase().padStart(digits, "0")}`;
  }

  /** Less than a microsecond is the bus's own pace, which the script's slower cycles cover. */
  private idleUntil(startNs: number, endNs: number): void {
    this.owedNs += Math.max(0, Math.floor(Math.round(startNs - this.lastEndNs) / US)) * US;
    this.lastEndNs = Math.max(this.lastEndNs, endNs);
  }

  private payWait(): void {
    while (this.owedNs >= Math.max(this.minWaitNs, US)) {
      const ns = Math.min(this.owedNs, MAX_WAIT_NS);
      this.output(ns % MS === 0 ? `wait ${ns / MS}ms` : `wait ${ns / US}us`);
      this.owedNs -= ns;
    }
  }
}

/** The script for a recording's events, ending with the wait up to `endNs`. */
export function writeScript(
  source: ScriptSource,
  events: Iterable<BusEvent>,
  endNs?: number,
): string {
  let script = "";
  const writer = new ScriptWriter(source, (line) => (script += `${line}\n`));
  for (const event of events) writer.event(event);
  writer.end(endNs);
  return script;
}
