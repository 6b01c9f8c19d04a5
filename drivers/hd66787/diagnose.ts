import type { Diagnosis } from "../diagnose/plan.js";
import { Index } from "../index-register/core.js";
import { registerPlan } from "../index-register/diagnose/index.js";
import { Hitachi } from "../index-register/hitachi-core.js";
import { hd66787Core, R } from "./core.js";

const DEVICE_CODE = 0x0787;

export const hd66787Diagnosis: Diagnosis = {
  id: hd66787Core.id,
  name: "HD66787",
  buses: hd66787Core.buses,
  signals: hd66787Core.signals,
  plan: (bus) =>
    registerPlan(bus, {
      deviceCode: DEVICE_CODE,
      indexBits: 127,
      entryMode: R.EntryMode,
      address: [Hitachi.Address],
      // The window after a reset is smaller than GRAM.
      lastX: 131,
      lastY: 175,
      hazards: [Index.DisplayControl, R.Power1, R.Power3],
    }),
};
