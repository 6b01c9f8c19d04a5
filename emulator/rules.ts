export type Severity = "error" | "warning";

export interface Rule {
  /** Stable, lower case, `topic.what-is-wrong`. */
  readonly id: string;
  readonly severity: Severity;
  /** The datasheet's own section title or number. */
  readonly section: string;
  /** What the rule demands, in one sentence. */
  readonly summary: string;
  /**
   * For a capture that starts after power-up: the rule stays silent until a hardware reset has
   * been seen (`"reset"`), or throughout (`"power-on"`).
   */
  readonly needsHistory?: "reset" | "power-on";
}

/** Builds a table of rules whose keys are their ids. */
export function defineRules<Id extends string>(
  table: Record<Id, Omit<Rule, "id">>,
): Readonly<Record<Id, Rule>> {
  const entries = Object.entries<Omit<Rule, "id">>(table).map(([id, rule]) => [
    id,
    { id, ...rule },
  ]);
  return Object.fromEntries(entries) as Record<Id, Rule>;
}

/** The rules, besides `timing.*`, that the core checks for every chip from its description. */
export type CoreRuleId =
  | "straps.prohibited"
  | "straps.other-bus"
  | "reset.pulse-short"
  | "reset.access-during"
  | "reset.missing"
  | "reset.too-soon"
  | "bus.both-strobes"
  | "bus.contention"
  | "bus.write-only"
  | "spi.clock-idle"
  | "spi.mode";

/**
 * AC limits in ns, all minima unless named `Max`. Leave out what the datasheet does not give.
 * A breach is reported as `timing.` and the name in kebab case, such as `timing.write-cycle`.
 * "Active" is the strobe's low time on an 8080 bus and E's high time on a 6800 bus.
 */
export interface AcLimits {
  writeCycle?: number;
  writeActive?: number;
  writeIdle?: number;
  readCycle?: number;
  readActive?: number;
  readIdle?: number;
  /** The longest the chip takes to drive read data: a host that samples sooner gets junk. */
  readAccess?: number;
  /** D/C to the start of a write strobe, or to the last clock of a 4-wire word. */
  dcSetup?: number;
  dcSetupRead?: number;
  dcHold?: number;
  /** The data lines and VLD, or serial data in, around the latching edge. */
  dataSetup?: number;
  dataHold?: number;
  /** Serial only: CS to the first rising clock edge, and the last one to the end of CS. */
  csSetup?: number;
  csHold?: number;
  sckCycle?: number;
  /** Checked between the bits of one word. */
  sckCycleMax?: number;
  sckHigh?: number;
  sckLow?: number;
  sckReadCycle?: number;
  sckReadHigh?: number;
  sckReadLow?: number;
  dotclkCycle?: number;
  dotclkHigh?: number;
  dotclkLow?: number;
  rgbSetup?: number;
  rgbHold?: number;
  enableSetup?: number;
  enableHold?: number;
}

export interface AcTiming extends AcLimits {
  section: string;
  /** Default `"error"`. */
  severity?: Severity;
  /** The DOTCLK edge that takes RGB data. Default `"rising"`. */
  dotclkEdge?: "rising" | "falling";
}
