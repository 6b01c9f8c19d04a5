import { strappedBus } from "./config.js";
import { coreRule } from "./core-rules.js";
import { addFinding, countAgain, type Finding, formatTime } from "./findings.js";
import type { Chip, ChipConfig, ChipHost, ChipModel, DarkReason, Measurement } from "./model.js";
import { type ExtraPin, type Level, PIN, type PinName } from "./pins.js";
import { Ram } from "./ram.js";
import type { AcTiming, CoreRuleId, Rule } from "./rules.js";
import { FOREIGN, type Lines, type Sink, UNDRIVEN, type WireFault } from "./wire/lines.js";
import type { TimingCheck } from "./wire/timing.js";

const NO_POWER = {
  id: "no-power",
  reason: "The chip has no supply.",
  fix: "Switch the supply on.",
};
const IN_RESET = { id: "in-reset", reason: "The chip is held in reset.", fix: "Take reset high." };

/** Where a chip sits: it gets its power, reset and words here, and reports its findings. */
export class Socket implements ChipHost, Sink {
  readonly ram: Ram;
  readonly nonVolatile = new Map<string, number>();
  readonly dataLevel: Level;
  readonly takesDma: boolean;
  chip: Chip;
  powered = true;
  inReset = false;
  /** Before this time an access needs a closer look. */
  private guardedUntil = 0;
  private readyAt = 0;
  private wait = { since: 0, after: "power-on" };
  private resetFellAt = 0;
  private everReset: boolean;
  /** What happened before the input began, as far as it still matters. */
  private unseen: { reset: boolean; "power-on": boolean };
  private addressed = false;
  private readonly deviceCode: number | undefined;

  constructor(
    private readonly model: ChipModel,
    public config: ChipConfig,
    private readonly lines: Lines,
    private readonly check: TimingCheck,
    private readonly findings: Finding[],
  ) {
    const { midLife } = config;
    this.ram = new Ram(model.ram, midLife);
    this.dataLevel = model.dataLevel?.(config) ?? 1;
    this.deviceCode = model.serial?.deviceCode?.(config);
    this.everReset = midLife;
    this.unseen = { reset: midLife, "power-on": midLife };
    this.checkStraps();
    this.chip = this.createChip();
    this.takesDma = this.chip.dmaWrite !== undefined;
  }

  get now(): number {
    return this.lines.now;
  }

  get rgb(): number {
    return this.lines.rgb;
  }

  get running(): boolean {
    return this.powered && !this.inReset;
  }

  level(pin: PinName): Level {
    return this.lines.levels & PIN[pin] ? 1 : 0;
  }

  report(rule: Rule, message: string, values?: Measurement): void {
    if (rule.needsHistory && this.unseen[rule.needsHistory]) return;
    addFinding(this.findings, rule, message, this.now, values);
  }

  /** One finding for each of the core's rules, however its values vary. */
  reportCore(id: CoreRuleId, message: string, values?: Measurement): void {
    if (!countAgain(this.findings, id)) this.report(coreRule(this.model, id), message, values);
  }

  setTiming(timing: AcTiming): void {
    this.check.change(timing);
  }

  write(isData: boolean, value: number): void {
    if (this.admits()) this.chip.write(isData, value);
  }

  read(isData: boolean): number {
    return this.admits() ? this.chip.read(isData) : UNDRIVEN;
  }

  dmaWrite(value: number): void {
    if (this.admits()) this.chip.dmaWrite?.(value);
  }

  select(selected: boolean): void {
    if (this.running) this.chip.select?.(selected);
  }

  startFrame(startByte: number, isData: boolean, isRead: boolean): number {
    if (this.deviceCode !== undefined && startByte >> 2 !== this.deviceCode) return FOREIGN;
    this.addressed = true;
    return this.running ? (this.chip.startFrame?.(isData, isRead) ?? 0) : 0;
  }

  partialWord(bits: number): void {
    if (this.running) this.chip.partialWord?.(bits);
  }

  clockRests(level: Level): void {
    const modes = this.model.serial?.modes;
    if (!modes || modes.includes(level ? 3 : 0)) return;
    const [measured, required] = level ? ["high", "low"] : ["low", "high"];
    const message = `SCK rests ${measured} and should rest ${required}. Use SPI mode ${modes[0]}.`;
    this.reportCore("spi.clock-idle", message, { measured, required });
  }

  fault(id: WireFault): void {
    const mode = this.model.serial?.modes[0];
    const messages: Record<WireFault, string> = {
      "spi.mode": `Wrong SPI mode: data changes on the rising edge of SCK, which is when the chip takes it. Use SPI mode ${mode}.`,
      "bus.both-strobes":
        "WR and RD are low together, so the cycle is lost. Hold the unused strobe high.",
      "bus.contention":
        "The host and the chip drive the data lines at once. Make the pins inputs before a read.",
    };
    this.reportCore(id, messages[id]);
  }

  pinChange(pin: PinName, level: Level): void {
    if (pin === "rst") return level ? this.resetEnds() : this.resetBegins(this.now);
    if (pin === "vdd" && level) return this.powerUp();
    if (this.powered) this.chip.pinChange?.(pin as ExtraPin, level);
    if (pin !== "vdd") return;
    this.powered = false;
    this.ram.forget();
    this.guard();
  }

