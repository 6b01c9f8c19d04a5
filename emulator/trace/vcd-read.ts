/** Reads a Value Change Dump (IEEE 1364). Each bit of a vector is a channel, such as `data[3]`. */
import { EmulatorError, quote } from "../errors.js";
import { BUS_NAMES } from "../pins.js";
import {
  type LineReader,
  MAX_CHANNELS,
  parseRate,
  refuse,
  STARTS,
  type TraceHeader,
  type TraceSink,
} from "./trace.js";

const UNIT_NS: Record<string, number> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };
const NOT_LOGIC = /^(real|realtime|shortreal|string|event|parameter)$/i;
/** What these enclose is ordinary value changes. */
const TRANSPARENT = /^\$(dumpvars|dumpall|dumpon|dumpoff|end)$/;
const MAX_SECTION_WORDS = 1000;
const MAX_SCOPE_DEPTH = 256;
const MAX_NAME_LENGTH = 1024;
const [SPACE, HASH, DOLLAR, ZERO, ONE] = [..." #$01"].map((c) => c.charCodeAt(0));

/** `L` and `H` are VHDL's weak levels. The others say nothing, so the line keeps its level. */
const VALUES = /^[01xzuwlh-]+$/i;
const LEVELS: Record<string, number | undefined> = { 0: 0, 1: 1, l: 0, L: 0, h: 1, H: 1 };

/** For each declaration of an identifier, its channels from the rightmost digit up. */
type Variable = number[][];

export class VcdReader implements LineReader {
  private readonly header: TraceHeader = { channels: [] };
  private readonly scopeOf: string[] = [];
  private readonly variables = new Map<string, Variable>();
  private readonly declared = new Set<string>();
  private readonly scopes: string[] = [];
  private section: string[] | undefined;
  private unitNs: number | undefined;
  private inBody = false;
  /** The value of a vector, whose identifier is the next word. */
  private vector: string | undefined;

  constructor(private readonly sink: TraceSink) {}

  line(text: string, isCutOff: boolean): void {
    try {
      for (let from = 0, to = 0; from < text.length; from = ++to) {
        while (to < text.length && text.charCodeAt(to) > SPACE) to++;
        if (to > from) this.word(text.slice(from, to));
      }
    } catch (error) {
      if (!(isCutOff && this.inBody && error instanceof EmulatorError)) throw error;
      this.sink.note("The last line is cut off, and was left out.");
    }
  }

  end(): void {
    if (!this.inBody) refuse("The VCD ends before $enddefinitions. Save the capture again.");
    if (this.section) refuse(`${quote(this.section[0])} has no $end. Save the capture again.`);
  }

  private word(word: string): void {
    const first = word.charCodeAt(0);
    if (this.section) this.inSection(this.section, word);
    else if (this.vector !== undefined) this.setVector(this.vector, word);
    else if (first === DOLLAR) this.keyword(word.toLowerCase());
    // Outside the header's sections there may be a title, or sigrok-cli's META line.
    else if (!this.inBody) return;
    else if (first === HASH) this.time(word);
    else if (word.length > 1 && (first === ZERO || first === ONE)) {
      for (const channels of this.variable(word.slice(1))) this.sink.set(channels[0], first - ZERO);
    } else if (/^[brs]/i.test(word)) this.vector = word;
    else if (!VALUES.test(word[0])) refuse(`${quote(word)} is neither a time nor a value change.`);
    else if (word.length === 1) this.vector = `b${word}`;
    else this.setVector(`b${word[0]}`, word.slice(1));
  }

  private keyword(word: string): void {
    if (!TRANSPARENT.test(word)) this.section = [word];
  }

  private time(word: string): void {
    const ticks = word.length > 1 ? Number(word.slice(1)) : NaN;
    if (!Number.isFinite(ticks)) refuse(`${quote(word)} is not a time.`);
    this.sink.at(ticks * (this.unitNs ?? 1));
  }

  private variable(id: string): Variable {
    return this.variables.get(id) ?? refuse(`No $var declares the identifier ${quote(id)}.`);
  }

  private setVector(value: string, id: string): void {
    this.vector = undefined;
    const variable = this.variable(id);
    if (variable.length === 0 || !/^b/i.test(value)) return;
    if (!VALUES.test(value.slice(1))) refuse(`${quote(value)} is not a binary value.`);
    const padding = LEVELS[value[1]] === undefined ? undefined : 0;
    for (const channels of variable) {
      for (let bit = 0, at = value.length - 1; bit < channels.length; bit++, at--) {
        const level = at > 0 ? LEVELS[value[at]] : padding;
        if (level !== undefined) this.sink.set(channels[bit], level);
      }
    }
  }

