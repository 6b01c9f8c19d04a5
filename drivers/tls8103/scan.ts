/** Scroll, partial display and the all-pixel modes, which end one another in the chip. */
import { fail } from "../../hal/error.js";
import type { Rows, Sequence } from "../chip.js";
import { Command, Ram } from "./commands.js";
import { get, type State } from "./settings.js";

/** SMY mirrors what the host writes, but not the rows that these modes count. */
function firstRow(settings: State, rows: Rows): number {
  return get(settings, "SMY") ? Ram.Side - rows.first - rows.count : rows.first;
}

/** Puts the modes back that NORON or PTLON has just ended. */
export function resume(settings: State): Sequence {
  const steps: number[][] = [];
  if (settings.scrollStart !== undefined) steps.push([Command.VSCSAD, settings.scrollStart]);
  if (settings.allPixels) steps.push([settings.allPixels]);
  return steps;
}

function refuse(remedy: string): never {
  return fail("unsupported", `TLS8103 cannot scroll in partial mode: call ${remedy} first`);
}

export function scroll(settings: State, offset: number, rows: Rows): Sequence {
  if (settings.partial) return offset ? refuse("setPartial()") : [];
  const { count } = rows;
  const first = firstRow(settings, rows);
  const area = settings.scrollArea;
  const moved = area?.first !== first || area.count !== count;
  const steps: number[][] = [];
  // The old start address may lie outside a new area, so scrolling stops meanwhile.
  if (settings.scrollStart !== undefined && (moved || !offset)) steps.push([Command.NORON]);
  if (moved) steps.push([Command.SCRLAR, first, count, Ram.Side - first - count]);
  settings.scrollArea = { first, count };
  settings.scrollStart = offset
    ? first + (get(settings, "SMY") ? count - offset : offset)
    : undefined;
  return (steps as Sequence).concat(resume(settings));
}

export function partial(settings: State, rows: Rows | undefined): Sequence {
  if (!rows && !settings.partial) return [];
  if (settings.scrollStart !== undefined) refuse("scroll(0)");
  settings.partial = !!rows;
  if (!rows) return ([[Command.NORON]] as Sequence).concat(resume(settings));
  const first = firstRow(settings, rows);
  const steps: Sequence = [[Command.PTLAR, first, first + rows.count - 1], [Command.PTLON]];
  return steps.concat(resume(settings));
}
