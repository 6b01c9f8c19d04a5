import type { Emulator } from "../../emulator/emulator.js";
import { type BusInfo, PIN } from "../../emulator/pins.js";
import { type Far, pinBit, withBit } from "./board.js";
import type { Fault, Undriven } from "./faults.js";
import { lineMap, miswiredData, miswiredLevels } from "./miswiring.js";

const HOST_PINS = PIN.cs | PIN.dc | PIN.rst | PIN.wr | PIN.rd | PIN.e | PIN.rw | PIN.sck | PIN.mosi;
const GLITCH_NS = 5;

type WordFault = Extract<Fault, { word: number }>;

/** The wires between the board and the chip, once something is wrong with them. */
export class Cable implements Far {
  data: number;
  private hostLevels: number;
  private lasting: Fault[] = [];
  /** Faults that happen once, each with the count of written words that sets it off. */
  private due: { fault: WordFault; writes: number }[] = [];
  private powerBackAt = Infinity;
  private settleNs = 0;
  /** The data lines, or MOSI, as far as they have followed the host, and when each will have. */
  private settled = 0;
  private readonly settlesAt: Float64Array;
  private clockedAt = 0;
  private lastRead = 0;
  /** What slow lines still carry just after an edge: the word of the read before. */
  private staleRead = 0;
  private noise = 1;
  private readonly chipLines: number[] | undefined;
  private readonly strobe: number;

  constructor(
    private readonly emulator: Emulator,
    private readonly bus: BusInfo,
    private readonly setPower: (on: boolean) => void,
  ) {
    this.hostLevels = emulator.levels;
    this.data = emulator.data;
    this.settled = this.payload();
    this.settlesAt = new Float64Array(bus.serial ? 1 : bus.width);
    this.strobe = bus.serial ? PIN.sck : pinBit(bus, "wr");
    this.chipLines = bus.name === emulator.bus.name ? undefined : lineMap(emulator, bus);
  }

  get levels(): number {
    return (this.emulator.levels & ~HOST_PINS) | (this.hostLevels & HOST_PINS);
  }

  add(fault: Fault): void {
    if ("word" in fault) this.due.push({ fault, writes: this.emulator.stats.writes + fault.word });
    else this.lasting.push(fault);
    if (fault.kind === "slow-lines") this.settleNs = fault.settleNs;
    this.drive();
  }

  repair(): void {
    this.lasting = [];
    this.due = [];
    this.settleNs = 0;
    this.settled = this.payload();
    this.drive();
  }

  set(levels: number, data: number): void {
    const changed = levels ^ this.hostLevels;
    if (changed & this.strobe && this.due.length > 0) this.throwIfDue(levels);
    const before = this.payload();
    this.hostLevels = levels;
    this.data = data & (2 ** this.bus.width - 1);
    const { now } = this.emulator;
    if (changed & ~PIN.mosi & HOST_PINS) {
      this.clockedAt = now;
      this.staleRead = this.lastRead;
    }
    if (this.settleNs === 0) this.settled = this.payload();
    else {
      const moved = before ^ this.payload();
      for (let line = 0; moved >> line; line++) {
        if ((moved >> line) & 1) this.settlesAt[line] = now + this.settleNs;
      }
    }
    this.drive();
    if (this.due.length > 0) this.strikeIfDue();
  }

  wait(ns: number): void {
    const { emulator } = this;
    if (!(ns >= 0 && ns < Infinity)) return emulator.wait(ns); // which refuses it
    const end = emulator.now + ns;
    for (let next = this.nextChange(); next <= end; next = this.nextChange()) {
      emulator.waitUntil(next);
      if (next === this.powerBackAt) {
        this.powerBackAt = Infinity;
        this.setPower(true);
      }
      this.settlesAt.forEach((at, line) => {
        if (at <= next)
          this.settled = withBit(this.settled, 1 << line, this.payload() & (1 << line));
      });
      this.drive();
    }
    emulator.wait(Math.max(0, end - emulator.now));
  }

