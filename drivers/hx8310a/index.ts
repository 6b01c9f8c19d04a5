/** The whole HX8310-A. */
import { checkRange, fail } from "../../hal/error.js";
import type { Chip } from "../chip.js";
import { checkVoltage, getField, getFields, type Registers, setField } from "../fields.js";
import { Display, Index } from "../index-register/core.js";
import { describeChip } from "../index-register/describe.js";
import { FIRST_GAMMA_REGISTER } from "../index-register/fields.js";
import { Hitachi } from "../index-register/hitachi-core.js";
import {
  arrangeScreens,
  FOUR_WORD_BURST,
  hitachiRails,
  INPUT_RATIOS,
  MASK_FILTERS,
  MASK_REGISTER,
  splitOf,
  THREE_BYTE_FORMATS,
} from "../index-register/hitachi.js";
import {
  type BoardFields,
  type IndexSettings,
  Interface,
  linesOf,
  type Member,
  modeOf,
  type Supply,
  through,
} from "../index-register/member.js";
import { checkFlag } from "../plan.js";
import { hx8310aCore, R } from "./core.js";
import { FIELDS, GAMMA } from "./fields.js";

interface BoardVariants {
  /** The volts fed to VCI1 from outside, with VC 7. */
  vci1?: number;
  /** The module has no capacitor C22, which lowers both gate voltages. */
  noC22?: boolean;
}

export type HX8310AGamma = { [Name in keyof typeof GAMMA]?: number };
export type HX8310AFields = { [Name in keyof typeof FIELDS]?: number } & BoardFields &
  BoardVariants;

const EXTERNAL_VC = 7;
const INTERLACED = 3;

/** The amplifier of grey level V55 must stay more than 1.1 V above ground. */
const MIN_V55 = 1.11;

function checkGamma(registers: Registers, reference: number): void {
  const fields = getFields(registers, GAMMA);
  for (const side of ["P", "N"] as const) {
    // The ladder's resistors on either side of the tap, which the fine adjustment moves down.
    const above = 2 * fields[`O${side}0`] + 4 * fields[`C${side}0`] + 80;
    const below = 48 + 4 * fields[`C${side}1`] + fields[`O${side}1`];
    const volts = (reference * (below - fields[`M${side}4`])) / (above + below);
    const remedy = "raise VRH, or lower the gamma's top offset or centre";
    checkVoltage("Grey level V55", volts, MIN_V55, Infinity, remedy);
  }
}

const SUPPLY: Supply = {
  registers: [R.Power1, R.Power2, R.Power3, R.Power4, R.Power5],
  names: {
    input: "VCI1",
    source: "VLCD",
    reference: "VGAM1OUT",
    vcomHigh: "VCOMH",
    vcomLow: "VCOML",
  },
  limits: {
    source: [4.5, 5.5],
    gate: [-14, 16.5],
    reference: [0, 5],
    vcomHigh: [0, Infinity],
    swing: [0, 6],
  },
  orderedPumps: true,
  rails({ vci, vci1, noC22, registers }) {
    const fields = getFields(registers, FIELDS);
    return hitachiRails(vci1 ?? vci * INPUT_RATIOS[fields.VC], fields, noC22 ? 2 : 0);
  },
  checkGamma,
};

function tuneBoard(settings: IndexSettings, fields: HX8310AFields): void {
  const { registers } = settings;
  const { vci1, noC22, SS } = fields;
  if (noC22 !== undefined) settings.noC22 = checkFlag("noC22", noC22);
  if (vci1 !== undefined) {
    settings.vci1 = checkRange("vci1", vci1, 0, settings.vci, true);
    setField(registers, FIELDS.VC, EXTERNAL_VC);
  }
  // SS reverses all 384 outputs, and so exchanges red and blue too. A given BGR is stored later.
  if (SS !== undefined && SS !== getField(registers, FIELDS.SS)) {
    setField(registers, FIELDS.BGR, 1 - getField(registers, FIELDS.BGR));
  }
}

function check(settings: IndexSettings): void {
  const { VC, FLD, FP, BP } = getFields(settings.registers, FIELDS);
  if ((VC === EXTERNAL_VC) !== (settings.vci1 !== undefined)) {
    fail("bad-option", "VC 7 and vci1, the volts fed to VCI1, go together: give both or neither");
  }
  if (FLD !== INTERLACED) return;
  if (modeOf(MEMBER, settings) & Interface.DM) {
    fail("unsupported", "VSYNC and RGB modes cannot interlace: use FLD 1");
  }
  if (BP !== 3 || FP !== 5) fail("bad-option", "FLD 3 interlaces: give BP 3 and FP 5 with it");
}

const MEMBER: Member = {
  name: "HX8310-A",
  core: hx8310aCore,
  deviceCode: 0x8310,
  synchronises: false,
  fields: FIELDS,
  gammaNames: Object.keys(GAMMA),
  board: { names: ["vci1", "noC22"], tune: tuneBoard },
  resets: {},
  volatile: [
    Index.DisplayControl,
    R.Interface,
    Hitachi.FrameCycle,
    R.GateScan,
    R.MaskWidth,
    R.Scroll,
    R.Mask16,
    MASK_REGISTER,
    MASK_REGISTER + 1,
    R.Offset,
    R.Offset + 1,
  ].concat(through(FIRST_GAMMA_REGISTER, FIRST_GAMMA_REGISTER + 7)),
  quiet: [Index.DriverOutput, Index.DrivingWave, Index.Porches, R.GateScan],
  interfaceRegister: R.Interface,
  transferRegister: R.Interface,
  lit: Display.GON | Display.DTE | Display.Picture,
  split: splitOf(R.Screens),
  idle: "dark",
  filters: MASK_FILTERS.concat([[R.Mask16, 15, 0]]),
  equalise: FIELDS.CE,
  // The datasheet quotes oscillators from 161 to 315 kHz.
  clock: { DIV: FIELDS.DIV, RTN: FIELDS.RTN, fosc: 300_000, slowest: 0.5 },
  burst: FOUR_WORD_BURST,
  supply: SUPPLY,
  longFormats(bus) {
    if (bus === "spi-startbyte") return { rgb666: THREE_BYTE_FORMATS.rgb666 };
    return bus === "8080-8" || bus === "6800-8" ? THREE_BYTE_FORMATS : {};
  },
  arrange: (settings) => arrangeScreens(settings, linesOf(MEMBER, settings), R.Scroll, R.Screens),
  check,
};

export const hx8310a: Chip<IndexSettings, HX8310AFields, HX8310AGamma> = describeChip(MEMBER);
