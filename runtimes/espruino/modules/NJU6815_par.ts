import { nju6815Core } from "../../../drivers/nju6815/core.js";
import type { ParallelWiring } from "../../../hal/espruino/bus.js";
import { parallel } from "../../../hal/espruino/parallel.js";
import { connectPanel } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565 } from "../pixels.js";

export const connect: Connect<ParallelWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "NJU6815_par",
    chip: nju6815Core,
    buses: ["8080-8", "8080-16", "6800-8", "6800-16"],
    framing: parallel,
    pixels: rgb565,
    callbacks: linkCallbacks,
    byWords: true,
  });