  sample(): number {
    const { bus, lasting } = this;
    const ones = bus.serial ? 1 : 2 ** bus.width - 1;
    const cut = lasting.some(
      (f) => f.kind === "no-chip" || (f.kind === "open" && f.pin === "miso"),
    );
    const driven = cut ? undefined : this.emulator.sample();
    let word = driven === undefined ? this.undriven() & ones : this.fromChip(driven);
    this.lastRead = word;
    if (this.emulator.now - this.clockedAt < this.settleNs) word = this.staleRead;
    for (let at = lasting.length - 1; at >= 0; at--) {
      const fault = lasting[at];
      if (fault.kind === "stuck" && fault.line === "miso") word = fault.level;
      if (fault.kind === "open" && typeof fault.pin === "number") {
        word = withBit(word, 1 << fault.pin, this.undriven() & (1 << fault.pin));
        continue;
      }
      // An echo never left the host's end, so it is not put out of order.
      const reorders = fault.kind === "swapped" || fault.kind === "reversed";
      if (driven !== undefined || !reorders) word = miswiredData(fault, word, bus.width);
    }
    return word;
  }

  /** The lines that carry values, as the host drives them. */
  private payload(): number {
    if (!this.bus.serial) return this.data;
    return this.hostLevels & PIN.mosi ? 1 : 0;
  }

  private nextChange(): number {
    const lagging = this.settled ^ this.payload();
    let next = this.powerBackAt;
    for (let line = 0; lagging >> line; line++) {
      if ((lagging >> line) & 1) next = Math.min(next, this.settlesAt[line]);
    }
    return next;
  }

  private drive(flip = 0): void {
    const { bus } = this;
    let levels = bus.serial ? withBit(this.levels, PIN.mosi, this.settled) : this.levels;
    let data = this.settled;
    for (const fault of this.lasting) {
      if (fault.kind === "no-chip") return;
      levels = miswiredLevels(fault, levels, bus);
      data = miswiredData(fault, data, bus.width);
    }
    this.emulator.set(levels ^ flip, this.toChip(data));
  }

  /** A pad that the host has no line on is tied low. */
  private toChip(word: number): number {
    const place = (sum: number, to: number, line: number): number =>
      to < 0 ? sum : sum | (((word >> line) & 1) << to);
    return this.chipLines?.reduce(place, 0) ?? word;
  }

  /** A line that the chip does not use keeps what the host last put on it. */
  private fromChip(word: number): number {
    const take = (sum: number, from: number, line: number): number =>
      from < 0 ? sum : withBit(sum, 1 << line, (word >> from) & 1);
    return this.chipLines?.reduce(take, this.data) ?? word;
  }

  private undriven(): number {
    let reads: Undriven = this.bus.serial ? "high" : "echo";
    for (const fault of this.lasting) {
      if (fault.kind === "no-chip") reads = fault.reads ?? "floating";
      if (fault.kind !== "open") continue;
      reads = fault.reads ?? (fault.pin === "miso" && fault.level === 0 ? "low" : reads);
    }
    if (reads === "echo") return this.payload();
    if (reads !== "floating") return reads === "high" ? ~0 : 0;
    // A linear congruential generator, so that a test sees the same noise on every run.
    this.noise = (Math.imul(this.noise, 1664525) + 1013904223) >>> 0;
    return this.noise >>> (32 - this.settlesAt.length);
  }

  private take(isDue: (fault: WordFault, wordsLeft: number) => boolean): WordFault | undefined {
    const { writes } = this.emulator.stats;
    const at = this.due.findIndex((each) => isDue(each.fault, each.writes - writes));
    return at < 0 ? undefined : this.due.splice(at, 1)[0].fault;
  }

  private throwIfDue(levels: number): void {
    const opensWord = ((levels & this.strobe) !== 0) === (this.bus.kind !== "8080");
    if (!opensWord || levels & PIN.cs) return;
    const fault = this.take(({ kind }, wordsLeft) => kind === "throw" && wordsLeft <= 1);
    if (fault) throw new Error(`Injected fault: the port failed at word ${fault.word}`);
  }

  private strikeIfDue(): void {
    const fault = this.take(({ kind }, wordsLeft) => kind !== "throw" && wordsLeft <= 0);
    if (fault?.kind === "power-cut") {
      this.setPower(false);
      this.powerBackAt = this.emulator.now + (fault.forNs ?? Infinity);
    } else if (fault) {
      for (const flip of [this.strobe, 0]) {
        this.emulator.wait(GLITCH_NS);
        this.drive(flip);
      }
    }
  }
}
