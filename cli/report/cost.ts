/** What a run cost on the bus, and how many full screens a second that bus could carry. */
import type { Emulator } from "../../emulator/emulator.js";
import { formatTime } from "../../emulator/findings.js";
import type { BusEvent } from "../../emulator/wire/lines.js";
import type { ReportData } from "./data.js";

const NS_PER_SECOND = 1e9;
/** Fewer words say little about the pace of a frame. */
const LEAST_WORDS = 64;
/** A word this many times later than the one before it follows a wait, and is no part of a run. */
const WAIT_FACTOR = 100;

/** Measures the pace of data words that follow each other. */
export class BusCost {
  private pacedWords = 0;
  private pacedNs = 0;
  private lastDataNs: number | undefined;
  private lastGapNs = 0;

  add({ kind, isData, timeNs }: BusEvent): void {
    const isPixel = (kind === "write" && isData) || kind === "dma";
    if (isPixel && this.lastDataNs !== undefined) {
      const gapNs = timeNs - this.lastDataNs;
      if (gapNs < WAIT_FACTOR * this.lastGapNs) {
        this.pacedWords++;
        this.pacedNs += gapNs;
      }
      this.lastGapNs = gapNs;
    }
    this.lastDataNs = isPixel ? timeNs : undefined;
  }

  rows(emulator: Emulator): ReportData["cost"] {
    const { stats, bus, now } = emulator;
    const counts: [string, number | undefined][] = [
      ["Words written", stats.writes],
      ["Of those, at command level", stats.commands],
      ["Words read", stats.reads],
      ["Chip selects", stats.selects],
      ["Data line changes", bus.serial ? undefined : stats.dataChanges],
      ["Frames for other devices", stats.foreignFrames || undefined],
    ];
    const rows: ReportData["cost"] = [["Length of the run", formatTime(now)]];
    for (const [name, count] of counts) if (count !== undefined) rows.push([name, grouped(count)]);
    return [...rows, ...this.frameRates(emulator)];
  }

  private frameRates({ bus, config, timing, pixelPath }: Emulator): ReportData["cost"] {
    if (!pixelPath) return [];
    const words = Math.ceil(config.glass.width * config.glass.height * pixelPath.words);
    const rate = (pace: string, wordNs: number): [string, string] => [
      `Full frames at ${pace} (${formatTime(Math.round(wordNs))} a word)`,
      `${Number((NS_PER_SECOND / (words * wordNs)).toPrecision(3))} fps`,
    ];
    const bits = bus.kind === "spi-3wire" ? bus.width + 1 : bus.width;
    const fastestNs = bus.serial ? bits * (timing.sckCycle ?? 0) : timing.writeCycle;
    const rows: ReportData["cost"] = [["Words in a full frame", grouped(words)]];
    if (this.pacedWords >= LEAST_WORDS && this.pacedNs > 0) {
      rows.push(rate("this run's pace", this.pacedNs / this.pacedWords));
    }
    if (fastestNs) rows.push(rate("the datasheet's limit", fastestNs));
    return rows;
  }
}

function grouped(count: number): string {
  return count.toLocaleString("en-US");
}
