/** From RAM to the glass, and why it may not get there. */
import type { ChipHost, DarkReason } from "../../model.js";
import {
  paintBlack,
  paintRows,
  reachesGlass,
  type RowMap,
  type Shades,
  shadeTable,
  UNSELECTED,
} from "../stn/glass.js";
import { clockMissing, lines } from "./clock.js";
import { HEIGHT, PALETTE_ENTRIES, TOP_LEVEL } from "./instructions.js";
import type { Registers } from "./registers.js";
import { type Supply, VLCD } from "./supply.js";

const FIRST_COM = [0, 4, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112];
const BLINK_FRAMES = 32;
const TOP_VALUE = PALETTE_ENTRIES - 1;
/** In fixed gradation mode A and B have eight levels and C has these four, all in sevenths. */
const FIXED_C = [0, 3, 5, 7];
const FIXED_TOP = 7;
const CHANNEL_C = 2;

export function rowMap(regs: Registers): RowMap {
  const rows = new Int16Array(HEIGHT).fill(UNSELECTED);
  const [firstCom, firstRow, shift] = [
    FIRST_COM[regs.get("SC")],
    regs.pair("LA"),
    regs.get("SHIFT"),
  ];
  for (let line = lines(regs) - 1; line >= 0; line--) {
    const com = (firstCom + line) % HEIGHT;
    rows[shift ? HEIGHT - 1 - com : com] = (firstRow + line) % HEIGHT;
  }
  return rows;
}

function level(regs: Registers, channel: number, value: number): number {
  if (regs.get("ALLON")) return 1;
  if (regs.get("MON")) return value >> 3;
  if (!regs.get("PWM")) return regs.palettes[channel][value] / TOP_LEVEL;
  return (channel === CHANNEL_C ? FIXED_C[value >> 2] : value >> 1) / FIXED_TOP;
}

/** Inversion acts on the data, before the palette. */
function shades(regs: Registers, invert: boolean): Shades {
  const of = (channel: number): Uint8Array =>
    shadeTable(PALETTE_ENTRIES, (v) => level(regs, channel, invert ? TOP_VALUE - v : v));
  return [of(0), of(1), of(2)];
}

/** The reasons that leave the whole glass black. */
function undriven(host: ChipHost, regs: Registers, supply: Supply): DarkReason[] {
  const reasons: DarkReason[] = [];
  const add = (id: string, reason: string, fix: string): number =>
    reasons.push({ id, reason, fix });
  const { sources, plannedVlcd: vlcd } = supply;
  if (regs.get("HALT")) {
    add("asleep", "HALT has stopped the oscillator and supplies.", "Clear HALT (bank 0, Bxh).");
  }
  if (clockMissing(regs, host.config)) {
    add("no-clock", "CKS selects a clock that is not there.", "Clear CKS (bank 4, 9xh).");
  }
  if (regs.get("DIS")) {
    add("discharging", "DIS shorts the LCD supplies.", "Clear DIS (bank 4, E0h).");
  }
  if (!sources.vout) {
    const fix = supply.vee ? "Set the boost level, then DCON (bank 0, B2h)." : "Supply VEE.";
    add("pumps-off", "The booster is not running, so there is no VOUT.", fix);
  }
  if (!sources.vlcd) {
    add("amplifiers-off", "The regulator is off, so there is no VLCD.", "Set AMPON (bank 0, BAh).");
  }
  if (vlcd < VLCD.min) {
    add(
      "contrast",
      `VLCD is set to only ${vlcd.toFixed(2)} V, and the glass needs ${VLCD.min} V at the very least.`,
      "Raise the boost level (bank 0, Dxh) and the contrast (bank 4, Bxh then Axh).",
    );
  }
  if (!regs.get("ON")) add("display-off", "The display is off.", "Set ON (bank 0, 81h).");
  return reasons;
}

export function darkReasons(host: ChipHost, regs: Registers, supply: Supply): DarkReason[] {
  const reasons = undriven(host, regs, supply);
  if (regs.get("ALLON")) {
    reasons.push({
      id: "all-pixels-on",
      reason: "Every pixel is forced on, whatever RAM holds.",
      fix: "Clear ALLON (bank 0, 81h).",
    });
  }
  if (!reachesGlass(host, rowMap(regs))) {
    reasons.push({
      id: "no-lines",
      reason: "None of the scanned lines is on the glass.",
      fix: "Set the duty (bank 0, Cxh), first common (bank 4, 6xh) and SHIFT to cover the glass.",
    });
  }
  return reasons;
}

export function scanOut(
  host: ChipHost,
  regs: Registers,
  supply: Supply,
  frames: number,
  rgba: Uint8Array,
): void {
  paintBlack(rgba);
  if (undriven(host, regs, supply).length > 0) return;
  const reversed = regs.get("REV") === 1;
  const [plain, inBand] = [shades(regs, reversed), shades(regs, !reversed)];
  const blinkedOff = regs.get("BT") && Math.floor(frames / BLINK_FRAMES) % 2 === 1;
  const banded = regs.get("LREV") && !blinkedOff;
  const [first, last] = [regs.pair("LS"), regs.pair("LE")];
  paintRows(rgba, host.ram, rowMap(regs), regs.get("SWAP") === 1, (row) =>
    banded && row >= first && row <= last ? inBand : plain,
  );
}
