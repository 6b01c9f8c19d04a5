/** DMA single address mode: DACK stands for CS, and RD for the write strobe. */
import { GRAM_INDEX } from "../index-register/host-port.js";
import type { Context } from "./context.js";
import { pixelFormat } from "./registers.js";

export class Dma {
  /** Transfers made towards the window under way, and how many fill it. */
  private count = 0;
  private total = 0;

  constructor(private readonly context: Context) {}

  get underWay(): boolean {
    return this.count > 0;
  }

  reset(): void {
    this.count = 0;
  }

  /** After an edge of DACK or CS. On the serial bus DACK's pad is SDI. */
  checkSelects(): void {
    const { host, fields } = this.context;
    if (!fields.DACKE || host.config.bus.serial || host.level("dack") || host.level("cs")) return;
    this.context.report("dma.with-cs", "DACK and CS were low together. Keep CS high during DMA.");
  }

  /** Counts one transfer, and says whether the chip takes it. */
  accepts(index: number): boolean {
    if (this.count === 0 && !this.begin(index)) return false;
    if (++this.count >= this.total) this.count = 0;
    return true;
  }

  /** The host does something else: no transfer may be under way. */
  interrupt(cause: string): void {
    if (this.count === 0) return;
    this.context.report(
      "dma.incomplete",
      `A DMA transfer had not filled the window exactly when ${cause}. ` +
        "Send one window of pixels, with no command meanwhile.",
      { measured: this.count, required: this.total, unit: "transfers" },
    );
    this.count = 0;
  }

  private begin(index: number): boolean {
    const { context } = this;
    const { fields } = context;
    const { bus } = context.host.config;
    const missing = [
      !fields.DACKE && "DACKE=1",
      !fields.HWM && "HWM=1",
      fields.AM && "AM=0",
      index !== GRAM_INDEX && "index R22",
    ].filter(Boolean);
    if (missing.length > 0) {
      context.report(
        "dma.setup",
        `DMA began without ${missing.join(", ")}. Set R03, the window and the address, then select R22.`,
      );
    }
    const pixels = (fields.HEA - fields.HSA + 1) * (fields.VEA - fields.VSA + 1);
    this.total = (pixels * pixelFormat(bus, fields).bits) / bus.width;
    return fields.DACKE === 1;
  }
}
