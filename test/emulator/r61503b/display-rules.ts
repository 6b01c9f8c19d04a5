/** Cases for the rules about the picture and the external interfaces. */
import {
  address,
  area,
  BOOT,
  CLEAR,
  clocked,
  DISPLAY_ON,
  FRAME_NS,
  LIT,
  PANEL,
  POWER_UP,
  pulse,
  READY,
  reg,
  RGB_SETUP,
  waitNs,
} from "./support.js";

const from = (setup, trips, nearMiss) => ({ setup, trips, nearMiss });
const shown = (at, bad, good, setup = []) => from([LIT, setup], reg(at, bad), reg(at, good));
const images = (...values) => values.map((value, at) => reg(0x80 + at, value));
const partial = (bad, good, r07 = 0x3033) =>
  from(LIT, [images(...bad), reg(0x07, r07)], [images(...good), reg(0x07, r07)]);

const PIXEL = [address(0, 0), "data 0"];
const VSYNC_MODE = reg(0x0c, 0x0020);
const RGB_MODE = reg(0x0c, 0x0110);
const SCAN = reg(0x07, 1);
const ONE_IMAGE = [LIT, images(0, 0, 9), reg(0x07, 0x1033)];
const RACING = [LIT, reg(0x03, 0x0230), VSYNC_MODE, address(0, 0), "wait 20ms", pulse("vsync")];
const line = (clocks) => [pulse("hsync"), `rgb 0*${clocks}`, pulse("hsync")];

export const DISPLAY_RULES = {
  "display.line-count": [
    from(BOOT, reg(0x07, 0x0233), reg(0x07, 0x0232)),
    shown(0x70, 0x1c00, 0x1b00),
  ],
  "display.base-with-partial": shown(0x07, 0x2233, 0x2232),
  "partial.geometry": [
    partial([0, 5, 4], [0, 5, 5], 0x1033),
    partial([0, 210, 220], [0, 210, 219], 0x1033),
    partial([211, 0, 9], [210, 0, 9], 0x1033),
    partial([0, 0, 9, 9, 20, 29], [0, 0, 9, 10, 20, 29]),
    partial([0, 0, 9, 50, 9, 29], [0, 0, 9, 50, 10, 29]),
    from([ONE_IMAGE, reg(0x81, 20)], [waitNs(FRAME_NS), reg(0x82, 29)], reg(0x82, 29)),
  ],
  "scroll.out-of-range": shown(0x7a, 221, 220, reg(0x71, 3)),
  "ram.unwritten-shown": from([BOOT, PANEL, POWER_UP], DISPLAY_ON, [CLEAR, DISPLAY_ON]),
  "ram.stale-format": [reg(0x01, 0x0100), reg(0x03, 0x1030)].map((change) => ({
    glass: { height: 1 },
    ...from([LIT, change], [address(0, 0), "data 0*175"], [address(0, 0), "data 0*176"]),
  })),
  "display.source-periods": [shown(0x9a, 0x0808, 0x0708), shown(0x90, 2, 3, reg(0x99, 0x0909))],
  "display.inversion-without-eor": shown(0x02, 0x0600, 0x0400),
  "rgb.host-access": from(BOOT, [RGB_MODE, PIXEL], [reg(0x0c, 0x0010), PIXEL]),
  "external.write-mode": [0x0030, 0x0238].map((entry) =>
    from([BOOT, VSYNC_MODE], [reg(0x03, entry), PIXEL], [reg(0x03, 0x0230), PIXEL]),
  ),
  "external.scroll": [SCAN, [PIXEL, reg(0x71, 1)], []].map((use) =>
    from([READY, reg(0x71, 3), VSYNC_MODE], use, [reg(0x71, 1), use]),
  ),
  "external.partial": from(ONE_IMAGE, VSYNC_MODE, [reg(0x07, 0x0233), VSYNC_MODE]),
  "external.direct-switch": [
    from([BOOT, VSYNC_MODE], RGB_MODE, [reg(0x0c, 0), RGB_MODE]),
    from([BOOT, RGB_MODE], VSYNC_MODE, [reg(0x0c, 0), VSYNC_MODE]),
  ],
  "external.width-changed": from([BOOT, RGB_MODE], reg(0x0c, 0x0111), [
    reg(0x0c, 0),
    reg(0x0c, 0x0111),
  ]),
  "external.line-clock": [
    from([READY, RGB_MODE], SCAN, [RGB_SETUP, SCAN]),
    from([LIT, RGB_SETUP, RGB_MODE], line(63), line(64)),
    from([LIT, RGB_SETUP, reg(0x0c, 0x0112)], line(189), line(192)),
  ],
  "external.source-periods": [
    shown(0x9b, 0x0700, 0x0701, [RGB_SETUP, RGB_MODE]),
    shown(0x9c, 0x0808, 0x0807, [RGB_SETUP, RGB_MODE]),
  ],
  "rgb.split-pixel": from(
    [BOOT, reg(0x0c, 0x0112), pulse("vsync"), "pin enable 0"],
    ["rgb 0*4", pulse("vsync")],
    ["rgb 0*3", pulse("vsync")],
  ),
  "external.clock-stopped": [
    from([LIT, RGB_SETUP, RGB_MODE, "wait 120ms", pulse("vsync"), pulse("hsync")], "wait 120ms", [
      "rgb 0",
      "wait 120ms",
    ]),
  ],
  "external.vsync-stopped": from([LIT, VSYNC_MODE, "wait 120ms"], "wait 120ms", [
    pulse("vsync"),
    "wait 120ms",
  ]),
  // A script writes a pixel a microsecond, and the scan gives a frame 16 ms.
  "external.write-too-slow": [
    from(RACING, "data 0*17600", "data 0*15840"),
    from(RACING, "data 0*17600", ["wait 1ms", "data 0*17600"]),
    from(
      [RACING, "data 0*176"],
      ["wait 16ms", "data 0*176"],
      ["wait 16ms", address(0, 1), "data 0*176"],
    ),
  ],
  "rgb.sync-missed": ["vsync", "hsync"].map((pin) =>
    from([LIT, RGB_SETUP, RGB_MODE], pulse(pin), clocked(pin)),
  ),
  "external.vsync-too-fast": from(
    [LIT, VSYNC_MODE, pulse("vsync")],
    [waitNs(FRAME_NS - 3000), pulse("vsync")],
    [waitNs(FRAME_NS), pulse("vsync")],
  ),
  "model.unknown-behaviour": [
    from(BOOT, [reg(0x03, 0x4030), PIXEL], [reg(0x03, 0xc030), PIXEL]),
    from([BOOT, reg(0x04, 1), area(0, 0, 7, 7)], [reg(0x03, 0x0038), PIXEL], PIXEL),
    shown(0x70, 0x1b01, 0x1901),
    shown(0x70, 0x010e, 0x010d, reg(0x01, 0x0400)),
    shown(0x3a, 1, 0),
    from(ONE_IMAGE, reg(0x09, 0x0200), reg(0x09, 0x0400)),
    from([LIT, reg(0x09, 0x0300)], reg(0x07, 0x1033), []),
  ],
};
