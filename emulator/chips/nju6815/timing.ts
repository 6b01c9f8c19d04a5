import type { AcTiming, ChipConfig } from "../../model.js";

/** The datasheet's three columns, fastest first. A supply on a boundary gets the faster one. */
const COLUMN_MIN_VDD = [2.5, 2.2];
const FAST_RESET_MIN_VDD = 2.4;

export function timing({ bus, vci }: ChipConfig): AcTiming {
  const column = COLUMN_MIN_VDD.filter((minimum) => vci < minimum).length;
  const ns = (...columns: [number, number, number]): number => columns[column];
  if (bus.serial) {
    const margin = ns(20, 20, 35);
    return {
      section: "AC CHARACTERISTICS, Serial interface",
      sckCycle: ns(50, 50, 80),
      sckHigh: margin,
      sckLow: margin,
      dataSetup: margin,
      dataHold: margin,
      csSetup: margin,
      csHold: margin,
      ...(bus.kind === "spi-4wire" && { dcSetup: margin, dcHold: margin }),
    };
  }
  const is6800 = bus.kind === "6800";
  return {
    section: `AC CHARACTERISTICS, ${is6800 ? 68 : 80}-type MPU`,
    writeCycle: ns(90, 160, 180),
    writeActive: ns(35, 70, 80),
    writeIdle: ns(35, 70, 80),
    dataSetup: is6800 ? ns(40, 50, 70) : ns(30, 40, 70),
    dataHold: ns(5, 5, 10),
    dcSetup: 0,
    dcSetupRead: 0,
    dcHold: 0,
    readCycle: ns(180, 180, 300),
    readActive: ns(80, 80, 140),
    readIdle: ns(80, 80, 140),
    readAccess: is6800 ? ns(70, 70, 130) : ns(60, 60, 130),
  };
}

export function resetTimeNs({ vci }: ChipConfig): number {
  return vci >= FAST_RESET_MIN_VDD ? 1000 : 1500;
}
