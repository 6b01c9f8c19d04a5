/** New Japan Radio NJU6815: 80 x 128 colour STN. */
import { checkRange, fail } from "../../hal/error.js";
import type { Chip, Rows, Sequence } from "../chip.js";
import { checkField, checkVoltage } from "../fields.js";
import { type GammaTables, nearest } from "../stn.js";
import { nju6815Core } from "./core.js";
import {
  check,
  checkSupply,
  dvFor,
  frameRateOf,
  MAX_DV,
  MAX_VOLTS,
  MAX_VREF,
  MIN_VLCD,
  MIN_VREF,
  RESISTORS,
  rmsShare,
  vlcd,
  voltages,
  vreg,
  widenRows,
} from "./drive.js";
import { edit, moves, rewrite } from "./edit.js";
import { checkGamma } from "./palettes.js";
import { formats, link } from "./pixels.js";
import { Bank0, Bank4, Discharge, Select, Wait } from "./registers.js";
import {
  type FieldName,
  FIELDS,
  type NJU6815Fields,
  type State,
  type Values,
  valuesOf,
} from "./settings.js";

export type { NJU6815Fields };
export type NJU6815Gamma = GammaTables;

type Fields = Partial<NJU6815Fields>;

/** The registers that a profile may set. The others belong to formats and features. */
const CODES = "VU DV B DS SC DSE SHIFT SWAP NLIN N PWM PWMS PWMA PWMB PWMC RF CKS SON DCON AMPON";

function checkVolts(name: string, volts: number, min: number, max: number): number {
  checkVoltage(name, checkRange(name, volts, 0, Infinity, true), min, max, "stay within the limit");
  return volts;
}

function requireRegulator(values: Values, what: string): void {
  if (!values.AMPON) {
    fail(
      "unsupported",
      `${what} needs the chip's regulator: with AMPON = 0, change the board's LCD supply`,
    );
  }
}

function aimAt(settings: State, values: Values, volts: number): void {
  values.DV = dvFor(settings, values, volts);
  if (values.DV >= 0 && values.DV <= MAX_DV) return;
  const top = vreg(settings, values);
  fail(
    "bad-option",
    `VU = ${values.VU} gives a VLCD of ${(top / 2).toFixed(2)} to ${top.toFixed(2)} V, not the ${volts.toFixed(2)} V needed: change VU, or give DV`,
  );
}

function tune(settings: State, fields: Fields): void {
  const { VLCD, VREF, VOUT, DV, gamma, byteOrder } = fields;
  if (byteOrder !== undefined) {
    if (byteOrder !== "upper-first" && byteOrder !== "lower-first") {
      fail("bad-option", `byteOrder is ${byteOrder}: use upper-first or lower-first`);
    }
    settings.lowerFirst = byteOrder === "lower-first";
  }
  if (VLCD !== undefined && DV !== undefined)
    fail("bad-option", "VLCD and DV say the same thing: give one");
  rewrite(settings, (values) => {
    const rms = vlcd(settings, values) * rmsShare(values);
    for (const name of CODES.split(" ") as (FieldName & keyof Fields)[]) {
      if (fields[name] !== undefined) values[name] = checkField(name, FIELDS[name], fields[name]);
    }
    if (fields.DCON) settings.VOUT = undefined;
    if (VREF !== undefined) settings.VREF = checkVolts("VREF", VREF, MIN_VREF, MAX_VREF);
    if (VOUT !== undefined) settings.VOUT = checkVolts("VOUT", VOUT, MIN_VLCD, MAX_VOLTS);
    if (gamma !== undefined) settings.gamma = checkGamma(gamma);
    checkSupply(settings, values);
    if (settings.partial) requireRegulator(values, "Partial display");
    if (VLCD !== undefined) {
      requireRegulator(values, "VLCD");
      aimAt(settings, values, checkVolts("VLCD", VLCD, MIN_VLCD, MAX_VOLTS));
    } else if (DV === undefined && values.AMPON) {
      aimAt(settings, values, rms / rmsShare(values));
    }
  });
}

function partial(settings: State, rows: Rows | undefined): Sequence {
  return edit(settings, (values) => {
    if (rows) {
      requireRegulator(values, "Partial display");
      widenRows(rows);
    }
    settings.partial = rows && { rows: { ...rows }, whole: values };
  });
}

function setFrameRate(settings: State, hz: number): Sequence {
  const now = valuesOf(settings);
  if (now.CKS)
    fail("unsupported", "With CKS = 1 the board sets the frame rate: change its clock or resistor");
  const rates = RESISTORS.map((_, RF) => frameRateOf({ ...now, RF }));
  return edit(settings, (values) => (values.RF = nearest(rates, hz)));
}

/** Discharging against a live supply is barred, so a board that has its own must do that itself. */
function shutdown(settings: State): Sequence {
  const off: Sequence = [[Select.Bank0, Bank0.Power]];
  const discharge = [Select.Bank4, Bank4.Discharge | Discharge.DIS2 | Discharge.DIS];
  return valuesOf(settings).DCON ? off.concat([discharge, Wait.Levels]) : off;
}

function describe(): Chip<State, Fields, GammaTables> {
  return {
    ...nju6815Core,
    name: "NJU6815",
    fieldNames: `${CODES} VLCD VREF VOUT byteOrder gamma`.split(" "),
    link,
    tune,
    check,
    voltages,
    frameRate: (settings) => frameRateOf(valuesOf(settings)),
    formats,
    features: {
      invert: (settings, on) =>
        edit(settings, (values) => {
          if (on !== !!settings.inverted) values.REV ^= 1;
          settings.inverted = on;
        }),
      scroll: (settings, offset) => edit(settings, () => (settings.scrollOffset = offset)),
      partial,
      idle: (settings, on) => edit(settings, () => (settings.idle = on)),
      gamma: (settings, gamma) => edit(settings, () => (settings.gamma = checkGamma(gamma))),
      contrast: (settings, level) =>
        edit(settings, (values) => {
          requireRegulator(values, "Contrast");
          values.DV = Math.round(level * MAX_DV);
        }),
      frameRate: setFrameRate,
      frameSignal: (settings) => edit(settings, (values) => (values.SON = 1)),
      adjust: moves,
      shutdown,
    },
  };
}

export const nju6815 = /* @__PURE__ */ describe();
