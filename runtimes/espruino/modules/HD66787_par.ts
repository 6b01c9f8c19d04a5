import { hd66787Core } from "../../../drivers/hd66787/core.js";
import type { ParallelWiring } from "../../../hal/espruino/bus.js";
import { parallel } from "../../../hal/espruino/parallel.js";
import { connectPanel } from "../connect.js";
import { linkCallbacks } from "../direct.js";
import type { Connect } from "../panel-graphics.js";
import { rgb565Or666 } from "../pixels.js";

export const connect: Connect<ParallelWiring> = (options, ready) =>
  connectPanel(options, ready, {
    name: "HD66787_par",
    chip: hd66787Core,
    buses: ["8080-8", "8080-9", "8080-16", "8080-18"],
    framing: parallel,
    pixels: rgb565Or666,
    callbacks: linkCallbacks,
    byWords: false,
  });
