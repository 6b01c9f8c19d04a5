/** The whole HD66787. */
import { fail } from "../../hal/error.js";
import type { Chip } from "../chip.js";
import { getField, getFields } from "../fields.js";
import { Common, Display, Index } from "../index-register/core.js";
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
import { RENESAS_RAILS } from "../index-register/supply.js";
import { hd66787Core, R } from "./core.js";
import { FIELDS, GAMMA, LG } from "./fields.js";

export type HD66787Gamma = { [Name in keyof typeof GAMMA]?: number };
export type HD66787Fields = { [Name in keyof typeof FIELDS]?: number } & BoardFields;

const MAX_SHIFT_CLOCKS = 8;

const SUPPLY: Supply = {
  registers: [R.Power1, R.Power2, R.Power3, R.Power4],
  names: RENESAS_RAILS,
  limits: {
    source: [4.5, 5.5],
    gate: [-16.5, 16.5],
    reference: [3, Infinity],
    vcomHigh: [0, Infinity],
    swing: [0, 6],
  },
  orderedPumps: false,
  rails({ vci, registers }) {
    const fields = getFields(registers, FIELDS);
    return hitachiRails(vci * INPUT_RATIOS[fields.VC], fields, 0);
  },
};

function check(settings: IndexSettings): void {
  const { registers } = settings;
  const { STG, SHW } = getFields(registers, FIELDS);
  if (STG + SHW + 1 > MAX_SHIFT_CLOCKS) {
    fail(
      "bad-option",
      `STG ${STG} and SHW ${SHW} end SFTCLK after 8 clocks: keep their sum under 8`,
    );
  }
  const clock = modeOf(MEMBER, settings) & Interface.DM;
  if (clock && getField(registers, LG)) {
    fail("unsupported", "VSYNC and RGB modes cannot compare: use one or the other");
  }
  const [greenBlue, red] = MASK_FILTERS.map((field) => getField(registers, field));
  if (clock === Interface.Rgb && (greenBlue || red || settings.pureColours)) {
    fail("unsupported", "RGB mode has no write mask and no 8-colour mode: use one or the other");
  }
  if (settings.pureColours && [red, greenBlue >> 8, greenBlue & 255].some((bits) => bits % 63)) {
    fail("unsupported", "8-colour mode cannot store part of a channel: mask whole channels");
  }
}

const MEMBER: Member = {
  name: "HD66787",
  core: hd66787Core,
  deviceCode: 0x0787,
  synchronises: true,
  fields: FIELDS,
  gammaNames: Object.keys(GAMMA),
  resets: { [Index.Porches]: Common.EvenPorches, [R.PanelTiming]: 1 << FIELDS.TG0[2] },
  volatile: [
    Index.DisplayControl,
    R.Compare,
    R.Compare + 1,
    Hitachi.FrameCycle,
    R.Interface,
    MASK_REGISTER,
    MASK_REGISTER + 1,
    R.Scroll,
  ].concat(through(FIRST_GAMMA_REGISTER, R.Amplitude + 1)),
  quiet: [Index.DriverOutput, Index.Porches, R.PanelTiming],
  interfaceRegister: R.Interface,
  transferRegister: R.EntryMode,
  lit: Display.DTE | Display.Picture,
  split: splitOf(R.Screens),
  idle: "cleared",
  filters: MASK_FILTERS.concat([LG]),
  compare: LG,
  equalise: FIELDS.EQ,
  clock: { DIV: FIELDS.DIV, RTN: FIELDS.RTN, fosc: 246_000, slowest: 0.8 },
  burst: FOUR_WORD_BURST,
  supply: SUPPLY,
  longFormats: (bus) => (bus === "8080-8" ? THREE_BYTE_FORMATS : {}),
  arrange: (settings) => arrangeScreens(settings, linesOf(MEMBER, settings), R.Scroll, R.Screens),
  check,
};

export const hd66787: Chip<IndexSettings, HD66787Fields, HD66787Gamma> = describeChip(MEMBER);
