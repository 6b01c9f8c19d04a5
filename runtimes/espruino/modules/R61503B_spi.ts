import { r61503bCore } from "../../../drivers/r61503b/core.js";
import type { SpiWiring } from "../../../hal/espruino/bus.js";
import { startByte } from "../../../hal/espruino/spi.js";
import { connectPanel, type Parts } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

const parts: Parts<SpiWiring> = {
  name: "R61503B_spi",
  chip: r61503bCore,
  buses: ["spi-startbyte"],
  framing: startByte,
  pixels: rgb565,
  callbacks: linkCallbacks,
};

export const connect: Connect<SpiWiring> = (options, ready) => connectPanel(parts, options, ready);
