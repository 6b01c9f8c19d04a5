/** Script steps for the R61503B that work on any of its buses. */
import { r61503bModel } from "../../../emulator/chips/r61503b/index.js";
import { rig } from "../support/index.js";

export const BUSES = Object.keys(r61503bModel.buses);
export const WHITE = [255, 255, 255];
export const BLACK = [0, 0, 0];
export const RED = [255, 0, 0];
export const GREEN = [0, 255, 0];
/** On the default oscillator, with 220 lines and both porches. */
export const LINE_NS = 16e9 / 226_000;
export const FRAME_NS = 236 * LINE_NS;

function word(isData, value) {
  return (r) => {
    const { serial, width } = r.emu.bus;
    const [high, low] = [value >> 8, value & 0xff];
    if (serial) return r.play(`frame ${isData ? 0x72 : 0x70} ${high} ${low}`);
    const transfers = {
      8: `${high} ${low}`,
      9: `${high * 2} ${low * 2}`,
      16: value,
      18: high * 1024 + low * 2,
    };
    return r.play(`${isData ? "data" : "cmd"} ${transfers[width]}`);
  };
}

export const index = (at) => word(false, at);
export const reg = (at, value) => [index(at), word(true, value)];
export const waitNs = (ns) => (r) => r.emu.wait(Math.round(ns));
export const SYNC = (r) => r.emu.bus.serial || r.play("cmd 0*4");
export const RESET = ["reset", "wait 10ms"];
export const CALIBRATE = [reg(0xa4, 1), "wait 1ms"];
export const BOOT = [RESET, SYNC, CALIBRATE];

export const address = (x, y) => [reg(0x20, x), reg(0x21, y), index(0x22)];
export const area = (left, top, right, bottom) =>
  [left, right, top, bottom].map((value, at) => reg(0x50 + at, value));
export const dot = (x, y, colour) => [address(x, y), `data ${colour}`];
/** Clears GRAM without 38,720 bus cycles. */
export const CLEAR = (r) => r.emu.ram.cells.fill(0);

export const PANEL = [
  reg(0x70, 0x1b00),
  reg(0x71, 0x0001),
  reg(0x02, 0x0700),
  reg(0x99, 0x0807),
  reg(0x9a, 0x0807),
];

/** Starts the pumps, with levels that suit 3.3 V unless others are given. */
export const levels = ({ r10 = 0x15b0, r11 = 0x0111, r12 = 0x0112, r13 = 0x8a10 } = {}) => [
  reg(0x10, r10),
  reg(0x11, r11),
  reg(0x12, r12),
  reg(0x13, r13),
];
export const START_SUPPLY = [reg(0x07, 0x0001), reg(0x18, 1), levels(), reg(0x12, 0x0132)];
export const POWER_UP = [START_SUPPLY, "wait 160ms"];
const GATES_ON = [reg(0x07, 0x0021), "wait 1ms", reg(0x12, 0x1132), "wait 1ms"];
export const DISPLAY_ON = [GATES_ON, reg(0x07, 0x0233)];
export const DISPLAY_OFF = [reg(0x07, 0x0002), reg(0x12, 0x0132), "wait 40ms", reg(0x07, 0)];
export const POWER_DOWN = [
  levels({ r10: 0x0580, r11: 0x0161, r12: 0x0102, r13: 0x0a10 }),
  "wait 20ms",
  reg(0x10, 0x0500),
];
export const READY = [BOOT, PANEL, CLEAR];
export const LIT = [READY, POWER_UP, DISPLAY_ON];

export const pulse = (pin) => [`pin ${pin} 0`, `pin ${pin} 1`];
/** A sync pulse as the RGB interface needs it: with a clock inside. */
export const clocked = (pin) => [`pin ${pin} 0`, "rgb 0", `pin ${pin} 1`];
export const WAKE = [pulse("cs"), pulse("cs"), "wait 1ms", Array(4).fill(pulse("cs"))];
export const RGB_SETUP = [
  reg(0x03, 0x0230),
  reg(0x93, 0x0110),
  reg(0x9b, 0x0707),
  reg(0x9c, 0x0707),
];
export const rgbPixels = (values) => ["pin enable 0", `rgb ${values}`, "pin enable 1"];
export const program = (at, byte, ms = 150) => [
  reg(0xa1, byte),
  reg(0xa0, 0x90 + at),
  `wait ${ms}ms`,
  reg(0xa0, 0),
];

export const chip = (options, ...steps) => rig(r61503bModel, options, ...steps);
export const booted = (...steps) => chip({}, BOOT, ...steps);
export const lit = (...steps) => chip({}, LIT, ...steps);
export { r61503bModel };
