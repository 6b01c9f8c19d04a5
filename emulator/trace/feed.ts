/** Plays a capture's channels into an emulator or a decoder. */
import { formatTime } from "../findings.js";
import { busInfo, type BusInfo, type BusName, IDLE_PINS, type Level, MISO, PIN } from "../pins.js";
import type { Wires } from "../wire/wires.js";
import { matchChannels, type MatchOptions } from "./channels.js";
import { Grid, PS_PER_NS } from "./grid.js";
import {
  countEdges,
  joinIndex,
  resetComesFirst,
  serialBusOf,
  shortestLevelNs,
  strobeOf,
  wordBits,
} from "./opening.js";
import { MAX_DURATION_NS, refuse, type Start, type TraceHeader, type TraceSink } from "./trace.js";
import type { Origin } from "./vcd-write.js";

export interface FeedOptions extends MatchOptions {
  start?: Start;
  rateHz?: number;
}

/** How to set up what the capture is played into. */
export interface Plan extends Origin {
  bus: BusName;
  /** The level of D/C that means data, if the file says. */
  dataLevel?: Level;
}

/** So many changes are held back and studied before the first is played. */
const OPENING_CHANGES = 1 << 19;
/** Times keep the analyser's origin unless they are below zero or further out than this. */
const MAX_FIRST_TIME_NS = 3600e9;
const { cs: CS, sck: SCK, e: E, rw: RW } = PIN;

const withBits = (word: number, bits: number, level: number): number =>
  level ? word | bits : word & ~bits;

export class Feed implements TraceSink {
  /** What was assumed or left out. */
  readonly notes: string[] = [];
  private header: TraceHeader = { channels: [] };
  private buses: BusName[] = [];
  /** The bits that each channel drives. */
  private pinBits = new Int32Array(0);
  private dataBits = new Int32Array(0);
  private rgbBits = new Int32Array(0);
  private levels = IDLE_PINS;
  private data = 0;
  private rgb = 0;
  private isChanged = true;
  private originNs: number | undefined;
  private now = 0;
  private readonly grid = new Grid();
  private held = {
    times: [] as number[],
    levels: [] as number[],
    data: [] as number[],
    rgb: [] as number[],
  };
  private wires: Wires | undefined;
  private swapsStrobe = false;
  private played = 0;
  private joinAt = 0;
  private bitsInFrame = 0;

  /** `open` is called once, as soon as the plan is known. */
  constructor(
    private readonly options: FeedOptions,
    private readonly open: (plan: Plan) => Wires,
  ) {}

  begin(header: TraceHeader): void {
    const { buses, pins, data, rgb, notes } = matchChannels(header.channels, {
      ...this.options,
      bus: this.options.bus ?? header.bus,
    });
    this.header = header;
    this.buses = buses;
    this.notes.push(...notes);
    const table = (lines: (number | undefined)[]): Int32Array<ArrayBuffer> => {
      const bits = new Int32Array(header.channels.length);
      lines.forEach((channel, line) => channel !== undefined && (bits[channel] |= 1 << line));
      return bits;
    };
    [this.pinBits, this.dataBits, this.rgbBits] = [table([]), table(data), table(rgb)];
    for (const [role, channel] of pins) this.pinBits[channel] |= role === "miso" ? MISO : PIN[role];
    if (!pins.has("cs")) this.levels &= ~CS;
    if (!pins.has("rw") && pins.has("e")) this.levels &= ~RW;
  }

  note(text: string): void {
    this.notes.push(text);
  }

  set(channel: number, level: number): void {
    const pins = this.pinBits[channel];
    const data = this.dataBits[channel];
    const rgb = this.rgbBits[channel];
    if ((pins | data | rgb) === 0) return;
    this.levels = withBits(this.levels, pins, level);
    this.data = withBits(this.data, data, level);
    this.rgb = withBits(this.rgb, rgb, level);
    this.isChanged = true;
  }

  at(timeNs: number): void {
    if (this.originNs === undefined) return this.firstTime(timeNs);
    const now = this.sinceOrigin(timeNs);
    if (now === this.now) return;
    if (now < this.now) refuse("The time goes backwards. The samples must be in order.");
    if (!(now <= MAX_DURATION_NS)) refuse("The capture is over the limit of 24 hours.");
    if (!this.wires) this.grid.add(now - this.now);
    this.commit();
    this.now = now;
  }

