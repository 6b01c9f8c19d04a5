/** The whole link: the lean one, and high-speed writes, reads and the external display modes. */
import type { Bus, Signals } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import type { Link, LinkOptions, Padding } from "../chip.js";
import { getField } from "../fields.js";
import type { View } from "../orientation.js";
import { Entry, Index, type RegisterLink } from "./core.js";
import { type IndexSettings, Interface, type Member, Transfer } from "./member.js";
import { readPixel, readWord } from "./reader.js";

const UPRIGHT = { swap: false, flipX: false, flipY: false } as View;

/** Setting and clearing HWM, and a window that a single row would not need, in 16-bit words. */
const BURST_OVERHEAD_WORDS = 8;

/** A class, because on Moddable methods stay in flash while every closure takes RAM. */
export class FamilyLink implements Link {
  private readonly lean: RegisterLink;
  private sideways = false;

  constructor(
    private readonly member: Member,
    private readonly bus: Bus,
    private readonly settings: IndexSettings,
    private readonly options: LinkOptions,
  ) {
    this.lean = member.core.link(bus, settings, options) as RegisterLink;
  }

  get prefersRows(): boolean {
    return true;
  }

  get read(): Link["read"] {
    return this.bus.read && ((x1, y, x2) => this.readRun(x1, y, x2));
  }

  get readId(): Link["readId"] {
    return this.bus.read && (() => this.register(Index.StartOscillation));
  }

  get readRegister(): ((index: number) => number) | undefined {
    return this.bus.read && ((index) => this.register(index));
  }

  get readScanLine(): Link["readScanLine"] {
    return this.bus.read && (() => this.scanLine());
  }

  put(step: readonly number[]): void {
    const { lean, member, entry } = this;
    const [index, value] = step;
    if (index === entry) return lean.put([entry, value | (lean.sent[entry] & Entry.Travel)]);
    // The window and the write mode must be ready before the first frame comes in.
    if (index === member.interfaceRegister && value & Interface.DM && !this.mode(Interface.RM)) {
      const area = this.settings.rgbWindow ?? [0, 0, member.core.width - 1, member.core.height - 1];
      lean.turn(UPRIGHT);
      this.openExactly(area[0], area[1], area[2], area[3], true);
    }
    lean.put(step);
    this.yieldToRgb();
  }

  turn(view: View): void {
    const { lean } = this;
    const { registers } = this.settings;
    // A link made for a chip that is already running has yet to learn its modes.
    for (const index of [this.entry, this.member.interfaceRegister]) {
      if (!(index in lean.sent) && index in registers) this.put([index, registers[index]]);
    }
    this.sideways = view.swap;
    if (this.mode(Interface.RM)) return;
    const external = this.mode(Interface.DM);
    lean.turn(external && view.swap ? UPRIGHT : view);
    if (external) this.setHighSpeed(true);
  }

  open(x1: number, y1: number, x2: number, y2: number): void {
    if (!this.mode(Interface.DM)) {
      this.setHighSpeed(false);
      return this.lean.open(x1, y1, x2, y2);
    }
    // A one-row window may be opened for a lone pixel, which would never leave the line buffer.
    const padding = y1 < y2 && this.paddingFor(x1, x2);
    if (!padding || padding[0] + padding[1]) this.refuseWrite();
    this.openExactly(x1, y1, x2, y2, true);
  }

  burst(x1: number, y1: number, x2: number, y2: number): Padding | undefined {
    const padding = this.paddingFor(x1, x2);
    if (!padding) return undefined;
    const wanted = this.options.burst ?? this.isFaster(x2 - x1 + 1, y2 - y1 + 1, padding);
    if (!wanted && !this.mode(Interface.DM)) return undefined;
    this.openExactly(x1, y1, x2, y2, true);
    const fast = this.member.burst.cycle(this.bus.name);
    if (fast) this.bus.configure({ ...this.signals, write: fast });
    return padding;
  }

  /** The last group takes two normal write cycles to reach GRAM. */
  settle(): void {
    const { bus, signals } = this;
    if (this.member.burst.cycle(bus.name)) bus.configure(signals);
    bus.clock.delay((2 * (signals.write[0] + signals.write[1])) / 1000);
  }

