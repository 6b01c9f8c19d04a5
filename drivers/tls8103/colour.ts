/** Pixel formats, the look-up table on the way into RAM, and the gamma tables on the way out. */
import { fail } from "../../hal/error.js";
import type { Format } from "../chip.js";
import { widen } from "../pixels/colour.js";
import { type Layout, RGB332, RGB444, RGB444_PACKED, RGB565, RGB888 } from "../pixels/layouts.js";
import { CHANNELS, checkTables, type GammaTables, powerCurve, tabulate } from "../stn.js";
import { Colmod, Command } from "./commands.js";
import { type State, store } from "./settings.js";

type Depth = Format["depth"];

export const RAM_DEPTH: Depth = [5, 6, 5];
const LUT_ENTRIES = 16;
const GAMMA_LENGTHS = [32, 64, 32];
const GAMMA_MAX_STEPS = [15, 7, 15];
const GAMMA_TOP = 127;

/** The bits of each channel that index the look-up table, or undefined where it is bypassed. */
export function lutDepth(colmod: number): Depth | undefined {
  if (colmod === Colmod.Bits8) return [3, 3, 2];
  return colmod < Colmod.Bits16 ? [4, 4, 4] : undefined;
}

/** RGBSET takes 16 entries a channel, however few the format uses. */
export function lutCommand(tables: readonly (readonly number[])[]): number[] {
  const entry = (table: readonly number[], at: number): number =>
    table[Math.min(at, table.length - 1)];
  const bytes = tabulate(3 * LUT_ENTRIES, (at) =>
    entry(tables[Math.floor(at / LUT_ENTRIES)], at % LUT_ENTRIES),
  );
  return [Command.RGBSET].concat(bytes);
}

function format(layout: Layout, colmod: Colmod): Format<State> {
  const depth = lutDepth(colmod);
  const linear = (bits: number, channel: number): number[] =>
    tabulate(1 << bits, (value) => widen(value, bits) >> (8 - RAM_DEPTH[channel]));
  return {
    layout,
    depth: depth ?? RAM_DEPTH,
    select(settings) {
      const steps = [store(settings, [Command.COLMOD, colmod])];
      if (depth) steps.push(store(settings, lutCommand(depth.map(linear))));
      return steps;
    },
  };
}

export function formats(): Record<string, Format<State>> {
  return {
    rgb565: format(RGB565, Colmod.Bits16),
    rgb332: format(RGB332, Colmod.Bits8),
    rgb444: format(RGB444, Colmod.Bits12B),
    "rgb444-packed": format(RGB444_PACKED, Colmod.Bits12A),
    rgb666: format(RGB888, Colmod.Bits18),
    rgb888: format(RGB888, Colmod.Bits24),
  };
}

/** The table that a hardware reset leaves. */
function resetRamp(length: number): number[] {
  const step = (GAMMA_TOP + 1) / length;
  return tabulate(length, (at) => (at === length - 1 ? GAMMA_TOP : at && step * at + step / 2));
}

function checkGamma(table: number[], channel: number): number[] {
  const name = `gamma.${CHANNELS[channel]}`;
  const maxStep = GAMMA_MAX_STEPS[channel];
  if (table[0] !== 0 || table[table.length - 1] !== GAMMA_TOP) {
    fail("bad-option", `${name} has the wrong ends: start it at 0 and end it at ${GAMMA_TOP}`);
  }
  for (let at = 1; at < table.length; at++) {
    const step = Math.abs(table[at] - table[at - 1]);
    if (step > maxStep)
      fail("bad-option", `${name} steps by ${step} at entry ${at}: keep to ${maxStep} or less`);
  }
  return table;
}

function gammaTables(gamma: GammaTables): number[][] {
  if (gamma === "default") return GAMMA_LENGTHS.map(resetRamp);
  if (typeof gamma === "number") {
    return GAMMA_LENGTHS.map((length, channel) =>
      powerCurve(gamma, length, GAMMA_TOP, GAMMA_MAX_STEPS[channel]),
    );
  }
  return checkTables("gamma", gamma, GAMMA_LENGTHS, [GAMMA_TOP, GAMMA_TOP, GAMMA_TOP]).map(
    checkGamma,
  );
}

/** CLUTR, CLUTG and CLUTB. */
export function gammaCommands(gamma: GammaTables): number[][] {
  return gammaTables(gamma).map((table, channel) => [Command.CLUTR + channel].concat(table));
}
