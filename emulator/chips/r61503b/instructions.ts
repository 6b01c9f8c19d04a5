/** The chip behind the bus interface: what each register access does. */
import { paceOf } from "../index-register/frame-clock.js";
import { GRAM_INDEX, HostPort, NO_INDEX, type PortSink } from "../index-register/host-port.js";
import { registerId } from "../index-register/registers.js";
import { D } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { DisplayChecks } from "./display-checks.js";
import { Eprom } from "./eprom.js";
import { checkModeChange, checkScan } from "./external.js";
import { Gram } from "./gram.js";
import { LowPower } from "./low-power.js";
import { litFields } from "./mid-life.js";
import { checkRegister } from "./register-checks.js";
import {
  DEVICE_CODE,
  drivenLines,
  type Before,
  FRAMING,
  pixelFormat,
  type Register,
  REGISTERS,
  remember,
  takesTri,
} from "./registers.js";
import { Sequence } from "./sequence.js";
import { acTiming } from "./timing.js";
import { checkVoltages } from "./voltages.js";

const CALIBRATION_CLOCKS = 8;
/** What a register that cannot be read gives. */
const POISON = 0xdead;

type Id = Register["id"];
const SUPPLY: readonly Id[] = ["R10", "R11", "R12", "R13"];
const SEQUENCED: readonly Id[] = ["R07", "R10", "R11", "R12"];
const GAMMA: readonly Id[] = ["R30", "R31", "R32", "R33", "R34", "R35", "R36", "R37", "R38", "R39"];

export class Instructions implements PortSink {
  readonly port: HostPort;
  readonly gram: Gram;
  readonly display: DisplayChecks;
  readonly eprom: Eprom;
  readonly lowPower: LowPower;
  readonly sequence: Sequence;
  /** Whether the host's pixels reach GRAM; worked out at the first of each run. */
  private pixelsAccepted: boolean | undefined;
  /** Supply registers whose contents are only assumed, so that no voltage is judged by them. */
  private readonly assumed = new Set<Id>();

  constructor(
    private readonly context: Context,
    private readonly enterDeepStandby: () => void,
  ) {
    this.port = new HostPort(context.host.config.bus, FRAMING, this);
    this.gram = new Gram(context);
    this.display = new DisplayChecks(context, this.gram);
    this.eprom = new Eprom(context);
    this.lowPower = new LowPower(context);
    this.sequence = new Sequence(context);
    if (context.host.config.midLife) this.assumeLit();
    this.configureClock();
  }

  reset(): void {
    const { host, registers } = this.context;
    this.checkStanding();
    this.eprom.endPulse();
    registers.reset();
    for (const part of [this.port, this.gram, this.lowPower, this.sequence]) {
      part.reset();
    }
    this.assumed.clear();
    this.pixelsAccepted = undefined;
    this.display.changed();
    this.configureClock();
    host.setTiming(acTiming(host.config.bus));
  }

  selectIndex(): void {
    this.pixelsAccepted = undefined;
    this.context.video.endHostRun();
  }

  writePixel(pixel: number): void {
    const { video } = this.context;
    if (video.racing) video.hostPixel();
    if ((this.pixelsAccepted ??= this.acceptsPixels())) this.gram.write(pixel);
  }

  writeRegister(index: number, value: number): void {
    const { context, gram } = this;
    const register = this.access(index);
    if (!register || !this.lowPower.accepts(register, value)) return;
    const { id } = register;
    gram.invalidate();
    if (!this.isDrawing(id)) {
      this.configure(register, value);
      return;
    }
    context.registers.store(register, value);
    checkRegister(context, register, value);
    // With RM=1 the address waits for VSYNC.
    if (context.fields.RM) return;
    if (id === "R20" || id === "R21") gram.loadAddress(id === "R20", id === "R21");
    else gram.dropRow();
  }

  readStatus(): number {
    this.checkSynchronised(this.port.wordTransfers > 1);
    return this.context.clock.line(this.context.host.now) << 8;
  }

  readRegister(index: number): number {
    const register = this.access(index);
    if (!register) return POISON;
    if (register.id === "R00") return DEVICE_CODE;
    if (register.readable) return this.context.registers.load(register);
    this.context.report(
      "register.write-only",
      `${register.name} was read, but it is write-only. Keep a copy of what was written.`,
    );
    return POISON;
  }

  readPixel(): number {
    this.access(GRAM_INDEX);
    return this.lowPower.acceptsPixelRead() ? this.gram.read() : POISON;
  }

  cutShort(message: string): void {
    this.context.report("bus.word-cut-short", message);
  }

