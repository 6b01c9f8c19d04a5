import type { Diagnosis } from "../diagnose/plan.js";
import { Index } from "../index-register/core.js";
import { registerPlan } from "../index-register/diagnose/index.js";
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

export const hx8310aDiagnosis: Diagnosis = {
  id: hx8310aCore.id,
  name: "HX8310-A",
  buses: hx8310aCore.buses,
  signals: hx8310aCore.signals,
  plan: (bus) =>
    registerPlan(bus, {
      deviceCode: DEVICE_CODE,
      indexBits: 127,
      entryMode: R.EntryMode,
      address: [Hitachi.Address],
      lastX: 127,
      lastY: 159,
      hazards: [R.Power1, Index.DisplayControl, R.Power2, R.Power4],
      writeMask: { values: { [R.MaskWidth]: Mask.F, [Mask.Register]: Mask.WM8 }, pad: 8 },
    }),
};
