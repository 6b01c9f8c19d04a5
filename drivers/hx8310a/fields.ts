/** The HX8310-A's profile fields, by their datasheet names. */
import type { Field } from "../fields.js";
import { Index } from "../index-register/core.js";
import { gammaFields, type Ladder } from "../index-register/fields.js";
import { Hitachi } from "../index-register/hitachi-core.js";
import { BAD_BIAS, BAD_VRH, HITACHI_FIELDS, vcomFields } from "../index-register/hitachi.js";
import { R } from "./core.js";

const LADDER: Ladder<"M", "C", "O"> = {
  names: ["M", "C", "O"],
  amplitude: R.Offset,
  topBits: 4,
};

export const GAMMA = gammaFields(LADDER);

/** 7 stops a pump, and the datasheet bars the other two. */
const BAD_PUMP_CLOCKS = [5, 6, 7];

export const FIELDS = {
  ...HITACHI_FIELDS,
  SM: [Index.DriverOutput, 10, 10],
  GS: [Index.DriverOutput, 9, 9],
  NL: [Index.DriverOutput, 4, 0, [0]],
  FLD: [Index.DrivingWave, 11, 10, [0, 2]],
  BT: [R.Power1, 10, 8, [7]],
  DC0: [R.Power1, 7, 5, BAD_PUMP_CLOCKS],
  AP: [R.Power1, 4, 2, BAD_BIAS],
  BGR: [R.EntryMode, 12, 12],
  VSPL: [Index.Porches, 15, 15],
  HSPL: [Index.Porches, 14, 14],
  DPL: [Index.Porches, 13, 13],
  EPL: [Index.Porches, 12, 12],
  ISC: [Index.Porches, 7, 4],
  DCM: [R.Power2, 9, 8],
  DC1: [R.Power2, 7, 5, BAD_PUMP_CLOCKS],
  SAP: [R.Power2, 2, 0, BAD_BIAS],
  PTG: [R.Interface, 10, 9, [3]],
  GD: [Hitachi.FrameCycle, 15, 14],
  CE: [Hitachi.FrameCycle, 11, 10],
  VC: [R.Power3, 2, 0],
  VRH: [R.Power4, 3, 0, BAD_VRH],
  ...vcomFields(R.Power5),
  SCN: [R.GateScan, 4, 0],
  ...GAMMA,
} satisfies Record<string, Field>;
