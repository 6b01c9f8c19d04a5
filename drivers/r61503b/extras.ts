/** The R61503B's own features: `panelbus/r61503b`. */
export {
  checkDeviceCode,
  currentFields,
  readScanLine,
  synchronise,
} from "../index-register/access.js";
export {
  enterVsyncMode,
  leaveExternalMode,
  setPixelSource,
  type VsyncOptions,
} from "../index-register/external.js";
export {
  calibrate,
  type Eprom,
  programEprom,
  type Programmer,
  readEprom,
  readRegister,
} from "./eprom.js";
export {
  deepStandby,
  enterRgbMode,
  type PartialImage,
  type RgbOptions,
  setPartialImages,
  setQuickBlank,
} from "./modes.js";
export { blitResized, writeByDma } from "./transfers.js";
