/** The NJU6815's instruction decoder. */
import type {
  Chip,
  ChipHost,
  DarkReason,
  ExtraPin,
  Level,
  PixelPath,
  StateItem,
} from "../../model.js";
import { UNWRITTEN } from "../../model.js";
import { hexByte } from "../hex.js";
import { bits } from "../stn/bits.js";
import { FrameCounter } from "../stn/frame-counter.js";
import { findShown, findUnwritten } from "../stn/glass.js";
import { requireWait } from "../time.js";
import { Checks } from "./checks.js";
import { aclNs, duty, frameHz } from "./clock.js";
import { summary } from "./describe.js";
import {
  BANKS,
  BY_ADDRESS,
  FIELDS,
  HEIGHT,
  paletteSlot,
  PER_BANK,
  POISON,
  RE_FLAG,
  type Register,
  REGISTERS,
  WIDTH,
} from "./instructions.js";
import { formatStamp, Memory, takesTwoBytes } from "./memory.js";
import { Registers } from "./registers.js";
import { RULES } from "./rules.js";
import { darkReasons, rowMap, scanOut } from "./scan.js";
import { Supply } from "./supply.js";
import { Window } from "./window.js";

/** A working point for a capture that missed the start-up: 5x, and 12 V at 3.3 V. */
const MID_LIFE = { VU: 4, DV: 78, N: 1 };

export class Nju6815 implements Chip {
  private readonly regs = new Registers();
  private readonly clock = new FrameCounter();
  private readonly window: Window;
  private readonly memory: Memory;
  private readonly supply: Supply;
  private readonly checks: Checks;
  private readonly busMask: number;
  private acl = { since: 0, ns: 0 };
  /** Whole words since CSb fell. */
  private words = 0;
  /** C256 or SWAP has changed, and old pixels have not been reported since. */
  private maybeStale = false;

  constructor(private readonly host: ChipHost) {
    this.window = new Window(host, this.regs);
    this.memory = new Memory(host, this.regs, this.window);
    this.supply = new Supply(host, this.regs);
    this.checks = new Checks(host, this.regs);
    this.busMask = 2 ** host.config.bus.width - 1;
    this.supply.checkInputs();
    if (host.config.midLife) this.assumeLit();
    this.clock.setRate(host.now, frameHz(this.regs, host.config));
  }

  write(isData: boolean, value: number): void {
    this.words++;
    if (!isData) return this.command(bits(value, 7, 4), bits(value, 3, 0));
    if (!this.memory.streaming("write")) this.openMemory("write");
    this.memory.write(value);
  }

  read(isData: boolean): number {
    if (!isData) return ((POISON << 4) | this.readRegister()) & this.busMask;
    if (!this.memory.streaming("read")) this.openMemory("read");
    return this.memory.read() & this.busMask;
  }

  reset(): void {
    const { host } = this;
    this.regs.reset();
    this.window.reset();
    this.memory.reset();
    this.checks.reset();
    this.acl.ns = 0;
    this.maybeStale = true;
    this.clock.setRate(host.now, frameHz(this.regs, host.config));
    this.clock.restart(host.now);
  }

  select(): void {
    this.words = 0;
  }

  partialWord(count: number): void {
    // A byte-wide SPI port can send 9-bit words only by padding them to whole bytes.
    const threeWire = this.host.config.bus.kind === "spi-3wire";
    if (threeWire && count < 8 && (this.words * 9 + count) % 8 === 0) return;
    this.host.report(RULES["spi.partial-word"], "CSb rose inside a word, which is dropped.", {
      measured: count,
      required: threeWire ? 9 : 8,
      unit: "bits",
    });
  }

  pinChange(pin: ExtraPin, level: Level): void {
    if ((pin === "vdd" || pin === "vee") && level === 0) this.supply.removed(pin);
    else if (pin === "vee") this.supply.check();
  }

  /** FLM: high for the first line of each frame. */
  sync(): Level {
    const { host, regs } = this;
    if (!regs.get("SON") || host.level("rst") === 0 || frameHz(regs, host.config) === 0) return 0;
    return this.clock.frames(host.now) % 1 < 1 / duty(regs) ? 1 : 0;
  }

  /** A redraw may follow a change of format, so old pixels are judged only when looked at. */
  settle(): void {
    const { host, regs, memory } = this;
    this.checks.settle();
    if (!this.maybeStale || this.dark().length > 0) return;
    const stamp = formatStamp(regs);
    const isStale = (i: number): boolean =>
      memory.stamps[i] !== stamp && host.ram.cells[i] !== UNWRITTEN;
    const stale = findShown(host, rowMap(regs), isStale);
    if (!stale) return;
    this.maybeStale = false;
    host.report(
      RULES["ram.stale-format"],
      `The glass shows pixels from before C256 or SWAP changed, such as ${stale}. Redraw it.`,
    );
  }

  finish(): void {
    this.memory.finish();
    this.settle();
  }

  /** The palettes are the chip's only curve, so the kind of gamma makes no difference. */
  scanOut(rgba: Uint8Array): void {
    scanOut(this.host, this.regs, this.supply, this.clock.frames(this.host.now), rgba);
  }

