/** The TLS8103's command interpreter. */
import type {
  Chip,
  ChipHost,
  DarkReason,
  Gamma,
  Level,
  PixelPath,
  StateItem,
} from "../../model.js";
import { reportUnfinished } from "../rule-table.js";
import { hexByte } from "../hex.js";
import { FrameCounter } from "../stn/frame-counter.js";
import { findUnwritten } from "../stn/glass.js";
import { checkHysteresis, CHECKS, checkScan, checkWindow } from "./checks.js";
import { BY_OPCODE, type Command, FORMAT_BYTES, POISON } from "./commands.js";
import { summary } from "./describe.js";
import { assumeLinearLut, Memory } from "./memory.js";
import { Mtp } from "./mtp.js";
import { Registers } from "./registers.js";
import { RULES } from "./rules.js";
import { darkReasons, rowMap, scanOut, swapped } from "./scan.js";
import { Sleep } from "./sleep.js";
import { statusBytes } from "./status.js";
import { checkBoard, checkDrive, frameHz } from "./supply.js";

/** TE is high for this last part of a frame: 2.5 ms in 10 ("Tearing Effect Line Timing"). */
const TE_HIGH_FRAMES = 0.25;
const SUPER_FRAME = 4;

/**
 * What data cycles mean now. "ignored" follows a command that has been reported already;
 * "unknown" is the start of a capture that missed the command, and is taken as pixels.
 */
type Transfer = "none" | "parameters" | "ram-write" | "ram-read" | "status" | "ignored" | "unknown";

export class Tls8103 implements Chip {
  private readonly regs = new Registers();
  private readonly clock = new FrameCounter();
  private readonly memory: Memory;
  private readonly sleep: Sleep;
  private readonly mtp: Mtp;
  private transfer: Transfer = "none";
  private command?: Command;
  private received = 0;
  private reply: number[] = [];
  /** A window command was cut short, so the pair that it left has not been judged. */
  private windowUnjudged = false;
  private hysteresisUnjudged = false;
  /** The scan's settings change one at a time, so they are judged when results are looked at. */
  private scanUnjudged = false;
  /** The colour table was loaded before the capture began. */
  private lutAssumed = false;

  constructor(private readonly host: ChipHost) {
    this.memory = new Memory(host, this.regs);
    this.sleep = new Sleep(host, this.regs);
    this.mtp = new Mtp(host, this.regs);
    this.mtp.load();
    checkBoard(host);
    if (host.config.midLife) {
      this.regs.modes.awake = this.regs.modes.displayOn = this.lutAssumed = true;
      this.clock.setRate(host.now, frameHz(this.regs, host.config));
      this.memory.open();
      this.transfer = "unknown";
    }
  }

  write(isData: boolean, value: number): void {
    if (!isData) this.begin(value);
    else if (this.transfer === "ram-write" || this.transfer === "unknown") this.memory.write(value);
    else if (this.transfer === "parameters") this.takeParameter(value);
    else if (this.transfer !== "ignored") this.reportStrayData();
  }

  read(isData: boolean): number {
    const { host, transfer } = this;
    if (!isData) {
      host.report(RULES["read.command-level"], "Read with D/C low. Status is read with D/C high.");
    } else if (transfer === "ram-read") {
      return this.memory.read();
    } else if (transfer === "status") {
      const byte = this.reply.shift();
      if (byte !== undefined) return byte;
      host.report(RULES["read.past-end"], `${this.command?.name} has no more bytes to read.`);
    } else if (transfer !== "ignored" && transfer !== "unknown") {
      host.report(RULES["read.unexpected"], "Nothing is there to read. Send a read command first.");
    }
    return POISON;
  }

  reset(): void {
    this.sleep.hardwareReset();
    this.regs.reset("hardware");
    this.mtp.load();
    this.transfer = "none";
    this.command = undefined;
    this.lutAssumed = false;
  }

  sync(): Level {
    const { awake, tearing } = this.regs.modes;
    if (!awake || !tearing || this.host.level("rst") === 0) return 0;
    const period = this.regs.get("TEM") ? 1 : SUPER_FRAME;
    return this.clock.frames(this.host.now) % period >= period - TE_HIGH_FRAMES ? 1 : 0;
  }

  settle(): void {
    if (this.hysteresisUnjudged && this.transfer !== "parameters") this.judgeHysteresis();
    if (this.scanUnjudged && this.dark().length === 0) checkScan(this.host, this.regs);
    this.scanUnjudged = false;
  }

  finish(): void {
    const report = (what: string): void =>
      reportUnfinished(this.host, RULES["input.unfinished"], what);
    if (this.transfer === "parameters") report(`the parameters of ${this.command?.name}`);
    else if (this.transfer === "ram-write" && this.memory.midPixel) report("a pixel");
    else if (this.transfer === "ram-write") this.memory.endWrite();
    this.transfer = "none";
    this.settle();
  }

  scanOut(rgba: Uint8Array, gamma: Gamma): void {
    scanOut(this.host, this.regs, rgba, gamma);
  }

  dark(): DarkReason[] {
    return darkReasons(this.host, this.regs);
  }

