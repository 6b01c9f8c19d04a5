/** Follows a run, and decides which of its moments to keep. */
import type { Emulator } from "../../emulator/emulator.js";
import type { Finding } from "../../emulator/findings.js";
import type { Gamma } from "../../emulator/model.js";
import type { BusEvent, Observer } from "../../emulator/wire/lines.js";
import { CommandLog } from "./commands.js";
import { BusCost } from "./cost.js";
import type { Moment } from "./data.js";
import { type Cause, Timeline } from "./timeline.js";

/** A longer silence is a wait, which the slider crosses in one step. */
const PAUSE_NS = 1e6;
const WORDS_PER_DRAWING_STEP = 1024;
const WORDS: readonly string[] = ["write", "read", "dma", "rgb"];

/**
 * Looking at a chip makes it judge what it shows, which could add findings. So the pictures come
 * from a twin, which is given each edge just after the real one and can still show what came before.
 */
export class Recorder implements Observer {
  readonly timeline: Timeline;
  readonly commands: CommandLog;
  readonly cost = new BusCost();
  readonly momentOf = new Map<Finding, Moment>();
  private readonly twin: Emulator;
  /** The live list, held because asking for it is such a look. */
  private readonly findings: Finding[];
  private findingsSeen = 0;
  private firstSample = true;
  private words = 0;
  /** The commands that the twin has had. */
  private commandsSent = 0;
  /** Whether the twin has had a command or data since the last moment. */
  private changed = false;
  private changing = false;
  private latest?: Moment;

  constructor(
    private readonly emulator: Emulator,
    gamma: Gamma,
  ) {
    this.twin = emulator.twin();
    this.timeline = new Timeline(this.twin, gamma);
    this.commands = new CommandLog(emulator);
    this.findings = emulator.findings;
  }

  assumed(): void {
    this.firstSample = true;
  }

  event(event: BusEvent): void {
    this.advance(event.timeNs);
    this.cost.add(event);
    const begins = this.commands.add(event);
    const isWord = WORDS.includes(event.kind);
    if (begins && this.changed) this.offer("command");
    if (isWord && ++this.words % WORDS_PER_DRAWING_STEP === 0) this.offer("drawing");
    this.changing ||= begins || (isWord && event.isData);
  }

  pins(timeNs: number, levels: number, data: number, rgb: number): void {
    const { twin } = this;
    this.advance(timeNs);
    if (this.firstSample) twin.assume(levels, data);
    else twin.set(levels, data);
    twin.setRgb(rgb);
    this.firstSample = false;
    this.commandsSent = this.commands.count;
    this.changed ||= this.changing;
    this.changing = false;
    if (!this.latest) this.take("landmark");
    if (this.findings.length > this.findingsSeen) this.markFindings(Infinity);
  }

  finish(): void {
    // The last look, which may add findings.
    void this.emulator.findings;
    this.advance(this.emulator.now);
    this.markFindings(Infinity);
    if (this.changed || this.latest?.timeNs !== this.twin.now) this.take("landmark");
  }

  /** Brings the twin's clock up to an edge that it has not had yet. */
  private advance(timeNs: number): void {
    const { twin, timeline } = this;
    if (this.findings.length > this.findingsSeen) this.markFindings(timeNs);
    const pauses = timeNs - twin.now >= PAUSE_NS && timeline.wants("pause");
    if (pauses && this.changed) this.take("pause");
    twin.waitUntil(timeNs);
    if (pauses && timeline.drifted) this.take("pause");
  }

  private markFindings(beforeNs: number): void {
    for (; this.findings[this.findingsSeen]?.timeNs < beforeNs; this.findingsSeen++) {
      const finding = this.findings[this.findingsSeen];
      this.twin.waitUntil(finding.timeNs);
      this.commands.mark();
      const shared = this.momentOf.get(this.findings[this.findingsSeen - 1]);
      if (shared?.timeNs === finding.timeNs) this.momentOf.set(finding, shared);
      else if (this.timeline.wants("landmark")) this.momentOf.set(finding, this.take("landmark"));
    }
  }

  private offer(cause: Cause): void {
    if (this.timeline.wants(cause)) this.take(cause);
  }

  private take(cause: Cause): Moment {
    this.changed = false;
    return (this.latest = this.timeline.take(cause, this.commandsSent));
  }
}
