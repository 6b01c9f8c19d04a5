/** The VSYNC and RGB interface modes, in which the host's signals pace the scan. */
import { checkRange, fail } from "../../hal/error.js";
import { change } from "../change.js";
import { checkOptions, copy } from "../plan.js";
import { familyCore, type FamilyCore, type FamilyDisplay } from "./access.js";
import { type IndexSettings, Interface, modeOf } from "./member.js";
import { changedRegisters, derive } from "./retune.js";
import { toExternalClock, toInternalClock, writes } from "./sequences.js";

export interface VsyncOptions {
  /** The rate of the VSYNC signal in Hz, if it is under 50: the waits count its frames. */
  frameRate?: number;
}

export interface RgbOptions extends VsyncOptions {
  /** The width of the RGB port. */
  bits: 6 | 16 | 18;
  /** What the port fills, on the unrotated glass; by default all of it. */
  area?: { x: number; y: number; width: number; height: number };
}

/** By RIM. */
const PORT_WIDTHS = [18, 16, 6];
const MAX_SYNC_HZ = 1000;

/** Goes through the internal clock, as the chips bar a direct change of mode or of port width. */
function switchMode(
  core: FamilyCore,
  bits: number,
  prepare: (settings: IndexSettings) => void,
  done?: () => void,
): void {
  const { member } = core.chip;
  const index = member.interfaceRegister;
  const before = copy(core.settings);
  function steps(settings: IndexSettings): ReturnType<typeof writes> {
    const replaced = Interface.RM | Interface.DM | (bits & Interface.Rgb ? Interface.RIM : 0);
    settings.registers[index] = (modeOf(member, settings) & ~replaced) | bits;
    settings.syncHz = settings.rgbWindow = undefined;
    prepare(settings);
    derive(member, settings);
    const timing = changedRegisters(member, before, settings).filter((other) => other !== index);
    return toInternalClock(member, before).concat(
      writes(settings, timing),
      toExternalClock(member, settings),
    );
  }
  change(core, steps, done);
}

function syncRate({ frameRate }: VsyncOptions): number | undefined {
  return frameRate === undefined
    ? frameRate
    : checkRange("frameRate", frameRate, 1, MAX_SYNC_HZ, true);
}

/** Starts each frame on the VSYNC pin, which must be running. Pixels still come over the bus. */
export function enterVsyncMode(
  lcd: FamilyDisplay,
  options: VsyncOptions = {},
  done?: () => void,
): void {
  const core = familyCore(lcd, "enterVsyncMode");
  checkOptions(options, ["frameRate"], "VSYNC option");
  switchMode(core, Interface.Vsync, (settings) => (settings.syncHz = syncRate(options)), done);
}

function windowOf({ glass, chip }: FamilyCore, options: RgbOptions): IndexSettings["rgbWindow"] {
  const area = options.area ?? { x: 0, y: 0, width: glass.width, height: glass.height };
  const { group, minWidth } = chip.member.burst;
  checkOptions(area, ["x", "y", "width", "height"], "area field");
  const x = glass.offsetX + checkRange("area.x", area.x, 0, glass.width - minWidth);
  const y = glass.offsetY + checkRange("area.y", area.y, 0, glass.height - 1);
  const width = checkRange("area.width", area.width, minWidth, glass.width - area.x);
  const height = checkRange("area.height", area.height, 1, glass.height - area.y);
  if (x % group || width % group) {
    fail(
      "bad-option",
      `The RGB area covers GRAM columns ${x} to ${x + width - 1}: start and end it on a grid of ${group}`,
    );
  }
  return [x, y, x + width - 1, y + height - 1];
}

/** `enterRgbMode`, for a chip that has options and registers of its own to add. */
export function enterRgb(
  core: FamilyCore,
  options: RgbOptions,
  own: { names: readonly string[]; prepare?(settings: IndexSettings): void },
  done?: () => void,
): void {
  checkOptions(options, ["bits", "area", "frameRate"].concat(own.names), "RGB option");
  const RIM = PORT_WIDTHS.indexOf(options?.bits);
  if (RIM < 0) fail("bad-option", `bits is ${options?.bits}: use 6, 16 or 18`);
  function prepare(settings: IndexSettings): void {
    settings.syncHz = syncRate(options);
    settings.rgbWindow = windowOf(core, options);
    own.prepare?.(settings);
  }
  switchMode(core, Interface.RM | Interface.Rgb | RIM, prepare, done);
}

/** Takes timing and pixels from the RGB port, whose three clocks must be running. */
export function enterRgbMode(lcd: FamilyDisplay, options: RgbOptions, done?: () => void): void {
  enterRgb(familyCore(lcd, "enterRgbMode"), options, { names: [] }, done);
}

/** In RGB mode, gives GRAM to the host's bus or back to the port. Hold ENABLE inactive meanwhile. */
export function setPixelSource(lcd: FamilyDisplay, source: "host" | "rgb"): void {
  const core = familyCore(lcd, "setPixelSource");
  const { member } = core.chip;
  if (source !== "host" && source !== "rgb") {
    fail("bad-argument", `The pixel source is ${source}: use "host" or "rgb"`);
  }
  change(core, (settings) => {
    const mode = modeOf(member, settings);
    if (!(mode & Interface.Rgb))
      fail("not-ready", "This is for RGB mode: call enterRgbMode() first");
    settings.registers[member.interfaceRegister] =
      source === "rgb" ? mode | Interface.RM : mode & ~Interface.RM;
    return writes(settings, [member.interfaceRegister]);
  });
}

/** Returns to the internal clock. Keep the signals running until it is done. */
export function leaveExternalMode(lcd: FamilyDisplay, done?: () => void): void {
  switchMode(familyCore(lcd, "leaveExternalMode"), 0, () => undefined, done);
}
