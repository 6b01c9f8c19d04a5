import { tls8103Model } from "../../../emulator/chips/tls8103/index.js";
import { rig, type RigOptions, type Steps } from "../support/index.js";

export const send = (opcode: number, ...bytes: number[]) =>
  `cmd ${opcode}` + (bytes.length > 0 ? `\ndata ${bytes.join(" ")}` : "");

export const window = (xs: number, xe: number, ys: number, ye: number) => [
  send(0x2a, xs, xe),
  send(0x2b, ys, ye),
];

/** Writes one RGB565 pixel. */
export const dot = (x: number, y: number, colour: number) => [
  window(x, x, y, y),
  send(0x2c, colour >> 8, colour & 0xff),
];

export const RESET = "reset\nwait 5ms";
export const AWAKE = [RESET, "cmd 0x11\nwait 120ms"];
export const CLEAR = [window(0, 131, 0, 131), "cmd 0x2c\ndata 0*34848"];
export const LIT = [AWAKE, CLEAR, "cmd 0x29"];

/** Red entry i is 31 - i, green 2i + 3, blue i + 9. */
export const LUT = Array.from({ length: 48 }, (_, i) => [31 - i, 2 * i - 29, i - 23][i >> 4]);

export const chip = (options: RigOptions, ...steps: Steps[]) => rig(tls8103Model, options, steps);
export const awake = (...steps: Steps[]) => chip({}, AWAKE, steps);
export const lit = (...steps: Steps[]) => chip({}, LIT, steps);

export const BLACK = [0, 0, 0];
export const WHITE = [255, 255, 255];
export const RED = [255, 0, 0];