  /** The input opens with reset low, so neither its length nor the time of power-on is known. */
  assumeReset(): void {
    this.readyAt = 0;
    this.resetBegins(-Infinity);
  }

  /** The reasons for a dark glass that lie outside the chip's registers. */
  dark(): DarkReason[] {
    const { foreignFrames } = this.lines.stats;
    if (!this.running) {
      // What will still be missing once it starts is what a new chip lacks.
      const stopped = [...(this.powered ? [] : [NO_POWER]), ...(this.inReset ? [IN_RESET] : [])];
      return [...stopped.map((reason) => ({ ...reason })), ...this.idleChip().dark()];
    }
    const reasons = this.chip.dark();
    if (reasons.length === 0 || this.addressed || foreignFrames === 0) return reasons;
    const reason = "Every start byte so far was for another device.";
    const fix = "Match the start byte to the ID strap, and check the SPI mode.";
    return [{ id: "not-addressed", reason, fix }, ...reasons];
  }

  /** A chip that drives nothing, to paint the glass while this one has no power or is in reset. */
  idleChip(): Chip {
    const ignore = (): void => undefined;
    return this.model.create({
      config: { ...this.config, midLife: false },
      ram: new Ram(this.ram),
      now: this.now,
      rgb: 0,
      nonVolatile: new Map(this.nonVolatile),
      level: (pin) => this.level(pin),
      report: ignore,
      setTiming: ignore,
    });
  }

  private admits(): boolean {
    return this.lines.now >= this.guardedUntil || this.admitsGuarded();
  }

  private admitsGuarded(): boolean {
    if (!this.powered) return false;
    if (this.inReset) {
      const message = "The chip was accessed while reset was low, and ignored it. End reset first.";
      this.reportCore("reset.access-during", message);
      return false;
    }
    if (!this.everReset && this.model.reset.required) {
      const message = "The chip was accessed before any reset. Pulse reset low after power-on.";
      this.reportCore("reset.missing", message);
    }
    const { since, after } = this.wait;
    if (this.check.certain(`wait after ${after}`, this.readyAt - this.now)) {
      const [measured, required] = [this.now - since, this.readyAt - since];
      const message = `The chip was accessed ${formatTime(measured)} after ${after}. Wait ${formatTime(required)} first.`;
      this.reportCore("reset.too-soon", message, { measured, required, unit: "ns" });
    }
    return true;
  }

  private guard(): void {
    const usable = this.running && (this.everReset || !this.model.reset.required);
    this.guardedUntil = usable ? this.readyAt : Infinity;
  }

  private mustWait(ns: number, after: string): void {
    if (this.now + ns > this.readyAt) {
      this.readyAt = this.now + ns;
      this.wait = { since: this.now, after };
    }
    this.guard();
  }

  private createChip(): Chip {
    const { model, config } = this;
    this.readyAt = 0;
    this.mustWait(config.midLife ? 0 : (model.reset.waitAfterPowerOnNs ?? 0), "power-on");
    this.check.start(model.timing(config));
    return model.create(this);
  }

  private powerUp(): void {
    this.powered = true;
    this.everReset = false;
    this.unseen = { reset: false, "power-on": false };
    this.config = { ...this.config, midLife: false };
    this.resetFellAt = this.now;
    this.chip = this.createChip();
  }

  private resetBegins(at: number): void {
    if (this.running) this.chip.settle?.();
    this.inReset = true;
    this.resetFellAt = at;
    this.guard();
  }

  private resetEnds(): void {
    const facts = this.model.reset;
    const measured = this.now - this.resetFellAt;
    this.inReset = false;
    this.guard();
    if (!this.powered) return;
    if (this.check.certain("reset pulse", facts.minLowNs - measured)) {
      const required = facts.minLowNs;
      const message = `Reset was low for ${formatTime(measured)}. Hold it for ${formatTime(required)}.`;
      this.reportCore("reset.pulse-short", message, { measured, required, unit: "ns" });
      if (measured < (facts.ignoreBelowNs ?? 0)) return;
    }
    const { waitAfterNs = 0, waitAfterFirstNs = 0 } = facts;
    const always = typeof waitAfterNs === "number" ? waitAfterNs : waitAfterNs(this.config);
    const wait = this.everReset ? always : Math.max(always, waitAfterFirstNs);
    this.everReset = true;
    this.mustWait(wait, "reset");
    this.check.start(this.model.timing(this.config));
    this.chip.reset();
    this.unseen.reset = false;
  }

  private checkStraps(): void {
    const { model, config } = this;
    const bus = strappedBus(model, config);
    if (bus === config.bus.name) return;
    const wanted = model.buses[config.bus.name]?.straps ?? {};
    const [measured, required] = [config.straps, wanted].map((straps) =>
      Object.keys(wanted)
        .map((name) => `${name}=${straps[name]}`)
        .join(" "),
    );
    this.reportCore(
      bus ? "straps.other-bus" : "straps.prohibited",
      `The straps ${measured} select ${bus ?? "no interface"}. For ${config.bus.name} set ${required}.`,
      { measured, required },
    );
  }
}
