/** Cases for the rules about the bus, the registers and GRAM. */
import { address, area, BOOT, index, pulse, reg, RESET, SYNC } from "./support.js";

const after = (setup, trips, nearMiss, options = {}) => ({
  setup: [BOOT, setup],
  trips,
  nearMiss,
  ...options,
});
const value = (at, bad, good, options) => after([], reg(at, bad), reg(at, good), options);
const NARROW = { bus: "8080-8" };
const SERIAL = { bus: "spi-startbyte" };
const PIXEL = [index(0x22), "data 0"];
const READ = [address(0, 0), "read 2"];
const BURST = [reg(0x03, 0x0230), area(0, 0, 7, 1), address(0, 0)];
const HALF = [reg(0x04, 0x0011), area(4, 4, 5, 5)];
const DMA = [reg(0x03, 0x0630), area(0, 0, 7, 1), address(0, 0)];
const dma = (count) => ["pin dack 0", `data 0*${count}`, "pin dack 1"];

/** A write that latches `ns` after the call. */
const strobe =
  (dc, ns) =>
  ({ emu }) => {
    emu.setPin("cs", 0);
    emu.wait(10);
    emu.setPin("dc", dc);
    emu.wait(ns - 60);
    emu.setPin("wr", 0);
    emu.wait(50);
    emu.setPin("wr", 1);
  };
const clocks = (count) => [
  "pin cs 0",
  "frame 0x72",
  ({ emu }) => {
    for (let edge = 0; edge < 2 * count; edge++) {
      emu.setPin("sck", edge % 2);
      emu.wait(500);
    }
  },
  "pin cs 1",
];

