import { addFinding, countAgain, type Finding, formatTime } from "../findings.js";
import type { AcLimits, AcTiming, Rule } from "../rules.js";
import type { Lines } from "./lines.js";

type Limit = keyof AcLimits;

const NAMES: Record<Limit, string> = {
  writeCycle: "write cycle",
  writeActive: "write strobe",
  writeIdle: "gap between write strobes",
  readCycle: "read cycle",
  readActive: "read strobe",
  readIdle: "gap between read strobes",
  readAccess: "wait for read data",
  dcSetup: "D/C set-up time",
  dcSetupRead: "D/C set-up time before a read",
  dcHold: "D/C hold time",
  dataSetup: "data set-up time",
  dataHold: "data hold time",
  csSetup: "CS set-up time",
  csHold: "CS hold time",
  sckCycle: "serial clock period",
  sckCycleMax: "serial clock period",
  sckHigh: "serial clock's high time",
  sckLow: "serial clock's low time",
  sckReadCycle: "serial clock period in a read",
  sckReadHigh: "serial clock's high time in a read",
  sckReadLow: "serial clock's low time in a read",
  dotclkCycle: "DOTCLK period",
  dotclkHigh: "DOTCLK high time",
  dotclkLow: "DOTCLK low time",
  rgbSetup: "RGB data set-up time",
  rgbHold: "RGB data hold time",
  enableSetup: "ENABLE set-up time",
  enableHold: "ENABLE hold time",
};

export const LIMITS = Object.keys(NAMES) as Limit[];
const MAXIMUM: Limit = "sckCycleMax";
const RULE_IDS = Object.fromEntries(
  LIMITS.map((key) => [key, `timing.${key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`]),
);
/** Sums of fractional nanoseconds are not exact. */
const ROUNDING_NS = 0.01;

export function timingRule(key: Limit, timing: AcTiming): Rule {
  return {
    id: RULE_IDS[key],
    severity: timing.severity ?? "error",
    section: timing.section,
    summary: `The ${NAMES[key]} must not be too ${key === MAXIMUM ? "long" : "short"}.`,
  };
}

/** Every limit is present, so that a check is one comparison; the laxer of two tables wins. */
function laxest(a: AcLimits, b: AcLimits): Required<AcLimits> {
  const entries = LIMITS.map((key) =>
    key === MAXIMUM
      ? [key, Math.max(a[key] ?? Infinity, b[key] ?? Infinity)]
      : [key, Math.min(a[key] ?? -Infinity, b[key] ?? -Infinity)],
  );
  return Object.fromEntries(entries) as Required<AcLimits>;
}

/** The AC limits in force. Decoders compare against `limits` and call `breach` when one fails. */
export class TimingCheck {
  timing: AcTiming = { section: "" };
  limits = laxest({}, {});
  /** The limits that take over once the next word is in. */
  private next: Required<AcLimits> | undefined = undefined;
  private readonly unproven = new Set<string>();

  constructor(
    private readonly lines: Lines,
    private readonly findings: Finding[],
    /** The sample period of the input; 0 when its times are exact. */
    readonly resolutionNs: number,
  ) {}

  start(timing: AcTiming): void {
    this.timing = timing;
    this.limits = laxest(timing, timing);
    this.next = undefined;
  }

  /** The word that changes the limits has its cycle measured at the next, so either table may do. */
  change(timing: AcTiming): void {
    if (LIMITS.some((key) => timing[key] !== this.timing[key])) {
      this.limits = laxest(this.limits, timing);
      this.next = laxest(timing, timing);
    }
    this.timing = timing;
  }

  wordDone(): void {
    if (this.next === undefined) return;
    this.limits = this.next;
    this.next = undefined;
  }

  /** Whether a time that is off by `errorNs` is wrong for sure. If not, `what` gets a note. */
  certain(what: string, errorNs: number): boolean {
    if (errorNs <= ROUNDING_NS) return false;
    if (errorNs >= this.resolutionNs) return true;
    this.unproven.add(what);
    return false;
  }

  breach(key: Limit, measuredNs: number): boolean {
    const required = this.limits[key];
    if (!this.certain(NAMES[key], Math.abs(required - measuredNs))) return false;
    if (countAgain(this.findings, RULE_IDS[key])) return true;
    const measured = Number(measuredNs.toFixed(3));
    const [bound, remedy] = key === MAXIMUM ? ["at most", "faster"] : ["at least", "slower"];
    const message =
      `The ${NAMES[key]} was ${formatTime(measured)} and must be ${bound} ` +
      `${formatTime(required)}. Run the bus ${remedy}.`;
    const values = { measured, required, unit: "ns" };
    addFinding(this.findings, timingRule(key, this.timing), message, this.lines.now, values);
    return true;
  }

  notes(): string[] {
    if (this.unproven.size === 0) return [];
    const period = formatTime(this.resolutionNs);
    return [`Samples ${period} apart are too coarse to check: ${[...this.unproven].join(", ")}.`];
  }
}
