/** The settings assumed for a capture that starts with the display already lit. */
import { D } from "../index-register/modes.js";
import { type Fields, NL_FULL } from "./registers.js";

export function litFields(vci: number): Partial<Fields> {
  let levels = { VC: 7, VRH: 7 };
  if (vci > 3.15) levels = { VC: 1, VRH: 2 };
  else if (vci > 2.9) levels = { VC: 0, VRH: 5 };
  return {
    ...levels,
    ...{ SAP: 1, BT: 5, APE: 1, AP: 3, DC1: 1, DC0: 1, PSON: 1, PON: 1 },
    ...{ VON: 1, VCMR: 1, VCOMG: 1, VDV: 10, VCM: 16 },
    ...{ NL: NL_FULL, REV: 1, BASEE: 1, GON: 1, DTE: 1, D: D.picture },
    ...{ CPAWI: 7, CPBWI: 8, CNAWI: 7, CNBWI: 8 },
  };
}
