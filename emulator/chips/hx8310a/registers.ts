import { defineRegisters, type FileOf, through } from "../index-register/registers.js";

const WORD = [15, 0] as const;
const HIGH_BYTE = [15, 8] as const;
const LOW_BYTE = [7, 0] as const;
const UPPER_3 = [10, 8] as const;
const LOWER_3 = [2, 0] as const;
const UPPER_6 = [13, 8] as const;
const LOWER_6 = [5, 0] as const;
const BAD_PORCH = [0, 1, 15];

export const REGISTERS = defineRegisters({
  R00: { title: "Start oscillation", fields: { OSC: 0 }, readable: true },
  R01: {
    title: "Driver output control",
    fields: { SM: 10, GS: 9, SS: 8, NL: [4, 0] },
    reset: 0x0015,
    prohibited: { NL: [0] },
  },
  R02: {
    title: "LCD driving waveform control",
    fields: { FLD: [11, 10], "B/C": 9, EOR: 8, NW: LOWER_6 },
    reset: 0x0400,
    prohibited: { FLD: [0, 2] },
  },
  R03: {
    title: "Power control 1",
    fields: { BT: UPPER_3, DC0: [7, 5], AP: [4, 2], SLP: 1, STB: 0 },
    prohibited: { BT: [7], DC0: [5, 6], AP: [1, 7] },
  },
  R05: { title: "Entry mode", fields: { BGR: 12, HWM: 9, ID: [5, 4], AM: 3 }, reset: 0x0030 },
  // The compare values are kept and never used: no bit selects an operation.
  R06: { title: "16-bit compare", fields: { "CP15-0": WORD } },
  R07: {
    title: "Display control 1",
    fields: { PT: [12, 11], VLE2: 10, VLE1: 9, SPT: 8, GON: 5, DTE: 4, CL: 3, REV: 2, D: [1, 0] },
  },
  R08: {
    title: "Display control 2",
    fields: { VSPL: 15, HSPL: 14, DPL: 13, EPL: 12, FP: [11, 8], ISC: [7, 4], BP: [3, 0] },
    reset: 0x0808,
    prohibited: { FP: BAD_PORCH, BP: BAD_PORCH },
  },
  R09: {
    title: "Power control 2",
    fields: { DCM: [9, 8], DC1: [7, 5], DK: 3, SAP: LOWER_3 },
    reset: 0x0004,
    prohibited: { DC1: [5, 6], SAP: [1, 7] },
  },
  R0A: {
    title: "External display interface control",
    fields: { TRI: 15, DFM: [14, 13], PTG: [10, 9], RM: 8, DM: [5, 4], RIM: [1, 0] },
    prohibited: { PTG: [3], DM: [3], RIM: [3] },
  },
  R0B: {
    title: "Frame cycle control",
    fields: { GD: [15, 14], SDT: [13, 12], CE: [11, 10], DIV: [9, 8], RTN: [3, 0] },
  },
  R0C: { title: "Power control 3", fields: { VC: LOWER_3 } },
  R0D: { title: "Power control 4", fields: { PON: 4, VRH: [3, 0] } },
  R0E: {
    title: "Power control 5",
    fields: { VCOMG: 13, VDV: [12, 8], VCM: [4, 0] },
    prohibited: { VDV: [15, ...through(23, 31)] },
  },
  R0F: { title: "Gate scan position", fields: { SCN: [4, 0] } },
  R10: { title: "CP/WM 18/16-bit selection", fields: { F: 0 } },
  R11: { title: "Vertical scroll control", fields: { VL: LOW_BYTE } },
  R14: {
    title: "First screen driving position",
    fields: { SE1: HIGH_BYTE, SS1: LOW_BYTE },
    reset: 0xff00,
  },
  R15: {
    title: "Second screen driving position",
    fields: { SE2: HIGH_BYTE, SS2: LOW_BYTE },
    reset: 0xff00,
  },
  R16: {
    title: "Horizontal RAM address position",
    fields: { HEA: HIGH_BYTE, HSA: LOW_BYTE },
    reset: 0x8300,
  },
  R17: {
    title: "Vertical RAM address position",
    fields: { VEA: HIGH_BYTE, VSA: LOW_BYTE },
    reset: 0xaf00,
  },
  R20: { title: "16-bit RAM write data mask", fields: { "WM15-0": WORD } },
  R21: { title: "RAM address", fields: { "AD15-8": HIGH_BYTE, "AD7-0": LOW_BYTE } },
  R22: { title: "GRAM data", fields: {} },
  R23: { title: "18-bit RAM write data mask 1", fields: { "WM11-6": UPPER_6, "WM5-0": LOWER_6 } },
  R24: { title: "18-bit RAM write data mask 2", fields: { "WM17-12": LOWER_6 } },
  R25: { title: "18-bit compare 1", fields: { "CP11-6": UPPER_6, "CP5-0": LOWER_6 } },
  R26: { title: "18-bit compare 2", fields: { "CP17-12": LOWER_6 } },
  R30: { title: "Gamma control 1", fields: { MP1: UPPER_3, MP0: LOWER_3 } },
  R31: { title: "Gamma control 2", fields: { MP3: UPPER_3, MP2: LOWER_3 } },
  R32: { title: "Gamma control 3", fields: { MP5: UPPER_3, MP4: LOWER_3 } },
  R33: { title: "Gamma control 4", fields: { CP1: UPPER_3, CP0: LOWER_3 } },
  R34: { title: "Gamma control 5", fields: { MN1: UPPER_3, MN0: LOWER_3 } },
  R35: { title: "Gamma control 6", fields: { MN3: UPPER_3, MN2: LOWER_3 } },
  R36: { title: "Gamma control 7", fields: { MN5: UPPER_3, MN4: LOWER_3 } },
  R37: { title: "Gamma control 8", fields: { CN1: UPPER_3, CN0: LOWER_3 } },
  R3A: { title: "Gamma control 9", fields: { OP1: [12, 8], OP0: [3, 0] } },
  R3B: { title: "Gamma control 10", fields: { ON1: [12, 8], ON0: [3, 0] } },
});

export type Fields = FileOf<typeof REGISTERS>["fields"];
