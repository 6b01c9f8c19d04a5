/** `panelbus/nju6815`: what only this chip can do. */
export { blitDots, modifyPixels } from "./drawing.js";
export { calculate, discharge, reinitialise, setAllPixelsOn, setInvertedBand } from "./modes.js";
export { type Mismatch, readPalettes, readRegister, verifyRegisters } from "./readback.js";
