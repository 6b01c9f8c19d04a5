import {
  AM,
  at,
  CL,
  FORWARD,
  HWM,
  pixels,
  RED,
  reg,
  RESET,
  RGB_MODE,
  sequences,
  span,
  SPT,
  VSYNC_MODE,
} from "../split-screen/bench.js";
import {
  accessCases,
  displayCases,
  either,
  pair,
  powerCases,
  written,
} from "../split-screen/rule-cases.js";
import { expectEveryRule, ruleCases, type RuleTable } from "../support/index.js";
import { hd66787 } from "./bench.js";

const { ready, lit, powerUp, display, window } = sequences(hd66787);
const burst = [ready, reg(0x03, HWM | FORWARD)];
const entryOn8Bits = (high: number) => `cmd 0 3\ndata ${high} 0x30`;
const standby = [ready, reg(0x10, 0x0005), "wait 20ms"];

const own: RuleTable = {
  "index.unassigned": [
    [0x06, 0x05],
    [0x09, 0x08],
    [0x20, 0x21],
    [0x3a, 0x39],
    [0x40, 0x41],
    [0x46, 0xff45],
  ].map(([bad, good]) => either(RESET, (index) => `cmd ${index}`, bad, good)),
  "register.reserved-bit": [
    written(0x07, 0x0020, 0x0010),
    written(0x01, 0x021d, 0x791d),
    pair(RESET, reg(0x23, 0x0740), reg(0x24, 0x0740)),
  ],
  "register.fixed-bit": written(0x02, 0x0300, 0x0700),
  "register.prohibited-value": [
    [0x01, 0x0000, 0x0001],
    [0x01, 0x001e, 0x001d],
    [0x03, 0x0035, 0x0036],
    [0x03, 0x0031, 0x0030],
    [0x08, 0x0108, 0x0208],
    [0x08, 0x0801, 0x0802],
    [0x0c, 0x0030, 0x0020],
    [0x0c, 0x0003, 0x0002],
    [0x10, 0x1004, 0x2004],
    [0x10, 0x0074, 0x0064],
    [0x11, 0x0500, 0x0400],
    [0x11, 0x0050, 0x0040],
    [0x11, 0x0006, 0x0005],
    [0x13, 0x0f00, 0x0e0f],
    [0x13, 0x1700, 0x161f],
  ].map(([index, bad, good]) => written(index, bad, good)),
  "format.wrong-bus": [
    written(0x03, 0xc030, 0x4030),
    {
      bus: "8080-9",
      setup: RESET,
      trips: "cmd 0 6\ndata 0x180 0x60",
      nearMiss: entryOn8Bits(0xc0),
      nearMissOptions: { bus: "8080-8" },
    },
  ],
  "format.undefined": { bus: "8080-8", ...either(RESET, entryOn8Bits, 0xa0, 0xc0) },
  "read.three-transfer": {
    bus: "8080-8",
    ...either(RESET, (high) => [entryOn8Bits(high), "cmd 0 0x22\nread 4"], 0xc0, 0x40),
  },
  "oscillator.unstable": [
    either([standby, reg(0x00, 1), reg(0x10, 0x0004)], (ms) => [`wait ${ms}ms`, at(0, 0)], 9, 10),
    either([standby, reg(0x10, 0x0004)], (ms) => [`wait ${ms}ms`, reg(0x00, 1), at(0, 0)], 9, 10),
  ],
  "sleep.field-frozen": written(0x12, 0x0013, 0x0003, [ready, reg(0x10, 0x0006)]),
  "burst.compare": either(
    ready,
    (mode) => [reg(0x03, mode), at(0, 0), pixels("0*4")],
    HWM | 0x37,
    0x37,
  ),
  "burst.narrow": either(burst, (right) => [window(2, right, 0, 0), at(0, 0), pixels("0*8")], 5, 6),
  // VGL is at most five times Vci1, so only a supply out of range takes it past -16.5 V.
  "voltage.vgl": {
    vci: 3.4,
    ...either([ready, powerUp, reg(0x11, 0)], (BT) => hd66787.supply({ BT }), 3, 4),
  },
  "voltage.grey-reference": {
    vci: 2.5,
    ...either([ready, reg(0x11, 2)], (VRH) => [reg(0x12, VRH), hd66787.supply({})], 0, 1),
  },
  "sequence.order": either(ready, (VC) => [reg(0x11, VC), reg(0x10, 0x0744)], 0, 4),
  "ltps.pulse-too-late": written(0x0d, 0x0035, 0x0034),
  "screen.out-of-range": [
    pair(RESET, reg(0x07, 3), [reg(0x07, 1), span(0x42, 0, 239), reg(0x07, 3)]),
    either([ready, reg(0x01, 1)], (end) => [span(0x42, 0, end), reg(0x07, 3)], 16, 15),
    either([lit, span(0x42, 0, 9)], (end) => [span(0x43, 20, end), display(SPT)], 240, 239),
  ],
  "eight-colour.grey-pixel": [
    either(lit, (pixel) => [pixels(pixel), display(CL)], 0xf000, RED),
    either([lit, display(CL)], (pixel) => pixels(pixel), 0x07c0, 0x07e0),
    either([lit, span(0x42, 0, 9), display(CL)], (y) => [at(0, y), pixels(1)], 9, 10),
    pair([lit, display(CL)], pixels(1), [display(0), pixels(1)]),
  ],
  "external.compare": written(0x03, 0x37, 0x30, [ready, reg(0x0c, VSYNC_MODE)]),
  "external.write-mode": written(0x0c, VSYNC_MODE, 0, [ready, reg(0x03, FORWARD | AM)]),
  "rgb.mask": written(0x0c, RGB_MODE, VSYNC_MODE, [ready, reg(0x23, 1)]),
};

const tables = [accessCases(hd66787), powerCases(hd66787), displayCases(hd66787), own];
for (const table of tables) ruleCases(hd66787.model, table);
expectEveryRule(hd66787.model, ...tables);
