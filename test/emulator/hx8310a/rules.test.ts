import { at, pixels, reg, RESET, sequences, span, SPT, VSYNC_MODE } from "../split-screen/bench.js";
import {
  accessCases,
  displayCases,
  either,
  pair,
  powerCases,
  written,
} from "../split-screen/rule-cases.js";
import { expectEveryRule, ruleCases, type RuleTable } from "../support/index.js";
import { hx8310a } from "./bench.js";

const { ready, lit, powerUp, display, whole } = sequences(hx8310a);
const formatOn8Bits = (high: number) => `cmd 0 0x0a\ndata ${high} 0`;
const formatOnSerial = (high: number) => `frame 0x70 0 0x0a\nframe 0x72 ${high} 0`;
const standby = [ready, reg(0x03, 0x0001), "wait 20ms"];
const interlace = [ready, reg(0x02, 0x0c00)];

const own: RuleTable = {
  "index.unassigned": [
    [0x04, 0x05],
    [0x12, 0x11],
    [0x38, 0x3a],
    [0x44, 0x26],
  ].map(([bad, good]) => either(RESET, (index) => `cmd ${index}`, bad, good)),
  "model.unknown-behaviour": [0x06, 0x25, 0x26].map((index) => written(index, 1, 0)),
  "register.reserved-bit": [written(0x05, 0x0037, 0x1238), written(0x0d, 0x0a1b, 0x001b)],
  "register.prohibited-value": [
    [0x01, 0x0000, 0x001f],
    [0x02, 0x0000, 0x0400],
    [0x02, 0x0800, 0x0c00],
    [0x03, 0x0700, 0x0600],
    [0x03, 0x00a0, 0x00e0],
    [0x03, 0x0004, 0x0008],
    [0x08, 0x0108, 0x0208],
    [0x08, 0x080f, 0x020e],
    [0x09, 0x00c4, 0x00e4],
    [0x09, 0x0007, 0x0006],
    [0x0a, 0x0600, 0x0400],
    [0x0a, 0x0030, 0x0020],
    [0x0a, 0x0003, 0x0002],
    [0x0e, 0x0f00, 0x0e0f],
    [0x0e, 0x1700, 0x161f],
  ].map(([index, bad, good]) => written(index, bad, good)),
  "format.wrong-bus": written(0x0a, 0xc000, 0x4000),
  "format.undefined": [
    { bus: "8080-8", ...either(RESET, formatOn8Bits, 0x80, 0xe0) },
    { bus: "spi-startbyte", ...either(RESET, formatOnSerial, 0xe0, 0xc0) },
  ],
  "read.three-transfer": {
    bus: "6800-8",
    ...either(RESET, (high) => [formatOn8Bits(high), "cmd 0 0x22\nread 4"], 0xc0, 0x40),
  },
  "oscillator.start-wait": either(
    [standby, reg(0x00, 1)],
    (ms) => [`wait ${ms}ms`, reg(0x03, 0)],
    9,
    10,
  ),
  "standby.access": written(0x03, 0x0011, 0x0000, standby),
  "oscillator.not-started": pair(standby, reg(0x03, 0), [reg(0x00, 1), "wait 10ms", reg(0x03, 0)]),
  "sleep.access": pair([ready, reg(0x03, 0x0002)], reg(0x0c, 4), reg(0x03, 0x0102)),
  "window.reset-value": [
    pair(RESET, pixels(0), [whole, pixels(0)]),
    pair([RESET, span(0x16, 0, 127)], pixels(0), at(0, 0)),
  ],
  "voltage.vgl": either(
    [ready, powerUp, reg(0x03, 0x0410), reg(0x0c, 2)],
    (BT) => hx8310a.supply({ BT }),
    3,
    4,
  ),
  // Unlike the HD66787's, these limits hold while DK still holds the first pump.
  "voltage.absolute-maximum": either(
    ready,
    (VC) => [reg(0x0c, VC), hx8310a.supply({ DK: 1 })],
    0,
    4,
  ),
  // 1.8 times 2.5 V is exactly VLCD - 0.5 V, which the level must stay under.
  "voltage.grey-reference": {
    vci: 2.5,
    ...written(0x0d, 5, 4, [ready, hx8310a.supply({ DK: 1 })]),
  },
  "supply.pump-clocks": [
    written(0x03, 0x0050, 0x0030, [ready, hx8310a.levels]),
    written(0x09, 0x0044, 0x0064, [ready, reg(0x03, 0x0080)]),
  ],
  "sequence.wait-short": either(
    [ready, powerUp, reg(0x03, 0)],
    (ms) => [`wait ${ms}ms`, reg(0x03, 0x0010)],
    9,
    10,
  ),
  "voltage.grey-level": written(0x32, 6, 5, [lit, reg(0x0d, 0x0010)]),
  "interlace.porches": written(0x08, 0x0305, 0x0503, interlace),
  "external.interlace": written(0x0a, VSYNC_MODE, 0, interlace),
  "scan.past-last-gate": written(0x0f, 3, 2, [lit, span(0x14, 0, 143), reg(0x01, 0x0011)]),
  "scroll.out-of-range": pair([ready, reg(0x11, 160)], reg(0x07, 3), reg(0x07, 1)),
  "screen.out-of-range": [
    written(0x14, 0xa000, 0xff00, lit),
    written(0x14, 0x1000, 0x0f00, [lit, reg(0x01, 1)]),
    either([lit, span(0x14, 0, 9)], (end) => [span(0x15, 20, end), display(SPT)], 160, 159),
  ],
};

const tables = [accessCases(hx8310a), powerCases(hx8310a), displayCases(hx8310a), own];
for (const table of tables) ruleCases(hx8310a.model, table);
expectEveryRule(hx8310a.model, ...tables);
