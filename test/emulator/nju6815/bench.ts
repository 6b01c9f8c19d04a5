import { nju6815Model } from "../../../emulator/chips/nju6815/index.js";
import { rig, type RigOptions, type Steps } from "../support/index.js";

/** Selects a bank and sends commands in it. */
export const bank = (number: number, ...commands: number[]) =>
  `cmd ${[0xf0 | number, ...commands].join(" ")}`;

/** The two commands that put a value in registers `first` and `first + 1`, low half first. */
export const halves = (first: number, value: number) => [
  (first << 4) | (value & 15),
  ((first + 1) << 4) | (value >> 4),
];

export const window = (ax: number, ay: number, ex: number, ey: number, increment = 0) => [
  bank(0, 0xa0 | increment, ...halves(0, ax), ...halves(2, ay)),
  bank(5, ...halves(0, ex), ...halves(2, ey)),
];

export const contrast = (dv: number) => bank(4, ...halves(0xa, dv).reverse());
export const band = (first: number, last: number) =>
  bank(5, ...halves(4, first), ...halves(6, last));

export const WHOLE = window(0, 0, 79, 127);
export const RESET = "reset\nwait 10us";
/** On a 16-bit bus: one 0x0RGB word a pixel. */
export const READY = [RESET, bank(4, 0x95)];
export const POWER = [contrast(78), bank(0, 0xd4, 0xe5, 0xb2, 0xba)];
export const CLEAR = [WHOLE, "data 0*10240"];
export const LIT = [READY, POWER, CLEAR, bank(0, 0x81)];

/** Writes one pixel, in a window that is two wide each way. */
export const dot = (x: number, y: number, colour: number) => [
  window(x, y, x + 1, y + 1),
  `data ${colour}`,
];

export const chip = (options: RigOptions, ...steps: Steps[]) =>
  rig(nju6815Model, { bus: "8080-16", ...options }, steps);
export const ready = (...steps: Steps[]) => chip({}, READY, steps);
export const lit = (...steps: Steps[]) => chip({}, LIT, steps);

export const BLACK = [0, 0, 0];
export const WHITE = [255, 255, 255];
export const RED = [255, 0, 0];
