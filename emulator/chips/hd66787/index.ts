/** The Renesas HD66787: 176 x 240, for LTPS glass that carries its own gate driver. */
import type { ChipModel } from "../../model.js";
import { drive32, type Ladder } from "../index-register/gamma.js";
import { plainFormat } from "../index-register/pixels.js";
import { through } from "../index-register/registers.js";
import { joinChannels, mask18, threeBytes } from "../split-screen/formats.js";
import { oscillatorOption, splitScreenModel } from "../split-screen/model.js";
import { acLimits, IOVCC_OPTION } from "../split-screen/timing.js";
import type { Variant, WriteFilter } from "../split-screen/variant.js";
import { MS } from "../time.js";
import { checkModes, checkRegister, checkScreens } from "./checks.js";
import { type Fields, REGISTERS } from "./registers.js";
import { CORE_RULES, RESET, RULES } from "./rules.js";
import { BUSES } from "./wiring.js";

const DEVICE_CODE = 0x0787;
const LG_EQUAL = 0b110;
const LG_DIFFERENT = 0b111;
const MAX_SCL_PERIOD_NS = 20_000;

/** By VC. The two prohibited codes are taken as the last legal one. */
const VC_FACTORS = [1, 0.92, 0.87, 0.83, 0.76, 0.73, 0.73, 0.73];
/** By BT. */
const VGH_FACTORS = [6, 6, 6, 5, 5, 5, 4, 4];
const VGL_FACTORS = [-5, -4, -3, -5, -4, -3, -4, -3];

function ladder(fields: Fields, polarity: "P" | "N"): Ladder {
  return {
    amplitude: [2 * fields[`VR${polarity}0`], fields[`VR${polarity}1`]],
    gradient: [fields[`PR${polarity}0`], fields[`PR${polarity}1`]],
    fine: through(0, 5).map((tap) => fields[`PK${polarity}${tap}` as keyof Fields]),
  };
}

function writeFilter(fields: Fields): WriteFilter {
  const { LG } = fields;
  const value = joinChannels(fields["CP17-12"], fields["CP11-6"], fields["CP5-0"]);
  const compares = LG === LG_EQUAL || LG === LG_DIFFERENT;
  return {
    mask: mask18(fields),
    compare: compares ? { value, equal: LG === LG_EQUAL } : undefined,
  };
}

const VARIANT: Variant<Fields> = {
  registers: REGISTERS,
  rules: RULES,
  framing: { indexBits: 7, synchronises: true, afterHalfWord: "slip" },
  deviceCode: DEVICE_CODE,
  supply: {
    names: { doubled: "DDVDH", ladder: "VREG1OUT" },
    vci1: (VC, { vci }) => vci * VC_FACTORS[VC],
    gateFactors: (BT) => [VGH_FACTORS[BT], VGL_FACTORS[BT]],
    minVgl: -16.5,
    ranges: ({ vci1, doubled }) => ({
      ladder: { min: 3, max: doubled - 0.5 },
      swing: { max: 6 },
      vcoml: { over: 0.5 - vci1, max: 1 },
    }),
    limitedWhileHeld: false,
    settle: { from: "DK", ns: 160 * MS },
    restNs: 0,
  },
  sleep: { writable: ["SLP", "VC", "VRH", "VCM"], frozen: ["SAP", "DK", "PON"], onlyStbActs: true },
  gamma: {
    ladders: (fields) => [ladder(fields, "P"), ladder(fields, "N")],
    drive: drive32,
    upperLevel: "V4",
  },
  displaySteps: [
    { bits: { DTE: 0, D: 0b00 }, frames: 0 },
    { bits: { DTE: 0, D: 0b01 }, frames: 2 },
    { bits: { DTE: 0, D: 0b11 }, frames: 2 },
    { bits: { DTE: 1, D: 0b11 }, frames: 0 },
    { bits: { DTE: 1, D: 0b10 }, frames: 2 },
    { bits: { DTE: 0, D: 0b10 }, frames: 2 },
  ],
  hasVld: true,
  ssSwapsStripes: false,
  timing: (config, fields) => ({
    ...acLimits(config, fields),
    sckCycleMax: MAX_SCL_PERIOD_NS,
    section: "AC Characteristics",
  }),
  pixelFormat: (bus, fields) => (bus.name === "8080-8" && threeBytes(fields)) || plainFormat(bus),
  writeFilter,
  checkRegister,
  checkModes,
  checkScreens,
};

export const hd66787Model: ChipModel = splitScreenModel(
  {
    id: "hd66787",
    name: "HD66787",
    ram: { width: 176, height: 240, bits: [6, 6, 6] },
    buses: BUSES,
    options: { oscillatorHz: oscillatorOption(246_000), iovcc: IOVCC_OPTION },
    coreRules: CORE_RULES,
    resetSection: RESET,
  },
  VARIANT,
);
