/** The AC characteristics, in ns. */
import type { AcTiming, BusInfo } from "../../model.js";

const SERIAL = {
  section: "Serial interface Timing Characteristics",
  sckCycle: 100,
  sckHigh: 40,
  sckLow: 40,
  sckReadCycle: 350,
  sckReadHigh: 150,
  sckReadLow: 150,
  readAccess: 130,
  csSetup: 20,
  csHold: 60,
  dataSetup: 30,
  dataHold: 30,
};

const PARALLEL = {
  writeActive: 40,
  readCycle: 400,
  readActive: 200,
  readIdle: 200,
  readAccess: 150,
  dcSetup: 0,
  dcSetupRead: 10,
  dcHold: 2,
  dataSetup: 25,
  dataHold: 5,
};

const WIDE = {
  ...PARALLEL,
  section: "80-system Bus Interface Timing Characteristics (18/16-bit I/F)",
  writeCycle: 120,
  writeIdle: 50,
};
const WIDE_HIGH_SPEED = { ...WIDE, writeCycle: 80 };
const NARROW = {
  ...PARALLEL,
  section: "80-system Bus Interface Timing Characteristics (9/8-bit I/F)",
  writeCycle: 70,
  writeIdle: 30,
};

const ENABLE = { rgbSetup: 10, enableSetup: 10, enableHold: 20 };
const RGB_WIDE = { ...ENABLE, dotclkCycle: 100, dotclkHigh: 40, dotclkLow: 40, rgbHold: 40 };
const RGB_6_BIT = { ...ENABLE, dotclkCycle: 80, dotclkHigh: 30, dotclkLow: 30, rgbHold: 30 };

export function acTiming(bus: BusInfo, { HWM = 0, RIM = 0, DPL = 0 } = {}): AcTiming {
  const wide = HWM ? WIDE_HIGH_SPEED : WIDE;
  const parallel = bus.width < 16 ? NARROW : wide;
  return {
    ...(bus.serial ? SERIAL : parallel),
    ...(RIM === 2 ? RGB_6_BIT : RGB_WIDE),
    dotclkEdge: DPL ? "falling" : "rising",
  };
}

/** The pause after a high-speed write: two write cycles of the normal mode. */
export function burstIdleNs(bus: BusInfo): number {
  return 2 * (bus.width < 16 ? NARROW : WIDE).writeCycle;
}
