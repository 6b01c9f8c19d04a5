/** The order and the waits in which the supply and the display go on and off. */
import { MS } from "../time.js";
import { type Before, type Context } from "./context.js";
import { MAX_VCI1_VOLTS, rails } from "./supply.js";
import type { DisplayStep, FieldName } from "./variant.js";

const VGH_SETTLE_NS = 40 * MS;

export class Sequence {
  /** When PON was set, DK cleared and AP cleared, each while the supply ran. */
  private readonly sinceNs = { PON: -Infinity, DK: -Infinity, stop: -Infinity };
  private step: DisplayStep | undefined;
  private stepNs = -Infinity;
  /** A capture has not shown D yet, so that the display runs is a guess. */
  private displayAssumed = false;

  constructor(private readonly context: Context) {
    this.reset();
    this.displayAssumed = context.host.config.midLife;
  }

  /** Takes the registers as they are to have stood for ever. */
  reset(): void {
    this.sinceNs.PON = this.sinceNs.DK = this.sinceNs.stop = this.stepNs = -Infinity;
    this.step = this.currentStep();
    this.displayAssumed = false;
  }

  written(before: Before, frameNs: number): void {
    const { fields } = this.context;
    const was = (name: FieldName): number | undefined => before[name] ?? fields[name];
    const changed = (name: FieldName): boolean => was(name) !== fields[name];

    if (before.D !== undefined) this.displayAssumed = false;
    if (fields.AP && !was("AP")) this.supplyStarted();
    else if (!fields.AP && was("AP")) this.supplyStopped();
    else if (fields.AP) this.supplyChanged(changed);
    if (fields.AP && fields.VCOMG && !fields.PON) {
      if (changed("AP") || changed("VCOMG") || changed("PON")) this.vcomgWithoutPon();
    }

    if (fields.D && !was("D")) this.displayStarted();
    if (changed("D") || changed("DTE") || changed("GON")) this.displayStepped(frameNs);
  }

  private supplyStarted(): void {
    const { context, sinceNs } = this;
    const { fields, variant } = context;
    sinceNs.PON = sinceNs.DK = context.host.now;
    const what = "The supply was started again before its rails had fallen.";
    context.requireWait("sequence.wait-short", sinceNs.stop, variant.supply.restNs, what);
    if (!fields.DK) {
      context.report(
        "supply.dk-not-held",
        `AP started the supply with DK=0. Set ${context.named("DK")} to 1 first, ` +
          "and clear it 40 ms after PON.",
      );
    }
    if (fields.PON) this.outOfOrder("PON was already set when AP started the supply.");
    // Where the limits wait for DK=0, this is the only word on a dangerous VC.
    if (fields.DK && !variant.supply.limitedWhileHeld && rails(context).vci1 > MAX_VCI1_VOLTS) {
      this.outOfOrder(`AP started the supply before ${context.named("VC")} had lowered Vci1.`);
    }
  }

  private supplyStopped(): void {
    this.sinceNs.stop = this.context.host.now;
    if (this.context.fields.D && !this.displayAssumed) {
      this.context.report(
        "display.without-supply",
        "AP stopped the supply while the display ran. Switch the display off first.",
      );
    }
  }

  private supplyChanged(changed: (name: FieldName) => boolean): void {
    const { context, sinceNs } = this;
    const { PON, DK, VCOMG } = context.fields;
    if (changed("PON")) {
      sinceNs.PON = context.host.now;
      if (!PON) this.outOfOrder("PON was cleared while AP kept the supply running.");
    }
    if (changed("DK") && !DK) {
      sinceNs.DK = context.host.now;
      const what = "DK was cleared before VGH had settled after PON.";
      if (PON) context.requireWait("sequence.wait-short", sinceNs.PON, VGH_SETTLE_NS, what);
      else this.outOfOrder("DK was cleared before PON was set.");
    }
    if (changed("VCOMG") && VCOMG && DK) this.outOfOrder("VCOMG was set before DK was cleared.");
  }

  private vcomgWithoutPon(): void {
    this.context.report(
      "supply.vcomg-without-pon",
      "VCOMG is 1 while PON is 0, so VcomL has no negative rail. " +
        `Set ${this.context.named("VCOMG")} last on the way up; clear AP first on the way down.`,
    );
  }

  private outOfOrder(what: string): void {
    this.context.report(
      "sequence.order",
      `${what} Going up, set the levels, AP, PON, DK=0 and VCOMG in turn; going down, AP=0 first.`,
    );
  }

  private displayStarted(): void {
    const { context } = this;
    const { AP, SAP, PON, DK } = context.fields;
    if (!AP || !SAP || !PON || DK) {
      context.report(
        "display.without-supply",
        `The display was started with AP=${AP}, SAP=${SAP}, PON=${PON}, DK=${DK}. ` +
          "Bring the supply up first: AP and SAP above 0, PON=1, DK=0.",
      );
      return;
    }
    const { from, ns } = context.variant.supply.settle;
    const what = `The display was started before the rails had settled after the write of ${from}.`;
    context.requireWait("sequence.wait-short", this.sinceNs[from], ns, what);
  }

  private displayStepped(frameNs: number): void {
    const { context, step: left, stepNs } = this;
    const steps = context.variant.displaySteps;
    this.step = this.currentStep();
    this.stepNs = context.host.now;
    // A setting outside the sequence was reported on the way in.
    if (!left) return;
    const next = steps[(steps.indexOf(left) + 1) % steps.length];
    if (this.step === next) {
      const what = `The display step ${stepText(left)} lasted less than ${left.frames} frames.`;
      context.requireWait("sequence.wait-short", stepNs, left.frames * frameNs, what);
    } else {
      context.report(
        "sequence.order",
        `${context.registerOf("D").id} skipped a step after ${stepText(left)}. ` +
          `Write ${stepText(next)} next.`,
      );
    }
  }

  private currentStep(): DisplayStep | undefined {
    const { fields, variant } = this.context;
    return variant.displaySteps.find(({ bits }) =>
      Object.entries(bits).every(([name, value]) => fields[name as FieldName] === value),
    );
  }
}

function stepText({ bits }: DisplayStep): string {
  return Object.entries(bits)
    .map(([name, value]) => `${name}=${value.toString(2).padStart(name === "D" ? 2 : 1, "0")}`)
    .join(" ");
}
