/**
 * The contract between the emulator's core and a chip model. The core turns pin levels into words
 * and checks what is common to all chips: straps, reset, strobes, SPI mode and AC timing. A model
 * is everything behind the bus interface. Times are virtual nanoseconds.
 */
import type { BusInfo, BusName, ExtraPin, Level, PinName } from "./pins.js";
import type { Ram, RamShape } from "./ram.js";
import type { AcTiming, CoreRuleId, Rule, Severity } from "./rules.js";

export type { BusInfo, BusName, ExtraPin, Level, PinName } from "./pins.js";
export { type Ram, UNWRITTEN } from "./ram.js";
export { type AcTiming, defineRules, type Rule, type Severity } from "./rules.js";

/** One controller, described. */
export interface ChipModel {
  readonly id: string;
  /** As printed on the part. */
  readonly name: string;
  readonly ram: RamShape;
  /** The chip's buses, the default one first, and how to wire each. */
  readonly buses: { readonly [Bus in BusName]?: BusWiring };
  /** The straps that do not select the bus, such as `ID`. Those that do are in `buses`. */
  readonly straps?: Readonly<Record<string, { default: Level; summary: string }>>;
  /** Settings of the model, such as the oscillator's frequency. */
  readonly options?: Readonly<Record<string, ModelOption>>;
  /** The model's own rules, from `defineRules`. */
  readonly rules: Readonly<Record<string, Rule>>;
  /** This datasheet's section, and severity if not the usual one, for each rule the core checks. */
  readonly coreRules?: { readonly [Id in CoreRuleId]?: { section: string; severity?: Severity } };
  readonly reset: ResetFacts;
  /** Needed by a chip with a serial bus. */
  readonly serial?: SerialFacts;
  /** The level of D/C, or of a 3-wire word's first bit, that means data. Default 1. */
  dataLevel?(config: ChipConfig): Level;
  /** The AC limits after a reset. `ChipHost.setTiming` changes them. */
  timing(config: ChipConfig): AcTiming;
  /** A chip that has just been given power or, with `config.midLife`, one already lit. */
  create(host: ChipHost): Chip;
  /** Names commands in a stream of words, without a running chip. */
  describer(config: ChipConfig): Describer;
}

export interface BusWiring {
  /**
   * The strap levels that select this bus; leave out those that may have either level. Levels that
   * fit no bus of the chip are reported as `straps.prohibited`.
   */
  readonly straps: Readonly<Record<string, Level>>;
  /** The datasheet's name of the pad for each role. `data` is a range, such as `"DB17-10"`. */
  readonly pads: { readonly [Role in PinName | "data" | "miso" | "sync"]?: string };
  /** Whatever else the person with the soldering iron must know, such as pads to tie off. */
  readonly notes?: readonly string[];
}

export type OptionValue = number | string | boolean;

export interface ModelOption {
  readonly default: OptionValue;
  readonly summary: string;
  /** The legal values of a string, or the legal range of a number. */
  readonly values?: readonly string[];
  readonly range?: readonly [number, number];
}

/**
 * The core drops an access made while reset is low. It reports one made too soon, or before a
 * required reset, and still delivers it.
 */
interface ResetFacts {
  readonly section: string;
  readonly minLowNs: number;
  /** A shorter pulse is reported and does not reset the chip. */
  readonly ignoreBelowNs?: number;
  /** Whether an access before the first hardware reset breaks a rule. */
  readonly required: boolean;
  /** The wait before an access: after every reset, after the first one, and after power-on. */
  readonly waitAfterNs?: number | ((config: ChipConfig) => number);
  readonly waitAfterFirstNs?: number;
  readonly waitAfterPowerOnNs?: number;
}

/** Bits go MSB first and are taken on the rising clock edge. */
interface SerialFacts {
  /** The SPI modes that work, the usual one first. Another idle level is `spi.clock-idle`. */
  readonly modes: readonly (0 | 3)[];
  /** On `spi-startbyte`: the top six bits of this chip's start bytes. Other frames are ignored. */
  deviceCode?(config: ChipConfig): number;
}

/** How one emulated panel is set up. Every strap and option is present, defaults filled in. */
export interface ChipConfig {
  readonly bus: BusInfo;
  /** Supply volts. It stands for every supply that the model has no option for. */
  readonly vci: number;
  readonly straps: Readonly<Record<string, Level>>;
  readonly options: Readonly<Record<string, OptionValue>>;
  /** The chip's outputs that have glass on them, in the coordinates of `Chip.scanOut`. */
  readonly glass: { x: number; y: number; width: number; height: number };
  /** The input starts after power-up: begin reset, initialised and lit, with the whole window. */
  readonly midLife: boolean;
}

