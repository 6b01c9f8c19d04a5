/** The profile fields, and where each lies in the parameters of its command. */
import { type Field, getField, type Registers, setField } from "../fields.js";
import type { Rows } from "../chip.js";
import { type GammaTables, tabulate } from "../stn.js";
import { Command } from "./commands.js";
import type { Tls8103Settings } from "./core.js";

/** Register codes, under the datasheet's names. */
export interface TLS8103Fields {
  /** V0 = 3.6 V + 0.04 V x (Vop + EV - 63). */
  Vop: number;
  EV: number;
  /** The trim that MTP stores; 127 is none. Left out, the module's own trim stays. */
  VOS: number;
  /** The bias is 1 / (12 - BIAS). */
  BIAS: number;
  /** The booster multiplies by BST + 1, which must take it past V0. */
  BST: number;
  /** The booster's strength. */
  BTF: number;
  /** DU + 1 lines are scanned, from COM number F on. */
  DU: number;
  F: number;
  /** The clock is divided by 2 to this power. */
  CLD: number;
  /** The drive polarity flips every N + 1 lines; M = 0 also flips it each frame. */
  N: number;
  M: number;
  /** For the glass's layout: mirror, inversion, colour order and the COM order of each half. */
  SMX: number;
  SMY: number;
  SINV: number;
  SBGR: number;
  CSD: number;
  /** Frame rates of 50 + 5 x code Hz, from the coldest range to the warmest. */
  FA: number;
  FB: number;
  FC: number;
  FD: number;
  /** The bounds of those ranges, as degrees Celsius + 40, and their hysteresis less 1. */
  TA: number;
  TB: number;
  TC: number;
  TH: number;
  /** 16 slopes of V0 in units of -5 mV a degree, one for each 8 degrees from -40 up. */
  MT: ArrayLike<number>;
  gamma: GammaTables;
}

/** What features add to the lean settings. Sleep keeps it all in the chip; `init` drops it. */
export interface State extends Tls8103Settings {
  /** VOPOFSETINC commands sent, less VOPOFSETDEC commands. */
  vopSteps?: number;
  /** The scroll area as the chip holds it, and its start address while it is scrolled. */
  scrollArea?: Rows;
  scrollStart?: number;
  partial?: boolean;
  /** APON or APOFF, while one is in force. */
  allPixels?: number;
}

export type FieldName = Exclude<keyof TLS8103Fields, "MT" | "gamma">;

/** A command's parameters count as one number, first parameter lowest. */
export const FIELDS: Readonly<Record<FieldName, Field>> = {
  Vop: [Command.VOPSET, 8, 0],
  EV: [Command.WRCNTR, 6, 0],
  VOS: [Command.VOPOFFSET, 7, 0],
  BIAS: [Command.BIASSEL, 2, 0],
  BST: [Command.BSTBMPXSEL, 2, 0],
  BTF: [Command.BSTEFFSEL, 1, 0],
  DU: [Command.DUTYSET, 7, 0],
  F: [Command.FIRSTCOM, 7, 0],
  CLD: [Command.OSCDIV, 1, 0],
  N: [Command.NLINVSET, 6, 0],
  M: [Command.NLINVSET, 7, 7],
  SMY: [Command.COMSCANDIR, 7, 7],
  SMX: [Command.COMSCANDIR, 6, 6],
  SINV: [Command.COMSCANDIR, 5, 5],
  SBGR: [Command.COMSCANDIR, 3, 3],
  CSD: [Command.COMSCANDIR, 1, 0],
  FA: [Command.FRMSEL, 3, 0],
  FB: [Command.FRMSEL, 11, 8],
  FC: [Command.FRMSEL, 19, 16],
  FD: [Command.FRMSEL, 27, 24],
  TH: [Command.TMPHYS, 3, 0],
  TA: [Command.TMPRNG, 6, 0],
  TB: [Command.TMPRNG, 14, 8],
  TC: [Command.TMPRNG, 22, 16],
};

export const enum Reset {
  EV = 63,
  VOS = 127,
}

export const SLOPE_COUNT = 16;
export const MAX_SLOPE = 15;

/** The reset values of the commands that the lean settings leave out. */
const RESET: readonly (readonly number[])[] = [
  [Command.WRCNTR, Reset.EV],
  [Command.VOPOFFSET, Reset.VOS],
  [Command.BSTEFFSEL, 1],
  [Command.DUTYSET, 131],
  [Command.FIRSTCOM, 0],
  [Command.OSCDIV, 0],
  [Command.NLINVSET, 128],
  [Command.TMPHYS, 0],
  [Command.TMPRNG, 0, 0, 0],
  [Command.TEMPSEL, 0, 0, 0, 0, 0, 0, 0, 0],
];

/** The command with its parameters, if the settings have it. */
export function stored(settings: State, command: number): number[] | undefined {
  return settings.commands.filter((step) => step[0] === command)[0];
}

/** Keeps a command for `setup`, in place of an earlier one of its kind, and returns it. */
export function store(settings: State, step: number[]): number[] {
  const old = stored(settings, step[0]);
  settings.commands[old ? settings.commands.indexOf(old) : settings.commands.length] = step;
  return step;
}

function parameters(settings: State, command: number): number[] {
  return (stored(settings, command) ?? RESET.filter((step) => step[0] === command)[0]).slice(1);
}

function registerOf(settings: State, command: number): Registers {
  return {
    [command]: parameters(settings, command).reduce((sum, byte, at) => sum | (byte << (8 * at))),
  };
}

export function get(settings: State, name: FieldName): number {
  return getField(registerOf(settings, FIELDS[name][0]), FIELDS[name]);
}

/** Returns the command that tells the chip. */
export function set(settings: State, name: FieldName, value: number): number[] {
  const command = FIELDS[name][0];
  const register = registerOf(settings, command);
  setField(register, FIELDS[name], value);
  const bytes = parameters(settings, command).map((_, at) => (register[command] >> (8 * at)) & 255);
  return store(settings, [command].concat(bytes));
}

export function getSlopes(settings: State): number[] {
  const bytes = parameters(settings, Command.TEMPSEL);
  return tabulate(SLOPE_COUNT, (band) => (bytes[band >> 1] >> (4 * (band & 1))) & 15);
}

export function setSlopes(settings: State, slopes: readonly number[]): void {
  const bytes = tabulate(SLOPE_COUNT / 2, (at) => slopes[2 * at] | (slopes[2 * at + 1] << 4));
  store(settings, [Command.TEMPSEL].concat(bytes));
}
