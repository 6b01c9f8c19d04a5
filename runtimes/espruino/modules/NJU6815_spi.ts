import { nju6815Core } from "../../../drivers/nju6815/core.js";
import type { SpiWiring } from "../../../hal/espruino/bus.js";
import { threeOrFourWire } from "../../../hal/espruino/spi.js";
import { connectPanel } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

export const connect: Connect<SpiWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "NJU6815_spi",
    chip: nju6815Core,
    buses: ["spi-3wire", "spi-4wire"],
    framing: threeOrFourWire,
    pixels: rgb565,
    callbacks: linkCallbacks,
    byWords: true,
  });
