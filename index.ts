export {
  createDisplay,
  type Display,
  type DisplayOptions,
  type Feature,
} from "./drivers/display.js";
export type { Band } from "./drivers/bands.js";
export type { Rotation } from "./drivers/orientation.js";
export { rgb565 } from "./drivers/pixels/colour.js";
export type { ImageOptions } from "./drivers/pixels/sources.js";
export type { Panel } from "./drivers/plan.js";

export { parallelBus } from "./hal/bus/parallel.js";
export { serialBus } from "./hal/bus/serial.js";
export { gpioBus } from "./hal/gpio/index.js";
export type {
  Bus,
  BusName,
  Clock,
  DataPin,
  InputPin,
  OutputPin,
  ParallelPort,
  Signals,
  SpiPort,
} from "./hal/contracts.js";
export type { ErrorCode, PanelbusError } from "./hal/error.js";

export type { Chip, Link, Sequence, Settings } from "./drivers/chip.js";
export * as layouts from "./drivers/pixels/layouts.js";

export { hd66787, type HD66787Fields, type HD66787Gamma } from "./drivers/hd66787/index.js";
export { hx8310a, type HX8310AFields, type HX8310AGamma } from "./drivers/hx8310a/index.js";
export { r61503b, type R61503BFields, type R61503BGamma } from "./drivers/r61503b/index.js";
export { nju6815, type NJU6815Fields, type NJU6815Gamma } from "./drivers/nju6815/index.js";
export { tls8103, type TLS8103Fields, type TLS8103Gamma } from "./drivers/tls8103/index.js";