  /** The address and the window, which change all the time and concern GRAM alone. */
  private isDrawing(id: Id): boolean {
    return id === "R20" || id === "R21" || id.startsWith("R5");
  }

  private access(index: number): Register | undefined {
    const { context } = this;
    this.checkSynchronised(this.port.wordTransfers > 1);
    this.lowPower.checkReady();
    const register = REGISTERS.get(index);
    if (index === NO_INDEX) {
      context.report("index.missing", "Data came with no register selected. Write an index first.");
    } else if (!register) {
      context.report(
        "index.unassigned",
        `${registerId(index)} was accessed, but the R61503B has no such register. ` +
          "Check that the init is meant for this chip and this bus width.",
      );
    }
    return register;
  }

  private checkSynchronised(needed: boolean): void {
    if (!needed || this.port.synchronised || this.context.host.config.bus.serial) return;
    this.context.report(
      "bus.not-synchronised",
      "Words of several transfers were used with no synchronisation since the reset. " +
        "First write zero four times with RS low.",
    );
  }

  private acceptsPixels(): boolean {
    const { context } = this;
    const register = this.access(GRAM_INDEX);
    this.checkSynchronised(context.fields.TRI === 1 && takesTri(context.host.config.bus));
    if (!register || !this.lowPower.accepts(register, 0)) return false;
    if (!context.fields.RM) return true;
    context.report(
      "rgb.host-access",
      "The host's pixels were ignored, as RM=1 gives GRAM to the RGB interface. Clear RM in R0C first.",
    );
    return false;
  }

  /** Judges the settings that have stood until now. */
  private checkStanding(): void {
    this.sequence.advance();
    this.display.checkIfStanding();
    this.context.video.checkClocks();
  }

  private configure(register: Register, value: number): void {
    const { context } = this;
    const { fields, host, registers } = context;
    const { id } = register;
    this.checkStanding();
    const before = remember(fields);
    registers.store(register, value);
    this.execute(id, before);
    checkRegister(context, register, value);
    if (fields.HWM !== before.HWM || fields.RIM !== before.RIM || fields.DPL !== before.DPL) {
      host.setTiming(acTiming(host.config.bus, fields));
    }
    // A driver may change the entry mode for every shape, and only its BGR concerns the picture.
    if (id === "R04" || (id === "R03" && fields.BGR === before.BGR)) return;

    this.configureClock();
    if (SEQUENCED.includes(id)) this.sequence.changed(before);
    this.assumed.delete(id);
    const setsLevels = SUPPLY.includes(id) || GAMMA.includes(id) || id === "RA0" || id === "RA4";
    if (setsLevels && this.assumed.size === 0) checkVoltages(context);
    checkScan(context);
    this.display.changed();
    if (id === "R07") this.display.flush();
  }

  private execute(id: Id, before: Before): void {
    const { fields, host } = this.context;
    switch (id) {
      case "R00":
        if (fields.OSC) this.lowPower.startOscillator();
        break;
      case "R03":
        this.port.setFormat(pixelFormat(host.config.bus, fields));
        if (fields.HWM !== before.HWM) this.gram.writeModeChanged();
        break;
      case "R04":
        this.gram.dropRow();
        break;
      case "R0C":
        checkModeChange(this.context, before);
        if (fields.RM !== before.RM) this.gram.dropRow();
        break;
      case "R10":
        this.lowPower.changed(before);
        if (!fields.DSTB) break;
        host.ram.forget();
        this.enterDeepStandby();
        break;
      case "RA0":
        this.eprom.control();
        break;
      case "RA4":
        if (!fields.CALB) break;
        fields.CALB = 0;
        this.eprom.load();
        this.sequence.calibrated = true;
        this.lowPower.pauseFor(CALIBRATION_CLOCKS, "CALB");
        break;
    }
  }

  private configureClock(): void {
    const { video, fields, lineNs, lowPower } = this.context;
    video.configure({
      showing: fields.D === D.picture,
      feedsGram: fields.RM === 1 && !lowPower,
      pace: lowPower || fields.D === D.halted ? "halted" : paceOf(fields.DM),
      lineNs,
      backPorch: fields.BP,
      lines: drivenLines(fields),
      frontPorch: fields.FP,
    });
  }

  private assumeLit(): void {
    const { fields, host } = this.context;
    Object.assign(fields, litFields(host.config.vci));
    for (const id of SUPPLY) this.assumed.add(id);
    this.port.joinMidStream();
    this.gram.joining = true;
    this.sequence.assumeStarted();
    // HWM may have been set earlier, so its shorter write cycle is no fault.
    host.setTiming(acTiming(host.config.bus, { HWM: 1 }));
  }
}
