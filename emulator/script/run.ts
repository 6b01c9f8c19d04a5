/** Plays bus scripts as pin edges. */
import type { Emulator } from "../emulator.js";
import { PIN } from "../pins.js";
import { CLOCK_IN, parseLine, parseScript, type Run, type Step } from "./parse.js";

/** Every bus cycle, serial bit and pin step. */
const CYCLE_NS = 1000;
/** When things happen within one cycle. */
const AT = { launch: 100, strobe: 250, middle: 500, latch: 750, clockRest: 900, deselect: 950 };

/** Plays steps on an emulator with timing that every chip accepts. */
export class ScriptRunner {
  /** One number for each read cycle and each `??`. Undriven lines read as ones. */
  readonly reads: number[] = [];
  private lines = 0;
  private cycleAt = 0;
  /** `pin cs 0` is in force. */
  private holdsSelect = false;
  private readonly clockRestsHigh: boolean;

  constructor(private readonly emu: Emulator) {
    this.clockRestsHigh = emu.bus.serial && emu.model.serial?.modes[0] === 3;
  }

  /** Plays a whole script. Nothing is played if any line is bad. */
  play(script: string): void {
    for (const step of parseScript(script, this.emu.bus)) this.step(step);
  }

  /** Plays the next line of a script that is being streamed. */
  line(text: string): void {
    const step = parseLine(text, ++this.lines, this.emu.bus);
    if (step) this.step(step);
  }

  step(step: Step): void {
    const { emu } = this;
    switch (step.kind) {
      case "wait":
        return emu.wait(step.ns);
      case "reset":
        emu.setPin("rst", 0);
        emu.wait(Math.max(emu.model.reset.minLowNs, CYCLE_NS));
        return emu.setPin("rst", 1);
      case "pin":
        if (step.pin === "cs") this.holdsSelect = step.level === 0;
        this.restClock();
        this.nextCycle();
        this.at(AT.middle).setPin(step.pin, step.level);
        return this.endCycle();
      case "rgb":
        return this.each(step.runs, (value) => this.rgbCycle(value));
      case "read":
      case "status":
        return this.read(step.kind === "read", step.count);
      default:
        return this.write(step.kind === "data", step.runs);
    }
  }

  private write(isData: boolean, runs: Run[]): void {
    const { emu } = this;
    if (emu.bus.serial) {
      this.select(isData, false);
      this.each(runs, (value) => this.serialWord(isData, value));
    } else if (isData && !(emu.levels & PIN.dack)) {
      this.each(runs, (value) => this.parallelCycle(PIN.rd, value));
    } else {
      this.select(isData, false);
      const strobe = emu.bus.kind === "6800" ? PIN.e : PIN.wr;
      this.each(runs, (value) => this.parallelCycle(strobe, value));
    }
    this.deselect();
  }

  private read(isData: boolean, count: number): void {
    const { emu } = this;
    const ones = 2 ** emu.bus.width - 1;
    if (emu.bus.serial) {
      emu.attemptRead();
      for (let i = 0; i < count; i++) this.reads.push(ones);
      return emu.wait(count * emu.bus.width * CYCLE_NS);
    }
    this.select(isData, true);
    const strobe = emu.bus.kind === "6800" ? PIN.e : PIN.rd;
    this.each([{ value: 0, count }], () => {
      this.at(AT.strobe).set(emu.levels ^ strobe, emu.data);
      this.reads.push(this.at(AT.latch).sample() ?? ones);
      emu.set(emu.levels ^ strobe, emu.data);
    });
    this.deselect();
  }

  /** Runs `cycle` for each value, and stops inside the last cycle so that CS can rise in it. */
  private each(runs: Run[], cycle: (value: number) => void): void {
    this.cycleAt = this.emu.now - CYCLE_NS;
    for (const { value, count } of runs) {
      for (let i = 0; i < count; i++) {
        this.cycleAt += CYCLE_NS;
        cycle(value);
      }
    }
  }

  private restClock(): void {
    const { emu } = this;
    if (emu.bus.serial && emu.levels & PIN.cs) emu.setPin("sck", this.clockRestsHigh);
  }

  private select(isData: boolean, isRead: boolean): void {
    const { emu } = this;
    const { kind, serial } = emu.bus;
    this.restClock();
    if (!serial || kind === "spi-4wire") emu.setPin("dc", isData === (emu.dataLevel === 1));
    if (kind === "6800") emu.setPin("rw", isRead);
    emu.setPin("cs", 0);
  }

  private deselect(): void {
    if (!this.holdsSelect) this.at(AT.deselect).setPin("cs", 1);
    this.endCycle();
  }

  private parallelCycle(strobe: number, value: number): void {
    const { emu } = this;
    this.at(AT.strobe).set(emu.levels ^ strobe, value);
    this.at(AT.latch).set(emu.levels ^ strobe, value);
  }

  private serialWord(isData: boolean, value: number): void {
    const { emu } = this;
    const flagged = emu.bus.kind === "spi-3wire";
    const flag = isData === (emu.dataLevel === 1) ? 1 : 0;
    const word = Math.max(value, 0) | (flag << 8);
    let heard = 0;
    for (let bit = flagged ? 8 : 7; bit >= 0; bit--) {
      const others = emu.levels & ~(PIN.sck | PIN.mosi);
      this.at(AT.launch).set((word >> bit) & 1 ? others | PIN.mosi : others, 0);
      this.at(AT.middle);
      if (value === CLOCK_IN) heard = (heard << 1) | (emu.sample() ?? 1);
      emu.setPin("sck", 1);
      if (!this.clockRestsHigh) this.at(AT.clockRest).setPin("sck", 0);
      if (bit > 0) this.cycleAt += CYCLE_NS;
    }
    if (value === CLOCK_IN) this.reads.push(heard);
  }

  private rgbCycle(value: number): void {
    this.emu.setRgb(value);
    this.at(AT.strobe).setPin("dotclk", 0);
    this.at(AT.latch).setPin("dotclk", 1);
    this.endCycle();
  }

  private nextCycle(): void {
    this.cycleAt = this.emu.now;
  }

  private endCycle(): void {
    this.at(CYCLE_NS);
  }

  private at(offsetNs: number): Emulator {
    this.emu.waitUntil(this.cycleAt + offsetNs);
    return this.emu;
  }
}

/** Plays a complete script on a chip at power-on, and returns what it read. */
export function runScript(emu: Emulator, script: string): number[] {
  const runner = new ScriptRunner(emu);
  runner.play(script);
  emu.finish();
  return runner.reads;
}
