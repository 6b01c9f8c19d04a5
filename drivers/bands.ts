/** Scroll and partial display work on RAM rows, whichever way the picture is turned. */
import { fail } from "../hal/error.js";
import type { FullCore } from "./change.js";
import type { Rows } from "./chip.js";
import { checkOptions, shown } from "./plan.js";

/** Lines along the display's `scrollAxis`, in the program's coordinates. */
export interface Band {
  start: number;
  length: number;
}

const isWhole = (value: unknown): boolean => typeof value === "number" && value % 1 === 0;

/** `others` names the further fields that this kind of band may have. */
export function toRows(
  { glass, view }: FullCore,
  band: Band,
  others: readonly string[] = [],
): Rows {
  checkOptions(band, ["start", "length"].concat(others), "band field");
  const { start, length } = band;
  if (
    !isWhole(start) ||
    !isWhole(length) ||
    start < 0 ||
    length < 1 ||
    start + length > glass.height
  ) {
    fail(
      "bad-argument",
      `${shown(length)} lines from ${shown(start)} do not fit: use whole numbers within the ${glass.height} lines`,
    );
  }
  return {
    first: glass.offsetY + (view.flipY ? glass.height - start - length : start),
    count: length,
  };
}

export function toBand({ glass, view }: FullCore, rows: Rows): Band {
  const first = Math.max(rows.first - glass.offsetY, 0);
  const end = Math.min(rows.first + rows.count - glass.offsetY, glass.height);
  return { start: view.flipY ? glass.height - end : first, length: end - first };
}

/** Without scroll areas the picture wraps around all of RAM, so all of it must be on the glass. */
export function canScroll({ chip, glass }: FullCore): boolean {
  return !!chip.features.scroll && (!!chip.features.scrollAreas || glass.height === chip.height);
}
