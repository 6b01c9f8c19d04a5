/** Each limit of the datasheets and the manual, from both sides: the last value taken, and the first refused. */
import { expect, it } from "vitest";
import * as hd from "../../../drivers/hd66787/extras.js";
import * as hx from "../../../drivers/hx8310a/extras.js";
import * as nju from "../../../drivers/nju6815/extras.js";
import { planPanel } from "../../../drivers/plan.js";
import * as r6 from "../../../drivers/r61503b/extras.js";
import * as tls from "../../../drivers/tls8103/extras.js";
import { createDisplay, type Display } from "../../../index.js";
import { CHIPS } from "../../support/panels.js";
import { codeOf, range, recorded } from "./support.js";

const chipOf = (id: string) => CHIPS.find((chip) => chip.id === id)!;
const OWN_LEVELS = { DCON: 0, AMPON: 0 };
const OWN_VOUT = { DCON: 0, VOUT: 18, VREF: 2.5, VU: 4, DV: 60 };
const slopes = (at: number) => range(0, 15).map((band) => (band === at ? 15 : 0));

/** The chip, a profile that passes, and the changes that each make it fail. */
const PROFILES: [string, object, ...object[]][] = [
  ["r61503b", { vci: 2.5 }, { vci: 2.49 }],
  ["r61503b", { vci: 3.3 }, { vci: 3.31 }],
  ["r61503b", { extraWaitMs: 1000 }, { extraWaitMs: 1001 }],
  [
    "r61503b",
    { offsetX: 175, offsetY: 219 },
    { offsetX: 176 },
    { offsetY: 220 },
    { width: 2 },
    { height: 2 },
  ],
  ["r61503b", { width: 1, height: 1 }, { width: 0 }, { height: 0 }],
  ["r61503b", { fosc: 50e3, readDummies: 0 }, { fosc: 49999.5 }],
  ["r61503b", { fosc: 1e6, readDummies: 8 }, { fosc: 1e6 + 0.5 }, { readDummies: 9 }],
  ["r61503b", { DC0: 3, DC1: 2 }, { DC0: 4 }],
  ["r61503b", { NL: 25, SCN: 1 }, { SCN: 2 }],
  ["r61503b", { FP: 14, BP: 2 }, { BP: 3 }],
  ["r61503b", { RTNI: 2, CPAWI: 9, CPBWI: 8, CNAWI: 8, CNBWI: 9 }, { CPBWI: 9 }, { CNAWI: 9 }],
  ["r61503b", { BC: 0, EOR: 0 }, { BC: 1 }],
  // The EPROM may hold any VCM, and a resistor's level is not the driver's to judge.
  ["r61503b", { vci: 2.5, VRH: 2, VCM: 1 }, { VCM: 0, VRH: 1 }, { VCMSEL: 1, VRH: 1, VCM: 31 }],
  ["r61503b", { vci: 2.5, VRH: 1, VCM: 0, VCMR: 0 }, { VCMR: 1 }],
  ["r61503b", { vci: 2.5, VRH: 1, VCM: 9, VDV: 1 }, { VDV: 0 }],
  ["hd66787", { vci: 2.71, VC: 0, VRH: 5, VCM: 30, VDV: 22 }, { vci: 2.72 }],
  ["hx8310a", { vci: 2.71, VC: 0, VRH: 5, VCM: 30, VDV: 22, BT: 1 }, { vci: 2.72 }],
  ["hd66787", { vci: 2.55, VC: 0, VRH: 5 }, { vci: 2.545 }],
  ["hd66787", { STG: 4, SHW: 3, DC0: 4, DC1: 0 }, { STG: 5 }],
  ["hx8310a", { DC0: 1, DC1: 0 }, { DC0: 2 }],
  ["hx8310a", { NL: 17, SCN: 2 }, { SCN: 3 }],
  ["hx8310a", { FLD: 3, BP: 3, FP: 5 }, { BP: 2 }, { FP: 4 }],
  ["hx8310a", { vci: 2.5, vci1: 2.5 }, { vci1: 2.51 }, { VC: 0 }, { vci1: undefined, VC: 7 }],
  ["nju6815", { vci: 3, VU: 5 }, { vci: 3.01 }],
  ["nju6815", { vci: 2.5, VU: 2, VLCD: 5 }, { VLCD: 4.99 }, { VLCD: 6.8 }],
  ["nju6815", { vci: 2.5, VU: 2, DV: 62 }, { DV: 61 }],
  ["nju6815", { vci: 3.3, VU: 4, VLCD: 7.43 }, { VLCD: 7.35 }],
  ["nju6815", { ...OWN_VOUT, VREF: 2.1 }, { VREF: 2.09 }, { VOUT: 18.01 }],
  ["nju6815", { ...OWN_VOUT, VU: 3, VREF: 3.3 }, { VREF: 3.31 }],
  [
    "nju6815",
    { ...OWN_VOUT, VREF: 2.7, VOUT: 15 },
    { VOUT: 14.99 },
    { VOUT: undefined },
    { VREF: undefined },
    { DCON: 1 },
  ],
  ["nju6815", OWN_LEVELS, { DCON: 1 }, { VLCD: 12 }],
  ["nju6815", { gamma: 0.2 }, { gamma: 0.19 }],
  ["nju6815", { gamma: 5 }, { gamma: 5.01 }],
  ["tls8103", { Vop: 359, BST: 7 }, { Vop: 360 }, { EV: 64 }, { VOS: 128 }, { MT: slopes(7) }],
  ["tls8103", { Vop: 344, BST: 7, MT: slopes(0) }, { Vop: 345 }],
  ["tls8103", { Vop: 359, BST: 7, MT: slopes(8) }, { MT: slopes(8).fill(16, 15) }],
  ["tls8103", { Vop: 410, EV: 0, BST: 7 }, { Vop: 411 }],
  ["tls8103", { Vop: 0, DU: 4, F: 0 }, { DU: 3 }],
  ["tls8103", { DU: 131, F: 131 }, { DU: 132 }, { F: 132 }],
  ["tls8103", { vci: 3, BST: 3, Vop: 209 }, { Vop: 210 }],
  ["tls8103", { TA: 10, TB: 14, TC: 18, TH: 3 }, { TA: 11 }, { TC: 17 }],
];

