import { tls8103Core } from "../../../drivers/tls8103/core.js";
import type { ParallelWiring } from "../../../hal/espruino/bus.js";
import { parallel } from "../../../hal/espruino/parallel.js";
import { connectPanel } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

export const connect: Connect<ParallelWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "TLS8103_par",
    chip: tls8103Core,
    buses: ["8080-8", "6800-8"],
    framing: parallel,
    pixels: rgb565,
    callbacks: linkCallbacks,
    byWords: true,
  });