  pixelPath(): PixelPath {
    const { regs } = this;
    return { words: FORMAT_BYTES[regs.get("P")] ?? 2, swapped: swapped(regs) };
  }

  state(): StateItem[] {
    return summary(this.regs, this.host.config);
  }

  private begin(opcode: number): void {
    const command = BY_OPCODE.get(opcode);
    const name = command?.name ?? hexByte(opcode);
    this.endTransfer(name);
    this.sleep.checkReady(name);
    if (this.hysteresisUnjudged && name !== "TMPRNG" && name !== "TMPHYS") this.judgeHysteresis();
    this.command = command;
    if (!command) {
      this.transfer = "ignored";
      this.host.report(
        RULES["command.unknown"],
        `${name} is not a TLS8103 command. Is this code meant for another controller?`,
      );
      return;
    }
    if (command.kind === "mtp") this.mtp.checkAllowed(command.name);
    if (command.reset.length > 0) {
      this.transfer = "parameters";
      this.received = 0;
    } else if (command.name === "RAMWR") {
      this.openMemory("ram-write");
    } else if (command.name === "RAMRD" || command.kind === "status") {
      this.beginRead(command);
    } else {
      this.execute(command);
    }
  }

  private beginRead({ name }: Command): void {
    if (this.host.config.bus.serial) {
      this.transfer = "ignored";
      const rule = RULES[name === "RAMRD" ? "read.serial-ram" : "read.serial-register"];
      this.host.report(rule, `${name} gets no answer on a serial bus. Read on a parallel one.`);
    } else if (name === "RAMRD") {
      this.openMemory("ram-read");
    } else {
      this.transfer = "status";
      this.reply = [POISON, ...statusBytes(this.regs, name)];
    }
  }

  private openMemory(transfer: "ram-write" | "ram-read"): void {
    if (this.windowUnjudged) {
      this.windowUnjudged = false;
      checkWindow(this.host, this.regs, "CASET");
      checkWindow(this.host, this.regs, "RASET");
    }
    if (this.lutAssumed) assumeLinearLut(this.regs);
    this.memory.open();
    this.transfer = transfer;
  }

  /** Parameters apply byte by byte, but are judged together. */
  private takeParameter(byte: number): void {
    const command = this.command as Command;
    this.regs.bytes[command.name][this.received++] = byte;
    if (this.received < command.reset.length) return;
    this.transfer = "none";
    CHECKS[command.name]?.(this.host, this.regs, command.name);
    this.execute(command);
  }

  /** Carries out a command that has all of its parameters. */
  private execute({ name, kind }: Command): void {
    const { host, regs } = this;
    switch (name) {
      case "NOP":
      case "CASET":
      case "RASET":
      case "COLMOD":
      case "MADCTR":
        return;
      case "RGBSET":
        regs.lutLoaded = true;
        this.lutAssumed = false;
        return;
      case "SWRESET":
        this.sleep.softwareReset();
        regs.reset("software");
        this.mtp.load();
        break;
      case "SLPIN":
      case "SLPOUT":
        if (!regs.modes.awake) this.clock.restart(host.now);
        this.sleep.turn(name);
        break;
      case "TMPRNG":
      case "TMPHYS":
        this.hysteresisUnjudged = true;
        break;
      default:
        if (kind === "mtp") this.mtp.execute(name);
        else regs.switchMode(name);
    }
    this.driveChanged();
  }

  private driveChanged(): void {
    const { host, regs } = this;
    if (!regs.modes.awake) return;
    this.clock.setRate(host.now, frameHz(regs, host.config));
    checkDrive(host, regs);
    this.scanUnjudged = true;
    const unwritten = this.dark().length === 0 && findUnwritten(host, rowMap(regs));
    if (unwritten) {
      host.report(
        RULES["ram.unwritten-shown"],
        `The glass shows RAM never written, such as ${unwritten}. Clear it before DISPON.`,
      );
    }
  }

  /** `next` is the command that ends the transfer. */
  private endTransfer(next: string): void {
    const { transfer, command } = this;
    this.transfer = "none";
    if (transfer === "ram-write") this.memory.endWrite();
    if (transfer !== "parameters" || !command) return;
    const { name } = command;
    let rule = RULES[name === "RGBSET" ? "lut.cut-short" : "command.cut-short"];
    if (next === "NOP" && name !== "RGBSET") rule = RULES["command.abandoned"];
    this.host.report(rule, `${name} was cut short by ${next}. Send every parameter as data.`, {
      measured: this.received,
      required: command.reset.length,
      unit: "bytes",
    });
    if (name === "CASET" || name === "RASET") this.windowUnjudged = true;
    else if (this.received > 0) this.driveChanged();
  }

  private reportStrayData(): void {
    const { command } = this;
    const count = command?.reset.length;
    const taken = count === 1 ? "one parameter" : `${count || "no"} parameters`;
    this.host.report(
      RULES["data.unexpected"],
      command
        ? `${command.name} takes ${taken}, so this data is ignored. Pixels need RAMWR (2Ch) first.`
        : "Data came before any command, and is ignored. Check the D/C level.",
    );
  }

  private judgeHysteresis(): void {
    this.hysteresisUnjudged = false;
    checkHysteresis(this.host, this.regs);
  }
}
