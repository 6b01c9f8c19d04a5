import { hd66787Model } from "../../../emulator/chips/hd66787/index.js";
import { type Bench, reg } from "../split-screen/bench.js";

const TWO_FRAMES = "wait 34ms";

export const hd66787: Bench = {
  model: hd66787Model,
  deviceCode: 0x0787,
  R: {
    ...{ entry: 0x03, interface: 0x0c, power: 0x10, vc: 0x11, vrh: 0x12, vcom: 0x13 },
    ...{ scroll: 0x41, screen1: 0x42, screen2: 0x43, x: 0x44, y: 0x45, offset: 0x38 },
  },
  gates: 0x0010,
  allLines: 0x001d,
  supply: ({ AP = 4, BT = 7, DK = 0, SAP = 4 }) =>
    reg(0x10, (SAP << 12) | (BT << 8) | (AP << 4) | (DK << 2)),
  levels: [reg(0x11, 0x0004), reg(0x12, 0x0003), reg(0x13, 0x0e19)],
  pumps: [reg(0x10, 0x0744), reg(0x12, 0x0013)],
  rails: [reg(0x10, 0x0740), reg(0x13, 0x2e19)],
  displayOn: [
    [reg(0x10, 0x4740), reg(0x07, 0x0005), TWO_FRAMES],
    [reg(0x07, 0x0007), TWO_FRAMES, reg(0x07, 0x0017)],
  ],
  displayOff: [reg(0x07, 0x0016), TWO_FRAMES, reg(0x07, 0x0006), TWO_FRAMES, reg(0x07, 0x0000)],
  powerOff: [reg(0x10, 0x0704), reg(0x12, 0x0003), reg(0x13, 0x0e19)],
  polarity: ({ VSPL = 0, DPL = 0, EPL = 0 }) =>
    reg(0x01, (VSPL << 14) | (DPL << 12) | (EPL << 11) | 0x001d),
  mask18: (red, green, blue) => [reg(0x24, red), reg(0x23, (green << 8) | blue)],
};
