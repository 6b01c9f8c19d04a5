import { type BusInfo, MISO, PIN } from "../pins.js";
import { FOREIGN, JUNK, type Lines, type Sink, UNDRIVEN, type WireDecoder } from "./lines.js";
import type { TimingCheck } from "./timing.js";

const { cs: CS, dc: DC, sck: SCK, mosi: MOSI } = PIN;
const BYTE = 0xff;
const START_RS = 2;
const START_READ = 1;
/** So many changes of data in a row on the sampling edge are a wrong mode, not a slow line. */
const WRONG_MODE_RUN = 4;

const DESELECTED = 0;
const AWAITING_START = 1;
const WRITING = 2;
const READING = 3;
const IGNORING = 4;

/** Start-byte, 3-wire and 4-wire SPI: MSB first, taken on the rising edge of SCK. */
export class SerialDecoder implements WireDecoder {
  output = UNDRIVEN;
  private phase = DESELECTED;
  private bits = 0;
  private shift = 0;
  /** Whole words since CS fell. */
  private words = 0;
  private frameIsData = false;
  private dummies = 0;
  private outgoing = UNDRIVEN;
  private fetched = false;
  private restsHigh = false;
  private changesOnEdge = 0;
  private selectedAt = -Infinity;
  private firstRiseAt = -Infinity;
  private roseAt = -Infinity;
  private fellAt = -Infinity;
  private mosiAt = -Infinity;
  private dcAt = -Infinity;
  private wordAt = -Infinity;
  private readonly kind: BusInfo["kind"];
  private readonly wordBits: number;

  constructor(
    bus: BusInfo,
    private readonly lines: Lines,
    private readonly sink: Sink,
    private readonly check: TimingCheck,
  ) {
    this.kind = bus.kind;
    this.wordBits = bus.kind === "spi-3wire" ? 9 : 8;
  }

  change(before: number): void {
    const { levels } = this.lines;
    const changed = levels ^ before;
    if (changed & before & CS) this.select(this.lines.now, before);
    // A logic analyser shows a late data line in the same sample as the edge that takes it.
    const dataFirst = this.check.resolutionNs > 0;
    if (dataFirst && changed & (MOSI | DC)) this.inputsChanged(changed & MOSI, changed & SCK);
    if (changed & SCK && this.phase !== DESELECTED) {
      if (!(levels & SCK)) this.fall();
      else this.rise(dataFirst ? (levels & ~DC) | (before & DC) : before);
    }
    if (changed & (MOSI | DC)) this.inputsChanged(dataFirst ? changed & DC : changed, 0);
    if (changed & levels & CS) this.deselect(before);
  }

  sample(): number {
    if (this.phase !== READING) return UNDRIVEN;
    if (!this.fetched && !(this.lines.levels & SCK)) this.driveBit();
    const waited = this.lines.now - this.fellAt;
    const early = waited < this.check.limits.readAccess && this.check.breach("readAccess", waited);
    return early ? (JUNK >> this.bits) & 1 : this.output;
  }

  assume(): void {
    if (!(this.lines.levels & CS)) this.select(-Infinity, this.lines.levels);
  }

  private select(at: number, levels: number): void {
    this.phase = this.kind === "spi-startbyte" ? AWAITING_START : WRITING;
    this.bits = this.shift = this.words = 0;
    this.fetched = false;
    this.restsHigh = (levels & SCK) !== 0;
    this.selectedAt = at;
    this.roseAt = this.fellAt = -Infinity;
    this.lines.stats.selects++;
    this.sink.select(true);
    this.lines.emit("select", this.lines.now);
  }

  private deselect(before: number): void {
    const { lines, check, sink } = this;
    if (this.phase !== IGNORING) {
      const held = lines.now - this.roseAt;
      if (held < check.limits.csHold) check.breach("csHold", held);
      if (this.words > 0 && !((lines.levels ^ before) & SCK)) sink.clockRests(before & SCK ? 1 : 0);
      // A frame whose beginning was not seen has no known word boundary.
      if (this.bits > 0 && this.selectedAt > -Infinity) {
        sink.partialWord(this.bits);
        lines.emit("partial", lines.now, false, this.bits);
      }
    }
    this.phase = DESELECTED;
    this.output = UNDRIVEN;
    sink.select(false);
    lines.emit("deselect", lines.now);
  }

  private inputsChanged(changed: number, withClock: number): void {
    const { lines, check, phase } = this;
    if (changed & DC && this.kind === "spi-4wire") {
      this.dcAt = lines.now;
      const held = lines.now - this.wordAt;
      if (held < check.limits.dcHold) check.breach("dcHold", held);
    }
    if (!(changed & MOSI)) return;
    this.mosiAt = lines.now;
    if (phase === DESELECTED || phase === READING) return;
    const held = lines.now - this.roseAt;
    const short = held < check.limits.dataHold;
    if (short && phase !== IGNORING) check.breach("dataHold", held);
    const high = (lines.levels & SCK) !== 0;
    const onEdge = high && (withClock !== 0 || short || held === 0);
    // With a sample or two to each level of the clock, any change looks as if it were on the edge.
    const resolved = lines.now - this.fellAt > 2 * check.resolutionNs;
    this.changesOnEdge = onEdge && resolved ? this.changesOnEdge + 1 : 0;
    if (this.changesOnEdge >= WRONG_MODE_RUN) this.sink.fault("spi.mode");
  }

