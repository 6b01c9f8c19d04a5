/** The whole R61503B. */
import type { BusName } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import type { Chip } from "../chip.js";
import { type Field, getFields, setField } from "../fields.js";
import { Common, Display, Index } from "../index-register/core.js";
import { describeChip } from "../index-register/describe.js";
import {
  type BoardFields,
  type IndexSettings,
  Interface,
  type LongFormat,
  type Member,
  modeOf,
  type Screen,
  set,
  through,
} from "../index-register/member.js";
import { BASE_LINE_CLOCKS } from "../index-register/retune.js";
import { RGB666, RGB666_16_2, RGB666_2_16, RGB888 } from "../pixels/layouts.js";
import { R, r61503bCore } from "./core.js";
import { FIELDS, GAMMA } from "./fields.js";
import { SUPPLY } from "./supply.js";
import { wakePulses } from "./wake.js";

export type R61503BGamma = { [Name in keyof typeof GAMMA]?: number };
export type R61503BFields = { [Name in keyof typeof FIELDS]?: number } & BoardFields;

const PTDE: Field = [Index.DisplayControl, 13, 12];
const BASEE: Field = [Index.DisplayControl, 9, 9];
const VLE: Field = [R.BaseImage, 1, 1];

const LONG_FORMATS: Partial<Record<BusName, Record<string, LongFormat>>> = {
  "8080-8": { rgb666: [RGB888, 2, 6], "rgb666-2-8-8": [RGB666, 0, 6] },
  "8080-16": { rgb666: [RGB666_16_2, 0, 6], "rgb666-2-16": [RGB666_2_16, 2, 6] },
};

const isWide = (bus: BusName): boolean => bus === "8080-16" || bus === "8080-18";
const isNarrow = (bus: BusName): boolean => bus === "8080-8" || bus === "8080-9";

/** Partial images ignore VL, so they are scrolled by their rows; one that wraps takes both. */
function imagesOf(screens: readonly Screen[], scroll: number): Required<Omit<Screen, "fixed">>[] {
  const { height } = r61503bCore;
  const images = [];
  for (const { first, count, row = first } of screens) {
    const start = (row + scroll) % height;
    const head = Math.min(count, height - start);
    images.push({ first, count: head, row: start });
    if (head < count) images.push({ first: first + head, count: count - head, row: 0 });
  }
  if (images.length > 2) {
    fail("unsupported", "With two partial images, neither can scroll past the last row: use one");
  }
  const [a, b] = images;
  if (b && a.row < b.row + b.count && b.row < a.row + a.count) {
    fail("bad-argument", "The two partial images show some of the same rows: change one's from");
  }
  return images;
}

function arrange(settings: IndexSettings): void {
  const { registers, screens, hidden, scroll = 0 } = settings;
  const images = imagesOf(screens ?? [], scroll);
  images.forEach(({ first, count, row }, n) => {
    const index = R.PartialImages + 3 * n;
    registers[index] = first;
    registers[index + 1] = row;
    registers[index + 2] = row + count - 1;
  });
  setField(registers, PTDE, hidden ? 0 : (1 << images.length) - 1);
  setField(registers, BASEE, +!(hidden || screens));
  setField(registers, VLE, +(scroll > 0));
  set(MEMBER, settings, [R.Scroll, 7, 0], scroll);
}

/** Both source periods, and one clock more, must fit in a line. */
function leastLineClocks({ registers }: IndexSettings): number {
  const { CPAWI, CPBWI, CNAWI, CNBWI } = getFields(registers, FIELDS);
  return Math.max(CPAWI + CPBWI, CNAWI + CNBWI) + 1;
}

function checkRgbTiming(fields: Record<keyof typeof FIELDS, number>): void {
  const { DIVE, RTNE, CPAWE, CPBWE, CNAWE, CNBWE } = fields;
  if (!(DIVE && RTNE && CPAWE && CPBWE && CNAWE && CNBWE)) {
    fail("bad-option", "RGB mode needs DIVE, RTNE and the four source periods: give lineClocks");
  }
  if (Math.max(CPAWE + CPBWE, CNAWE + CNBWE) >= RTNE) {
    fail("bad-option", `CPAWE + CPBWE and CNAWE + CNBWE must be under RTNE, ${RTNE}: lower them`);
  }
}

function check(settings: IndexSettings): void {
  const fields = getFields(settings.registers, FIELDS);
  if (fields.BC && !fields.EOR) {
    fail("bad-option", "Line inversion without EOR can leave DC on the glass: use EOR 1, or BC 0");
  }
  if (leastLineClocks(settings) > BASE_LINE_CLOCKS + fields.RTNI) {
    fail("bad-option", "CPAWI + CPBWI and CNAWI + CNBWI must be under 16 + RTNI: lower them");
  }
  if ((modeOf(MEMBER, settings) & Interface.DM) === Interface.Rgb) checkRgbTiming(fields);
}

const MEMBER: Member = {
  name: "R61503B",
  core: {
    ...r61503bCore,
    signals(bus) {
      const signals = r61503bCore.signals(bus);
      if (isNarrow(bus)) return { ...signals, write: [40, 30], read: [200, 200] };
      return isWide(bus) ? { ...signals, read: [200, 200] } : signals;
    },
  },
  deviceCode: 0x1503,
  synchronises: true,
  fields: FIELDS,
  gammaNames: Object.keys(GAMMA),
  resets: { [Index.Porches]: Common.EvenPorches, [R.SourceOrder]: 2 },
  volatile: [],
  quiet: [Index.DriverOutput, Index.Porches, R.GateScan, R.RgbLineClocks].concat(
    through(R.SourcePeriods, R.RgbSourcePeriods + 1),
  ),
  interfaceRegister: R.Interface,
  transferRegister: R.EntryMode,
  lit: Display.GON | Display.DTE | Display.Picture,
  split: { bits: 3 << PTDE[2], registers: through(R.PartialImages, R.PartialImages + 5) },
  idle: "live",
  filters: [],
  clock: { DIV: FIELDS.DIVI, RTN: FIELDS.RTNI, fosc: 226_000, slowest: 0.84, leastLineClocks },
  burst: { group: 1, minWidth: 8, cycle: (bus) => (isWide(bus) ? [40, 50] : undefined) },
  supply: SUPPLY,
  beforeReset: wakePulses,
  longFormats: (bus) => LONG_FORMATS[bus] ?? {},
  arrange,
  check,
};

export const r61503b: Chip<IndexSettings, R61503BFields, R61503BGamma> = describeChip(MEMBER);
