/** Where the scan is: a frame is the back porch, the display lines, then the front porch. */

/** What paces the scan. The values but `halted` are in the order of the DM field. */
type Pace = "internal" | "rgb" | "vsync" | "halted";

export interface FrameShape {
  readonly pace: Pace;
  readonly lineNs: number;
  readonly backPorch: number;
  readonly lines: number;
  readonly frontPorch: number;
}

/** The pace that DM selects; its prohibited value leaves the oscillator in charge. */
export function paceOf(DM: number): Pace {
  return (["internal", "rgb", "vsync"] as const)[DM] ?? "internal";
}

/** One line on the internal clock: 16 + RTN clocks of the oscillator divided by 2^DIV. */
export function lineNs(oscillatorHz: number, RTN: number, DIV: number): number {
  return ((16 + RTN) * 2 ** DIV * 1e9) / oscillatorHz;
}

export class FrameClock {
  shape: FrameShape = { pace: "halted", lineNs: 1, backPorch: 0, lines: 0, frontPorch: 0 };
  /** The scan was `startLine` lines into its frame at `startNs`. */
  private startNs = 0;
  private startLine = 0;
  /** A change of pace that waits for the end of the frame under way. */
  private next: { pace: Pace; atNs: number } | undefined;

  /** One frame on the internal clock, whether or not it is running. */
  get frameNs(): number {
    return this.total * this.shape.lineNs;
  }

  /** A running scan goes on from where it is; a halted one starts a new frame. */
  configure(now: number, shape: FrameShape): void {
    this.catchUp(now);
    const { pace } = this.shape;
    const switches = pace !== shape.pace && pace !== "halted" && shape.pace !== "halted";
    this.startLine = pace === "halted" ? 0 : this.position(now);
    this.startNs = now;
    this.shape = switches ? { ...shape, pace } : shape;
    const atNs = now + (this.total - this.startLine) * shape.lineNs;
    this.next = switches ? { pace: shape.pace, atNs } : undefined;
  }

  /** The leading edge of VSYNC. */
  startFrame(now: number): void {
    this.catchUp(now);
    if (this.shape.pace !== "rgb" && this.shape.pace !== "vsync") return;
    if (this.next) this.shape = { ...this.shape, pace: this.next.pace };
    this.next = undefined;
    this.startLine = 0;
    this.startNs = now;
  }

  /** The leading edge of HSYNC. One that comes with VSYNC opens the frame's first line. */
  startLineAt(now: number): void {
    if (this.shape.pace === "rgb" && now > this.startNs) this.startLine++;
  }

  /** The display line being driven, from 0. It is 0 in the porches and while halted. */
  line(now: number): number {
    this.catchUp(now);
    const line = Math.floor(this.position(now)) - this.shape.backPorch;
    return this.shape.pace !== "halted" && line > 0 && line < this.shape.lines ? line : 0;
  }

  /** FLM: high for the last line of the back porch. */
  marker(now: number): 0 | 1 {
    this.catchUp(now);
    const { pace, backPorch } = this.shape;
    return pace !== "halted" && Math.floor(this.position(now)) === Math.max(0, backPorch - 1)
      ? 1
      : 0;
  }

  /** A frame that outside signals were pacing is given as long as the oscillator would take. */
  private catchUp(now: number): void {
    const { next } = this;
    if (!next || now < next.atNs) return;
    this.next = undefined;
    this.shape = { ...this.shape, pace: next.pace };
    this.startNs = next.atNs;
    this.startLine = next.pace === "internal" ? 0 : this.total;
  }

  private get total(): number {
    return Math.max(1, this.shape.backPorch + this.shape.lines + this.shape.frontPorch);
  }

  /** Lines since the frame began. Under outside pacing the front porch lasts until VSYNC. */
  private position(now: number): number {
    const { pace, lineNs } = this.shape;
    const timed = pace === "internal" || pace === "vsync";
    const lines = this.startLine + (timed ? (now - this.startNs) / lineNs : 0);
    return pace === "internal" ? lines % this.total : Math.min(lines, this.total);
  }
}