  /** Opens exactly this window, for a write that the caller knows to be legal. */
  openExactly(x1: number, y1: number, x2: number, y2: number, highSpeed: boolean): void {
    this.setHighSpeed(highSpeed);
    this.lean.frame(x1, y1, x2, y2);
    this.lean.seek(highSpeed ? x1 - (x1 % this.member.burst.group) : x1, y1);
  }

  /** The dummies that a high-speed write of these columns needs; undefined if it is not legal. */
  paddingFor(x1: number, x2: number): Padding | undefined {
    const { compare, burst } = this.member;
    const { group, minWidth } = burst;
    const barred =
      this.sideways || this.mode(Interface.RM) || (compare && getField(this.lean.sent, compare));
    // GRAM's width is a multiple of the group, so a mirrored view pads alike.
    return barred || x2 - x1 + 1 < minWidth ? undefined : [x1 % group, group - 1 - (x2 % group)];
  }

  private get entry(): number {
    return this.member.fields.BGR[0];
  }

  private get signals(): Signals {
    return this.member.core.signals(this.bus.name);
  }

  private mode(bits: number): number {
    return this.lean.sent[this.member.interfaceRegister] & bits;
  }

  /** HWM is left as it is after a write, as the next one is likely to be of the same kind. */
  private setHighSpeed(on: boolean): void {
    const { lean, entry } = this;
    if (!!(lean.sent[entry] & Entry.HWM) !== on) lean.put([entry, lean.sent[entry] ^ Entry.HWM]);
  }

  /** The RGB port reaches GRAM only while its index is selected. */
  private yieldToRgb(): void {
    if (this.mode(Interface.RM)) this.lean.put([Index.Gram]);
  }

  private isFaster(width: number, height: number, padding: Padding): boolean {
    const { bus } = this;
    const { minCycleNs } = bus;
    const fast = this.member.burst.cycle(bus.name);
    if (this.options.cautious || !fast || minCycleNs === undefined) return false;
    const normal = this.signals.write;
    const slowNs = Math.max(normal[0] + normal[1], minCycleNs);
    const fastNs = Math.max(fast[0] + fast[1], minCycleNs);
    const rowGain = width * slowNs - (width + padding[0] + padding[1]) * fastNs;
    const overhead = BURST_OVERHEAD_WORDS * (bus.width > 9 ? 1 : 2) * slowNs;
    return rowGain * height * this.settings.pixelWords > overhead;
  }

  private refuseWrite(): never {
    const { group, minWidth } = this.member.burst;
    const aligned = group > 1 ? `, and stream only on a grid of ${group} columns` : "";
    return fail(
      "unsupported",
      this.mode(Interface.RM)
        ? 'The RGB port has GRAM: call setPixelSource(lcd, "host") before drawing'
        : `VSYNC and RGB modes take only high-speed writes: draw at rotation 0 or 180, at least ${minWidth} pixels wide${aligned}`,
    );
  }

  private register(index: number): number {
    this.lean.put([index]);
    const value = readWord(this.bus, false);
    this.yieldToRgb();
    return value;
  }

  /** Revisions differ in which byte of the status holds the line; the other is zero. */
  private scanLine(): number {
    const status = readWord(this.bus, true);
    return (status >> 8) | (status & 255);
  }

  private readRun(x1: number, y: number, x2: number): number[] {
    const { lean } = this;
    const { transferRegister } = this.member;
    const clock = this.mode(Interface.DM);
    if (clock === Interface.Rgb || (clock && this.sideways)) {
      fail("unsupported", "GRAM cannot be read in this display mode: call leaveExternalMode()");
    }
    this.setHighSpeed(false);
    const format = lean.sent[transferRegister];
    const long = format & Transfer.TRI;
    if (long) lean.put([transferRegister, format & ~(Transfer.TRI | Transfer.DFM)]);
    const swapped = !!(lean.sent[this.entry] & Entry.BGR);
    const pixels: number[] = [];
    // Reading does not move the address counter.
    for (let x = x1; x <= x2; x++) {
      lean.open(x, y, x, y);
      pixels.push(readPixel(this.bus, swapped, this.settings.readDummies));
    }
    if (long) lean.put([transferRegister, format]);
    return pixels;
  }
}
