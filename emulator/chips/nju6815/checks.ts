/** The limits on register values, and on the order of their halves. */
import type { ChipHost } from "../../model.js";
import { bits } from "../stn/bits.js";
import { clockMissing } from "./clock.js";
import { type PairName, type Register, WIDTH } from "./instructions.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

const LIMITS = {
  DUTY: { field: "DS", max: 14, rule: RULES["register.prohibited-value"] },
  BOOST: { field: "VU", max: 5, rule: RULES["register.prohibited-value"] },
  FREQUENCY: { field: "RF", max: 6, rule: RULES["register.prohibited-value"] },
} as const;

export class Checks {
  /** The pairs whose first half has come and whose second has not. */
  private readonly halfSent = new Set<PairName>();
  /** A value in use is being rewritten, and may pass through an illegal state meanwhile. */
  private rewriting?: "band" | "n-line";
  /** A capture may open between the halves of a pair. */
  private joining: boolean;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
  ) {
    this.joining = host.config.midLife;
  }

  reset(): void {
    this.joining = false;
    this.halfSent.clear();
    this.rewriting = undefined;
  }

  /** Call once `value` is in the register. */
  written(register: Register, value: number): void {
    const { host, regs } = this;
    const { name, pair } = register;
    if (pair) this.checkHalves(pair.name, pair.high);
    if (pair) this.joining = false;
    const band = pair?.name === "LS" || pair?.name === "LE" || name === "REVERSE_LINE";
    const group = band ? "band" : pair?.name === "N" ? "n-line" : undefined;
    if (group !== this.rewriting) this.settle();
    this.rewriting = group;
    switch (name) {
      case "DUTY":
      case "BOOST":
      case "FREQUENCY": {
        const { field, max, rule } = LIMITS[name];
        if (regs.get(field) <= max) break;
        host.report(rule, `${field} = ${regs.get(field)} is prohibited.`, {
          measured: regs.get(field),
          required: `at most ${max}`,
        });
        break;
      }
      case "AX_HIGH":
      case "EX_HIGH":
        this.checkColumn(name === "AX_HIGH" ? "AX" : "EX");
        break;
      case "AY_HIGH":
      case "EY_HIGH":
        if (bits(value, 3, 3) === 0) break;
        host.report(RULES["address.row-bit-7"], `${pair?.name} has bit 7 set, which is ignored.`);
        break;
      case "N_HIGH":
        this.rewriting = undefined;
        this.checkN();
        break;
      case "DISPLAY_2":
        if (regs.get("NLIN")) this.checkN();
        break;
      case "REVERSE_LINE":
        this.settle();
        break;
      case "BUS_LENGTH":
        if (!clockMissing(regs, host.config)) break;
        host.report(
          RULES["clock.missing"],
          "CKS = 1 stops the scan unless OSC1 has a clock or resistor. Clear it, or set the " +
            "emulator option externalClockHz.",
        );
        break;
    }
  }

  /** Judges a value that was being rewritten, now that the host has turned to something else. */
  settle(): void {
    if (this.rewriting === "band" && this.regs.get("LREV")) this.checkBand();
    if (this.rewriting === "n-line" && this.regs.get("NLIN")) this.checkN();
    this.rewriting = undefined;
  }

  private checkHalves(pair: PairName, high: boolean): void {
    if (pair === "LA" || pair === "N") return;
    const isFirst = high === (pair === "DV");
    if (isFirst) {
      this.halfSent.add(pair);
    } else if (!this.halfSent.delete(pair) && !this.joining) {
      const [second, first] = high ? ["high", "low"] : ["low", "high"];
      this.host.report(
        RULES[high ? "address.high-first" : "contrast.low-first"],
        `The ${second} half of ${pair} came with no ${first} half before it. ` +
          `Send both, the ${first} half first.`,
      );
    }
  }

  private checkColumn(pair: "AX" | "EX"): void {
    const column = this.regs.pair(pair);
    if (column < WIDTH) return;
    this.host.report(
      RULES["window.out-of-range"],
      `${pair} is past the RAM, and data sent there is lost. It counts pixels, not bytes.`,
      { measured: column, required: `at most ${WIDTH - 1}` },
    );
  }

  private checkN(): void {
    if (this.regs.pair("N") !== 0) return;
    this.host.report(
      RULES["register.prohibited-value"],
      "N = 0 is prohibited. Write 1 to 127, low half first, even if NLIN stays 0.",
      { measured: 0, required: "1 to 127" },
    );
  }

  private checkBand(): void {
    const [first, last] = [this.regs.pair("LS"), this.regs.pair("LE")];
    if (first < last) return;
    this.host.report(
      RULES[first === last ? "band.one-line" : "band.reversed"],
      "The reversed band must start before its last line. Set LS and LE before LREV.",
      { measured: first, required: `below ${last}` },
    );
  }
}
