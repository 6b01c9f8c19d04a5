/** New Japan Radio NJU6815: 80 x 128 colour STN, driven through banks of 4-bit registers. */
import type { BusWiring, ChipModel } from "../../model.js";
import { Nju6815 } from "./chip.js";
import { describer } from "./describe.js";
import { HEIGHT, WIDTH } from "./instructions.js";
import { RULES } from "./rules.js";
import { resetTimeNs, timing } from "./timing.js";

const PADS = { cs: "CSb", rst: "RESb", sync: "FLM" };
const RS_NOTE = "RS is high for a command and low for pixels: the reverse of the usual D/C pin.";
const BOARD_NOTE = "Wire VBA to VREF and tie OSC1 to a rail. Leave CL, FR and CLK open.";

function parallel(kind: "8080" | "6800", width: 8 | 16): BusWiring {
  const strobes = kind === "8080" ? { wr: "WRb", rd: "RDb" } : { rw: "WRb", e: "RDb" };
  return {
    straps: { PS: 1, SEL68: kind === "8080" ? 0 : 1 },
    pads: { ...PADS, ...strobes, dc: "RS", data: `D${width - 1}-0` },
    notes: [
      RS_NOTE,
      width === 8 ? "Tie D15-8 to a rail." : "The width is no strap: set WLS before any pixel.",
      BOARD_NOTE,
    ],
  };
}

const SERIAL_PADS = { ...PADS, sck: "D0 (SCL)", mosi: "D1 (SDA)" };
const SERIAL_NOTES = [
  "SMODE is pad D3 and SPOL is pad D4.",
  "Tie RDb, WRb, SEL68 and every other unused input to a rail.",
  BOARD_NOTE,
];

const INTERFACE = { section: "(1) MPU Interface" };
const SERIAL_SECTION = "(1-5), (1-6) serial interface mode";

export const nju6815Model: ChipModel = {
  id: "nju6815",
  name: "NJU6815",
  ram: { width: WIDTH, height: HEIGHT, bits: [4, 4, 4] },
  buses: {
    "8080-8": parallel("8080", 8),
    "8080-16": parallel("8080", 16),
    "6800-8": parallel("6800", 8),
    "6800-16": parallel("6800", 16),
    "spi-3wire": { straps: { PS: 0, SMODE: 1 }, pads: SERIAL_PADS, notes: SERIAL_NOTES },
    "spi-4wire": {
      straps: { PS: 0, SMODE: 0 },
      pads: { ...SERIAL_PADS, dc: "RS" },
      notes: [RS_NOTE, ...SERIAL_NOTES],
    },
  },
  straps: {
    SPOL: { default: 0, summary: "On spi-3wire, the level of a word's first bit that means data." },
  },
  options: {
    byteOrder: {
      default: "upper-first",
      values: ["upper-first", "lower-first"],
      summary: "The order of a pixel's two bytes, which the datasheet gives both ways.",
    },
    vee: { default: 0, range: [0, 6], summary: "Volts of a separate VEE; 0 if it shares VDD." },
    vref: { default: 0, range: [0, 6], summary: "Volts fed to VREF; 0 if it is wired to VBA." },
    externalVout: { default: 0, range: [0, 30], summary: "Volts fed to VOUT; 0 for none." },
    externalVlcd: {
      default: 0,
      range: [0, 30],
      summary: "Volts fed to VLCD, with V1 to V4 to match; 0 for none.",
    },
    externalClockHz: {
      default: 0,
      range: [0, 2_000_000],
      summary: "What a clock or resistor on OSC1 runs at when CKS is 1; 0 for none.",
    },
  },
  rules: RULES,
  coreRules: {
    "straps.prohibited": INTERFACE,
    "straps.other-bus": INTERFACE,
    "reset.missing": { section: "(29) Power supply ON/OFF sequences" },
    "bus.both-strobes": { section: "(1-3) Data distinction" },
    "bus.write-only": { section: "(1-1) Selection of parallel / serial interface mode" },
    "spi.clock-idle": { section: SERIAL_SECTION, severity: "error" },
    "spi.mode": { section: SERIAL_SECTION },
  },
  reset: {
    section: "AC CHARACTERISTICS, Reset input timing",
    minLowNs: 10_000,
    required: true,
    waitAfterNs: resetTimeNs,
  },
  serial: { modes: [0] },
  dataLevel: ({ bus, straps }) => (bus.kind === "spi-3wire" ? straps.SPOL : 0),
  timing,
  create: (host) => new Nju6815(host),
  describer,
};