  private fall(): void {
    const { lines, check, phase } = this;
    const high = lines.now - this.roseAt;
    this.fellAt = lines.now;
    if (this.atReadSpeed()) {
      if (high < check.limits.sckReadHigh) check.breach("sckReadHigh", high);
    } else if (high < check.limits.sckHigh && phase !== IGNORING) check.breach("sckHigh", high);
    // In mode 0 the edge that closes a byte need not open another, so that one is fetched late.
    if (phase === READING && (this.bits > 0 || this.restsHigh)) this.driveBit();
  }

  /** The start byte of a read, up to the first edge after it, may go at the speed of a write. */
  private atReadSpeed(): boolean {
    return this.phase === READING && (this.words > 1 || this.bits > 0);
  }

  private driveBit(): void {
    if (!this.fetched) {
      this.fetched = true;
      this.outgoing = this.dummies > 0 ? JUNK & BYTE : this.sink.read(this.frameIsData);
      if (this.dummies > 0) this.dummies--;
    }
    this.output = this.outgoing === UNDRIVEN ? UNDRIVEN : (this.outgoing >> (7 - this.bits)) & 1;
  }

  private rise(levels: number): void {
    const { lines, phase } = this;
    if (phase !== IGNORING) this.checkRise();
    this.roseAt = lines.now;
    if (this.bits === 0) this.firstRiseAt = lines.now;
    let bit = levels & MOSI ? 1 : 0;
    if (phase === READING) {
      if (!this.fetched) this.driveBit();
      bit = this.output !== UNDRIVEN ? this.output : lines.levels & MISO ? 1 : 0;
    }
    this.shift = (this.shift << 1) | bit;
    if (++this.bits === this.wordBits) this.word(levels);
  }

  private checkRise(): void {
    const { check } = this;
    const { limits } = check;
    const { now } = this.lines;
    const period = now - this.roseAt;
    const low = now - this.fellAt;
    if (this.atReadSpeed()) {
      if (period < limits.sckReadCycle) check.breach("sckReadCycle", period);
      if (low < limits.sckReadLow) check.breach("sckReadLow", low);
    } else {
      if (period < limits.sckCycle) check.breach("sckCycle", period);
      if (low < limits.sckLow) check.breach("sckLow", low);
    }
    if (this.bits > 0) {
      if (period > limits.sckCycleMax) check.breach("sckCycleMax", period);
    } else if (this.words === 0 && now - this.selectedAt < limits.csSetup) {
      check.breach("csSetup", now - this.selectedAt);
    }
    const setup = now - this.mosiAt;
    if (setup < limits.dataSetup && this.phase !== READING) check.breach("dataSetup", setup);
  }

  private word(levels: number): void {
    const { lines, check, sink, shift, phase } = this;
    const value = shift & BYTE;
    this.bits = this.shift = 0;
    this.words++;
    check.wordDone();
    if (phase === AWAITING_START) return this.startByte(value);
    if (phase === IGNORING) return this.emit("foreign", false, value);
    if (phase === READING) {
      this.fetched = false;
      lines.stats.reads++;
      return this.emit("read", this.frameIsData, value);
    }
    let isData = this.frameIsData;
    if (this.kind === "spi-3wire") isData = shift >> 8 === sink.dataLevel;
    else if (this.kind === "spi-4wire") {
      isData = (levels & DC ? 1 : 0) === sink.dataLevel;
      this.wordAt = lines.now;
      const setup = lines.now - this.dcAt;
      if (setup < check.limits.dcSetup) check.breach("dcSetup", setup);
    }
    lines.stats.writes++;
    if (!isData) lines.stats.commands++;
    sink.write(isData, value);
    this.emit("write", isData, value);
  }

  private startByte(value: number): void {
    const isRead = (value & START_READ) !== 0;
    this.frameIsData = (value & START_RS ? 1 : 0) === this.sink.dataLevel;
    this.dummies = this.sink.startFrame(value, this.frameIsData, isRead);
    if (this.dummies === FOREIGN) {
      this.phase = IGNORING;
      this.lines.stats.foreignFrames++;
      return this.emit("foreign", false, value);
    }
    this.phase = isRead ? READING : WRITING;
    this.lines.stats.writes++;
    this.emit("frame", this.frameIsData, value);
  }

  private emit(kind: "write" | "read" | "frame" | "foreign", isData: boolean, value: number): void {
    const { lines, firstRiseAt } = this;
    if (lines.observers.length === 0) return;
    const halfBit = (lines.now - firstRiseAt) / (this.wordBits - 1) / 2;
    lines.emit(kind, firstRiseAt - halfBit, isData, value);
  }
}
