/** The window registers' protocol, and the address counter that they steer. */
import type { ChipHost } from "../../model.js";
import { HEIGHT, type Register, type RegisterName, WIDTH } from "./instructions.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

export const NOWHERE = -1;

/** The order in which a window must be set. */
const PROCEDURE: readonly RegisterName[] = [
  "AX_LOW",
  "AX_HIGH",
  "AY_LOW",
  "AY_HIGH",
  "EX_LOW",
  "EX_HIGH",
  "EY_LOW",
  "EY_HIGH",
];
const ALL_STEPS = 2 ** PROCEDURE.length - 1;
const END_STEPS = ALL_STEPS - (2 ** PROCEDURE.indexOf("EX_LOW") - 1);
const OUT_OF_ORDER = -1;
const COLUMN_COUNTER_SIZE = 256;

class Axis {
  at = 0;
  start = 0;
  end = 0;
  direction = 1;

  constructor(
    readonly name: "X" | "Y",
    private readonly counterSize: number,
  ) {}

  /** Returns whether the counter went back to the start. */
  step(): boolean {
    if (this.at === this.end) {
      this.at = this.start;
      return true;
    }
    this.at = (this.at + this.direction) & (this.counterSize - 1);
    return false;
  }
}

export class Window {
  /** The counter has passed the last pixel since the start address was set. */
  wrapped = false;
  private readonly x = new Axis("X", COLUMN_COUNTER_SIZE);
  private readonly y = new Axis("Y", HEIGHT);
  private fast = this.x;
  private slow = this.y;
  /** A bit for each step of the procedure taken since reset, and since the last RAM access. */
  private everSet = 0;
  private justSet = 0;
  /** How many steps have come in order. */
  private progress = 0;
  private changed = true;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
  ) {}

  reset(): void {
    this.x.at = this.y.at = this.everSet = this.justSet = this.progress = 0;
    this.wrapped = false;
    this.changed = true;
  }

  /** Takes the registers as they stand for a window that was set correctly. */
  assumeSet(): void {
    this.everSet = ALL_STEPS;
    this.progress = PROCEDURE.length;
  }

  /** Call after any register is written. Returns whether it is one of the window's. */
  written({ name, pair }: Register): boolean {
    const step = PROCEDURE.indexOf(name);
    if (step < 0) return false;
    this.progress = step === 0 || step === this.progress ? step + 1 : OUT_OF_ORDER;
    this.justSet |= 1 << step;
    this.everSet |= 1 << step;
    this.changed = true;
    if (pair?.name === "AX" || pair?.name === "AY") {
      (pair.name === "AX" ? this.x : this.y).at = this.regs.pair(pair.name);
      this.wrapped = false;
    }
    return true;
  }

  /** HV, XD or YD changed, which starts the procedure anew. */
  redirected(): void {
    this.progress = 0;
    this.changed = true;
  }

  /** Latches and judges the window. Only an access does: while being set it is rarely valid. */
  open(): void {
    if (!this.changed) return;
    const { regs, x, y } = this;
    x.start = regs.pair("AX");
    y.start = regs.pair("AY");
    x.end = regs.pair("EX");
    y.end = regs.pair("EY");
    x.direction = regs.get("XD") ? -1 : 1;
    y.direction = regs.get("YD") ? -1 : 1;
    this.fast = regs.get("HV") ? y : x;
    this.slow = regs.get("HV") ? x : y;
    this.check();
    this.changed = false;
    this.justSet = this.progress = 0;
  }

  get hasEnd(): boolean {
    return (this.everSet & END_STEPS) !== 0;
  }

  index(): number {
    return this.x.at < WIDTH ? this.y.at * WIDTH + this.x.at : NOWHERE;
  }

  step(): void {
    if (this.fast.step() && this.slow.step()) this.wrapped = true;
  }

  private check(): void {
    const { host } = this;
    if (!this.hasEnd) {
      host.report(
        RULES["window.end-missing"],
        "RAM is accessed with no window end since reset. Set EX and EY in bank 5 first.",
      );
      return;
    }
    if (this.progress !== PROCEDURE.length) {
      const whole = this.justSet === ALL_STEPS;
      host.report(
        RULES[whole ? "window.order" : "window.in-part"],
        `The window was set ${whole ? "out of order" : "only in part"}. ` +
          "Send the direction, then AX, AY, EX and EY, each low half first.",
      );
    }
    this.checkAxis(this.x);
    this.checkAxis(this.y);
  }

  private checkAxis({ name, start, end, direction }: Axis): void {
    if (start === end) {
      this.host.report(
        RULES["window.one-wide"],
        `A${name} equals E${name}, which the datasheet does not allow for, though it very ` +
          "probably works. Widen the window and stop early.",
      );
    } else if (Math.sign(end - start) !== direction) {
      const down = direction < 0;
      this.host.report(
        RULES["window.reversed"],
        `${name}D = ${Number(down)} counts ${down ? "down" : "up"}, away from E${name}. ` +
          `A${name} must be the first pixel accessed and E${name} the last.`,
        { measured: start, required: `${down ? "above" : "below"} ${end}` },
      );
    }
  }
}
