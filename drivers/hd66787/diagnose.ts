import type { Diagnosis } from "../diagnose/bench.js";
import { Index } from "../index-register/core.js";
import { registerDiagnosis } from "../index-register/diagnose/index.js";
import { Hitachi } from "../index-register/hitachi-core.js";
import { hd66787Core, R } from "./core.js";

const DEVICE_CODE = 0x0787;

export const hd66787Diagnosis: Diagnosis = /* @__PURE__ */ registerDiagnosis(
  hd66787Core,
  "HD66787",
  {
    deviceCode: DEVICE_CODE,
    indexBits: 127,
    entryMode: R.EntryMode,
    address: [Hitachi.Address],
    // The window after a reset is smaller than GRAM.
    lastX: 131,
    lastY: 175,
    columns: R.Columns,
    hazards: [Index.DisplayControl, R.Power1, R.Power3],
  },
);
