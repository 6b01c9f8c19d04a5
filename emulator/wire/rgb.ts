import type { Level } from "../pins.js";
import type { Lines } from "./lines.js";
import type { TimingCheck } from "./timing.js";

/** Times the RGB interface. What its words mean is up to the model. */
export class RgbPort {
  private edgeAt = -Infinity;
  private takenAt = -Infinity;
  private dataAt = -Infinity;
  private enableAt = -Infinity;

  constructor(
    private readonly lines: Lines,
    private readonly check: TimingCheck,
  ) {}

  dataChanged(): void {
    this.dataAt = this.lines.now;
    this.atLeast("rgbHold", this.takenAt);
  }

  enableChanged(): void {
    this.enableAt = this.lines.now;
    this.atLeast("enableHold", this.takenAt);
  }

  /** Returns whether this edge of DOTCLK is the one that takes a word. */
  clock(level: Level): boolean {
    this.atLeast(level ? "dotclkLow" : "dotclkHigh", this.edgeAt);
    this.edgeAt = this.lines.now;
    if (level !== (this.check.timing.dotclkEdge === "falling" ? 0 : 1)) return false;
    this.atLeast("dotclkCycle", this.takenAt);
    this.atLeast("rgbSetup", this.dataAt);
    this.atLeast("enableSetup", this.enableAt);
    this.takenAt = this.lines.now;
    return true;
  }

  private atLeast(limit: keyof TimingCheck["limits"], since: number): void {
    const elapsed = this.lines.now - since;
    if (elapsed < this.check.limits[limit]) this.check.breach(limit, elapsed);
  }
}
