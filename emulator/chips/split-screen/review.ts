/**
 * The checks that span registers. Those change one at a time, so a state is judged only once it
 * takes effect: when the display is told to show it, when it has lasted a frame, or at the end.
 */
import type { Context } from "./context.js";
import { darkReasons } from "./dark.js";
import type { Gram } from "./gram.js";
import { checkExternal } from "./modes.js";
import {
  checkScreenOrder,
  checkShownIsWritten,
  checkUnlitLevel,
  watchEightColours,
} from "./screens.js";
import { checkGamma } from "./supply.js";

export class Review {
  /** When the first change came that has not been judged. */
  private changedNs = Infinity;
  private modesDue = false;

  constructor(
    private readonly context: Context,
    private readonly gram: Gram,
  ) {}

  reset(): void {
    this.changedNs = Infinity;
    this.modesDue = false;
    this.gram.watcher = undefined;
  }

  changed(): void {
    this.changedNs = Math.min(this.changedNs, this.context.host.now);
    this.modesDue = true;
    if (!this.context.fields.CL || !this.context.displaying) this.gram.watcher = undefined;
  }

  /** What matters with or without a picture. */
  modes(): void {
    if (!this.modesDue) return;
    this.modesDue = false;
    checkExternal(this.context);
    this.context.variant.checkModes(this.context);
  }

  /** Judges the displayed state if it has waited for at least `ageNs`. */
  display(ageNs = 0): void {
    const { context, gram } = this;
    if (context.host.now - this.changedNs < ageNs) return;
    this.changedNs = Infinity;
    if (!context.displaying) return;
    this.modes();
    checkScreenOrder(context);
    context.variant.checkScreens(context);
    if (context.fields.CL) watchEightColours(context, gram);
    if (darkReasons(context, []).length > 0) return;
    checkGamma(context);
    checkUnlitLevel(context);
    checkShownIsWritten(context, gram);
  }
}
