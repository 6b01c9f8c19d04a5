/** Teralane TLS8103: 132 x 132 colour STN. */
import type { Chip, Sequence } from "../chip.js";
import { checkField } from "../fields.js";
import { checkTable, type GammaTables, nearest, tabulate } from "../stn.js";
import { formats, gammaCommands } from "./colour.js";
import { Command } from "./commands.js";
import { tls8103Core } from "./core.js";
import { adjust, check, frameRate, Rate, voltages } from "./drive.js";
import { link } from "./link.js";
import { partial, scroll } from "./scan.js";
import {
  type FieldName,
  FIELDS,
  get,
  set,
  setSlopes,
  MAX_SLOPE,
  SLOPE_COUNT,
  type State,
  store,
  stored,
  type TLS8103Fields,
} from "./settings.js";

export type { TLS8103Fields };
export type TLS8103Gamma = GammaTables;

const MAX_EV = 127;
/** TEON's M bit: a pulse in every frame, not in one of four. */
const EVERY_FRAME = 1;

function setGamma(settings: State, gamma: GammaTables): Sequence {
  return gammaCommands(gamma).map((step) => store(settings, step));
}

function tune(settings: State, fields: Partial<TLS8103Fields>): void {
  for (const name of Object.keys(FIELDS) as FieldName[]) {
    if (fields[name] !== undefined)
      set(settings, name, checkField(name, FIELDS[name], fields[name]));
  }
  if (fields.MT !== undefined)
    setSlopes(settings, checkTable("MT", fields.MT, SLOPE_COUNT, MAX_SLOPE));
  if (fields.gamma !== undefined) setGamma(settings, fields.gamma);
}

/** A software reset keeps the gamma tables, so they are written even if the profile has none. */
function setup(settings: State): Sequence {
  const ramps = stored(settings, Command.CLUTR) ? [] : gammaCommands("default");
  return tls8103Core.setup(settings).concat(ramps);
}

function setFrameRate(settings: State, hz: number): Sequence {
  const rates = tabulate(Rate.Codes, (code) => Rate.BaseHz + Rate.StepHz * code);
  const code = nearest(rates, hz * (1 << get(settings, "CLD")));
  return [store(settings, [Command.FRMSEL, code, code, code, code])];
}

function describe(): Chip<State, Partial<TLS8103Fields>, GammaTables> {
  return {
    ...tls8103Core,
    name: "TLS8103",
    fieldNames: Object.keys(FIELDS).concat("MT", "gamma"),
    setup,
    link,
    tune,
    check,
    voltages,
    frameRate,
    formats,
    features: {
      invert: (_, on) => [[on ? Command.INVON : Command.INVOFF]],
      scroll,
      scrollAreas: true,
      partial,
      idle: (_, on) => [[on ? Command.IDMON : Command.IDMOFF]],
      gamma: setGamma,
      contrast: (settings, level) => [set(settings, "EV", Math.round(level * MAX_EV))],
      frameRate: setFrameRate,
      frameSignal: () => [[Command.TEON, EVERY_FRAME]],
      adjust,
    },
  };
}

export const tls8103 = /* @__PURE__ */ describe();
