/** A chip is a description: what the display needs to know about it, and nothing about pins. */
import type { Bus, BusName, Signals } from "../hal/contracts.js";
import type { View } from "./orientation.js";
import type { Layout } from "./pixels/layouts.js";
import type { Glass } from "./profile.js";
import type { Job } from "./runner.js";

/**
 * A wait in ms, or a command followed by its values for the link's `put`.
 * The empty step `[]` fills all of RAM with black.
 */
export type Step = number | readonly number[];
export type Sequence = readonly Step[];

/**
 * All that the chip must be told, as plain JSON so that it can be worked out on the PC.
 * A chip adds its register values. Whatever a feature changes is kept here, so that the
 * sequences bring it back after sleep or standby.
 */
export interface Settings {
  /** Bus words a pixel in the present format. */
  pixelWords: number;
  /** Set by the display while the user has it switched off. */
  blanked?: boolean;
  /** Set by a chip whose 8-colour mode allows only empty or full channels in RAM. */
  pureColours?: boolean;
}

export interface LinkOptions {
  /** Take no shortcut that rests on an inferred fact. */
  cautious?: boolean;
  /** Use high-speed writes wherever legal, or never. Default: where they are faster. */
  burst?: boolean;
}

/**
 * A chip's protocol on one bus, made anew at each reset; making one moves no pin. It may remember
 * what it has sent, and must then notice what goes through `put`.
 * Coordinates are inclusive, in RAM as the view turns it: x is always the fast axis.
 */
export interface Link {
  /** Sends one step of a sequence. */
  put: (step: readonly number[]) => void;
  /** Sets the order in which pixels fill a window. Called before `open`, and after sequences. */
  turn: (view: View) => void;
  /** Sets a window, so that data words that follow fill it from its top left corner. */
  open: (x1: number, y1: number, x2: number, y2: number) => void;
  /** True if a `turn` and a window one row high cost less than a window one column wide. */
  readonly prefersRows?: boolean;
  /** True while only windows one row high are certain to fill in the right order. */
  rowByRow?: boolean;
  /**
   * Opens the window for a high-speed write of all its pixels and returns how many dummy pixels
   * go before and after each row; or does nothing and returns undefined, to have `open` used.
   */
  burst?: (x1: number, y1: number, x2: number, y2: number) => Padding | undefined;
  /** Ends a high-speed write. */
  settle?: () => void;
  /** Reads a run of pixels as 0xRRGGBB. Present only if chip and bus can; so too the next two. */
  read?: (x1: number, y: number, x2: number) => number[];
  readId?: () => number;
  readScanLine?: () => number;
}

export type Padding = readonly [lead: number, trail: number];

/** The least that lights a panel and draws on it: all that a ready-made Espruino module holds. */
export interface ChipCore<S extends Settings = Settings> {
  readonly id: string;
  /** The size of RAM in pixels. */
  readonly width: number;
  readonly height: number;
  readonly buses: readonly BusName[];
  /** The lowest supply, where it is not 2.5 V. */
  readonly minVci?: number;
  signals(bus: BusName): Signals;
  /** Settings that are within the chip's limits at any allowed supply, in its default format. */
  settings(glass: Glass, busWidth: number): S;
  /** Stands in for the reset pulse. A chip without it needs a reset pin. */
  readonly softReset?: Sequence;
  /** From the release of reset: waits, writes every setting and clears RAM, with the supply off. */
  setup(settings: S): Sequence;
  /** From `setup` or `powerDown` to a running LCD supply. */
  powerUp(settings: S): Sequence;
  displayOn(settings: S): Sequence;
  displayOff(settings: S): Sequence;
  /** From display off to sleep, with RAM kept. `powerUp` may follow at once. */
  powerDown(settings: S): Sequence;
  link(bus: Bus, settings: S, options: LinkOptions): Link;
}

export interface Format<S extends Settings = Settings> {
  readonly layout: Layout;
  /** The bits of red, green and blue that reach the glass. */
  readonly depth: readonly [red: number, green: number, blue: number];
  /** Switches to this format, as a feature does. */
  select(settings: S): Sequence;
}

/** A band of RAM rows. */
export interface Rows {
  first: number;
  count: number;
}

/**
 * Each function edits a copy of the settings and returns the steps that take an awake chip there,
 * minding `blanked`. It refuses bad arguments by throwing. The display checks the copy, and only
 * then keeps it and sends the steps. A chip leaves out what it lacks.
 */
export interface Features<S extends Settings = Settings, Gamma = unknown> {
  /** `on` is relative to the profile's own `invert`. */
  invert?(settings: S, on: boolean): Sequence;
  /** Makes line `first + n` show row `first + (n + offset) % count`. */
  scroll?(settings: S, offset: number, rows: Rows): Sequence;
  /** True if `scroll` takes any rows; otherwise it is given all of RAM. */
  readonly scrollAreas?: boolean;
  /** Lights only these rows, widening them in place to what the chip can do; undefined lights all. */
  partial?(settings: S, rows: Rows | undefined): Sequence;
  idle?(settings: S, on: boolean): Sequence;
  gamma?(settings: S, gamma: Gamma): Sequence;
  /** `level` runs from 0 to 1 over the chip's contrast register. */
  contrast?(settings: S, level: number): Sequence;
  /** Takes the nearest rate that the chip can make. */
  frameRate?(settings: S, hz: number): Sequence;
  /** Switches the FLM or TE output on; no steps if it always runs. */
  frameSignal?(settings: S): Sequence;
  /** Goes from `before` to settings changed by `tune`, through no state that breaks a limit. */
  adjust?(settings: S, before: S): Sequence;
  /** From display off to a state deeper than sleep, and from there to where `setup` can follow. */
  readonly standby?: { enter(settings: S): Sequence; leave(settings: S): Sequence };
  /** Ends a state that bars a reset, and is harmless in any other: an earlier program may have left it. */
  beforeReset?(bus: Bus): readonly Job[];
  /** From display off to where the supplies may be removed, if `powerDown` is not enough. */
  shutdown?(settings: S): Sequence;
}

/** A whole chip. `Fields` are its own profile fields and `Gamma` is what `setGamma` takes. */
export interface Chip<
  S extends Settings = Settings,
  Fields = object,
  Gamma = unknown,
> extends ChipCore<S> {
  /** As printed on the part. */
  readonly name: string;
  readonly fieldNames: readonly string[];
  /** Writes the given fields into the settings, and refuses values that the datasheet bars. */
  tune(settings: S, fields: Fields): void;
  /** Throws "unsafe" if the settings break a voltage limit, and refuses illegal combinations. */
  check(settings: S): void;
  /** Drive voltages by their datasheet names. */
  voltages(settings: S): Record<string, number>;
  /** The nominal frame rate in Hz. */
  frameRate(settings: S): number;
  /**
   * The pixel formats on this bus. The first is the default, which `settings` selects. A display
   * passes its live settings, for a chip whose wire layout depends on the profile.
   */
  formats(bus: BusName, settings?: S): Record<string, Format<S>>;
  readonly features: Features<S, Gamma>;
}
