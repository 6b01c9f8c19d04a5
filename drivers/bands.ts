/** Scroll and partial display work on RAM rows, whichever way the picture is turned. */
import { fail } from "../hal/error.js";
import type { FullCore } from "./change.js";
import type { Rows } from "./chip.js";

/** Lines along the display's `scrollAxis`, in the program's coordinates. */
export interface Band {
  start: number;
  length: number;
}

export function toRows({ glass, view }: FullCore, { start, length }: Band): Rows {
  if (!(start >= 0 && length >= 1 && start + length <= glass.height) || start % 1 || length % 1) {
    fail(
      "bad-argument",
      `${length} lines from ${start} do not fit: use whole numbers within the ${glass.height} lines`,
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
