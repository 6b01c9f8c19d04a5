/** `panelbus/espruino`: for apps that `panelbus build` compiles. */
export type { ParallelWiring, SpiWiring } from "../../hal/espruino/bus.js";
export type { Graphics, Pin, Spi } from "../../hal/espruino/natives.js";
export { espruinoBus } from "../../hal/espruino/whole-bus.js";
export type { DrawingOptions, PanelGraphics } from "./panel-graphics.js";
