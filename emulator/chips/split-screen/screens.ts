/** Which GRAM row each gate line shows, through the two screens and the scroll. */
import type { Gamma } from "../../model.js";
import {
  gateLine,
  idealDrive,
  paintRow,
  shades,
  type ShownRow,
  visibleArea,
} from "../index-register/glass.js";
import { CHANNEL_MAX } from "../index-register/pixels.js";
import type { Context } from "./context.js";
import type { Gram } from "./gram.js";

const PT_GROUND = 0b10;

/** The glass lines that show GRAM. Every other line is painted as undriven. */
export function shownRows({ fields, lines, external, host }: Context): ShownRow[] {
  const { SS1, SE1, SS2, SE2, SPT, VLE1, VLE2, VL, SCN = 0, SM = 0, GS = 0 } = fields;
  const gates = host.ram.height;
  const shown: ShownRow[] = [];
  for (let scanned = 0; scanned < lines && 8 * SCN + scanned < gates; scanned++) {
    const first = scanned >= SS1 && scanned <= SE1;
    const second = SPT === 1 && scanned >= SS2 && scanned <= SE2;
    if (!first && !second && !external) continue;
    const scrolls = !external && (first ? VLE1 : VLE2);
    shown.push({
      line: gateLine(8 * SCN + scanned, gates, { SM, GS }),
      row: scrolls ? (scanned + VL) % gates : scanned,
    });
  }
  return shown;
}

export function paintScreens(context: Context, rgba: Uint8Array, gamma: Gamma): void {
  const { fields, variant, host } = context;
  const drive =
    gamma === "ideal" ? idealDrive : variant.gamma.drive(...variant.gamma.ladders(fields));
  const mirror = fields.SS === 1;
  const style = {
    shades: shades(drive, fields),
    mirror,
    swapStripes: mirror && variant.ssSwapsStripes,
  };
  for (const { line, row } of shownRows(context)) paintRow(rgba, line, host.ram, row, style);
}

export function checkScreenOrder(context: Context): void {
  const { SS1, SE1, SS2, SE2, SPT } = context.fields;
  if (SS1 <= SE1 && (!SPT || (SE1 < SS2 && SS2 <= SE2))) return;
  context.report(
    "screen.order",
    `The screens are displayed out of order. Correct ${context.named("SE1")}` +
      (SPT ? ` and ${context.named("SE2")} before setting SPT.` : "."),
    SPT
      ? { measured: `${SS1}..${SE1}, ${SS2}..${SE2}`, required: "SS1 <= SE1 < SS2 <= SE2" }
      : { measured: `${SS1}..${SE1}`, required: "SS1 <= SE1" },
  );
}

/** Call while the glass shows GRAM. */
export function checkUnlitLevel(context: Context): void {
  if (context.fields.PT < PT_GROUND || shownRows(context).length === context.lines) return;
  context.unknown(
    "how the lines outside the screens look when PT grounds or floats the sources",
    "shows white",
  );
}

function visible(context: Context): ReturnType<typeof visibleArea> {
  return visibleArea(context.host, shownRows(context), context.fields);
}

function anyVisible(context: Context, test: (cell: number) => boolean): boolean {
  const { rows, left, right } = visible(context);
  const { width } = context.host.ram;
  for (const row of rows) {
    for (let x = left; x <= right; x++) if (test(row * width + x)) return true;
  }
  return false;
}

/** Call while the glass shows GRAM. */
export function checkShownIsWritten(context: Context, { stale }: Gram): void {
  const { cells } = context.host.ram;
  if (anyVisible(context, (cell) => cells[cell] < 0)) {
    context.report(
      "ram.unwritten-shown",
      "The glass shows GRAM that has never been written, which is noise. " +
        "Clear GRAM before switching the display on.",
    );
  }
  if (stale && anyVisible(context, (cell) => stale[cell] === 1 && cells[cell] >= 0)) {
    context.report(
      "ram.stale",
      "The glass shows GRAM that standby may have destroyed. " +
        "Redraw before switching the display on.",
    );
  }
}

/** The lowest bit of each channel. */
const CHANNEL_ONES = (1 << 12) | (1 << 6) | 1;

function isGrey(word: number): boolean {
  return word >= 0 && (word & CHANNEL_ONES) * CHANNEL_MAX !== word;
}

/** Checks what is shown in 8-colour mode now, and each pixel that is written while it lasts. */
export function watchEightColours(context: Context, gram: Gram): void {
  if (!context.variant.rules["eight-colour.grey-pixel"]) return;
  const report = (): void =>
    context.report(
      "eight-colour.grey-pixel",
      "8-colour mode shows a channel that is neither 0 nor 63, whose level is switched off. " +
        "Reduce GRAM to the eight colours before setting CL, and draw only in those.",
    );
  const { cells } = context.host.ram;
  if (anyVisible(context, (cell) => isGrey(cells[cell]))) report();
  const { rows, left, right } = visible(context);
  gram.watcher = (x, y, word) => {
    if (!isGrey(word) || x < left || x > right || !rows.has(y)) return;
    report();
    gram.watcher = undefined;
  };
}