/** What the core offers a chip. */
export interface ChipHost {
  readonly config: ChipConfig;
  readonly ram: Ram;
  /** The time of the edge being handled. */
  readonly now: number;
  /** The RGB interface's data lines, right-aligned. */
  readonly rgb: number;
  /** One-time memory: unlike the chip and its RAM, it outlives a loss of power. */
  readonly nonVolatile: Map<string, number>;
  level(pin: PinName): Level;
  /** The message says what happened and what to do. A repeat is counted, not stored again. */
  report(rule: Rule, message: string, values?: Measurement): void;
  /** Replaces the AC limits from the next cycle on. A reset restores `ChipModel.timing`. */
  setTiming(timing: AcTiming): void;
}

export interface Measurement {
  measured: number | string;
  required: number | string;
  /** Such as `"ns"` or `"V"`. */
  unit?: string;
}

/**
 * A running chip. A value is one bus cycle or serial word as it is on the lines in use,
 * right-aligned: joining the halves of a wider word is the model's job.
 */
export interface Chip {
  /** One write. On `spi-startbyte`, each byte after the start byte. */
  write(isData: boolean, value: number): void;
  /** One read cycle, or on `spi-startbyte` each byte after the dummies. Not on write-only buses. */
  read(isData: boolean): number;
  /** The end of a hardware reset pulse. */
  reset(): void;
  /** An edge of CS, on any bus, whether or not words follow. Not called while reset is low. */
  select?(selected: boolean): void;
  /**
   * A start byte for this chip. Returns the number of dummy bytes that open a read, which the
   * core fills with junk. The frame ends with `select(false)`.
   */
  startFrame?(isData: boolean, isRead: boolean): number;
  /** CS rose after `bits` bits of a serial word, which are dropped. Precedes `select(false)`. */
  partialWord?(bits: number): void;
  /** A word strobed by RD while DACK is low. Without this method DACK means nothing. */
  dmaWrite?(value: number): void;
  /**
   * A change on a pin outside the host bus. After `vdd` falls the chip is called no more, and
   * when it rises the core creates a new one with unwritten RAM.
   */
  pinChange?(pin: ExtraPin, level: Level): void;
  /** The level of the FLM or TE output now. */
  sync?(): Level;
  /**
   * Time may have passed with no edge: check whatever falls due by itself. Called before results
   * are looked at, any number of times, so it must not report the same moment twice.
   */
  settle?(): void;
  /** The input ended for good and was not cut off: report whatever is left half done. */
  finish?(): void;
  /**
   * Paints what a full-size glass shows now into `rgba`, `ram.width` by `ram.height`, alpha
   * already set. With the plain settings stored (x, y) is at (x, y) and the first field is red.
   */
  scanOut(rgba: Uint8Array, gamma: Gamma): void;
  /** Why the glass does not show RAM, first cause first; the core adds reset and no power. */
  dark(): DarkReason[];
  /** The power and scan state for a report, in reading order. */
  state(): StateItem[];
  /** What becomes of a pixel written now. Without it there is no frame rate or colour-order note. */
  pixelPath?(): PixelPath;
}

export interface PixelPath {
  /** The bus words that a pixel takes, such as 1.5. */
  words: number;
  /** The field sent first lights the third stripe, which is blue on the usual glass. */
  swapped: boolean;
}

export type Gamma = "ideal" | "datasheet";

export interface DarkReason {
  /** Stable, such as `"asleep"` or `"display-off"`. */
  id: string;
  reason: string;
  /** The step that is missing. */
  fix: string;
}

export interface StateItem {
  name: string;
  value: number | string;
  /** `"V"` marks a voltage. */
  unit?: string;
}

/** What a describer is fed, in bus order. The dummy bytes of a serial read are among the reads. */
export interface BusWord {
  /** `"frame"` is a start byte for this chip, which is then the value. */
  kind: "write" | "read" | "frame" | "reset";
  isData: boolean;
  value: number;
}

export interface CommandNote {
  /** Such as `"R03 Entry mode"` or `"CASET"`. */
  name: string;
  fields?: Record<string, number | string>;
}

/** Returns a note on the word that completes an index, command or value; none for pixels. */
export type Describer = (word: BusWord) => CommandNote | undefined;
