/** The R61503B's readable registers and its one-time memory. */
import type { OutputPin } from "../../hal/contracts.js";
import { checkRange, fail } from "../../hal/error.js";
import { change, exchange, unsupported } from "../change.js";
import { darken, Power, transition } from "../core.js";
import { familyCore, type FamilyCore, type FamilyDisplay } from "../index-register/access.js";
import { Common } from "../index-register/core.js";
import { powerDownTo } from "../index-register/sequences.js";
import { checkDone, checkOptions, checkPin } from "../plan.js";
import type { Job } from "../runner.js";
import { R, r61503bCore } from "./core.js";

const { id } = r61503bCore;

const READABLE = [
  R.UserId,
  R.FirstVcm,
  R.SecondVcm,
  R.Columns,
  R.Columns + 1,
  R.Rows,
  R.Rows + 1,
  R.GateScan,
  R.BaseImage,
  R.Scroll,
  R.EpromControl,
  R.EpromData,
  R.Calibration,
];

const enum Cell {
  UID = 15,
  VCM = 31,
  /** Marks a VCM byte as written. */
  EVCME = 1 << 7,
}

/** TE with EOP at "write". */
const PROGRAM = (1 << 7) | (1 << 4);
/** The middle of the 100 to 200 ms that a byte takes. */
const PROGRAM_MS = 150;
const SETTLE_MS = 2;

function readerOf(core: FamilyCore): (index: number) => number {
  return core.link.readRegister ?? unsupported(core, "read lines");
}

/** One of the registers that the datasheet lets the host read. */
export function readRegister(lcd: FamilyDisplay, index: number): number {
  const core = familyCore(lcd, "readRegister", id);
  const read = readerOf(core);
  if (READABLE.indexOf(index) < 0) {
    const known = READABLE.map((each) => `0x${each.toString(16)}`).join(", ");
    fail("bad-argument", `Register ${index} cannot be read: use ${known}`);
  }
  return exchange(core, () => read(index));
}

/** Calibrates again, which also reloads what EPROM holds. `init` does so by itself. */
export function calibrate(lcd: FamilyDisplay, done?: () => void): void {
  change(familyCore(lcd, "calibrate", id), () => [[R.Calibration, 1], SETTLE_MS], done);
}

export interface Eprom {
  /** The module maker's 4 bits. */
  UID: number;
  /** The VCM that `VCMSEL: 1` selects, if one was ever written. */
  VCM?: number;
  /** How many more times VCM can be written. */
  vcmWritesLeft: number;
}

export function readEprom(lcd: FamilyDisplay): Eprom {
  familyCore(lcd, "readEprom", id);
  const written = [R.FirstVcm, R.SecondVcm]
    .map((index) => readRegister(lcd, index))
    .filter((byte) => byte & Cell.EVCME);
  return {
    UID: readRegister(lcd, R.UserId) & Cell.UID,
    VCM: written.length ? written[written.length - 1] & Cell.VCM : undefined,
    vcmWritesLeft: 2 - written.length,
  };
}

export interface Programmer {
  /** Says that you know that nothing can erase EPROM. */
  irreversible: true;
  /** Outputs that switch the two programming supplies onto their pads while high. */
  vpp1: OutputPin;
  vpp2: OutputPin;
}

function checkValues(values: { UID?: number; VCM?: number }): void {
  checkOptions(values, ["UID", "VCM"], "EPROM field");
  const { UID, VCM } = values;
  if (UID !== undefined) checkRange("UID", UID, 0, Cell.UID);
  if (VCM !== undefined) checkRange("VCM", VCM, 0, Cell.VCM);
  if (UID === undefined && VCM === undefined) {
    fail("bad-argument", "There is nothing to program: give UID or VCM");
  }
}

/** The bytes to program, each with its address. */
function bytesFor(present: Eprom, values: { UID?: number; VCM?: number }): number[][] {
  const { UID, VCM } = values;
  const bytes: number[][] = [];
  if (UID !== undefined) {
    if (present.UID & ~UID) {
      fail(
        "bad-argument",
        `UID is already ${present.UID}, and a bit cannot be cleared: keep its bits`,
      );
    }
    bytes.push([0, UID]);
  }
  if (VCM !== undefined) {
    if (!present.vcmWritesLeft)
      fail("unsupported", "Both VCM bytes are used up: give VCM in the profile");
    bytes.push([3 - present.vcmWritesLeft, Cell.EVCME | VCM]);
  }
  return bytes;
}

/** Writes EPROM for good, and leaves the display off. Cycle the power, then `init` and `readEprom`. */
export function programEprom(
  lcd: FamilyDisplay,
  values: { UID?: number; VCM?: number },
  programmer: Programmer,
  done?: () => void,
): void {
  const core = familyCore(lcd, "programEprom", id);
  if (programmer?.irreversible !== true) {
    fail("unsafe", "EPROM cannot be erased: give irreversible: true if you mean to program it");
  }
  const vpp1 = checkPin("vpp1", programmer.vpp1, "Programming");
  const vpp2 = checkPin("vpp2", programmer.vpp2, "Programming");
  checkValues(values);
  checkDone(done);
  const bytes = bytesFor(readEprom(lcd), values);
  const read = readerOf(core);
  const drive = (pin: OutputPin | undefined, level: number): Job[] => [
    () => void pin?.write(level),
    SETTLE_MS,
  ];
  let jobs = ([] as Job[]).concat(
    powerDownTo(core.chip.member, core.settings, 0),
    drive(vpp1, 1),
    drive(vpp2, 1),
    drive(core.bus.reset, 0),
    drive(core.bus.reset, 1),
    [Common.OscillatorMs, [0], [0], [0], [0]],
    () => void read(R.EpromControl),
  );
  for (const [address, byte] of bytes) {
    // This wait has an upper limit, so the profile's extra time must not stretch it.
    const wait = PROGRAM_MS - core.glass.extraWaitMs;
    jobs = jobs.concat([
      [R.EpromData, byte],
      [R.EpromControl, PROGRAM | address],
      wait,
      [R.EpromControl, 0],
    ]);
  }
  try {
    transition(
      core,
      Power.Off,
      () => darken(core).concat(jobs, drive(vpp2, 0), drive(vpp1, 0)),
      done,
    );
  } catch (error) {
    vpp2.write(0);
    vpp1.write(0);
    throw error;
  }
}
