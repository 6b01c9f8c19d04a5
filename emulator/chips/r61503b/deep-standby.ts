/** The way out of deep standby, as the R61503U's datasheet gives it: six pulses on CS. */
import { MS } from "../time.js";
import type { Context } from "./context.js";

const PULSES = 6;
const PULSES_BEFORE_PAUSE = 2;
const PAUSE_NS = 1 * MS;
const TOO_FAST =
  "The third wake-up pulse came before the logic supply was up. Wait 1 ms after the second.";

/** Lives from the entry into deep standby until the chip wakes. */
export class DeepStandby {
  private pulses = 0;
  private lastEdgeNs = 0;
  private writes = 0;
  private lastWriteNs = 0;
  /** The pause came after the second write, so the host means each write as a pulse. */
  private writesArePulses = false;

  constructor(private readonly context: Context) {}

  /** Whether all the pulses have begun: the chip wakes when the last one ends. */
  get complete(): boolean {
    return this.pulses >= PULSES;
  }

  /** Whether the last pulse has had its write, though CS may still be low. */
  get spent(): boolean {
    return this.writesArePulses && this.writes >= PULSES;
  }

  select(selected: boolean): void {
    const { context } = this;
    if (selected && this.pulses++ === PULSES_BEFORE_PAUSE && !this.writesArePulses) {
      context.requireWait("deep-standby.wake-too-fast", this.lastEdgeNs, PAUSE_NS, TOO_FAST);
    }
    this.lastEdgeNs = context.host.now;
  }

  write(isData: boolean, value: number): void {
    const { serial, width } = this.context.host.config.bus;
    if (!isData && !serial) this.countWrite();
    // On a narrow bus the last pulse carries ones, so that it cannot join the zeros that follow.
    if (isData || (value !== 0 && (width >= 16 || !this.complete))) this.refuse();
  }

  refuse(): void {
    this.context.report(
      "deep-standby.access",
      "An access was ignored in deep standby. To wake the chip, pulse CS twice, wait 1 ms and " +
        "pulse it four times more.",
    );
  }

  private countWrite(): void {
    const { context } = this;
    const { now } = context.host;
    if (this.writes++ === PULSES_BEFORE_PAUSE) {
      this.writesArePulses = now - this.lastWriteNs >= PAUSE_NS;
    }
    if (this.writesArePulses && this.writes > this.pulses) {
      this.pulses = this.writes;
      context.report(
        "deep-standby.shared-pulse",
        "Wake-up writes shared one CS pulse. The emulator counts each, but a real chip may count " +
          "only CS edges: raise CS after every one.",
      );
    } else if (this.writes === PULSES && this.pulses <= PULSES_BEFORE_PAUSE) {
      context.requireWait("deep-standby.wake-too-fast", this.lastWriteNs, PAUSE_NS, TOO_FAST);
    }
    this.lastWriteNs = now;
  }
}
