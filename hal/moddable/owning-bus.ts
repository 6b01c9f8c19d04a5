import { type BusParts, FramedBus } from "../bus/framing.js";
import type { Port, Signals } from "../contracts.js";
import { STEP_NS } from "./clock.js";
import { type Output, refuseClosed, type Resource } from "./lines.js";

/** A port whose pins must be reopened to read. That is done while CS is high, as they may glitch. */
export interface TurningPort extends Port {
  /** True if it has small tables and needs no scratch buffer to pack pixels. */
  readonly lean?: boolean;
  turn(reading: boolean): void;
  close(): void;
}

/** A framed bus that takes its pins when it is first configured, and can give them back. */
export class OwningBus extends FramedBus {
  declare protected readonly port: TurningPort;
  /** CS comes first, so that the chip sees nothing of the others. Undefined once closed. */
  private lines?: (Resource | undefined)[];

  constructor(parts: BusParts) {
    super(parts);
    const { cs, dc, rst, backlight, frame } = parts.wiring;
    this.lines = [cs, dc, rst, backlight, frame] as (Resource | undefined)[];
  }

  get lean(): boolean {
    return !!this.port.lean;
  }

  close(): void {
    const { lines } = this;
    if (!lines) return;
    this.lines = undefined;
    this.select = lines[0] as Output | undefined;
    this.port.close();
    for (const line of lines) line?.close();
  }

  protected override setUp(signals: Signals): void {
    const opened = (this.lines ?? refuseClosed()).map((line) => line?.open());
    // CS moves twice in every transfer, so its I/O object is called directly.
    this.select = opened[0] as Output | undefined;
    super.setUp(signals);
    if (this.guardUs * 1000 <= STEP_NS) this.guardUs = 0;
  }

  protected override listen(count: number, status?: boolean): number[] {
    if (!this.lines) refuseClosed();
    try {
      this.port.turn(true);
      return super.listen(count, status);
    } finally {
      this.port.turn(false);
    }
  }
}
