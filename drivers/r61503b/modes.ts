/** The R61503B's own display and power modes. */
import { checkRange, fail } from "../../hal/error.js";
import { type Band, toRows } from "../bands.js";
import { suspend } from "../change.js";
import { setFields } from "../fields.js";
import { alter, familyCore, type FamilyDisplay } from "../index-register/access.js";
import { enterRgb, type RgbOptions as FamilyRgbOptions } from "../index-register/external.js";
import type { IndexSettings } from "../index-register/member.js";
import { powerDownTo } from "../index-register/sequences.js";
import { checkFlag } from "../plan.js";
import { Bit, r61503bCore } from "./core.js";
import { FIELDS } from "./fields.js";
import { wakePulses } from "./wake.js";

const { id } = r61503bCore;

export interface PartialImage extends Band {
  /** Where along the same axis the lines were drawn; by default where they show. */
  from?: number;
}

/** Lights one or two bands, each showing any part of the picture. `lcd.setPartial()` lights all again. */
export function setPartialImages(
  lcd: FamilyDisplay,
  first: PartialImage,
  second?: PartialImage,
): void {
  const core = familyCore(lcd, "setPartialImages", id);
  const screens = (second === undefined ? [first] : [first, second]).map((image) => ({
    ...toRows(core, image, ["from"]),
    row: toRows(core, { start: image.from ?? image.start, length: image.length }).first,
  }));
  alter(core, (settings) => (settings.screens = screens.sort((a, b) => a.first - b.first)));
}

/** Unlights every line at once, with no wait, as the scan and the supply keep running. */
export function setQuickBlank(lcd: FamilyDisplay, on: boolean): void {
  const core = familyCore(lcd, "setQuickBlank", id);
  alter(core, (settings) => (settings.hidden = checkFlag("on", on)));
}

/** Switches off even the chip's logic. `lcd.wake()` restores all but the picture. */
export function deepStandby(lcd: FamilyDisplay, done?: () => void): void {
  const core = familyCore(lcd, "deepStandby", id);
  if (!core.bus.select)
    fail("bad-wiring", "Only pulses on CS end deep standby: wire it and give cs");
  const enter = powerDownTo(core.chip.member, core.settings, Bit.DSTB);
  suspend(core, enter, wakePulses(core.bus), done);
}

export interface RgbOptions extends FamilyRgbOptions {
  /** Pixel times from one HSYNC to the next. Without it the profile must give the RGB timing fields. */
  lineClocks?: number;
}

const MIN_RTNE = 16;
const MAX_RTNE = 63;
const MAX_LINE_CLOCKS = 4096;

/** The finest division of DOTCLK whose line fits RTNE, shared out between the two source periods. */
function fitLine({ registers }: IndexSettings, lineClocks: number): void {
  checkRange("lineClocks", lineClocks, 4 * MIN_RTNE, MAX_LINE_CLOCKS);
  let DIVE = 1;
  while (DIVE < 3 && lineClocks >> (DIVE + 1) > MAX_RTNE) DIVE++;
  const RTNE = Math.min(lineClocks >> (DIVE + 1), MAX_RTNE);
  const a = (RTNE - 1) >> 1;
  const b = RTNE - 1 - a;
  setFields(registers, FIELDS, { DIVE, RTNE, CPAWE: a, CNAWE: a, CPBWE: b, CNBWE: b });
}

/** Takes timing and pixels from the RGB port, whose three clocks must be running. */
export function enterRgbMode(lcd: FamilyDisplay, options: RgbOptions, done?: () => void): void {
  function prepare(settings: IndexSettings): void {
    if (options.lineClocks !== undefined) fitLine(settings, options.lineClocks);
  }
  enterRgb(familyCore(lcd, "enterRgbMode", id), options, { names: ["lineClocks"], prepare }, done);
}