  dark(): DarkReason[] {
    return darkReasons(this.host, this.regs, this.supply);
  }

  pixelPath(): PixelPath {
    const { regs, host } = this;
    return { words: takesTwoBytes(regs, host.config) ? 2 : 1, swapped: regs.get("SWAP") === 1 };
  }

  state(): StateItem[] {
    return summary(this.regs, this.supply, this.host.config);
  }

  private assumeLit(): void {
    const { regs } = this;
    for (const field of ["DCON", "AMPON", "ON"] as const) regs.set(field, 1);
    regs.set("WLS", Number(this.host.config.bus.width === 16));
    regs.set("VU", MID_LIFE.VU);
    regs.setPair("DV", (regs.dv = MID_LIFE.DV));
    regs.setPair("N", MID_LIFE.N);
    regs.setPair("EX", WIDTH - 1);
    regs.setPair("EY", HEIGHT - 1);
    this.window.assumeSet();
  }

  private openMemory(access: "write" | "read"): void {
    this.checkAclDone();
    this.checks.settle();
    this.memory.open(access);
  }

  private command(number: number, value: number): void {
    const { regs } = this;
    this.checkAclDone();
    this.memory.interrupt();
    if (number === RE_FLAG) return this.selectBank(value);
    const register = BY_ADDRESS.get(regs.bank * PER_BANK + number);
    if (register) return this.store(register, value);
    const slot = paletteSlot(regs.bank, number, regs.get("PS"));
    if (slot) return regs.storeLevel(slot, value);
    this.host.report(
      RULES["command.unknown"],
      `${hexByte((number << 4) | value)} is not a command in bank ${regs.bank}. ` +
        "Select the right bank (Fxh) first.",
    );
  }

  private selectBank(value: number): void {
    const { host, regs } = this;
    regs.reFlag = value;
    if (value !== regs.bank) {
      host.report(RULES["bank.test-mode"], "TST0 enters the maker's test mode. Send F0h to F5h.");
    }
    if (regs.bank >= BANKS) {
      host.report(RULES["bank.unknown"], "There is no such bank. Send F0h to F5h.", {
        measured: regs.bank,
        required: `at most ${BANKS - 1}`,
      });
    }
  }

  private store(register: Register, value: number): void {
    const { host, regs } = this;
    const toggled = regs.store(register, value) ^ value;
    this.checks.written(register, value);
    if (this.window.written(register)) {
      if (register.pair?.name === "AX" || register.pair?.name === "AY") this.memory.readdress();
      return;
    }
    const changed = (field: keyof typeof FIELDS): boolean =>
      FIELDS[field][0] === register.name && bits(toggled, FIELDS[field][1], FIELDS[field][2]) > 0;
    if (changed("HV") || changed("XD") || changed("YD")) this.window.redirected();
    if (register.name === "INCREMENT" || register.name === "READ_ADDRESS") return;
    if (register.name === "DV_LOW") regs.dv = regs.pair("DV");
    if (changed("C256") || changed("SWAP")) this.maybeStale = true;
    if (regs.get("ACL")) return this.initialise();
    if (changed("HALT") && regs.get("ON")) {
      host.report(
        RULES["sleep.display-on"],
        "HALT changed with the display on. Turn it off before sleeping, and on after waking.",
      );
    }
    this.driveChanged();
  }

  /** ACL. Its scope is not documented: all is reset but RAM, and RA so that ACL can be polled. */
  private initialise(): void {
    const ns = aclNs(this.regs, this.host.config);
    const ra = this.regs.get("RA");
    this.reset();
    this.regs.set("RA", ra);
    this.acl = { since: this.host.now, ns };
  }

  private get aclBusy(): boolean {
    return this.host.now - this.acl.since < this.acl.ns;
  }

  private checkAclDone(): void {
    const message = "ACL is still at work. Wait 1 ms after it.";
    requireWait(this.host, RULES["command.too-soon"], this.acl.since, this.acl.ns, message);
  }

  private readRegister(): number {
    const { regs } = this;
    const number = regs.get("RA");
    const value = regs.read(number);
    if (value === undefined) {
      this.host.report(
        RULES["read.no-register"],
        `Bank ${regs.bank} has no register ${number} to read. Set RA, then select the bank.`,
      );
      return bits(POISON, 3, 0);
    }
    const isPower = regs.bank * PER_BANK + number === REGISTERS.POWER.address;
    return isPower && this.aclBusy ? value | (1 << FIELDS.ACL[2]) : value;
  }

  private driveChanged(): void {
    const { host, regs } = this;
    this.clock.setRate(host.now, frameHz(regs, host.config));
    this.supply.check();
    const unwritten =
      regs.get("ON") && this.dark().length === 0 && findUnwritten(host, rowMap(regs));
    if (unwritten) {
      host.report(
        RULES["ram.unwritten-shown"],
        `The glass shows RAM never written, such as ${unwritten}. Clear it before setting ON.`,
      );
    }
  }
}
