/** "panelbus/moddable": what an app needs beside the `screen` that its config gives it. */
export { moddableBus, type ModdableBus, type ModdableBusOptions } from "../../hal/moddable/bus.js";
export { type Ecma419Configuration, Ecma419Display, type Ecma419Options } from "./ecma419.js";
export { default as Screen, type ScreenOptions } from "./screen.js";
