/** The R61503B's registers, from the table under each instruction. */
import type { BusInfo } from "../../model.js";
import type { Framing } from "../index-register/host-port.js";
import { FORMATS, type PixelFormat, plainFormat } from "../index-register/pixels.js";
import { defineRegisters, type FileOf, through } from "../index-register/registers.js";

export const COLUMNS = 176;
export const GATES = 220;
export const DEVICE_CODE = 0x1503;
export const FRAMING: Framing = { indexBits: 8, synchronises: true, afterHalfWord: "slip" };

// prettier-ignore
export const REGISTERS = defineRegisters({
  R00: { title: "Start oscillation", fields: { OSC: 0 }, ignored: [15, 1], readable: true },
  R01: { title: "Driver output control", fields: { SM: 10, SS: 8 } },
  R02: { title: "LCD driving wave control", fields: { "B/C": 9, EOR: 8 }, ones: [10] },
  R03: {
    title: "Entry mode",
    fields: { TRI: 15, DFM: [14, 13], BGR: 12, DACKE: 10, HWM: 9, ID: [5, 4], AM: 3 },
    reset: 0x0030,
  },
  R04: {
    title: "Resizing control",
    fields: { RCV: [9, 8], RCH: [5, 4], RSZ: [1, 0] },
    prohibited: { RSZ: [2] },
  },
  R07: {
    title: "Display control 1",
    fields: { PTDE1: 13, PTDE0: 12, BASEE: 9, GON: 5, DTE: 4, CL: 3, D: [1, 0] },
  },
  R08: {
    title: "Display control 2",
    fields: { FP: [11, 8], BP: [3, 0] },
    reset: 0x0808,
    prohibited: { FP: [0, 1, 15], BP: [0, 1, 15] },
  },
  R09: {
    title: "Display control 3",
    fields: { PTS: [10, 8], PTG: [5, 4], ISC: [3, 0] },
    prohibited: { PTS: [1, 5], PTG: [3] },
  },
  R0C: {
    title: "External display interface control 1",
    fields: { RM: 8, DM: [5, 4], RIM: [1, 0] },
    prohibited: { DM: [3], RIM: [3] },
  },
  R0F: {
    title: "External display interface control 2",
    fields: { VSPL: 4, HSPL: 3, EPL: 1, DPL: 0 },
  },
  R10: {
    title: "Power control 1",
    fields: { SAP: 12, BT: [11, 8], APE: 7, AP: [5, 4], DSTB: 2, SLP: 1, STB: 0 },
    prohibited: { BT: [8, 10, 11, 13, 15] },
  },
  R11: {
    title: "Power control 2",
    fields: { DC1: [10, 8], DC0: [6, 4], VC: [2, 0] },
    reset: 0x0660,
    prohibited: { DC1: [5, 7], DC0: [5, 7], VC: [2, 3, 5, 6] },
  },
  R12: { title: "Power control 3", fields: { VON: 12, VCMR: 8, PSON: 5, PON: 4, VRH: [3, 0] } },
  R13: { title: "Power control 4", fields: { VCOMG: 15, VDV: [11, 8], VCMSEL: 7, VCM: [4, 0] } },
  R14: { title: "Power sequence control 6", fields: { DC5: 15 } },
  R18: { title: "Power sequence control 5", fields: { PSE: 0 } },
  R20: { title: "RAM address, horizontal", fields: { X: [7, 0] }, prohibited: { X: through(COLUMNS, 255) } },
  R21: { title: "RAM address, vertical", fields: { Y: [8, 0] }, prohibited: { Y: through(GATES, 511) } },
  R22: { title: "RAM data", fields: {}, readable: true },
  R28: { title: "EPROM read data 1", fields: { UID: [3, 0] }, readable: true },
  R29: { title: "EPROM read data 2", fields: { EVCME0: 7, EVCM0: [4, 0] }, readable: true },
  R2A: { title: "EPROM read data 3", fields: { EVCME1: 7, EVCM1: [4, 0] }, readable: true },
  R30: { title: "Gamma fine, positive", fields: { PKP1: [10, 8], PKP0: [2, 0] } },
  R31: { title: "Gamma fine, positive", fields: { PKP3: [10, 8], PKP2: [2, 0] } },
  R32: { title: "Gamma fine, positive", fields: { PKP5: [10, 8], PKP4: [2, 0] } },
  R33: { title: "Gamma gradient, positive", fields: { PRP1: [10, 8], PRP0: [2, 0] } },
  R34: { title: "Gamma fine, negative", fields: { PKN1: [10, 8], PKN0: [2, 0] } },
  R35: { title: "Gamma fine, negative", fields: { PKN3: [10, 8], PKN2: [2, 0] } },
  R36: { title: "Gamma fine, negative", fields: { PKN5: [10, 8], PKN4: [2, 0] } },
  R37: { title: "Gamma gradient, negative", fields: { PRN1: [10, 8], PRN0: [2, 0] } },
  R38: { title: "Gamma amplitude, positive", fields: { VRP1: [12, 8], VRP0: [4, 0] } },
  R39: { title: "Gamma amplitude, negative", fields: { VRN1: [12, 8], VRN0: [4, 0] } },
  R3A: { title: "Gamma amplitude trim", fields: { VAJN: [12, 8], VAJP: [4, 0] } },
  R50: { title: "Window horizontal start", fields: { HSA: [7, 0] }, readable: true },
  R51: { title: "Window horizontal end", fields: { HEA: [7, 0] }, reset: COLUMNS - 1, readable: true },
  R52: { title: "Window vertical start", fields: { VSA: [8, 0] }, readable: true },
  R53: { title: "Window vertical end", fields: { VEA: [8, 0] }, reset: GATES - 1, readable: true },
  R70: {
    title: "Driver output control",
    fields: { GS: 15, NL: [12, 8], SCN: [4, 0] },
    prohibited: { SCN: through(28, 31) },
    readable: true,
  },
  R71: { title: "Base image display control", fields: { VLE: 1, REV: 0 }, readable: true },
  R7A: { title: "Vertical scroll control", fields: { VL: [7, 0] }, readable: true },
  R80: { title: "Partial image 1 display position", fields: { PTDP0: [7, 0] } },
  R81: { title: "Partial image 1 RAM start", fields: { PTSA0: [7, 0] } },
  R82: { title: "Partial image 1 RAM end", fields: { PTEA0: [7, 0] } },
  R83: { title: "Partial image 2 display position", fields: { PTDP1: [7, 0] } },
  R84: { title: "Partial image 2 RAM start", fields: { PTSA1: [7, 0] } },
  R85: { title: "Partial image 2 RAM end", fields: { PTEA1: [7, 0] } },
  R90: { title: "Panel interface control 1", fields: { DIVI: [9, 8], RTNI: [3, 0] } },
  R91: { title: "Panel interface control 2", fields: { NOI: [10, 8] } },
  R92: { title: "Panel interface control 3", fields: { SDTI: [2, 0] } },
  // The reset value 0 of R93, R9B and R9C is wrong only once RGB mode uses it.
  R93: {
    title: "Panel interface control 4",
    fields: { DIVE: [9, 8], RTNE: [5, 0] },
    prohibited: { RTNE: through(1, 15) },
  },
  R94: { title: "Panel interface control 5", fields: { NOE: [11, 8] } },
  R95: { title: "Panel interface control 6", fields: { SDTE: [2, 0] } },
  R98: { title: "Source driver output control 1", fields: { VSEL: [1, 0] }, reset: 0x0002 },
  R99: {
    title: "Source driver output control 2",
    fields: { CPBWI: [12, 8], CPAWI: [4, 0] },
    reset: 0x0909,
    prohibited: { CPBWI: [0], CPAWI: [0] },
  },
  R9A: {
    title: "Source driver output control 3",
    fields: { CNBWI: [12, 8], CNAWI: [4, 0] },
    reset: 0x0909,
    prohibited: { CNBWI: [0], CNAWI: [0] },
  },
  R9B: { title: "Source driver output control 4", fields: { CPBWE: [13, 8], CPAWE: [5, 0] } },
  R9C: { title: "Source driver output control 5", fields: { CNBWE: [13, 8], CNAWE: [5, 0] } },
  RA0: {
    title: "EPROM access control 1",
    fields: { TE: 7, EOP: [5, 4], EAD: [1, 0] },
    prohibited: { EOP: [3], EAD: [3] },
    readable: true,
  },
  RA1: { title: "EPROM access control 2", fields: { ED: [7, 0] }, readable: true },
  RA4: { title: "Calibration control", fields: { CALB: 0 }, readable: true },
});

