import { type BusInfo, PIN } from "../pins.js";
import { JUNK, type Lines, type Sink, UNDRIVEN, type WireDecoder } from "./lines.js";
import type { TimingCheck } from "./timing.js";

const IDLE = 0;
const WRITE = 1;
const READ = 2;
const BOTH = WRITE | READ;
const DMA = 4;

const { cs: CS, dc: DC, wr: WR, rd: RD, e: E, rw: RW, dack: DACK, vld: VLD } = PIN;

/** 8080 and 6800 buses. A cycle lasts while CS and a strobe overlap, and a write ends it. */
export class ParallelDecoder implements WireDecoder {
  output = UNDRIVEN;
  private cycle = IDLE;
  private lastCycle = IDLE;
  private startedAt = -Infinity;
  private endedAt = -Infinity;
  private dcAt = -Infinity;
  private dataAt = -Infinity;
  private readonly is6800: boolean;
  private readonly mask: number;
  private readonly dcForData: number;

  constructor(
    bus: BusInfo,
    private readonly lines: Lines,
    private readonly sink: Sink,
    private readonly check: TimingCheck,
  ) {
    this.is6800 = bus.kind === "6800";
    this.mask = 2 ** bus.width - 1;
    this.dcForData = sink.dataLevel ? DC : 0;
  }

  change(levelsBefore: number, dataBefore: number): void {
    const { lines } = this;
    const { levels } = lines;
    const changed = levels ^ levelsBefore;
    const cycle = this.cycleOf(levels);
    const turned = cycle !== this.cycle;
    // What changes together with the closing edge is too late for the word, and has no hold time.
    if (turned && this.cycle !== IDLE) this.end(cycle, levelsBefore, dataBefore);
    // During a read the change is the chip's own, as a capture shows it.
    if (lines.data !== dataBefore && this.cycle !== READ) lines.stats.dataChanges++;
    if (lines.data !== dataBefore || changed & VLD) this.dataChanged();
    if (changed & (DC | CS)) this.controlChanged(changed);
    if (turned && cycle !== IDLE) this.begin(cycle);
  }

  sample(): number {
    if (this.output === UNDRIVEN) return UNDRIVEN;
    const waited = this.lines.now - this.startedAt;
    const early = waited < this.check.limits.readAccess && this.check.breach("readAccess", waited);
    return early ? JUNK & this.mask : this.output;
  }

  assume(): void {
    this.cycle = this.cycleOf(this.lines.levels);
    if (!(this.lines.levels & CS)) this.sink.select(true);
  }

  private cycleOf(levels: number): number {
    if (levels & CS) return !(levels & (DACK | RD)) && this.sink.takesDma ? DMA : IDLE;
    if (this.is6800) return levels & E ? (levels & RW ? READ : WRITE) : IDLE;
    return (levels & WR ? IDLE : WRITE) | (levels & RD ? IDLE : READ);
  }

  private dataChanged(): void {
    const { lines, check } = this;
    this.dataAt = lines.now;
    const held = lines.now - this.endedAt;
    if (held < check.limits.dataHold && this.lastCycle !== READ) check.breach("dataHold", held);
  }

  private controlChanged(changed: number): void {
    const { lines, check } = this;
    if (changed & DC) {
      this.dcAt = lines.now;
      const held = lines.now - this.endedAt;
      if (held < check.limits.dcHold && this.lastCycle !== DMA) check.breach("dcHold", held);
    }
    if (changed & CS) {
      const selected = !(lines.levels & CS);
      if (selected) lines.stats.selects++;
      this.sink.select(selected);
      lines.emit(selected ? "select" : "deselect", lines.now);
    }
  }

  private begin(cycle: number): void {
    const { lines, check } = this;
    this.cycle = cycle;
    if (cycle === BOTH) return this.sink.fault("bus.both-strobes");
    const { limits } = check;
    const period = lines.now - this.startedAt;
    const gap = lines.now - this.endedAt;
    this.startedAt = lines.now;
    // Datasheets give no figure for a turn between reading and writing: the write's is the laxer.
    if (cycle === READ && this.lastCycle === READ) {
      if (period < limits.readCycle) check.breach("readCycle", period);
      if (gap < limits.readIdle) check.breach("readIdle", gap);
    } else {
      if (period < limits.writeCycle) check.breach("writeCycle", period);
      if (gap < limits.writeIdle) check.breach("writeIdle", gap);
    }
    if (cycle !== READ) return;
    const value = this.sink.read((lines.levels & DC) === this.dcForData);
    this.output = value === UNDRIVEN ? UNDRIVEN : value & this.mask;
    if (lines.hostDrives && value !== UNDRIVEN) this.sink.fault("bus.contention");
  }

  private end(next: number, levels: number, data: number): void {
    const { lines, check, cycle } = this;
    this.cycle = IDLE;
    if (cycle === BOTH || next === BOTH) {
      this.output = UNDRIVEN;
      return;
    }
    this.lastCycle = cycle;
    this.endedAt = lines.now;
    const isData = cycle === DMA || (levels & DC) === this.dcForData;
    if (cycle === READ) return this.endRead(isData, data);
    const { limits } = check;
    const active = lines.now - this.startedAt;
    const dataSetup = lines.now - this.dataAt;
    const dcSetup = this.startedAt - this.dcAt;
    if (active < limits.writeActive) check.breach("writeActive", active);
    if (dataSetup < limits.dataSetup) check.breach("dataSetup", dataSetup);
    if (dcSetup < limits.dcSetup && cycle === WRITE) check.breach("dcSetup", dcSetup);
    check.wordDone();
    lines.stats.writes++;
    if (!isData) lines.stats.commands++;
    if (cycle === WRITE) this.sink.write(isData, data);
    else this.sink.dmaWrite(data);
    if (lines.observers.length > 0) this.emit(cycle === WRITE ? "write" : "dma", isData, data);
  }

  private endRead(isData: boolean, data: number): void {
    const { lines, check } = this;
    const active = lines.now - this.startedAt;
    const dcSetup = this.startedAt - this.dcAt;
    if (active < check.limits.readActive) check.breach("readActive", active);
    if (dcSetup < check.limits.dcSetupRead) check.breach("dcSetupRead", dcSetup);
    check.wordDone();
    lines.stats.reads++;
    const value = this.output === UNDRIVEN ? data : this.output;
    this.output = UNDRIVEN;
    this.emit("read", isData, value);
  }

  private emit(kind: "write" | "read" | "dma", isData: boolean, value: number): void {
    // A capture can open inside a cycle.
    this.lines.emit(kind, Math.max(0, this.startedAt), isData, value);
  }
}
