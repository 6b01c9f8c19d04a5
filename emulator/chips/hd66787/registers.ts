import { defineRegisters, type FileOf, through } from "../index-register/registers.js";
import {
  ADDRESS,
  FIRST_SCREEN,
  LOW_BYTE,
  LOWER_3,
  LOWER_6,
  PORCHES,
  SECOND_SCREEN,
  UPPER_3,
  UPPER_6,
  VCOM,
  WINDOW_X,
  WINDOW_Y,
} from "../split-screen/registers.js";

export const REGISTERS = defineRegisters({
  R00: { title: "Start oscillation", fields: { OSC: 0 }, readable: true },
  R01: {
    title: "Driver output control",
    fields: { VSPL: 14, HSPL: 13, DPL: 12, EPL: 11, SS: 8, NL: [4, 0] },
    reset: 0x001d,
    prohibited: { NL: [0, 30, 31] },
  },
  R02: {
    title: "LCD driving waveform control",
    fields: { "B/C": 9, EOR: 8, NW: LOWER_6 },
    ones: [10],
    reset: 0x0400,
  },
  R03: {
    title: "Entry mode",
    fields: { TRI: 15, DFM: [14, 13], BGR: 12, HWM: 9, ID: [5, 4], AM: 3, LG: LOWER_3 },
    reset: 0x0030,
    prohibited: { LG: through(1, 5) },
  },
  R04: { title: "Compare register 1", fields: { "CP11-6": UPPER_6, "CP5-0": LOWER_6 } },
  R05: { title: "Compare register 2", fields: { "CP17-12": LOWER_6 } },
  R07: {
    title: "Display control 1",
    fields: { PT: [12, 11], VLE2: 10, VLE1: 9, SPT: 8, DTE: 4, CL: 3, REV: 2, D: [1, 0] },
  },
  R08: {
    title: "Display control 2",
    fields: { FP: [11, 8], BP: [3, 0] },
    ...PORCHES,
  },
  R0B: {
    title: "Frame cycle control",
    fields: { NO: [15, 14], SDT: [13, 12], EQ: [11, 10], DIV: [9, 8], RTN: [3, 0] },
  },
  R0C: {
    title: "External display interface control",
    fields: { RM: 8, DM: [5, 4], RIM: [1, 0] },
    prohibited: { DM: [3], RIM: [3] },
  },
  R0D: {
    title: "LTPS interface control",
    fields: { TG0: 12, CLW: UPPER_3, SHW: [5, 4], STG: LOWER_3 },
    reset: 0x1000,
  },
  R10: {
    title: "Power control 1",
    fields: { SAP: [14, 12], BT: UPPER_3, AP: [6, 4], DK: 2, SLP: 1, STB: 0 },
    reset: 0x0004,
    prohibited: { SAP: [1, 7], AP: [1, 7] },
  },
  R11: {
    title: "Power control 2",
    fields: { DC1: UPPER_3, DC0: [6, 4], VC: LOWER_3 },
    prohibited: { DC1: [5, 6, 7], DC0: [5, 6, 7], VC: [6, 7] },
  },
  R12: { title: "Power control 3", fields: { PON: 4, VRH: [3, 0] } },
  R13: { title: "Power control 4", ...VCOM },
  R21: { title: "RAM address set", ...ADDRESS },
  R22: { title: "GRAM data", fields: {} },
  R23: { title: "RAM write data mask 1", fields: { "WM11-6": UPPER_6, "WM5-0": LOWER_6 } },
  // The datasheet shows R24's upper bits in two ways.
  R24: { title: "RAM write data mask 2", fields: { "WM17-12": LOWER_6 }, ignored: [15, 6] },
  R30: { title: "Gamma control 1", fields: { PKP1: UPPER_3, PKP0: LOWER_3 } },
  R31: { title: "Gamma control 2", fields: { PKP3: UPPER_3, PKP2: LOWER_3 } },
  R32: { title: "Gamma control 3", fields: { PKP5: UPPER_3, PKP4: LOWER_3 } },
  R33: { title: "Gamma control 4", fields: { PRP1: UPPER_3, PRP0: LOWER_3 } },
  R34: { title: "Gamma control 5", fields: { PKN1: UPPER_3, PKN0: LOWER_3 } },
  R35: { title: "Gamma control 6", fields: { PKN3: UPPER_3, PKN2: LOWER_3 } },
  R36: { title: "Gamma control 7", fields: { PKN5: UPPER_3, PKN4: LOWER_3 } },
  R37: { title: "Gamma control 8", fields: { PRN1: UPPER_3, PRN0: LOWER_3 } },
  R38: { title: "Gamma control 9", fields: { VRP1: [12, 8], VRP0: [3, 0] } },
  R39: { title: "Gamma control 10", fields: { VRN1: [12, 8], VRN0: [3, 0] } },
  R41: { title: "Vertical scroll control", fields: { VL: LOW_BYTE } },
  R42: { title: "1st-screen drive position", ...FIRST_SCREEN },
  R43: { title: "2nd-screen drive position", ...SECOND_SCREEN },
  R44: { title: "Horizontal RAM address position", ...WINDOW_X },
  R45: { title: "Vertical RAM address position", ...WINDOW_Y },
});

export type Fields = FileOf<typeof REGISTERS>["fields"];