  private inSection(section: string[], word: string): void {
    if (word.toLowerCase() !== "$end") {
      if (section.length < MAX_SECTION_WORDS) section.push(word.slice(0, MAX_NAME_LENGTH));
      return;
    }
    this.section = undefined;
    if (this.inBody) return;
    const [keyword, ...words] = section;
    if (keyword === "$var") this.declare(words);
    else if (keyword === "$scope") this.enter(words[1] ?? "");
    else if (keyword === "$upscope") this.scopes.pop();
    else if (keyword === "$timescale") this.timescale(words.join(""));
    else if (keyword === "$comment") this.comment(words.join(" "));
    else if (keyword === "$enddefinitions") this.begin();
  }

  private enter(scope: string): void {
    if (this.scopes.push(scope) <= MAX_SCOPE_DEPTH) return;
    refuse(`Scopes are nested over the limit of ${MAX_SCOPE_DEPTH} deep.`);
  }

  private timescale(text: string): void {
    const match = /^(\d+(?:[.,]\d+)?)([munpf]?s)$/.exec(text.toLowerCase().replace(/[µμ]/, "u"));
    this.unitNs = match ? Number(match[1].replace(",", ".")) * UNIT_NS[match[2]] : 0;
    if (!this.unitNs) refuse(`${quote(text)} is not a timescale, such as 10 ns.`);
  }

  private comment(text: string): void {
    const rate = parseRate(/^Acquisition with \S+ channels at (.*)/i.exec(text)?.[1] ?? "");
    if (rate) this.header.periodNs = 1e9 / rate;
    const ours =
      /^panelbus bus=(\S+) data=([01]) start=(\S+) end=(\S+) resolution=(\d{1,12})ns/.exec(
        text.toLowerCase(),
      );
    if (!ours) return;
    const [, bus, data, start, end, resolution] = ours;
    this.header.bus = BUS_NAMES.find((each) => each === bus);
    this.header.dataLevel = data === "1" ? 1 : 0;
    this.header.start = STARTS.find((each) => each === start);
    this.header.whole = end === "whole";
    this.header.periodNs = Number(resolution);
  }

  private declare([type, size, id, ...reference]: string[]): void {
    if (reference.length === 0 || !/^\d+$/.test(size)) {
      refuse("A $var needs a type, a width, an identifier and a name.");
    }
    const { channels } = this.header;
    const name = reference.join(" ").replace(/^\\/, "").slice(0, MAX_NAME_LENGTH);
    const width = NOT_LOGIC.test(type) ? 0 : Number(size);
    if (Math.max(channels.length + width, this.variables.size) > MAX_CHANNELS) {
      refuse(`The file is over the limit of ${MAX_CHANNELS} channels. Dump the bus alone.`);
    }
    const variable = this.variables.get(id) ?? [];
    this.variables.set(id, variable);
    // A simulator declares one net again in each module that it enters.
    if (width === 0 || this.declared.has(`${id} ${name}`)) return;
    this.declared.add(`${id} ${name}`);
    const range = / ?\[(\d+):(\d+)\]$/.exec(name);
    const stem = range ? name.slice(0, range.index) : name.replace(" [", "[");
    const [left, right] = range ? [Number(range[1]), Number(range[2])] : [width - 1, 0];
    const scope = this.scopes.at(-1) ?? "";
    const addBit = (_: unknown, bit: number): number => {
      this.scopeOf.push(scope);
      const index = left < right ? right - bit : right + bit;
      return channels.push(width === 1 ? stem : `${stem}[${index}]`) - 1;
    };
    variable.push(Array.from({ length: width }, addBit));
  }

  private begin(): void {
    const { header } = this;
    const uses = new Map<string, number>();
    for (const name of header.channels) uses.set(name, (uses.get(name) ?? 0) + 1);
    header.channels = header.channels.map((name, at) =>
      uses.get(name) === 1 ? name : `${this.scopeOf[at]}.${name}`,
    );
    this.sink.begin(header);
    if (!this.unitNs) this.sink.note("The VCD has no $timescale, so its times are read as ns.");
    this.inBody = true;
  }
}
