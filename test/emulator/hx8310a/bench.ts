import { hx8310aModel } from "../../../emulator/chips/hx8310a/index.js";
import { type Bench, reg } from "../split-screen/bench.js";

const TWO_FRAMES = "wait 19ms";

export const hx8310a: Bench = {
  model: hx8310aModel,
  deviceCode: 0x8310,
  R: {
    ...{ entry: 0x05, interface: 0x0a, power: 0x03, vc: 0x0c, vrh: 0x0d, vcom: 0x0e },
    ...{ scroll: 0x11, screen1: 0x14, screen2: 0x15, x: 0x16, y: 0x17, offset: 0x3a },
  },
  gates: 0x0030,
  allLines: 0x0013,
  supply: ({ AP = 4, BT = 0, DK = 0, SAP = 4 }) => [
    reg(0x09, (DK << 3) | SAP),
    reg(0x03, (BT << 8) | (AP << 2)),
  ],
  levels: [reg(0x0c, 0x0004), reg(0x0d, 0x0004), reg(0x0e, 0x141e), reg(0x09, 0x000c)],
  pumps: [reg(0x03, 0x0010), reg(0x0d, 0x0014)],
  rails: [reg(0x09, 0x0004), reg(0x0e, 0x341e)],
  displayOn: [
    [reg(0x07, 0x0005), TWO_FRAMES, reg(0x07, 0x0025)],
    [reg(0x07, 0x0027), TWO_FRAMES, reg(0x07, 0x0037)],
  ],
  displayOff: [reg(0x07, 0x0036), TWO_FRAMES, reg(0x07, 0x0026), TWO_FRAMES, reg(0x07, 0x0004)],
  powerOff: [reg(0x09, 0), reg(0x03, 0), reg(0x0d, 0x0004), reg(0x0e, 0x141e), "wait 10ms"],
  polarity: ({ VSPL = 0, DPL = 0, EPL = 0 }) =>
    reg(0x08, (VSPL << 15) | (DPL << 13) | (EPL << 12) | 0x0808),
  mask18: (red, green, blue) => [reg(0x10, 1), reg(0x24, red), reg(0x23, (green << 8) | blue)],
};
