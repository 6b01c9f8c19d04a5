/** The HD66787's profile fields, by their datasheet names. */
import type { Field } from "../fields.js";
import { Index } from "../index-register/core.js";
import { gammaFields, type Ladder } from "../index-register/fields.js";
import { Hitachi } from "../index-register/hitachi-core.js";
import { BAD_BIAS, BAD_VRH, HITACHI_FIELDS, vcomFields } from "../index-register/hitachi.js";
import { R } from "./core.js";

const LADDER: Ladder<"PK", "PR", "VR"> = {
  names: ["PK", "PR", "VR"],
  amplitude: R.Amplitude,
  topBits: 4,
};

export const GAMMA = gammaFields(LADDER);

/** The compare operation, which `setCompare` owns. */
export const LG: Field = [R.EntryMode, 2, 0];

export const FIELDS = {
  ...HITACHI_FIELDS,
  VSPL: [Index.DriverOutput, 14, 14],
  HSPL: [Index.DriverOutput, 13, 13],
  DPL: [Index.DriverOutput, 12, 12],
  EPL: [Index.DriverOutput, 11, 11],
  NL: [Index.DriverOutput, 4, 0, [0, 30, 31]],
  BGR: [R.EntryMode, 12, 12],
  NO: [Hitachi.FrameCycle, 15, 14],
  EQ: [Hitachi.FrameCycle, 11, 10],
  TG0: [R.PanelTiming, 12, 12],
  CLW: [R.PanelTiming, 10, 8],
  SHW: [R.PanelTiming, 5, 4],
  STG: [R.PanelTiming, 2, 0],
  SAP: [R.Power1, 14, 12, BAD_BIAS],
  BT: [R.Power1, 10, 8],
  AP: [R.Power1, 6, 4, BAD_BIAS],
  DC1: [R.Power2, 10, 8, [5, 6, 7]],
  DC0: [R.Power2, 6, 4, [5, 6, 7]],
  VC: [R.Power2, 2, 0, [6, 7]],
  VRH: [R.Power3, 3, 0, BAD_VRH],
  ...vcomFields(R.Power4),
  ...GAMMA,
} satisfies Record<string, Field>;
