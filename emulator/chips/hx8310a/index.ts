/** The Himax HX8310-A: 128 x 160 TFT. */
import type { AcTiming, ChipConfig, ChipModel, Severity } from "../../model.js";
import { fromRgb565, plainFormat } from "../index-register/pixels.js";
import { mask18, threeBytes } from "../split-screen/formats.js";
import { oscillatorOption, splitScreenModel } from "../split-screen/model.js";
import { acLimits, IOVCC_OPTION } from "../split-screen/timing.js";
import type { Variant } from "../split-screen/variant.js";
import { MS } from "../time.js";
import { checkModes, checkRegister, checkScreens } from "./checks.js";
import { GAMMA } from "./gamma.js";
import { type Fields, REGISTERS } from "./registers.js";
import { CORE_RULES, RESET, RULES } from "./rules.js";
import { BUSES } from "./wiring.js";

const DEVICE_CODE = 0x8310;
const PUMP_CLOCK_STOPPED = 7;

/** By VC. The last code leaves Vci1 to an outside supply. */
const VC_FACTORS = [1, 0.92, 0.87, 0.83, 0.76, 0.73, 0.68];
/** By BT. The prohibited last code is taken as the one before it. */
const VGH_FACTORS = [6, 6, 6, 5, 5, 5, 4, 4];
const VGL_FACTORS = [-5, -4, -3, -5, -4, -3, -4, -4];
const LOST_WITHOUT_C22 = 2;

function gateFactors(BT: number, { options }: ChipConfig): [number, number] {
  const lost = options.c22 ? 0 : LOST_WITHOUT_C22;
  return [VGH_FACTORS[BT] - lost, VGL_FACTORS[BT] + lost];
}

function timing(config: ChipConfig, fields: Parameters<Variant["timing"]>[1]): AcTiming {
  const limits = acLimits(config, fields);
  const section = "6.2 AC Characteristic (all T.B.D.; the HD66787's limits stand in)";
  if (config.options.timing === "off") return { section, dotclkEdge: limits.dotclkEdge };
  return { ...limits, section, severity: config.options.timing as Severity };
}

const VARIANT: Variant<Fields> = {
  registers: REGISTERS,
  rules: RULES,
  framing: { indexBits: 7, synchronises: false, afterHalfWord: "restart" },
  deviceCode: DEVICE_CODE,
  supply: {
    names: { doubled: "VLCD", ladder: "VGAM1OUT" },
    vci1: (VC, { vci, options }) =>
      VC < VC_FACTORS.length ? vci * VC_FACTORS[VC] : Number(options.externalVci1),
    gateFactors,
    minVgl: -14,
    ranges: ({ vci, doubled }) => ({
      ladder: { under: Math.min(5, doubled - 0.5) },
      swing: { under: 6 },
      vcoml: { min: 0.5 - vci, max: 1 },
    }),
    limitedWhileHeld: true,
    stoppedClock: PUMP_CLOCK_STOPPED,
    settle: { from: "PON", ns: 100 * MS },
    restNs: 10 * MS,
  },
  sleep: { writable: ["SLP"], frozen: [], onlyStbActs: false },
  gamma: GAMMA,
  displaySteps: [
    { bits: { GON: 0, DTE: 0, D: 0b00 }, frames: 0 },
    { bits: { GON: 0, DTE: 0, D: 0b01 }, frames: 2 },
    { bits: { GON: 1, DTE: 0, D: 0b01 }, frames: 0 },
    { bits: { GON: 1, DTE: 0, D: 0b11 }, frames: 2 },
    { bits: { GON: 1, DTE: 1, D: 0b11 }, frames: 0 },
    { bits: { GON: 1, DTE: 1, D: 0b10 }, frames: 2 },
    { bits: { GON: 1, DTE: 0, D: 0b10 }, frames: 2 },
  ],
  hasVld: false,
  ssSwapsStripes: true,
  timing,
  pixelFormat: (bus, fields) => (bus.width === 8 && threeBytes(fields)) || plainFormat(bus),
  writeFilter: (fields) => ({ mask: fields.F ? mask18(fields) : fromRgb565(fields["WM15-0"]) }),
  checkRegister,
  checkModes,
  checkScreens,
};

export const hx8310aModel: ChipModel = splitScreenModel(
  {
    id: "hx8310a",
    name: "HX8310-A",
    ram: { width: 128, height: 160, bits: [6, 6, 6] },
    buses: BUSES,
    options: {
      oscillatorHz: oscillatorOption(300_000),
      iovcc: IOVCC_OPTION,
      c22: {
        default: true,
        summary: "Whether capacitor C22 is fitted. VGH and VGL are smaller without.",
      },
      externalVci1: {
        default: 0,
        range: [0, 3.3],
        summary: "The volts that the module feeds to VCI1 for VC=7, or 0 for none.",
      },
      timing: {
        default: "warning",
        values: ["warning", "error", "off"],
        summary: "How a breach of the stand-in bus timing is reported.",
      },
    },
    coreRules: CORE_RULES,
    resetSection: RESET,
  },
  VARIANT,
);
