/** A chip's state as a whole: summed up for a report, and as found in the middle of its life. */
import type { StateItem } from "../../model.js";
import { windowText } from "../index-register/address-counter.js";
import { paceOf } from "../index-register/frame-clock.js";
import { through } from "../index-register/registers.js";
import { D } from "../index-register/modes.js";
import { type Context } from "./context.js";
import { type Gram, windowOf } from "./gram.js";
import type { LowPower } from "./low-power.js";
import { supplyState } from "./supply.js";
import type { Fields } from "./variant.js";
import type { Video } from "../index-register/video.js";

const DISPLAY_STATES = ["off", "scanning, sources grounded", "unlit", "on"];
const NOMINAL_VCI1_VOLTS = 2.5;

export function summary(
  context: Context,
  gram: Gram,
  lowPower: LowPower,
  video: Video,
): StateItem[] {
  const { fields, lines } = context;
  const { STB, SLP, AP, SPT, SS1, SE1, SS2, SE2, VLE1, VLE2, VL, CL } = fields;
  return [
    { name: "Mode", value: STB ? "standby" : SLP ? "sleep" : "awake" },
    { name: "Oscillator", value: lowPower.oscillatorRuns ? "running" : "stopped" },
    { name: "Supply", value: AP && !STB ? "on" : "off" },
    ...supplyState(context),
    { name: "Display", value: DISPLAY_STATES[STB ? 0 : fields.D] },
    { name: "Paced by", value: paceOf(fields.DM) },
    { name: "Frame rate", value: Math.round(1e10 / video.clock.frameNs) / 10, unit: "Hz" },
    { name: "Lines", value: lines },
    { name: "Screens", value: `${SS1}..${SE1}${SPT ? `, ${SS2}..${SE2}` : ""}` },
    { name: "Scroll", value: VLE1 || VLE2 ? VL : 0 },
    { name: "Colours", value: CL ? 8 : 2 ** 18 },
    { name: "Window", value: windowText(windowOf(fields)) },
    { name: "Address", value: `x ${gram.counter.x}, y ${gram.counter.y}` },
  ];
}

/** Settings within every limit that show the whole of GRAM. */
export function litFields({ host, variant, fields }: Context): Partial<Fields> {
  const { width, height } = host.ram;
  const miss = (VC: number): number =>
    Math.abs(variant.supply.vci1(VC, host.config) - NOMINAL_VCI1_VOLTS);
  const [VC] = through(0, 5).sort((a, b) => miss(a) - miss(b));
  return {
    ...{ VC, BT: 6, VRH: 3, VCM: 25, VDV: 14, AP: 4, SAP: 4, DK: 0, PON: 1, VCOMG: 1 },
    ...{ D: D.picture, DTE: 1, REV: 1, ...("GON" in fields && { GON: 1 }) },
    ...{ NL: height / 8 - 1, SE1: height - 1, HEA: width - 1, VEA: height - 1 },
  };
}
