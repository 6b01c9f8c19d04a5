/** The registers and bit ranges that the two chips lay out alike, whatever their indexes. */
import { through } from "../index-register/registers.js";

const HIGH_BYTE = [15, 8] as const;
export const LOW_BYTE = [7, 0] as const;
export const UPPER_3 = [10, 8] as const;
export const LOWER_3 = [2, 0] as const;
export const UPPER_6 = [13, 8] as const;
export const LOWER_6 = [5, 0] as const;

const BAD_PORCH = [0, 1, 15];
export const PORCHES = { reset: 0x0808, prohibited: { FP: BAD_PORCH, BP: BAD_PORCH } } as const;
export const VCOM = {
  fields: { VCOMG: 13, VDV: [12, 8], VCM: [4, 0] },
  prohibited: { VDV: [15, ...through(23, 31)] },
} as const;
export const ADDRESS = { fields: { "AD15-8": HIGH_BYTE, "AD7-0": LOW_BYTE } } as const;

export const FIRST_SCREEN = { fields: { SE1: HIGH_BYTE, SS1: LOW_BYTE }, reset: 0xff00 } as const;
export const SECOND_SCREEN = { fields: { SE2: HIGH_BYTE, SS2: LOW_BYTE }, reset: 0xff00 } as const;

/** Both datasheets give a reset window of 132 x 176, which is the size of neither chip. */
export const WINDOW_X = { fields: { HEA: HIGH_BYTE, HSA: LOW_BYTE }, reset: 0x8300 } as const;
export const WINDOW_Y = { fields: { VEA: HIGH_BYTE, VSA: LOW_BYTE }, reset: 0xaf00 } as const;
