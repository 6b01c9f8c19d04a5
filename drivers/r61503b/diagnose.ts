import type { Diagnosis } from "../diagnose/plan.js";
import { Index } from "../index-register/core.js";
import { registerPlan } from "../index-register/diagnose/index.js";
import { R, r61503bCore } from "./core.js";

const DEVICE_CODE = 0x1503;

const enum Ram {
  LastX = 175,
  LastY = 219,
}

const enum Bits {
  Column = 255,
  Row = 511,
  /** GS, NL and SCN. */
  GateScan = (1 << 15) | (31 << 8) | 31,
}

export const r61503bDiagnosis: Diagnosis = {
  id: r61503bCore.id,
  name: "R61503B",
  buses: r61503bCore.buses,
  signals: r61503bCore.signals,
  plan: (bus) =>
    registerPlan(bus, {
      deviceCode: DEVICE_CODE,
      indexBits: 255,
      entryMode: R.EntryMode,
      address: [R.Address, R.Address + 1],
      lastX: Ram.LastX,
      lastY: Ram.LastY,
      hazards: [Index.DisplayControl, R.Power1, R.Power3, R.Sequencer, R.EpromControl, R.EpromData],
      readable: {
        [R.Columns]: [0, Bits.Column],
        [R.Columns + 1]: [Ram.LastX, Bits.Column],
        [R.Rows]: [0, Bits.Row],
        [R.Rows + 1]: [Ram.LastY, Bits.Row],
        [R.GateScan]: [0, Bits.GateScan],
      },
      gentleIndex: R.Rows + 1,
    }),
};
