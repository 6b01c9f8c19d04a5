/** Teralane TLS8103: 132 x 132 colour STN, driven by commands with parameters. */
import type { AcTiming, ChipConfig, ChipModel } from "../../model.js";
import { Tls8103 } from "./chip.js";
import { SIZE } from "./commands.js";
import { describer } from "./describe.js";
import { RULES } from "./rules.js";
import { COLDEST, HOTTEST, ROOM } from "./supply.js";

const PADS = { cs: "/CS", rst: "/RES", sync: "TE" };
const PARALLEL_PADS = { ...PADS, dc: "D/C", data: "D7-0" };
const SERIAL_PADS = { ...PADS, sck: "D/C (SCK)", mosi: "D0 (SDA)" };
const BOARD_NOTE = "Tie CSEL low and CLS high. Leave VPP and CL open.";
const SERIAL_NOTES = [
  "The serial clock goes to the D/C pad.",
  "Tie E (/RD), R/W (/WR) and the unused data pads to a rail.",
  BOARD_NOTE,
];

const HOLDS = { dataSetup: 15, dataHold: 15 };
const DC = { dcSetup: 10, dcHold: 10 };
const SERIAL = { ...HOLDS, sckCycle: 70, sckHigh: 30, sckLow: 30, csSetup: 60, csHold: 60 };
const PARALLEL = {
  ...HOLDS,
  ...DC,
  dcSetupRead: 10,
  writeCycle: 140,
  writeActive: 40,
  writeIdle: 40,
  readCycle: 160,
  readActive: 40,
  readIdle: 40,
};

function timing({ bus }: ChipConfig): AcTiming {
  if (bus.kind === "spi-3wire") return { section: "3-line Serial Interface Timing", ...SERIAL };
  if (bus.serial) return { section: "4-line Serial Interface Timing", ...SERIAL, ...DC };
  return { section: `Read/Write Timing Characteristics For ${bus.kind} Series MPU`, ...PARALLEL };
}

const SELECTING = { section: "Selecting Parallel / Serial Interface" };
const SERIAL_SECTION = { section: "8- and 9-bit Serial Interface" };

export const tls8103Model: ChipModel = {
  id: "tls8103",
  name: "TLS8103",
  ram: { width: SIZE, height: SIZE, bits: [5, 6, 5] },
  buses: {
    "8080-8": {
      straps: { PS2: 1, PS1: 1, PS0: 0 },
      pads: { ...PARALLEL_PADS, wr: "R/W (/WR)", rd: "E (/RD)" },
      notes: [BOARD_NOTE],
    },
    "6800-8": {
      straps: { PS2: 1, PS1: 0, PS0: 0 },
      pads: { ...PARALLEL_PADS, rw: "R/W (/WR)", e: "E (/RD)" },
      notes: [BOARD_NOTE],
    },
    "spi-3wire": { straps: { PS2: 0, PS1: 1, PS0: 0 }, pads: SERIAL_PADS, notes: SERIAL_NOTES },
    "spi-4wire": {
      straps: { PS2: 0, PS1: 1, PS0: 1 },
      pads: { ...SERIAL_PADS, dc: "D1" },
      notes: SERIAL_NOTES,
    },
  },
  straps: {
    VDD_EN: { default: 1, summary: "1: the on-chip regulator feeds the core; 0: the board does." },
    CLS: { default: 1, summary: "1: the internal oscillator; 0: a test clock on CL." },
    CSEL: { default: 0, summary: "The layout of the commons. Only 0 is allowed." },
  },
  options: {
    temperature: {
      default: ROOM,
      range: [COLDEST, HOTTEST],
      summary: "The chip's temperature in °C, which steers V0 and the frame rate.",
    },
    allowProgramming: { default: false, summary: "MTP commands are meant, and not an error." },
  },
  rules: RULES,
  coreRules: {
    "straps.prohibited": SELECTING,
    "straps.other-bus": SELECTING,
    "bus.both-strobes": { section: "8-bit Parallel Interface" },
    // Register reads probably work on SDA. RAMRD does not, and has an error of its own.
    "bus.write-only": { ...SERIAL_SECTION, severity: "warning" },
    "spi.mode": SERIAL_SECTION,
  },
  reset: {
    section: "Reset Timing",
    minLowNs: 10_000,
    ignoreBelowNs: 3_000,
    required: false,
    waitAfterNs: 5_000_000,
  },
  serial: { modes: [0, 3] },
  timing,
  create: (host) => new Tls8103(host),
  describer,
};
