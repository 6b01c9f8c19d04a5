/** Points the chip's address counter along a run of lone pixels, whichever way the run goes. */
import type { Core } from "../core.js";
import type { View } from "../orientation.js";

export const enum Heading {
  Right,
  Left,
  Down,
  Up,
}

const isVertical = (heading: Heading): boolean => heading >= Heading.Down;
const isBackwards = (heading: Heading): boolean =>
  heading === Heading.Left || heading === Heading.Up;

/** The way from a pixel to one (dx, dy) from it, if the two share a side. */
export function headingOf(dx: number, dy: number): Heading | undefined {
  if (dx * dx + dy * dy !== 1) return undefined;
  if (dx) return dx > 0 ? Heading.Right : Heading.Left;
  return dy > 0 ? Heading.Down : Heading.Up;
}

/** Whether the link must be turned away from the program's view for this heading. */
export function needsTurn({ link }: Core, heading: Heading): boolean {
  return isBackwards(heading) || (isVertical(heading) && !!link.prefersRows);
}

/** The program's view, with the run's axis reversed or made the fast one as the heading needs. */
export function viewFor({ link, view }: Core, heading: Heading): View {
  const backwards = isBackwards(heading);
  const alongRamY = isVertical(heading) !== view.swap;
  return {
    ...view,
    swap: link.prefersRows ? alongRamY : view.swap,
    flipX: view.flipX !== (backwards && !alongRamY),
    flipY: view.flipY !== (backwards && alongRamY),
  };
}

/** Opens the line from (x, y) to the edge of RAM, on a link that is turned to `viewFor`. */
export function openLine({ chip, link, view }: Core, heading: Heading, x: number, y: number): void {
  const vertical = isVertical(heading);
  const last = (vertical !== view.swap ? chip.height : chip.width) - 1;
  const along = vertical ? y + view.top : x + view.left;
  const across = vertical ? x + view.left : y + view.top;
  const start = isBackwards(heading) ? last - along : along;
  if (vertical && !link.prefersRows) link.open(across, start, across, last);
  else link.open(start, across, last, across);
}
