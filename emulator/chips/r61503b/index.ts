/** Renesas R61503B: 176 x 220 a-Si TFT, 18 bits a pixel. Datasheet revision 0.12. */
import type { ChipModel } from "../../model.js";
import { describeWords } from "../index-register/describer.js";
import { ID_STRAP, parallelBuses, serialBus, START_BYTE_SERIAL } from "../index-register/wiring.js";
import { MS } from "../time.js";
import { R61503B } from "./chip.js";
import { COLUMNS, FRAMING, GATES, pixelFormat, REGISTERS } from "./registers.js";
import { RULES } from "./rules.js";
import { acTiming } from "./timing.js";

const COMMON_PADS = { cs: "CS*", rst: "RESET*", sync: "FLM" };
const COMMON_NOTES = [
  "Tie VSYNC, HSYNC, DOTCLK and ENABLE to a supply rail unless they are used.",
  "Leave VPP1, VPP2 and VPP3 open.",
];

export const r61503bModel: ChipModel = {
  id: "r61503b",
  name: "R61503B",
  ram: { width: COLUMNS, height: GATES, bits: [6, 6, 6] },
  buses: {
    ...parallelBuses("8080", { ...COMMON_PADS, dc: "RS", wr: "WR*/SCL", rd: "RD*" }, [
      "Tie RD* to IOVcc if nothing is read.",
      ...COMMON_NOTES,
    ]),
    ...serialBus({ ...COMMON_PADS, sck: "WR*/SCL", mosi: "SDI/DACK", miso: "SDO" }, [
      "Tie RS and RD* to IOVcc, and DB17-0 to a supply rail.",
      ...COMMON_NOTES,
    ]),
  },
  straps: ID_STRAP,
  options: {
    allowProgramming: {
      default: false,
      summary: "Programming the EPROM is meant, and not an error.",
    },
    oscillatorHz: {
      default: 226_000,
      range: [10_000, 2_000_000],
      summary: "The RC oscillator's frequency, which the module's resistor sets.",
    },
  },
  rules: RULES,
  coreRules: {
    "straps.prohibited": { section: "Pin Function" },
    "straps.other-bus": { section: "Pin Function" },
    "reset.missing": { section: "Pin Function" },
    "bus.both-strobes": { section: "System Interface" },
    "spi.clock-idle": { section: "Serial interface" },
    "spi.mode": { section: "Serial interface" },
  },
  reset: { section: "Reset Function", minLowNs: 1 * MS, required: true, waitAfterFirstNs: 10 * MS },
  serial: START_BYTE_SERIAL,
  timing: (config) => acTiming(config.bus),
  create: (host) => new R61503B(host),
  describer: (config) => describeWords(config.bus, FRAMING, REGISTERS, pixelFormat),
};
