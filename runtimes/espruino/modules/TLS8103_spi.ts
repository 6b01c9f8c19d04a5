import { tls8103Core } from "../../../drivers/tls8103/core.js";
import type { SpiWiring } from "../../../hal/espruino/bus.js";
import { threeOrFourWire } from "../../../hal/espruino/spi.js";
import { connectPanel } from "../connect.js";
import { tls8103Callbacks } from "../tls8103-flat.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

export const connect: Connect<SpiWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "TLS8103_spi",
    chip: tls8103Core,
    buses: ["spi-3wire", "spi-4wire"],
    framing: threeOrFourWire,
    pixels: rgb565,
    callbacks: tls8103Callbacks,
    byWords: true,
  });
