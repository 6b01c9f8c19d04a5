/** The calls that every display of the family has. */
import type { BusName } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import type { Features, Format } from "../chip.js";
import { checkField } from "../fields.js";
import { type Layout, RGB565, RGB666, RGB666_9_9 } from "../pixels/layouts.js";
import { checkOptions } from "../plan.js";
import { Common } from "./core.js";
import { CL } from "./fields.js";
import {
  get,
  type IndexSettings,
  Interface,
  type Member,
  modeOf,
  set,
  Transfer,
} from "./member.js";
import { BASE_LINE_CLOCKS, edit, frameRateOf, stepsBetween } from "./retune.js";
import { leaveStandby, powerDownTo } from "./sequences.js";

/** Checks and stores those of `values` that are register fields. */
export function storeFields(member: Member, settings: IndexSettings, values: object): void {
  for (const name in values) {
    const value = (values as Record<string, unknown>)[name];
    const field = member.fields[name];
    if (field && value !== undefined) set(member, settings, field, checkField(name, field, value));
  }
}

export function flipLevels(member: Member, settings: IndexSettings): void {
  const { REV } = member.fields;
  set(member, settings, REV, 1 - get(member, settings, REV));
}

function chooseFrameRate(member: Member, settings: IndexSettings, hz: number): void {
  const { DIV, RTN, leastLineClocks } = member.clock;
  if ((modeOf(member, settings) & Interface.DM) !== 0) {
    fail("unsupported", "VSYNC sets the frame rate in this mode: call leaveExternalMode() first");
  }
  const least = Math.max(0, (leastLineClocks?.(settings) ?? 0) - BASE_LINE_CLOCKS);
  const use = (divider: number, clocks: number): number => {
    set(member, settings, DIV, divider);
    set(member, settings, RTN, clocks);
    return Math.abs(frameRateOf(member, settings) - hz);
  };
  let best = [Infinity, 0, 0];
  for (let divider = 0; divider < 4; divider++) {
    for (let clocks = least; clocks < 16; clocks++) {
      const miss = use(divider, clocks);
      if (miss < best[0]) best = [miss, divider, clocks];
    }
  }
  use(best[1], best[2]);
}

export function featuresOf<Gamma extends object>(
  described: Member,
): Features<IndexSettings, Gamma> {
  // Moddable's linker keeps a captured constant in flash, but not a parameter.
  const member = described;
  return {
    invert: (settings, on) =>
      edit(member, settings, () => {
        if (on !== !!settings.inverted) flipLevels(member, settings);
        settings.inverted = on;
      }),
    scroll: (settings, offset) => edit(member, settings, () => (settings.scroll = offset)),
    partial: (settings, rows) =>
      edit(member, settings, () => (settings.screens = rows && [{ ...rows }])),
    idle: (settings, on) =>
      edit(member, settings, () => {
        set(member, settings, CL, +on);
        settings.pureColours = on && member.idle === "cleared";
      }),
    gamma(settings, gamma) {
      if (!gamma || typeof gamma !== "object") {
        fail(
          "bad-argument",
          `The gamma is ${gamma}: use an object with any of ${member.gammaNames}`,
        );
      }
      checkOptions(gamma, member.gammaNames, "gamma field");
      return edit(member, settings, () => storeFields(member, settings, gamma));
    },
    frameRate: (settings, hz) =>
      edit(member, settings, () => chooseFrameRate(member, settings, hz)),
    // FLM has no enable bit.
    frameSignal: () => [],
    adjust: (settings, before) => stepsBetween(member, before, settings),
    beforeReset: member.beforeReset,
    standby: {
      enter: (settings) => powerDownTo(member, settings, Common.STB),
      leave: (settings) => leaveStandby(member, settings),
    },
  };
}

export function formatsOf(member: Member, bus: BusName): Record<string, Format<IndexSettings>> {
  const index = member.transferRegister;
  const format = (layout: Layout, bits: number, transfer: number): Format<IndexSettings> => ({
    layout,
    depth: [bits, 6, bits],
    select(settings) {
      const old = settings.registers[index] ?? 0;
      const value = (old & ~(Transfer.TRI | Transfer.DFM)) | transfer;
      if (value === old) return [];
      settings.registers[index] = value;
      return [[index, value]];
    },
  });
  const width = bus.split("-")[1];
  if (width === "9") return { rgb666: format(RGB666_9_9, 6, 0) };
  if (width === "18") return { rgb666: format(RGB666, 6, 0) };
  const formats: Record<string, Format<IndexSettings>> = { rgb565: format(RGB565, 5, 0) };
  const long = member.longFormats(bus);
  for (const name in long) {
    const [layout, DFM, bits] = long[name];
    formats[name] = format(layout, bits, Transfer.TRI | (DFM << 13));
  }
  return formats;
}
