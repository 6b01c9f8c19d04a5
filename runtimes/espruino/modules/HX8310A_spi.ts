import { hx8310aCore } from "../../../drivers/hx8310a/core.js";
import type { SpiWiring } from "../../../hal/espruino/bus.js";
import { startByte } from "../../../hal/espruino/spi.js";
import { connectPanel } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

export const connect: Connect<SpiWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "HX8310A_spi",
    chip: hx8310aCore,
    buses: ["spi-startbyte"],
    framing: startByte,
    pixels: rgb565,
    callbacks: linkCallbacks,
    byWords: true,
  });
