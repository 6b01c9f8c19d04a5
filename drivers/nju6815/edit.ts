/** Every change goes through here: edit the fields, derive the rest, and find a safe way there. */
import type { Sequence } from "../chip.js";
import { copy } from "../plan.js";
import { nju6815Core } from "./core.js";
import { driveOf, FIRST_COMS, partialDrive } from "./drive.js";
import { palettesFor, paletteSteps } from "./palettes.js";
import { Ram } from "./registers.js";
import {
  encode,
  type FieldName,
  fieldNames,
  type State,
  storeValues,
  type Values,
  valuesOf,
} from "./settings.js";

/** Fields that change only while the display and its supply are off. */
const COLD: readonly FieldName[] = ["DS", "SC", "VU", "B", "CKS", "DCON", "AMPON"];
/** Fields whose change makes what RAM holds invalid. */
const RAM_LAYOUT: readonly FieldName[] = ["C256", "SWAP"];

/** Lets `body` change the fields of the whole glass, and works out what follows from them. */
export function rewrite(settings: State, body: (values: Values) => void): void {
  const values = { ...valuesOf(settings), ...settings.partial?.whole };
  body(values);
  if (settings.partial) {
    settings.partial.whole = driveOf(values);
    Object.assign(values, partialDrive(settings, values, settings.partial.rows));
  }
  // Unscrolled, each RAM row shows on the COM of its own number, wherever the scan starts.
  values.LA = (FIRST_COMS[values.SC] + (settings.scrollOffset ?? 0)) % Ram.Height;
  values.MON = settings.idle || settings.blackAndWhite ? 1 : 0;
  if (settings.palettes || settings.gamma || values.C256) {
    settings.palettes = palettesFor(settings.gamma, !!values.C256);
  }
  storeValues(settings, values, settings.palettes ? paletteSteps(settings.palettes) : []);
}

/** The steps that take an awake chip from `before` to `settings`. */
export function moves(settings: State, before: State): Sequence {
  const to = valuesOf(settings);
  let now = valuesOf(before);
  let steps: Sequence = [];
  const differs = (name: FieldName): boolean => now[name] !== to[name];
  function goTo(changes: Partial<Values>): void {
    const next = { ...now, ...changes };
    steps = steps.concat(
      encode(
        next,
        fieldNames().filter((name) => next[name] !== now[name]),
      ),
    );
    now = next;
  }
  const cold = COLD.some(differs);
  const clears = RAM_LAYOUT.some(differs);
  if (cold || clears) goTo({ ON: 0 });
  if (cold) goTo({ AMPON: 0, DCON: 0 });
  // Each half of a value acts at once: N must not pass through 0, nor LS beyond LE.
  if (differs("N")) goTo({ N: to.N | 15 });
  if (differs("LS") || differs("LE")) goTo({ LREV: 0 });
  goTo({ ...to, ON: now.ON, AMPON: now.AMPON, DCON: now.DCON });
  if (settings.palettes && `${settings.palettes}` !== `${before.palettes}`) {
    steps = steps.concat(paletteSteps(settings.palettes));
  }
  if (clears) steps = steps.concat([[]]);
  if (cold) steps = steps.concat(nju6815Core.powerUp(settings));
  goTo({ ON: to.ON });
  return steps;
}

/** `rewrite` as a feature: returns the steps too. */
export function edit(settings: State, body: (values: Values) => void): Sequence {
  const before = copy(settings);
  rewrite(settings, body);
  return moves(settings, before);
}
