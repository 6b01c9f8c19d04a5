/** From GRAM to the glass. */
import type { Gamma } from "../../model.js";
import { drive32 } from "../index-register/gamma.js";
import { gateLine, idealDrive, paintRow, shades, type ShownRow } from "../index-register/glass.js";
import { isExternal } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { drivenLines, type Fields, GATES } from "./registers.js";
import { ladders } from "./voltages.js";

interface PartialImage {
  /** 1 or 2. */
  readonly number: number;
  /** The first scan line, and the first and last GRAM row. */
  readonly position: number;
  readonly first: number;
  readonly last: number;
}

export function partialImages(fields: Fields): PartialImage[] {
  const { PTDE0, PTDP0, PTSA0, PTEA0, PTDE1, PTDP1, PTSA1, PTEA1 } = fields;
  const images: PartialImage[] = [];
  if (PTDE0) images.push({ number: 1, position: PTDP0, first: PTSA0, last: PTEA0 });
  if (PTDE1) images.push({ number: 2, position: PTDP1, first: PTSA1, last: PTEA1 });
  return images;
}

/** Each glass line that shows a GRAM row while the picture is on. The others are not lit. */
export function shownRows(fields: Fields): ShownRow[] {
  const internal = !isExternal(fields.DM);
  const scroll = internal && fields.VLE ? fields.VL : 0;
  const images = internal ? partialImages(fields) : [];
  const rowOf = (scanLine: number): number => {
    if (fields.BASEE) return (scanLine + scroll) % GATES;
    for (const { position, first, last } of images) {
      const row = first + scanLine - position;
      if (row >= first && row <= last) return row;
    }
    return GATES;
  };

  const firstGate = 8 * fields.SCN;
  const lines = Math.min(drivenLines(fields), GATES - firstGate);
  const shown = [];
  for (let scanLine = 0; scanLine < lines; scanLine++) {
    const row = rowOf(scanLine);
    if (row < GATES) shown.push({ line: gateLine(firstGate + scanLine, GATES, fields), row });
  }
  return shown;
}

export function paintPicture(context: Context, rgba: Uint8Array, gamma: Gamma): void {
  const { fields, host } = context;
  const drive = gamma === "ideal" ? idealDrive : drive32(...ladders(fields));
  const style = { shades: shades(drive, fields), mirror: fields.SS === 1 };
  for (const { line, row } of shownRows(fields)) paintRow(rgba, line, host.ram, row, style);
}
