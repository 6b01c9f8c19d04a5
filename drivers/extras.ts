/** How the functions of `panelbus/<chip>` reach the display that they are given. */
import { fail } from "../hal/error.js";
import type { Canvas } from "./canvas.js";
import type { FullCore } from "./change.js";
import type { Chip, Settings } from "./chip.js";

/** The display's core, for the function `what`. `owner` is the id of its chip, or a test for it. */
export function coreOf<S extends Settings>(
  lcd: Canvas<S>,
  what: string,
  owner: string | ((chip: Chip<S>) => boolean),
): FullCore<S> {
  const core = lcd?.peek;
  if (!core) fail("bad-argument", `${what} got no display: give it what createDisplay() made`);
  const { chip } = core;
  if (typeof owner === "string" ? chip.id !== owner : !owner(chip)) {
    fail("unsupported", `${chip.name} has no ${what}(): use the extras of panelbus/${chip.id}`);
  }
  return core;
}
