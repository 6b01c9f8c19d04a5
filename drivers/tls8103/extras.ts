/** `panelbus/tls8103`: what only this chip can do. */
export { setAllPixels, setColourTable, setReadModifyWrite, setTearingEffect } from "./modes.js";
export { type MtpStep, programMtp } from "./mtp.js";
export { readStatus, type Status } from "./status.js";
export { setTemperatureCompensation, setV0, stepV0, type TemperatureCompensation } from "./trim.js";
