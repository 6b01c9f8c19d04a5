/** The HD66787's AC limits. The HX8310-A's datasheet gives none, so they stand in there too. */
import type { AcTiming, ChipConfig, ModelOption } from "../../model.js";
import type { Fields } from "./variant.js";

const SLOW_BELOW_VOLTS = 2.4;
const SHORT_HOLD_FROM_VOLTS = 2.7;
const RIM_6_BIT = 0b10;

export const IOVCC_OPTION: ModelOption = {
  default: 3.3,
  range: [1.65, 3.3],
  summary: "The interface supply in volts, if lower than Vci. Under 2.4 V the bus is slower.",
};

type Limits = Omit<AcTiming, "section">;
type Settings = Pick<Fields, "HWM" | "RIM" | "DPL">;

export function acLimits(config: ChipConfig, { HWM, RIM, DPL }: Settings): Limits {
  const volts = Math.min(config.vci, Number(config.options.iovcc));
  const by = (fast: number, slow: number): number => (volts < SLOW_BELOW_VOLTS ? slow : fast);
  const sixBit = RIM === RIM_6_BIT;
  const dotclkLevel = sixBit ? by(30, 50) : by(40, 90);
  const rgb: Limits = {
    dotclkEdge: DPL ? "falling" : "rising",
    dotclkCycle: sixBit ? by(70, 120) : by(100, 200),
    dotclkHigh: dotclkLevel,
    dotclkLow: dotclkLevel,
    rgbSetup: by(10, 20),
    rgbHold: sixBit ? by(volts < SHORT_HOLD_FROM_VOLTS ? 40 : 30, 65) : by(40, 80),
    enableSetup: by(10, 20),
    enableHold: by(20, sixBit ? 50 : 80),
  };
  if (config.bus.serial) {
    return {
      ...rgb,
      sckCycle: 100,
      sckHigh: 40,
      sckLow: 40,
      sckReadCycle: by(350, 500),
      sckReadHigh: by(150, 230),
      sckReadLow: by(150, 230),
      csSetup: 20,
      csHold: 60,
      dataSetup: 30,
      dataHold: 30,
      readAccess: by(130, 200),
    };
  }
  return {
    ...rgb,
    writeCycle: HWM ? by(100, 200) : by(250, 600),
    writeActive: by(40, 90),
    writeIdle: HWM ? by(40, 90) : by(70, 300),
    readCycle: by(500, 800),
    readActive: by(250, 350),
    readIdle: by(200, 400),
    readAccess: 200,
    dcSetupRead: 10,
    dcHold: by(2, 5),
    dataSetup: by(25, 60),
    dataHold: by(2, 15),
  };
}
