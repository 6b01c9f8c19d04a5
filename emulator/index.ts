/** `panelbus/emulator`: run pins or bus scripts against a chip, or add a chip model of your own. */
export { MODELS } from "./chips/index.js";
export { Emulator, type EmulatorOptions } from "./emulator.js";
export { EmulatorError } from "./errors.js";
export type { Finding } from "./findings.js";
export type { GlassOptions, Picture, RamDump } from "./glass.js";
export * from "./model.js";
export { PIN } from "./pins.js";
export { Recording } from "./recording.js";
export { ScriptError } from "./script/parse.js";
export { runScript } from "./script/run.js";
export { writeScript } from "./script/write.js";
export type { BusEvent, Observer, Stats } from "./wire/lines.js";
