/** The R61503B's drive voltages. */
import { getFields } from "../fields.js";
import type { Supply } from "../index-register/member.js";
import { RENESAS_RAILS } from "../index-register/supply.js";
import { R } from "./core.js";
import { FIELDS } from "./fields.js";

/** By VC and by BT; the gaps are prohibited codes. */
const INPUT_RATIOS = [0.94, 0.89, NaN, NaN, 0.76, NaN, NaN, 1];
const HIGH_FACTORS = [6, 6, 6, 5, 5, 5, 4, 4, NaN, 6, NaN, NaN, 5, NaN, 4];
const LOW_FACTORS = [5, 4, 3, 5, 4, 3, 4, 3, NaN, 2, NaN, NaN, 2, NaN, 2];

const MAX_VCM = 31;

export const SUPPLY: Supply = {
  registers: [R.Power1, R.Power2, R.Power3, R.Power4],
  names: RENESAS_RAILS,
  limits: {
    source: [4.5, 6],
    gate: [-10, 15],
    reference: [2.5, Infinity],
    vcomHigh: [2.5, Infinity],
    swing: [2.5, Infinity],
  },
  orderedPumps: true,
  rails({ vci, registers }) {
    const { VC, BT, VRH, VCMR, VCMSEL, VCM, VDV, VCOMG } = getFields(registers, FIELDS);
    const input = vci * INPUT_RATIOS[VC];
    const reference = vci * (1.35 + 0.05 * VRH);
    const codes = !VCMR ? [] : VCMSEL ? [0, MAX_VCM] : [VCM];
    return {
      input,
      gateHigh: input * HIGH_FACTORS[BT],
      gateLow: -input * LOW_FACTORS[BT],
      reference,
      vcomHigh: codes.map((code) => reference * (0.69 + 0.01 * code)),
      swing: VCOMG ? reference * (0.7 + 0.02 * VDV) : undefined,
    };
  },
};