export type Registers = FileOf<typeof REGISTERS>;
export type Fields = Registers["fields"];
export type Register = Parameters<Registers["load"]>[0];

/** The fields whose changes matter as well as their values. */
export type Before = Pick<
  Fields,
  | "HWM"
  | "BGR"
  | "GON"
  | "D"
  | "RM"
  | "DM"
  | "RIM"
  | "DPL"
  | "APE"
  | "AP"
  | "SLP"
  | "STB"
  | "VON"
  | "PSON"
>;

export function remember(fields: Fields): Before {
  const { HWM, BGR, GON, D, RM, DM, RIM, DPL, APE, AP, SLP, STB, VON, PSON } = fields;
  return { HWM, BGR, GON, D, RM, DM, RIM, DPL, APE, AP, SLP, STB, VON, PSON };
}

/** The value of DC0 or DC1 that halts its step-up circuit. */
export const PUMP_STOPPED = 6;

/** The NL that drives every gate. */
export const NL_FULL = 27;

export function drivenLines({ NL }: Fields): number {
  return NL === 0 ? 0 : Math.min(GATES, 8 * (NL + 1));
}

/** Whether TRI and DFM mean anything on this bus. */
export function takesTri(bus: BusInfo): boolean {
  return !bus.serial && bus.width % 8 === 0;
}

export function pixelFormat(bus: BusInfo, { TRI, DFM }: Fields): PixelFormat {
  if (!TRI || !takesTri(bus)) return plainFormat(bus);
  if (bus.width === 16) return DFM >= 2 ? FORMATS.split2And16 : FORMATS.split16And2;
  return DFM >= 2 ? FORMATS.bytes666 : FORMATS.split2And8And8;
}
