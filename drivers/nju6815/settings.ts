/** The registers' fields by name, read from and written to the command lists of the settings. */
import { type Field, getFields, type Registers, setField } from "../fields.js";
import type { Rows } from "../chip.js";
import type { GammaTables } from "../stn.js";
import type { Nju6815Settings } from "./core.js";
import { Bank0, Bank4, Bank5, Select } from "./registers.js";

/** Register codes and voltages, under the datasheet's names. */
export interface NJU6815Fields {
  /** The booster and the regulator multiply by VU + 1. */
  VU: number;
  /** Contrast. Without it or `VLCD`, it follows VU, B, DS, DSE and VREF to keep the contrast. */
  DV: number;
  /** The LCD voltage in volts, to work DV out from. */
  VLCD: number;
  /** The bias: 1/9, 1/8, 1/7, 1/6, 1/5, 1/10, 1/11 or 1/12. */
  B: number;
  /** 128 - 8 x DS lines are scanned, from the COM that SC picks. DSE drops the idle line. */
  DS: number;
  SC: number;
  DSE: number;
  /** Scans the COMs from 127 down. */
  SHIFT: number;
  /** Exchanges the first and third segment of each pixel. */
  SWAP: number;
  /** With NLIN, the drive polarity flips every N + 1 lines instead of each frame. */
  NLIN: number;
  N: number;
  /** Eight fixed levels in place of the palettes. */
  PWM: number;
  /** The type of the segment waveforms. */
  PWMS: number;
  PWMA: number;
  PWMB: number;
  PWMC: number;
  /** The oscillator's resistor: 1, 0.8, 0.9, 1.1, 1.2, 0.7 or 1.3 times its usual value. */
  RF: number;
  /** The board has a clock or a resistor on OSC1. */
  CKS: number;
  /** Drives the CL, FLM, FR and CLK pads. */
  SON: number;
  /** 0 where the board supplies VOUT; both 0 where it supplies the LCD levels too. */
  DCON: number;
  AMPON: number;
  /** What the board supplies, in volts. Left out, they come from VBA and the booster. */
  VREF: number;
  VOUT: number;
  /** Of a pixel's two bytes, on all but a 16-bit bus. The datasheet gives both orders. */
  byteOrder: "upper-first" | "lower-first";
  gamma: GammaTables;
}

/** What decides the voltage across a pixel, and which lines get it. */
export type Drive = Pick<Values, "DS" | "SC" | "B" | "VU" | "DV">;

/** What features add to the lean settings. */
export interface State extends Nju6815Settings {
  VREF?: number;
  VOUT?: number;
  /** The user's three palettes. */
  gamma?: number[][];
  /** The palettes in the chip, once they have been written. */
  palettes?: number[][];
  scrollOffset?: number;
  /** In partial mode: the lit rows, and the drive of the whole glass. */
  partial?: { rows: Rows; whole: Drive };
  inverted?: boolean;
  /** The two reasons for black-and-white mode. */
  idle?: boolean;
  blackAndWhite?: boolean;
  /** A pixel's lower byte is sent first. */
  lowerFirst?: boolean;
}

/** A register is known by its bank's select command and its own command, side by side. */
const enum In {
  Bank0 = 0xf000,
  Bank4 = 0xf400,
  Bank5 = 0xf500,
}

/** From a low register's command to that of its high half. */
const HIGH = 1 << 4;

