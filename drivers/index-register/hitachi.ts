/** The fields, voltages and screens of the chips that descend from Hitachi's HD66773. */
import type { BusName, Cycle } from "../../hal/contracts.js";
import { type Field, type Registers, setField } from "../fields.js";
import { RGB888 } from "../pixels/layouts.js";
import { Index } from "./core.js";
import { COMMON_FIELDS } from "./fields.js";
import { Hitachi } from "./hitachi-core.js";
import { type IndexSettings, type LongFormat, type Member, type Rails, through } from "./member.js";

export const HITACHI_FIELDS = {
  ...COMMON_FIELDS,
  NW: [Index.DrivingWave, 5, 0],
  PT: [Index.DisplayControl, 12, 11],
  REV: [Index.DisplayControl, 2, 2],
  SDT: [Hitachi.FrameCycle, 13, 12],
  DIV: [Hitachi.FrameCycle, 9, 8],
  RTN: [Hitachi.FrameCycle, 3, 0],
} satisfies Record<string, Field>;

/** 0 stops an amplifier, and the datasheets bar the other two. */
export const BAD_BIAS = [0, 1, 7];

/** 7 and 15 stop the regulator. */
export const BAD_VRH = [7, 15];

export function vcomFields(register: number): Record<"VCOMG" | "VDV" | "VCM", Field> {
  return {
    VCOMG: [register, 13, 13],
    VDV: [register, 12, 8, [15].concat(through(23, 31))],
    VCM: [register, 4, 0],
  };
}

/** The 18-bit write mask: green and blue, then red. */
export const MASK_REGISTER = 0x23;

export const MASK_FILTERS: readonly Field[] = [
  [MASK_REGISTER, 15, 0],
  [MASK_REGISTER + 1, 15, 0],
];

const VLE: Field = [Index.DisplayControl, 10, 9];
const SPT: Field = [Index.DisplayControl, 8, 8];

/** The supply's share that VC selects. */
export const INPUT_RATIOS = [1, 0.92, 0.87, 0.83, 0.76, 0.73, 0.68];
const HIGH_FACTORS = [6, 6, 6, 5, 5, 5, 4, 4];
const LOW_FACTORS = [5, 4, 3, 5, 4, 3, 4, 3];
const REFERENCE_FACTORS = [
  1.33, 1.45, 1.55, 1.65, 1.75, 1.8, 1.85, 0, 1.9, 2.175, 2.325, 2.475, 2.625, 2.7, 2.775, 0,
];

type Levels = Record<"BT" | "VRH" | "VCM" | "VDV" | "VCOMG", number>;

/** `lostStages` is by how much both gate factors fall short of the table's. */
export function hitachiRails(input: number, levels: Levels, lostStages: number): Rails {
  const { BT, VRH, VCM, VDV, VCOMG } = levels;
  const reference = input * REFERENCE_FACTORS[VRH];
  // Both scales leave out code 15; for VCM it and 31 select a resistor.
  const step = (code: number): number => code - (code >> 4);
  return {
    input,
    gateHigh: input * (HIGH_FACTORS[BT] - lostStages),
    gateLow: -input * (LOW_FACTORS[BT] - lostStages),
    reference,
    vcomHigh: VCM % 16 === 15 ? [] : [reference * (0.4 + 0.02 * step(VCM))],
    swing: VCOMG ? reference * (0.6 + 0.03 * step(VDV)) : undefined,
  };
}

/** The scroll register, and the first of the two screen registers. */
export function arrangeScreens(
  settings: IndexSettings,
  lines: number,
  scrollRegister: number,
  screenRegister: number,
): void {
  const { registers, scroll = 0 } = settings;
  const screens = settings.screens ?? [{ first: 0, count: lines }];
  screens.forEach(({ first, count }, n) => {
    registers[screenRegister + n] = ((first + count - 1) << 8) | first;
  });
  setField(registers, SPT, screens.length - 1);
  setField(registers, VLE, scroll && (screens[0].fixed ? 2 : 1));
  if (scroll) registers[scrollRegister] = scroll;
}

export function splitOf(screenRegister: number): Member["split"] {
  return { bits: 1 << SPT[2], registers: [screenRegister, screenRegister + 1] };
}

export const FOUR_WORD_BURST: Member["burst"] = {
  group: 4,
  minWidth: 5,
  cycle: (bus: BusName): Cycle | undefined => (bus === "spi-startbyte" ? undefined : [50, 50]),
};

/** A byte for each channel, of which the chip keeps the top 6 bits, or 5, 6 and 5. */
export const THREE_BYTE_FORMATS: Record<string, LongFormat> = {
  rgb666: [RGB888, 2, 6],
  "rgb565-3": [RGB888, 3, 5],
};

/** Stores an 18-bit value as the mask and compare registers hold it. */
export function store666(registers: Registers, first: number, value: number): void {
  registers[first] = (((value >> 6) & 63) << 8) | (value & 63);
  registers[first + 1] = value >> 12;
}
