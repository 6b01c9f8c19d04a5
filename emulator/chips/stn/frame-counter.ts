import { NS_PER_SECOND } from "../time.js";

/** Counts frames in virtual time, keeping its phase when the rate changes. */
export class FrameCounter {
  private since = 0;
  private framesBefore = 0;
  private hz = 0;

  /** Whole and part frames since the last restart. */
  frames(now: number): number {
    return this.framesBefore + ((now - this.since) * this.hz) / NS_PER_SECOND;
  }

  /** A rate of 0 stops the clock. */
  setRate(now: number, hz: number): void {
    if (hz === this.hz) return;
    this.framesBefore = this.frames(now);
    this.since = now;
    this.hz = hz;
  }

  restart(now: number): void {
    this.framesBefore = 0;
    this.since = now;
  }
}