/** In the order of writing. A field of seven bits runs on into the next register. */
export const FIELDS = {
  SC: [In.Bank4 | Bank4.StartCom, 3, 0],
  DSE: [In.Bank4 | Bank4.Duty, 1, 1],
  SON: [In.Bank4 | Bank4.Duty, 0, 0],
  PWM: [In.Bank4 | Bank4.Gradation, 3, 3],
  C256: [In.Bank4 | Bank4.Gradation, 2, 2],
  ABS: [In.Bank4 | Bank4.DataLength, 2, 2],
  CKS: [In.Bank4 | Bank4.DataLength, 1, 1],
  WLS: [In.Bank4 | Bank4.DataLength, 0, 0],
  RF: [In.Bank4 | Bank4.Oscillator, 2, 0, [7]],
  DV: [In.Bank4 | Bank4.DVLow, 6, 0],
  LA: [In.Bank0 | Bank0.LALow, 6, 0],
  N: [In.Bank0 | Bank0.NLow, 6, 0, [0]],
  REV: [In.Bank0 | Bank0.Display2, 3, 3],
  NLIN: [In.Bank0 | Bank0.Display2, 2, 2],
  SWAP: [In.Bank0 | Bank0.Display2, 1, 1],
  DS: [In.Bank0 | Bank0.Duty, 3, 0, [15]],
  VU: [In.Bank0 | Bank0.Boost, 2, 0, [6, 7]],
  B: [In.Bank0 | Bank0.Bias, 2, 0],
  LS: [In.Bank5 | Bank5.LSLow, 6, 0],
  LE: [In.Bank5 | Bank5.LELow, 6, 0],
  BT: [In.Bank5 | Bank5.LineReverse, 1, 1],
  LREV: [In.Bank5 | Bank5.LineReverse, 0, 0],
  PWMS: [In.Bank5 | Bank5.Pwm, 3, 3],
  PWMA: [In.Bank5 | Bank5.Pwm, 2, 2],
  PWMB: [In.Bank5 | Bank5.Pwm, 1, 1],
  PWMC: [In.Bank5 | Bank5.Pwm, 0, 0],
  SHIFT: [In.Bank0 | Bank0.Display1, 3, 3],
  MON: [In.Bank0 | Bank0.Display1, 2, 2],
  ALLON: [In.Bank0 | Bank0.Display1, 1, 1],
  ON: [In.Bank0 | Bank0.Display1, 0, 0],
  AMPON: [In.Bank0 | Bank0.Power, 3, 3],
  DCON: [In.Bank0 | Bank0.Power, 1, 1],
} as const satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
export type Values = Record<FieldName, number>;

export function fieldNames(): FieldName[] {
  return Object.keys(FIELDS) as FieldName[];
}

/** The fields, given a way to get each register's four bits. */
export function decode(nibble: (select: number, register: number) => number): Values {
  const registers: Registers = {};
  for (const name of fieldNames()) {
    const key = FIELDS[name][0];
    const high = FIELDS[name][1] > 3 ? nibble(key >> 8, (key & 255) + HIGH) : 0;
    registers[key] = nibble(key >> 8, key & 255) | (high << 4);
  }
  return getFields(registers, FIELDS);
}

/** The fields as an awake chip holds them. */
export function valuesOf(settings: State): Values {
  const nibbles: Registers = {};
  for (const step of settings.banks.concat([[Select.Bank0, settings.display, settings.supply]])) {
    for (const command of step) nibbles[(step[0] << 8) | (command & ~15)] = command & 15;
  }
  const values = decode((select, register) => nibbles[(select << 8) | register] ?? 0);
  values.ON = settings.blanked ? 0 : 1;
  return values;
}

/** The steps that write the registers which hold the named fields. */
export function encode(values: Values, names: readonly FieldName[]): number[][] {
  const registers: Registers = {};
  for (const name of fieldNames()) setField(registers, FIELDS[name], values[name]);
  const steps: number[][] = [];
  let previous = 0;
  for (const name of names) {
    const key = FIELDS[name][0];
    if (key === previous) continue;
    if (key >> 8 !== previous >> 8) steps.push([key >> 8]);
    previous = key;
    const step = steps[steps.length - 1];
    const high = ((key & 255) + HIGH) | (registers[key] >> 4);
    if (name === "DV") step.push(high);
    step.push((key & 255) | (registers[key] & 15));
    if (name !== "DV" && FIELDS[name][1] > 3) step.push(high);
  }
  return steps;
}

/** Makes the command lists say `values`, with `extra` steps for `setup` to send first. */
export function storeValues(settings: State, values: Values, extra: number[][]): void {
  const names = fieldNames();
  settings.banks = extra.concat(encode(values, names.slice(0, names.indexOf("SHIFT"))));
  settings.display = encode({ ...values, ON: 0 }, ["ON"])[0][1];
  settings.supply = encode(values, ["DCON"])[0][1];
}