  end(): void {
    if (this.originNs === undefined) refuse("The capture has no samples.");
    this.commit();
    const wires = this.wires ?? this.startPlaying();
    wires.waitUntil(this.now);
    const { bus, stats, levels } = wires;
    const inCycle = bus.kind === "6800" ? levels & E : ~levels & (PIN.wr | PIN.rd);
    if (!(levels & CS) && (bus.serial ? this.bitsInFrame % wordBits(bus) : inCycle)) {
      this.note("The capture ends inside a word, which is left out.");
    }
    if (stats.writes + stats.reads + stats.foreignFrames === 0) {
      this.note("The capture holds no bus word. Check the channels, and that CS goes low.");
    }
  }

  private firstTime(timeNs: number): void {
    if (!Number.isFinite(timeNs)) refuse("The first time is out of range.");
    this.originNs = timeNs < 0 || timeNs > MAX_FIRST_TIME_NS ? timeNs : 0;
    this.now = this.sinceOrigin(timeNs);
    if (this.originNs) this.note(`Times count from the first sample, at ${formatTime(timeNs)}.`);
  }

  /** In whole picoseconds, or a time in decimal seconds is reported with its rounding error. */
  private sinceOrigin(timeNs: number): number {
    return Math.round((timeNs - (this.originNs ?? 0)) * PS_PER_NS) / PS_PER_NS;
  }

  private commit(): void {
    if (!this.isChanged) return;
    this.isChanged = false;
    const { held, wires } = this;
    if (wires) return this.play(wires, this.now, this.levels, this.data, this.rgb);
    held.levels.push(this.levels);
    held.data.push(this.data);
    held.rgb.push(this.rgb);
    if (held.times.push(this.now) === OPENING_CHANGES) this.startPlaying();
  }

  private chooseBus(): BusInfo {
    const { buses, held, header, options } = this;
    const isGuess = options.bus === undefined && header.bus === undefined;
    const unsure = isGuess && buses.includes("spi-3wire");
    const bus = busInfo(unsure ? serialBusOf(held, buses, this.notes) : buses[0]);
    // Some chips have E on their WR pad and some on RD, so those names say nothing. E is the busier.
    if (bus.kind === "6800" && countEdges(held, RW) > 2 * countEdges(held, E) + 2) {
      this.swapsStrobe = true;
      this.note("E and R/W are taken the other way round, as only then is there a strobe.");
    }
    return bus;
  }

  private startPlaying(): Wires {
    const { held, header, options } = this;
    const bus = this.chooseBus();
    const opening = { times: held.times, levels: held.levels.map((each) => this.ordered(each)) };
    const resolutionNs = options.rateHz
      ? 1e9 / options.rateHz
      : (header.periodNs ?? this.grid.periodNs());
    const start =
      options.start ?? header.start ?? (resetComesFirst(opening, bus) ? "reset" : "running");
    this.joinAt = joinIndex(opening, bus, resolutionNs);
    if (this.joinAt > 0 && bus.serial) {
      const unit = this.joinAt === Infinity ? "frame" : "word";
      this.note(`The capture starts inside a ${unit}, which is left out.`);
    }
    if (!header.bus && shortestLevelNs(opening, strobeOf(bus)) < 1.5 * resolutionNs) {
      this.note(
        `Some ${bus.serial ? "clock" : "strobe"} pulses last one sample (${formatTime(resolutionNs)}), ` +
          "so others may have been missed. If words look wrong, sample faster.",
      );
    }
    const { dataLevel, whole = false } = header;
    const wires = this.open({ bus: bus.name, resolutionNs, start, whole, dataLevel });
    this.wires = wires;
    held.times.forEach((time, at) =>
      this.play(wires, time, held.levels[at], held.data[at], held.rgb[at]),
    );
    this.held = { times: [], levels: [], data: [], rgb: [] };
    return wires;
  }

  private ordered(levels: number): number {
    if (!this.swapsStrobe) return levels;
    return withBits(withBits(levels, E, levels & RW), RW, levels & E);
  }

  private play(wires: Wires, timeNs: number, sampled: number, data: number, rgb: number): void {
    const index = this.played++;
    let levels = this.ordered(sampled);
    if (levels & CS) this.joinAt = 0;
    const joins = index > 0 && index === this.joinAt;
    if (index <= this.joinAt && this.joinAt > 0) levels |= CS;
    if (levels & CS) this.bitsInFrame = 0;
    else if (index > 0 && levels & ~wires.levels & SCK) this.bitsInFrame++;
    wires.waitUntil(timeNs);
    if (index === 0) wires.assume(levels, data);
    else wires.set(levels, data);
    if (joins) wires.assume(levels & ~CS, data);
    wires.setRgb(rgb);
  }
}
