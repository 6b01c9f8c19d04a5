import { r61503bCore } from "../../../drivers/r61503b/core.js";
import type { SpiWiring } from "../../../hal/espruino/bus.js";
import { startByte } from "../../../hal/espruino/spi.js";
import { connectPanel } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

export const connect: Connect<SpiWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "R61503B_spi",
    chip: r61503bCore,
    buses: ["spi-startbyte"],
    framing: startByte,
    pixels: rgb565,
    callbacks: linkCallbacks,
    byWords: true,
  });
