import type { Diagnosis } from "../diagnose/bench.js";
import { Index } from "../index-register/core.js";
import { registerDiagnosis } from "../index-register/diagnose/index.js";
import { R, r61503bCore } from "./core.js";

const enum Ram {
  LastX = 175,
  LastY = 219,
}

const enum Bits {
  DeviceCode = 0x1503,
  VSA = (1 << 9) - 1,
  /** GS, NL and SCN. */
  GateScan = (1 << 15) | (31 << 8) | 31,
}

export const r61503bDiagnosis: Diagnosis = /* @__PURE__ */ registerDiagnosis(
  r61503bCore,
  "R61503B",
  {
    deviceCode: Bits.DeviceCode,
    indexBits: 255,
    entryMode: R.EntryMode,
    address: [R.Address, R.Address + 1],
    lastX: Ram.LastX,
    lastY: Ram.LastY,
    hazards: [Index.DisplayControl, R.Power1, R.Power3, R.Sequencer, R.EpromControl, R.EpromData],
    presets: { [R.Columns]: 0, [R.Columns + 1]: Ram.LastX, [R.Rows]: 0, [R.Rows + 1]: Ram.LastY },
    latches: [
      [R.Rows, 1 << 8, Bits.VSA],
      [R.GateScan, 1 << 9, Bits.GateScan],
    ],
  },
);