it.each(PROFILES.map(([id, good, ...bad]) => ({ id, good, bad })))(
  "$id takes $good",
  ({ id, good, bad }) => {
    const verdict = (panel: object) => codeOf(() => planPanel(chipOf(id), 8, panel));
    expect(verdict(good)).toBeUndefined();
    expect(bad.filter((change) => !verdict({ ...good, ...change }))).toEqual([]);
  },
);

type Call = (lcd: Display, value: number) => unknown;

const pin = { write: () => undefined };
const programmer = { irreversible: true as const, vpp1: pin, vpp2: pin };
const bytes = new Uint8Array(2 * 4096);
const ignore = () => undefined;
const area = (fields: object) => ({
  bits: 16 as const,
  area: { x: 0, y: 0, width: 8, height: 1, ...fields },
});
const rgb = (lcd: Display, fields: object) =>
  r6.enterRgbMode(lcd, { ...area(fields), lineClocks: 200 });
const compensate = tls.setTemperatureCompensation;
const tables = (lengths: number[], value: number, channel: number) => {
  const [red, green, blue] = lengths.map((length, at) =>
    Array(length).fill(at === channel ? value : 0),
  );
  return { red, green, blue };
};

/** The chip, what is limited, the least and the most that it may be, and the step beyond them. */
const ARGUMENTS: [string, string, Call, number, number, number?][] = [
  ["r61503b", "frame rate", (lcd, hz) => lcd.setFrameRate(hz), 1, 1000, 0.5],
  ["r61503b", "backlight", (lcd, level) => lcd.setBacklight(level), 0, 1, 0.01],
  ["r61503b", "colour", (lcd, colour) => lcd.setPixel(0, 0, colour), 0, 0xffff],
  ["r61503b", "band start", (lcd, start) => lcd.setPartial({ start, length: 1 }), 0, 219],
  ["r61503b", "band length", (lcd, length) => lcd.setPartial({ start: 0, length }), 1, 220],
  [
    "r61503b",
    "image side",
    (lcd, side) => lcd.beginWindow(0, 0, Math.abs(side), 1),
    -(2 ** 24),
    2 ** 24,
  ],
  ["r61503b", "UID", (lcd, UID) => r6.programEprom(lcd, { UID }, programmer), 0, 15],
  ["r61503b", "VCM", (lcd, VCM) => r6.programEprom(lcd, { VCM }, programmer), 0, 31],
  ["r61503b", "source width", (lcd, side) => r6.blitResized(lcd, 0, 0, side, 0, bytes, 2), 0, 4096],
  [
    "r61503b",
    "source height",
    (lcd, side) => r6.blitResized(lcd, 0, 0, 0, side, bytes, 2),
    0,
    4096,
  ],
  ["r61503b", "source rows", (lcd, rows) => r6.blitResized(lcd, 0, 0, 64, rows, bytes, 4), 0, 64],
  ["r61503b", "DMA x", (lcd, x) => r6.writeByDma(lcd, x, 0, 8, 1, ignore), 0, 168],
  ["r61503b", "DMA y", (lcd, y) => r6.writeByDma(lcd, 0, y, 8, 1, ignore), 0, 219],
  ["r61503b", "DMA width", (lcd, width) => r6.writeByDma(lcd, 2, 0, width, 1, ignore), 8, 174],
  ["r61503b", "DMA height", (lcd, height) => r6.writeByDma(lcd, 0, 2, 8, height, ignore), 1, 218],
  [
    "r61503b",
    "lineClocks",
    (lcd, lineClocks) => r6.enterRgbMode(lcd, { bits: 6, lineClocks }),
    64,
    4096,
  ],
  ["r61503b", "area.x", (lcd, x) => rgb(lcd, { x }), 0, 168],
  ["r61503b", "area.y", (lcd, y) => rgb(lcd, { y }), 0, 219],
  ["r61503b", "area.width", (lcd, width) => rgb(lcd, { x: 2, width }), 8, 174],
  ["r61503b", "area.height", (lcd, height) => rgb(lcd, { y: 2, height }), 1, 218],
  [
    "hd66787",
    "VSYNC rate",
    (lcd, frameRate) => hd.enterVsyncMode(lcd, { frameRate }),
    1,
    1000,
    0.5,
  ],
  ["hd66787", "mask", (lcd, mask) => hd.setWriteMask(lcd, mask), 0, 0xffff],
  ["hx8310a", "18-bit mask", (lcd, mask) => hx.setWriteMask(lcd, mask, "rgb666"), 0, 0x3ffff],
  ["nju6815", "contrast", (lcd, level) => lcd.setContrast(level), 0, 1, 0.001],
  ["nju6815", "bank", (lcd, bank) => nju.readRegister(lcd, bank, 0), 0, 5],
  ["nju6815", "register", (lcd, register) => nju.readRegister(lcd, 0, register), 0, 15],
  [
    "nju6815",
    "inverted lines",
    (lcd, length) => nju.setInvertedBand(lcd, { start: 0, length }),
    2,
    128,
  ],
  ["nju6815", "level", (lcd, level) => lcd.setGamma(tables([16, 16, 16], level, 2)), 0, 31],
  ["tls8103", "V0", (lcd, volts) => tls.setV0(lcd, volts), 3.6, 17.96, 0.04],
  ["tls8103", "steps", (lcd, steps) => tls.stepV0(lcd, steps), -64, 63],
  [
    "tls8103",
    "slope",
    (lcd, slope) => compensate(lcd, { slopes: [...Array(15).fill(0), slope] }),
    -75,
    0,
    5,
  ],
  ["tls8103", "rate", (lcd, hz) => compensate(lcd, { frameRates: [50, 50, 50, hz] }), 50, 125, 5],
  [
    "tls8103",
    "threshold",
    (lcd, at) => compensate(lcd, { thresholds: at < 0 ? [at, 0, 9] : [0, 9, at] }),
    -40,
    87,
  ],
  ["tls8103", "hysteresis", (lcd, hysteresis) => compensate(lcd, { hysteresis }), 1, 16],
  ["tls8103", "red", (lcd, value) => tls.setColourTable(lcd, tables([8, 8, 4], value, 0)), 0, 31],
  ["tls8103", "green", (lcd, value) => tls.setColourTable(lcd, tables([8, 8, 4], value, 1)), 0, 63],
];

