/** From RAM to the glass, and why it may not get there. */
import type { ChipHost, DarkReason, Gamma } from "../../model.js";
import { bits } from "../stn/bits.js";
import {
  paintBlack,
  paintRows,
  reachesGlass,
  type RowMap,
  type Shades,
  shadeTable,
  UNSELECTED,
} from "../stn/glass.js";
import { SIZE, TOP_GAMMA_LEVEL } from "./commands.js";
import type { Registers } from "./registers.js";
import { lines, plannedPixelVolts } from "./supply.js";

/** The commons come out in two groups, each of which CSD can reverse. */
const GROUP = SIZE / 2;
/** An estimate: the modules known to use this family run at 1.6 V RMS or more. */
const MIN_PIXEL_VOLTS = 1;

function inPartialArea(regs: Registers, line: number): boolean {
  const [start, end] = [regs.get("PS"), regs.get("PE")];
  return start <= end ? line >= start && line <= end : line >= start || line <= end;
}

function scrolledRow(regs: Registers, line: number): number {
  const [top, height] = [regs.get("TFA"), regs.get("VSA")];
  if (line < top || line >= top + height) return line;
  const offset = (line - top + regs.get("SSA") - top) % height;
  return (top + ((offset + height) % height)) % SIZE;
}

function commonOf(regs: Registers, line: number): number {
  const position = (regs.get("F") + line) % SIZE;
  if (position < GROUP) return regs.get("CSD1") ? GROUP - 1 - position : position;
  return regs.get("CSD0") ? SIZE - 1 - (position - GROUP) : position;
}

export function rowMap(regs: Registers): RowMap {
  const { partial, scrolling } = regs.modes;
  const rows = new Int16Array(SIZE).fill(UNSELECTED);
  for (let line = lines(regs) - 1; line >= 0; line--) {
    if (partial && !inPartialArea(regs, line)) continue;
    rows[commonOf(regs, line)] = scrolling ? scrolledRow(regs, line) : line;
  }
  return rows;
}

function shades(regs: Registers, gamma: Gamma): Shades {
  const { allPixels, idle, inverted } = regs.modes;
  const invert = inverted !== (regs.get("SINV") === 1);
  const through = (clut: Uint8Array): Uint8Array => {
    const top = clut.length - 1;
    return shadeTable(clut.length, (stored) => {
      let value = allPixels ? (allPixels === "on" ? top : 0) : stored;
      if (idle) value = value > top / 2 ? top : 0;
      if (invert) value = top - value;
      return gamma === "ideal" ? value / top : bits(clut[value], 6, 0) / TOP_GAMMA_LEVEL;
    });
  };
  // The gamma tables belong to the outputs, so they come after the swap.
  const { CLUTR, CLUTG, CLUTB } = regs.bytes;
  const [first, third] = swapped(regs) ? [CLUTB, CLUTR] : [CLUTR, CLUTB];
  return [through(first), through(CLUTG), through(third)];
}

export function swapped(regs: Registers): boolean {
  return regs.get("RGB") !== regs.get("SBGR");
}

/** The reasons that leave the whole glass black. */
function undriven(host: ChipHost, regs: Registers): DarkReason[] {
  const reasons: DarkReason[] = [];
  const volts = plannedPixelVolts(regs, host.config);
  if (!regs.modes.awake) {
    reasons.push({
      id: "asleep",
      reason: "The chip is asleep, so its booster and scan are stopped.",
      fix: "Send SLPOUT (11h) and wait 5 ms.",
    });
  }
  if (regs.get("BST") === 0) {
    reasons.push({
      id: "pumps-off",
      reason: "The booster is switched off, so there is no LCD voltage.",
      fix: "Set BSTBMPXSEL (C4h) to a multiple of VCI that exceeds V0.",
    });
  }
  if (volts < MIN_PIXEL_VOLTS) {
    reasons.push({
      id: "contrast",
      reason: `A lit pixel gets only ${volts.toFixed(2)} V RMS, too little to turn it on.`,
      fix: "Raise VOPSET (C0h) or WRCNTR (25h), with a booster setting (C4h) that covers V0.",
    });
  }
  if (!regs.modes.displayOn) {
    reasons.push({ id: "display-off", reason: "The display is off.", fix: "Send DISPON (29h)." });
  }
  return reasons;
}

export function darkReasons(host: ChipHost, regs: Registers): DarkReason[] {
  const reasons = undriven(host, regs);
  const { allPixels } = regs.modes;
  if (allPixels) {
    reasons.push({
      id: `all-pixels-${allPixels}`,
      reason: `Every pixel is forced ${allPixels}, whatever RAM holds.`,
      fix: "Send NORON (13h), or reset the chip.",
    });
  }
  if (!reachesGlass(host, rowMap(regs))) {
    reasons.push({
      id: "no-lines",
      reason: "None of the scanned lines is on the glass.",
      fix: "Set DUTYSET (B0h), FIRSTCOM (B1h) and PTLAR (30h) to cover the glass.",
    });
  }
  return reasons;
}

export function scanOut(host: ChipHost, regs: Registers, rgba: Uint8Array, gamma: Gamma): void {
  paintBlack(rgba);
  if (undriven(host, regs).length > 0) return;
  const table = shades(regs, gamma);
  paintRows(rgba, host.ram, rowMap(regs), swapped(regs), () => table);
}
