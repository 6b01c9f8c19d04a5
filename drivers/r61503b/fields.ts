/** The R61503B's profile fields, by their datasheet names. */
import type { Field } from "../fields.js";
import { Index } from "../index-register/core.js";
import { COMMON_FIELDS, gammaFields, type Ladder } from "../index-register/fields.js";
import { through } from "../index-register/member.js";
import { R } from "./core.js";

const LADDER: Ladder<"PK", "PR", "VR"> = {
  names: ["PK", "PR", "VR"],
  amplitude: R.Amplitude,
  topBits: 5,
};

export const GAMMA = {
  ...gammaFields(LADDER),
  VAJP: [R.AmplitudeTrim, 4, 0],
  VAJN: [R.AmplitudeTrim, 12, 8],
} satisfies Record<string, Field>;

/** 6 stops a pump, and the datasheet bars the other two. */
const BAD_PUMP_CLOCKS = [5, 6, 7];

export const FIELDS = {
  ...COMMON_FIELDS,
  SM: [Index.DriverOutput, 10, 10],
  BGR: [R.EntryMode, 12, 12],
  PTS: [R.NonLitDrive, 10, 8, [1, 5]],
  PTG: [R.NonLitDrive, 5, 4, [3]],
  ISC: [R.NonLitDrive, 3, 0],
  VSPL: [R.Polarity, 4, 4],
  HSPL: [R.Polarity, 3, 3],
  EPL: [R.Polarity, 1, 1],
  DPL: [R.Polarity, 0, 0],
  BT: [R.Power1, 11, 8, [8, 10, 11, 13, 15]],
  AP: [R.Power1, 5, 4, [0]],
  DC1: [R.Power2, 10, 8, BAD_PUMP_CLOCKS],
  DC0: [R.Power2, 6, 4, BAD_PUMP_CLOCKS],
  VC: [R.Power2, 2, 0, [2, 3, 5, 6]],
  VCMR: [R.Power3, 8, 8],
  VRH: [R.Power3, 3, 0, [0]],
  VCOMG: [R.Power4, 15, 15],
  VDV: [R.Power4, 11, 8],
  VCMSEL: [R.Power4, 7, 7],
  VCM: [R.Power4, 4, 0],
  DC5: [R.Power5, 15, 15],
  GS: [R.GateScan, 15, 15],
  NL: [R.GateScan, 12, 8, [0, 28, 29, 30, 31]],
  SCN: [R.GateScan, 4, 0, through(28, 31)],
  REV: [R.BaseImage, 0, 0],
  DIVI: [R.LineClocks, 9, 8],
  RTNI: [R.LineClocks, 3, 0],
  NOI: [R.GateGap, 10, 8],
  SDTI: [R.SourceDelay, 2, 0],
  DIVE: [R.RgbLineClocks, 9, 8, [0]],
  RTNE: [R.RgbLineClocks, 5, 0, through(0, 15)],
  NOE: [R.RgbGateGap, 11, 8],
  SDTE: [R.RgbSourceDelay, 2, 0],
  VSEL: [R.SourceOrder, 1, 0],
  CPAWI: [R.SourcePeriods, 4, 0, [0]],
  CPBWI: [R.SourcePeriods, 12, 8, [0]],
  CNAWI: [R.SourcePeriods + 1, 4, 0, [0]],
  CNBWI: [R.SourcePeriods + 1, 12, 8, [0]],
  CPAWE: [R.RgbSourcePeriods, 5, 0, [0]],
  CPBWE: [R.RgbSourcePeriods, 13, 8, [0]],
  CNAWE: [R.RgbSourcePeriods + 1, 5, 0, [0]],
  CNBWE: [R.RgbSourcePeriods + 1, 13, 8, [0]],
  ...GAMMA,
} satisfies Record<string, Field>;