it.each(ARGUMENTS)("%s limits the %s", (id, _, call, least, most, step = 1) => {
  const lines = {
    select: pin,
    backlight: { ...pin, dimmable: true },
    read: (count: number) => Array(count).fill(0),
  };
  const options = id === "tls8103" ? { format: "rgb332", panel: { BST: 7 } } : {};
  const refused = (value: number) =>
    !!codeOf(() => call(recorded(chipOf(id), options, lines).lcd, value));
  expect([least - step, least, most, most + step].map(refused)).toEqual([true, false, false, true]);
});

it.each([
  [
    "a format beside a palette",
    (lcd) => lcd.blit(0, 0, 1, 1, bytes, { format: "rgb565", palette: [0, 1] }),
    "leave one out",
  ],
  ["an unknown field of an area", (lcd) => rgb(lcd, { left: 1 }), "Unknown area field left"],
  ["DMA with CS tied low", (lcd) => r6.writeByDma(lcd, 0, 0, 8, 1, ignore), "give cs"],
  [
    "a chip's id for the chip",
    (lcd) => createDisplay("r61503b" as never, lcd.core.bus),
    "needs a chip",
  ],
  ["pins for the bus", () => createDisplay(chipOf("r61503b"), { cs: 1 } as never), "needs a bus"],
  ["an offset past RAM", () => planPanel(chipOf("r61503b"), 8, { offsetX: 176 }), "0 to 175"],
  ["an offset below RAM", () => planPanel(chipOf("r61503b"), 8, { offsetY: 220 }), "0 to 219"],
] as [string, (lcd: Display) => unknown, string][])(
  "names what is wrong with %s",
  (_, call, message) => {
    expect(() => call(recorded(chipOf("r61503b")).lcd)).toThrow(message);
  },
);