export const ACCESS_RULES = {
  "bus.word-cut-short": [
    after([], ["cmd 0x22", "data 0 0"], ["cmd 0 0x22", "data 0 0"], NARROW),
    after(index(0x22), ["data 0", index(1)], ["data 0 0", index(1)], { bus: "8080-9" }),
    after(
      [reg(0x03, 0x8030), index(0x22)],
      ["data 0 0", index(1)],
      ["data 0 0 0", index(1)],
      NARROW,
    ),
    after([reg(0x03, 0x8030), index(0x22)], ["data 0", index(1)], ["data 0 0", index(1)]),
    after(index(0), ["read 1", index(1)], ["read 2", index(1)], NARROW),
    after(index(0x50), ["data 0", "read 2"], ["data 0 0", "read 2"], NARROW),
    after(index(0x22), "frame 0x72 0 0 0", "frame 0x72 0 0 0 0", SERIAL),
    after(index(0x22), clocks(3), clocks(16), SERIAL),
  ],
  "bus.not-synchronised": [
    after(RESET, ["cmd 0 0", reg(0x20, 1)], [SYNC, reg(0x20, 1)], NARROW),
    after(RESET, "status 2", [SYNC, "status 2"], { bus: "8080-9" }),
    after(RESET, [reg(0x03, 0x8030), PIXEL, "data 0"], PIXEL),
  ],
  "index.missing": after(RESET, "data 0", [index(0x20), "data 0"]),
  "index.unassigned": [
    after([], reg(0x05, 0), index(0x05)),
    after([], reg(0xb0, 0), reg(0xa1, 0)),
    after([], [index(0x3b), "read 1"], [index(0x2a), "read 1"]),
  ],
  "register.write-only": after([], [index(0x03), "read 1"], [index(0x70), "read 1"]),
  "register.reserved-bit": [
    value(0x07, 0x0100, 0x0200),
    after([], reg(0x20, 0x100), reg(0, 0xffff)),
  ],
  "register.fixed-bit": value(0x02, 0x0300, 0x0700),
  "register.prohibited-value": [
    value(0x03, 0x2030, 0xa030),
    value(0x04, 2, 3),
    value(0x20, 176, 175),
    value(0x21, 220, 219),
    value(0x08, 0x0108, 0x0208),
    value(0x08, 0x020f, 0x020e),
    value(0x09, 0x0500, 0x0400),
    value(0x09, 0x0030, 0x0020),
    value(0x0c, 0x0030, 0x0020),
    value(0x0c, 3, 2),
    value(0x10, 0x0800, 0x0900),
    value(0x11, 0x0560, 0x0460),
    value(0x11, 0x0670, 0x0660),
    value(0x11, 0x0662, 0x0664),
    value(0x70, 0x001c, 0x001b),
    value(0x93, 0x010f, 0x0110),
    value(0x99, 0x0800, 0x0801),
    value(0xa0, 3, 2),
  ],
  "porch.too-long": value(0x08, 0x0908, 0x0907),
  "porch.vsync-sum": [
    after(reg(0x08, 0x0708), reg(0x0c, 0x0020), reg(0x0c, 0x0010)),
    after(reg(0x0c, 0x0020), reg(0x08, 0x020d), reg(0x08, 0x020e)),
  ],
  "format.wrong-bus": ["8080-9", "8080-18", "spi-startbyte"].map((bus, at) =>
    value(0x03, at ? 0x8030 : 0x4030, 0x1030, { bus }),
  ),
  "window.reversed": after(area(5, 0, 4, 0), PIXEL, [area(0, 0, 0, 0), PIXEL]),
  "window.out-of-range": [
    after([], [reg(0x51, 176), PIXEL], [reg(0x51, 176), reg(0x51, 175), PIXEL]),
    after([], [reg(0x53, 220), READ], [reg(0x53, 219), READ]),
  ],
  "address.outside-window": [
    after(area(4, 4, 8, 8), [address(9, 8), "data 0"], [address(8, 8), "data 0"]),
    after(area(4, 4, 8, 8), [address(4, 3), "read 2"], [address(4, 4), "read 2"]),
  ],
  "address.not-set": [
    after([address(0, 0), reg(0x03, 0x0230)], PIXEL, [address(0, 0), "data 0"]),
    after(BURST, [reg(0x03, 0x0030), PIXEL], [reg(0x03, 0x0220), PIXEL]),
  ],
  "address.half-set": after(
    [address(174, 0), "data 0"],
    ["data 0", reg(0x20, 5), PIXEL],
    [reg(0x20, 5), PIXEL],
  ),
  "read.three-transfer": after(
    [],
    [reg(0x03, 0x8030), READ],
    [reg(0x03, 0x8030), index(0), "read 1"],
  ),
  "read.high-speed": after(BURST, READ, [reg(0x03, 0x0030), READ]),
  "rgb.host-access": after([], [reg(0x0c, 0x0110), READ], [reg(0x0c, 0x0020), READ]),
  "burst.vertical": after(reg(0x03, 0x0238), [address(0, 0), "data 0"], [BURST, "data 0*8"]),
  "burst.narrow": after(BURST, [reg(0x51, 6), PIXEL], "data 0*8"),
  "burst.incomplete": [
    after(BURST, ["data 0*15", index(0x22), "data 0"], ["data 0*8", index(0x22), "data 0*8"]),
    after(BURST, [address(1, 0), "data 0*7"], [address(0, 1), "data 0*8"]),
  ],
  "input.unfinished": [
    after([reg(0x03, 0x8030), index(0x22)], "data 0 0", "data 0 0 0", NARROW),
    after(BURST, "data 0*7", "data 0*8"),
    after([reg(0x04, 1), reg(0x51, 1), address(0, 0)], "data 0*3", "data 0*4"),
    after(DMA, dma(24), dma(16)),
  ],
  "burst.no-idle": [
    after([BURST, "data 0*7", strobe(1, 200)], strobe(0, 239), strobe(0, 240)),
    after([BURST, "data 0*15", strobe(1, 200)], strobe(0, 139), strobe(0, 140), NARROW),
  ],
  "resize.remainder": value(0x04, 0x0100, 0x0101),
  "resize.start": after(HALF, [address(5, 4), "data 0*5"], [address(4, 4), "data 0*5"]),
  "resize.incomplete-row": after(
    [HALF, address(4, 4)],
    ["data 0*4", index(4)],
    ["data 0*5", index(4)],
  ),
  "dma.with-cs": after([DMA, "pin dack 0"], pulse("cs"), ["pin dack 1", pulse("cs")]),
  "dma.setup": [0x0230, 0x0430, 0x0638]
    .map((entry) => [reg(0x03, entry), address(0, 0)])
    .concat([[index(0x20)]])
    .map((fault) => after(DMA, [fault, dma(16)], dma(16))),
  "dma.incomplete": [
    after(DMA, [dma(8), index(0x22), dma(8)], [dma(8), dma(8), index(0x22)]),
    after(DMA, [dma(24), index(0x22)], [dma(16), index(0x22)]),
  ],
};
