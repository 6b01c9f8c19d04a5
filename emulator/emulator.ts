import { findModel, PANEL_OPTIONS, type PanelOptions, resolveConfig } from "./config.js";
import { EmulatorError, refuseUnknownKeys, requireNumber, unknownName } from "./errors.js";
import type { Finding } from "./findings.js";
import { blankPicture, type GlassOptions, mount, type Picture } from "./glass.js";
import type { ChipConfig, ChipModel, DarkReason, Gamma, PixelPath, StateItem } from "./model.js";
import { mountingNotes } from "./mounting-notes.js";
import { type Level, PIN } from "./pins.js";
import type { Ram } from "./ram.js";
import type { AcTiming } from "./rules.js";
import { Socket } from "./socket.js";
import { Lines } from "./wire/lines.js";
import { TimingCheck } from "./wire/timing.js";
import { Wires } from "./wire/wires.js";

export interface EmulatorOptions extends PanelOptions {
  /** The sample period of the input. A time that is off by less gives a note, not a finding. */
  resolutionNs?: number;
}

const GAMMAS: readonly Gamma[] = ["ideal", "datasheet"];

/** One panel: pin levels and virtual time in; RAM, reads, the glass and findings out. */
export class Emulator extends Wires {
  readonly model: ChipModel;
  readonly config: ChipConfig;
  private readonly socket: Socket;
  private readonly timingCheck: TimingCheck;
  private readonly found: Finding[];
  private readonly mounting: GlassOptions;

  constructor(options: EmulatorOptions) {
    refuseUnknownKeys("option", options, [...PANEL_OPTIONS, "resolutionNs"]);
    const model = findModel(options.chip);
    const config = resolveConfig(model, options);
    const { resolutionNs = 0 } = options;
    requireNumber("resolutionNs", resolutionNs, 0, Number.MAX_SAFE_INTEGER);
    const lines = new Lines();
    const found: Finding[] = [];
    const check = new TimingCheck(lines, found, resolutionNs);
    const socket = new Socket(model, config, lines, check, found);
    super(config.bus, lines, socket, check);
    this.model = model;
    this.config = config;
    this.socket = socket;
    this.timingCheck = check;
    this.found = found;
    this.mounting = { ...options.glass };
  }

  /** The rules broken so far, in order. Emptying the array starts afresh. */
  get findings(): Finding[] {
    this.settle();
    return this.found;
  }

  /** What could not be checked and why, and what breaks no rule but is likely not meant. */
  get notes(): string[] {
    const assumed =
      "The input starts after power-up, so the chip is taken to be initialised and lit, " +
      "and rules that depend on what came before are not checked.";
    const lit = this.dark.length === 0;
    return [
      ...(this.config.midLife ? [assumed] : []),
      ...this.timingCheck.notes(),
      ...(lit ? mountingNotes(this.socket, this.mounting) : []),
    ];
  }

  get ram(): Ram {
    this.settle();
    return this.socket.ram;
  }

  /** Why the glass does not show RAM, first cause first. Empty if it does. */
  get dark(): DarkReason[] {
    this.settle();
    return this.socket.dark();
  }

  /** The power and scan state, with its voltages. */
  get state(): StateItem[] {
    this.settle();
    return this.socket.powered ? this.socket.chip.state() : [];
  }

  /** What becomes of a pixel written now, if the model tells. */
  get pixelPath(): PixelPath | undefined {
    return this.socket.chip.pixelPath?.();
  }

  /** The AC limits in force now. */
  get timing(): AcTiming {
    return this.timingCheck.timing;
  }

  /** The level of D/C, or of a 3-wire word's first bit, that means data. */
  get dataLevel(): Level {
    return this.socket.dataLevel;
  }

  /** A new panel, set up as this one was and not yet touched. */
  twin(): Emulator {
    const { bus, vci, straps, options, midLife } = this.config;
    const { resolutionNs } = this.timingCheck;
    const shared = { vci, straps, options, midLife, resolutionNs };
    return new Emulator({ ...shared, chip: this.model, bus: bus.name, glass: this.mounting });
  }

  /** The glass as the eye sees it now. */
  glass(gamma: Gamma = "ideal"): Picture {
    if (!GAMMAS.includes(gamma)) throw new EmulatorError(unknownName("gamma", gamma, GAMMAS));
    const { socket } = this;
    this.settle();
    const outputs = blankPicture(socket.ram.width, socket.ram.height);
    (socket.running ? socket.chip : socket.idleChip()).scanOut(outputs.data, gamma);
    return mount(outputs, this.config.glass, this.mounting);
  }

  /** Whether the chip has an FLM or TE output. */
  get hasSync(): boolean {
    return this.socket.chip.sync !== undefined;
  }

  /** The level of the FLM or TE output; low on a chip that has none. */
  sync(): Level {
    return this.socket.running ? (this.socket.chip.sync?.() ?? 0) : 0;
  }

  /** A read on 3-wire or 4-wire SPI has no edges of its own, so the host announces it. */
  attemptRead(): void {
    const message = `Nothing can be read on ${this.bus.name}. Use a parallel bus to read.`;
    this.socket.reportCore("bus.write-only", message);
  }

  /** The input has ended, and was not cut off: whatever is left half done is reported. */
  finish(): void {
    this.settle();
    if (this.socket.running) this.socket.chip.finish?.();
  }

  override assume(levels: number, data: number): void {
    if (!(levels & PIN.rst)) this.socket.assumeReset();
    super.assume(levels, data);
  }

  private settle(): void {
    if (this.socket.running) this.socket.chip.settle?.();
  }
}
