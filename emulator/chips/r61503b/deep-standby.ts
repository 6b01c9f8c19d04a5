/** The way out of deep standby, as the R61503U's datasheet gives it: six pulses on CS. */
import type { Context } from "./context.js";
import { MS } from "./timing.js";

const PULSES = 6;
const PULSES_BEFORE_PAUSE = 2;
const PAUSE_NS = 1 * MS;

/** Lives from the entry into deep standby until the chip wakes. */
export class DeepStandby {
  private pulses = 0;
  private writesInPulse = 0;
  private lastEdgeNs = 0;

  constructor(private readonly context: Context) {}

  /** Whether all the pulses have begun: the chip wakes when the last one ends. */
  get complete(): boolean {
    return this.pulses >= PULSES;
  }

  /** Whether a write would come after the last pulse's own. */
  get spent(): boolean {
    return this.complete && this.writesInPulse > 0 && !this.context.host.config.bus.serial;
  }

  select(selected: boolean): void {
    this.writesInPulse = 0;
    if (selected) this.pulse();
    this.lastEdgeNs = this.context.host.now;
  }

  write(isData: boolean, value: number): void {
    const { context } = this;
    const { serial, width } = context.host.config.bus;
    const isWakeWord = !isData && value === 0;
    if (
      !serial &&
      !isData &&
      this.writesInPulse > 0 &&
      (isWakeWord || this.pulses === PULSES - 1)
    ) {
      context.report(
        "deep-standby.shared-pulse",
        "Wake-up writes shared one CS pulse. The emulator counts each, but a real chip may count " +
          "only CS edges: raise CS after every one.",
      );
      this.pulse();
    }
    this.writesInPulse++;
    this.lastEdgeNs = context.host.now;
    // On a narrow bus the last pulse carries ones, so that it cannot join the zeros that follow.
    if (!isWakeWord && (isData || width >= 16 || !this.complete)) this.refuse();
  }

  refuse(): void {
    this.context.report(
      "deep-standby.access",
      "An access was ignored in deep standby. To wake the chip, pulse CS twice, wait 1 ms and " +
        "pulse it four times more.",
    );
  }

  private pulse(): void {
    if (this.pulses++ !== PULSES_BEFORE_PAUSE) return;
    this.context.requireWait(
      "deep-standby.wake-too-fast",
      this.lastEdgeNs,
      PAUSE_NS,
      "The third wake-up pulse came before the logic supply was up. Wait 1 ms after the second.",
    );
  }
}
