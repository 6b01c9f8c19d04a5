import type { Diagnosis } from "../diagnose/bench.js";
import { Index } from "../index-register/core.js";
import { registerDiagnosis } from "../index-register/diagnose/index.js";
import { Hitachi } from "../index-register/hitachi-core.js";
import { hx8310aCore, R } from "./core.js";

const DEVICE_CODE = 0x8310;

const enum Mask {
  /** Selects the 18-bit mask. */
  F = 1,
  /** The register with WM11 to WM0. */
  Register = 0x23,
  WM8 = 1 << 10,
}

export const hx8310aDiagnosis: Diagnosis = /* @__PURE__ */ registerDiagnosis(
  hx8310aCore,
  "HX8310-A",
  {
    deviceCode: DEVICE_CODE,
    indexBits: 127,
    entryMode: R.EntryMode,
    address: [Hitachi.Address],
    lastX: 127,
    lastY: 159,
    columns: R.Columns,
    hazards: [R.Power1, Index.DisplayControl, R.Power2, R.Power4],
    // Line 8 of 18 carries no bit of an index or address, and BGR leaves it where it is.
    writeMask: {
      writes: [
        [R.MaskWidth, Mask.F],
        [Mask.Register, Mask.WM8],
      ],
      line: 8,
    },
  },
);
