/** Writes the pins as a Value Change Dump, with one scalar for each line as sigrok needs. */
import {
  type BusInfo,
  EXTRA_PINS,
  IDLE_PINS,
  type Level,
  MISO,
  PIN,
  type PinName,
} from "../pins.js";
import type { Observer } from "../wire/lines.js";
import type { Start } from "./trace.js";

/** sigrok makes a sample of every tick: at 1 ns, a power-up's waits alone take it a gigabyte. */
const TICK_NS = 10;

const RGB_LINES = 18;
const LEVEL_BITS = Math.log2(MISO) + 1;
/** The lines whose changes mean nothing until an edge on another takes them. */
const PASSIVE = PIN.dc | PIN.rw | PIN.mosi | MISO;
const BUS_PINS: Record<BusInfo["kind"], PinName[]> = {
  "8080": ["cs", "dc", "rst", "wr", "rd"],
  "6800": ["cs", "dc", "rst", "e", "rw"],
  "spi-startbyte": ["cs", "rst", "sck", "mosi"],
  "spi-3wire": ["cs", "rst", "sck", "mosi"],
  "spi-4wire": ["cs", "dc", "rst", "sck", "mosi"],
};

/** Identifiers start after `#` and `$`, which simple readers take for a time or a keyword. */
const FIRST_ID = "%".charCodeAt(0);
const [LEVELS, DATA, RGB] = [0, 1, 2];
const idOf = (group: number, bit: number): string =>
  String.fromCharCode(FIRST_ID + group * LEVEL_BITS + bit);

function values(group: number, word: number, mask: number): string {
  let text = "";
  for (let left = mask; left !== 0; left &= left - 1) {
    const bit = 31 - Math.clz32(left & -left);
    text += `${(word >> bit) & 1}${idOf(group, bit)}\n`;
  }
  return text;
}

/** What a replay needs to know besides the pins. */
export interface Origin {
  start: Start;
  whole: boolean;
  /** The sample period of the capture that the pins came from, or 0. */
  resolutionNs: number;
}

/**
 * Streams the body as the pins move. The header comes last, from `end`, because it lists only the
 * side pins that were used. Changes that fall in one tick, and whose order matters, get a tick
 * each, and all that follows is that much later: no interval loses as much as a tick.
 */
export class VcdWriter implements Observer {
  private first: [levels: number, data: number, rgb: number] | undefined;
  private levels = 0;
  private data = 0;
  private rgb = 0;
  private moved = 0;
  private rgbMoved = false;
  private tick = 0;
  private addedTicks = 0;
  private tickIsTaken = true;
  private hasBody = false;
  private readonly busPins: number;
  private readonly knownPins: number;

  constructor(
    private readonly source: { bus: BusInfo; dataLevel: Level },
    private readonly output: (text: string) => void,
  ) {
    const { bus } = source;
    const mask = (pins: readonly PinName[]): number => pins.reduce((sum, pin) => sum | PIN[pin], 0);
    this.busPins = mask(BUS_PINS[bus.kind]) | (bus.kind === "spi-startbyte" ? MISO : 0);
    this.knownPins = this.busPins | mask(EXTRA_PINS);
  }

  assumed(): void {
    if (!this.hasBody) this.first = undefined;
  }

  pins(timeNs: number, allLevels: number, data: number, rgb: number): void {
    const levels = allLevels & this.knownPins;
    if (!this.first) {
      this.first = [this.levels, this.data, this.rgb] = [levels, data, rgb];
      return;
    }
    // sigrok takes what is on the lines at a latching edge, so read data must outlast RD.
    const rose = levels & ~this.levels;
    if (rose & (PIN.wr | PIN.rd) || this.levels & ~levels & PIN.e) {
      this.change(timeNs, (levels & ~PASSIVE) | (this.levels & PASSIVE), this.data, this.rgb);
    }
    this.change(timeNs, levels, data, rgb);
  }

  /** Closes the body, and returns the text that goes before it. */
  end(timeNs: number, { start, whole, resolutionNs }: Origin): string {
    this.output(`#${Math.max(this.tick + 1, this.tickAt(timeNs))}\n`);
    const { busPins } = this;
    const { bus, dataLevel } = this.source;
    const [levels, data, rgb] = this.first ?? [0, 0, 0];
    const shown = busPins | this.moved | ((levels ^ IDLE_PINS) & this.knownPins);
    const [dataLines, rgbLines] = [bus.serial ? 0 : bus.width, this.rgbMoved ? RGB_LINES : 0];
    const wire = (group: number, bit: number, name: string): string =>
      `$var wire 1 ${idOf(group, bit)} ${name} $end`;
    const numbered = (group: number, stem: string, length: number): string[] =>
      Array.from({ length }, (_, bit) => wire(group, bit, stem + bit));
    const facts = `bus=${bus.name} data=${dataLevel} start=${start} end=${whole ? "whole" : "cut"}`;
    return [
      "$version panelbus $end",
      `$comment panelbus ${facts} resolution=${Math.ceil(resolutionNs) + TICK_NS}ns $end`,
      `$timescale ${TICK_NS} ns $end`,
      "$scope module panel $end",
      ...Object.entries({ ...PIN, miso: MISO })
        .filter(([, bit]) => shown & bit)
        .map(([name, bit]) => wire(LEVELS, Math.log2(bit), name.toUpperCase())),
      ...numbered(DATA, "D", dataLines),
      ...numbered(RGB, "RGB", rgbLines),
      "$upscope $end",
      "$enddefinitions $end",
      "#0",
      values(LEVELS, levels, shown) +
        values(DATA, data, 2 ** dataLines - 1) +
        values(RGB, rgb, 2 ** rgbLines - 1),
    ].join("\n");
  }

  private tickAt(timeNs: number): number {
    return Math.floor(timeNs / TICK_NS) + this.addedTicks;
  }

  private change(timeNs: number, levels: number, data: number, rgb: number): void {
    const changed = levels ^ this.levels;
    if (changed === 0 && data === this.data && rgb === this.rgb) return;
    const isEdge = (changed & ~PASSIVE) !== 0;
    if (this.tickAt(timeNs) === this.tick && (isEdge || this.tickIsTaken)) this.addedTicks++;
    const tick = this.tickAt(timeNs);
    this.output(
      (tick === this.tick ? "" : `#${tick}\n`) +
        values(LEVELS, levels, changed) +
        values(DATA, data, data ^ this.data) +
        values(RGB, rgb, rgb ^ this.rgb),
    );
    this.moved |= changed;
    this.rgbMoved ||= rgb !== this.rgb;
    this.hasBody = true;
    this.tickIsTaken = isEdge;
    this.tick = tick;
    this.levels = levels;
    this.data = data;
    this.rgb = rgb;
  }
}