it("takes 0 and 1 as flags", () => {
  const { lcd, sent } = recorded(chipOf("tls8103"));
  expect([1, 0].map((on) => sent(() => lcd.setInvert(on as never)))).toEqual([
    "21 36=0",
    "20 36=0",
  ]);
});

it("the R61503B reads just the registers that its instruction list marks readable", () => {
  const { lcd } = recorded(chipOf("r61503b"), {}, { read: () => [0] });
  const readable = range(0, 255).filter((index) => !codeOf(() => r6.readRegister(lcd, index)));
  expect(readable).toEqual([
    0x28, 0x29, 0x2a, 0x50, 0x51, 0x52, 0x53, 0x70, 0x71, 0x7a, 0xa0, 0xa1, 0xa4,
  ]);
});

it.each([
  ["red", 32, 15],
  ["green", 64, 7],
  ["blue", 32, 15],
] as const)("the TLS8103's %s gamma of %i entries steps by %i at most", (channel, length, most) => {
  const { lcd } = recorded(chipOf("tls8103"));
  const steep = (count: number, step: number) =>
    range(0, count - 1).map((at) => Math.min(step * at, 127));
  const gentle = { red: steep(32, 5), green: steep(64, 5), blue: steep(32, 5) };
  const verdict = (table: number[]) => codeOf(() => lcd.setGamma({ ...gentle, [channel]: table }));
  const table = steep(length, most);
  expect(verdict(table)).toBeUndefined();
  const spoilt = [
    table.with(1, most + 1),
    table.with(0, 1),
    table.with(-1, 126),
    table.with(-2, 128),
  ];
  expect(spoilt.map(verdict)).toEqual(spoilt.map(() => "bad-option"));
});
