/**
 * The supply sequencer, and the order and waits of power-up, display on and off, and power-down.
 * The flow charts are missing from the R61503B's datasheet: these are the R61503U's.
 */
import { D } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { type Before } from "./registers.js";
import { amplifiersOn, generating } from "./voltages.js";

const SEQUENCER_FRAMES = 8;
const STEP_FRAMES = 2;
const STEP_LINES = 8;

type Step = "scanOn" | "gatesOn" | "vcomOn" | "pictureOff" | "amplifiersOff";

export class Sequence {
  /** Survives a reset: calibration is due once after power-on. */
  calibrated = false;
  private sequencer: "idle" | "running" | "done" = "idle";
  private startedNs = 0;
  private durationNs = 0;
  private wasGenerating = false;
  private readonly stepNs = new Map<Step, number>();

  constructor(private readonly context: Context) {}

  get sequencerState(): string {
    return this.sequencer;
  }

  reset(): void {
    this.sequencer = "idle";
    this.wasGenerating = false;
    this.stepNs.clear();
  }

  assumeStarted(): void {
    this.sequencer = "done";
    this.calibrated = this.wasGenerating = true;
  }

  /** Lets the sequencer finish if its time is up. */
  advance(): void {
    const { host, fields } = this.context;
    if (this.sequencer !== "running") return;
    if (host.now - this.startedNs < Math.floor(this.durationNs)) return;
    this.sequencer = "done";
    fields.PSE = 0;
  }

  /** After a write to R07, R10, R11 or R12. */
  changed(before: Before): void {
    const { context } = this;
    const { fields } = context;
    const powered = generating(context);
    const starting = fields.PSON > before.PSON;
    if (!this.calibrated && (starting || (powered && !this.wasGenerating))) {
      context.report(
        "supply.not-calibrated",
        "The LCD supply was started with no calibration since power-on. Write RA4=1 after the reset.",
      );
    }
    if (starting) this.startSequencer();
    if (this.wasGenerating && !amplifiersOn(fields)) this.sequencer = "idle";
    if (fields.D >= D.nonLit && (before.D < D.nonLit || starting || powered > this.wasGenerating)) {
      this.checkSupplyReady(powered);
    }

    const mark = (step: Step, happened: boolean): void => {
      if (happened) this.stepNs.set(step, context.host.now);
    };
    mark("scanOn", before.D === D.halted && fields.D !== D.halted);
    mark("gatesOn", fields.GON > before.GON);
    mark("vcomOn", fields.VON > before.VON);
    mark("pictureOff", before.D === D.picture && fields.D !== D.picture);
    mark("amplifiersOff", this.wasGenerating && before.AP > 0 && fields.AP === 0);
    if (powered) this.checkDisplaySteps(before);
    else this.checkPowerDown(before);
    this.wasGenerating = powered;
  }

  private startSequencer(): void {
    const { context } = this;
    if (!context.fields.PSE) {
      context.report(
        "supply.not-armed",
        "PSON was set while PSE=0, so the supply sequencer did not start. Write R18=1 before " +
          "each start: PSE clears itself.",
      );
      return;
    }
    this.sequencer = "running";
    this.startedNs = context.host.now;
    this.durationNs = SEQUENCER_FRAMES * context.clock.frameNs;
  }

  private checkSupplyReady(powered: boolean): void {
    const { context } = this;
    if (this.sequencer === "running") {
      context.requireWait(
        "supply.not-settled",
        this.startedNs,
        this.durationNs,
        "The display was on before the supply sequencer had finished. Wait 8 frames after PSON.",
      );
    } else if (!powered) {
      context.report(
        "display.without-supply",
        "The display was turned on with the LCD supply off. Run the power-up sequence first.",
      );
    } else if (this.sequencer === "idle") {
      context.report(
        "supply.not-settled",
        "The display was on though the supply sequencer had not run. " +
          "Write R18=1, take PSON in R12 from 0 to 1, and wait 8 frames.",
      );
    }
  }

  private checkDisplaySteps(before: Before): void {
    const { context } = this;
    const { fields, clock, lineNs } = context;
    const frames = STEP_FRAMES * clock.frameNs;
    const lines = STEP_LINES * lineNs;
    if (fields.GON > before.GON) {
      if (fields.D === D.halted)
        this.outOfOrder("GON was set with the scan halted. Set D=1 first.");
      else this.wait("scanOn", frames, "2 frames between starting the scan (D=1) and GON");
    }
    if (fields.VON > before.VON) {
      if (!fields.GON) this.outOfOrder("VON was set before GON. Set GON in R07 first.");
      else this.wait("gatesOn", lines, "8 lines between GON and VON");
    }
    if (fields.D === D.picture && before.D !== D.picture && fields.VON) {
      this.wait("vcomOn", lines, "8 lines between VON and showing the picture (D=3)");
    }
    if (fields.D === D.halted && before.D !== D.halted) {
      this.wait("pictureOff", frames, "2 frames at D=2, to clear the glass, before D=0");
    }
  }

  private checkPowerDown(before: Before): void {
    const { fields, clock, lowPower } = this.context;
    if (this.wasGenerating && fields.D >= D.nonLit && !lowPower) {
      this.outOfOrder(
        "The LCD supply was stopped with the display on. Turn the display off first.",
      );
    }
    if (fields.APE < before.APE) {
      this.wait("amplifiersOff", clock.frameNs, "1 frame between AP=0 and APE=0");
    }
  }

  private outOfOrder(message: string): void {
    this.context.report("sequence.order", message);
  }

  private wait(step: Step, requiredNs: number, what: string): void {
    const sinceNs = this.stepNs.get(step) ?? -Infinity;
    this.context.requireWait(
      "sequence.wait-short",
      sinceNs,
      requiredNs,
      `A step came too soon. Wait ${what}.`,
    );
  }
}
