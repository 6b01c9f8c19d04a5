import { fail } from "../../hal/error.js";
import { type Band, toRows } from "../bands.js";
import type { Canvas } from "../canvas.js";
import { beginSequence, change, suspend } from "../change.js";
import { darken, Power, transition, wake } from "../core.js";
import { coreOf } from "../extras.js";
import { checkDone, checkFlag, type Panel, planPanel } from "../plan.js";
import { edit } from "./edit.js";
import { nju6815 } from "./index.js";
import { Bank0, Bank4, Select, Supply, Wait } from "./registers.js";
import { type NJU6815Fields, type State, valuesOf } from "./settings.js";

/** Drives every pixel on whatever RAM holds, to test the glass. */
export function setAllPixelsOn(lcd: Canvas<State>, on: boolean): void {
  change(coreOf(lcd, "setAllPixelsOn", "nju6815"), (settings) =>
    edit(settings, (values) => (values.ALLON = +checkFlag("on", on))),
  );
}

/** Inverts two or more lines along the display's `scrollAxis`; with no band, none. */
export function setInvertedBand(lcd: Canvas<State>, band?: Band & { blink?: boolean }): void {
  const core = coreOf(lcd, "setInvertedBand", "nju6815");
  const rows = band === undefined ? band : toRows(core, band, ["blink"]);
  const blink = checkFlag("blink", band?.blink ?? false);
  if (rows && rows.count < 2)
    fail("bad-argument", "The chip cannot invert a single line: use two or more");
  change(core, (settings) =>
    edit(settings, (values) => {
      values.LREV = rows ? 1 : 0;
      values.BT = +blink;
      if (!rows) return;
      values.LS = rows.first;
      values.LE = rows.first + rows.count - 1;
    }),
  );
}

/** As `sleep`, but also empties the LCD supply's capacitors. `wake` brings the picture back. */
export function discharge(lcd: Canvas<State>, done?: () => void): void {
  const core = coreOf(lcd, "discharge", "nju6815");
  if (!valuesOf(core.settings).DCON) {
    fail(
      "unsupported",
      "The chip may not discharge against the board's own supply: switch that off instead",
    );
  }
  const steps = (): ReturnType<typeof darken> =>
    (core.power === Power.Asleep ? [] : darken(core)).concat(
      core.chip.features.shutdown?.(core.settings) ?? [],
      [
        [Select.Bank4, Bank4.Discharge],
        [Select.Bank0, Bank0.Power | Supply.HALT],
      ],
    );
  beginSequence(core, done);
  transition(core, Power.Asleep, steps, done);
}

/**
 * Initialises the chip by its ACL bit and writes every setting again, as after a burst of noise.
 * Unlike `init` it keeps contrast, scroll and the like. The picture is cleared.
 */
export function reinitialise(lcd: Canvas<State>, done?: () => void): void {
  const core = coreOf(lcd, "reinitialise", "nju6815");
  checkDone(done);
  suspend(core, [[Select.Bank0, Bank0.Power, Bank0.Power | Supply.ACL], Wait.Reset], []);
  wake(core, done);
}

/** The voltages and the frame rate that a profile gives, with no display. It refuses an unsafe one. */
export function calculate(panel: Panel<NJU6815Fields> = {}): {
  voltages: Record<string, number>;
  frameRate: number;
} {
  const { settings } = planPanel(nju6815, 8, panel);
  return { voltages: nju6815.voltages(settings), frameRate: nju6815.frameRate(settings) };
}
