/** The types of `connect`. */
import type { Rotation } from "../../drivers/orientation.js";
import type { Glass } from "../../drivers/profile.js";
import type { Wiring } from "../../hal/espruino/bus.js";
import type { Graphics } from "../../hal/espruino/natives.js";

export interface DrawingOptions<Panel = object> {
  rotation?: Rotation;
  /** Flips left and right, before rotating. */
  mirror?: boolean;
  panel?: Panel;
  /** 2, 4, 16 or 256 RGB565 colours. With it, drawing goes to a buffer that `flip()` sends. */
  palette?: Uint16Array;
}

/** All that a `Graphics` needs of the `Display` that has taken its panel over. */
export interface Blitter {
  blit(x: number, y: number, width: number, height: number, bytes: Uint8Array): void;
}

/** A `_full` module's way to take a live panel over. */
export type Attach<D> = (g: PanelGraphics, options: Wiring & DrawingOptions, light: number) => D;

/** A `Graphics` on a panel. */
export interface PanelGraphics extends Graphics {
  /** Only with a palette: sends what was drawn on since the last call or, with `all`, everything. */
  flip(all?: boolean): void;
  /** After changing an entry, call `flip(true)`. */
  palette?: Uint16Array;
  /** Resets the chip, powers it up and clears it, from any state. */
  init(done?: () => void): void;
  /** Keeps the picture. */
  sleep(done?: () => void): void;
  wake(done?: () => void): void;
  /** From 0 to 1. The light is off whenever the display is. */
  setBacklight(level: number): void;
  /** The whole `Display` on this panel, from the chip's `_full` module. The panel must be awake. */
  getDisplay<D>(full: { attach: Attach<D> }): D;
  /** Set by `getDisplay`. */
  display?: Blitter;
}

/**
 * Checks the options before any pin moves, starts the power-up and returns at once. Until `ready`
 * is called, whatever would reach the panel throws.
 */
export type Connect<W, Panel = Partial<Glass>, G = PanelGraphics> = (
  options: W & DrawingOptions<Panel>,
  ready?: () => void,
) => G;
