/** The LCD voltages and the frame rate, both of which follow the temperature. */
import type { ChipConfig, ChipHost } from "../../model.js";
import { bits } from "../stn/bits.js";
import { rmsOnVolts } from "../stn/glass.js";
import { roundVolts } from "../volts.js";
import { NEUTRAL_EV, NEUTRAL_VOS, SIZE } from "./commands.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

export const MAX_VOP = 410;
export const COLDEST = -40;
export const HOTTEST = 87;
/** The temperature at which compensation adds nothing. */
export const ROOM = 24;

const VCI = { min: 2.5, max: 3.3 };
const V0 = { base: 3.6, step: 0.04, max: 18 };
const SLOPE = { bands: 16, bandDegrees: 8, voltsPerDegree: 0.005 };
const FRAME_HZ = { base: 50, step: 5 };

/** What TEMPSEL adds to V0: each band between `celsius` and room temperature gives its slope. */
function compensation(regs: Registers, celsius: number): number {
  let steps = 0;
  for (let band = 0; band < SLOPE.bands; band++) {
    const low = COLDEST + band * SLOPE.bandDegrees;
    const inBand = (t: number): number => Math.min(Math.max(t, low), low + SLOPE.bandDegrees);
    const pair = regs.bytes.TEMPSEL[band >> 1];
    steps += (band & 1 ? bits(pair, 7, 4) : bits(pair, 3, 0)) * (inBand(ROOM) - inBand(celsius));
  }
  return steps * SLOPE.voltsPerDegree;
}

/** The V0 that the regulator aims for. */
function targetV0(regs: Registers, celsius: number): number {
  const trim = regs.get("EV") - NEUTRAL_EV + regs.get("VOS") - NEUTRAL_VOS + regs.modes.vopSteps;
  const steps = Math.min(regs.vop, MAX_VOP) + trim;
  return roundVolts(Math.max(0, V0.base + V0.step * steps + compensation(regs, celsius)));
}

const temperature = (config: ChipConfig): number => Number(config.options.temperature);
export const boost = (regs: Registers): number => regs.get("BST") + 1;
export const bias = (regs: Registers): number => 12 - regs.get("BIAS");
export const lines = (regs: Registers): number => Math.min(regs.get("DU") + 1, SIZE);
export const hysteresis = (regs: Registers): number => regs.get("TH") + 1;

/** TA, TB and TC in degrees Celsius. */
export function thresholds(regs: Registers): number[] {
  return [regs.get("TA"), regs.get("TB"), regs.get("TC")].map((code) => code + COLDEST);
}

/** The V0 that the glass gets while the chip is awake: the booster's output caps it. */
export function drivenV0(regs: Registers, config: ChipConfig): number {
  if (regs.get("BST") === 0) return 0;
  return Math.min(targetV0(regs, temperature(config)), roundVolts(boost(regs) * config.vci));
}

export function pixelVolts(regs: Registers, config: ChipConfig): number {
  return roundVolts(rmsOnVolts(drivenV0(regs, config), bias(regs), lines(regs)));
}

/** With the booster off: what a lit pixel will get once the booster covers V0. */
export function plannedPixelVolts(regs: Registers, config: ChipConfig): number {
  if (regs.get("BST") > 0) return pixelVolts(regs, config);
  return roundVolts(rmsOnVolts(targetV0(regs, temperature(config)), bias(regs), lines(regs)));
}

/** Inside a hysteresis band the panel is taken to have warmed up to its temperature. */
export function frameHz(regs: Registers, config: ChipConfig): number {
  const passed = thresholds(regs).filter((t) => temperature(config) >= t + hysteresis(regs));
  const code = regs.get((["FA", "FB", "FC", "FD"] as const)[passed.length]);
  return (FRAME_HZ.base + FRAME_HZ.step * code) / 2 ** regs.get("CLD");
}

/** Checks what the board fixes: the supply and the straps that do not select the bus. */
export function checkBoard(host: ChipHost): void {
  const { vci, straps } = host.config;
  if (vci < VCI.min || vci > VCI.max) {
    host.report(RULES["voltage.vci"], "VCI is outside the range that the chip runs on.", {
      measured: vci,
      required: `${VCI.min} to ${VCI.max}`,
      unit: "V",
    });
  }
  if (straps.CSEL === 1) host.report(RULES["straps.csel"], "CSEL is high. Tie it low.");
  if (straps.CLS === 0) {
    host.report(
      RULES["straps.external-clock"],
      "CLS is low, so the chip scans only with a clock on CL; one is assumed. Tie CLS high.",
    );
  }
}

/** Checks the drive voltage of a chip that is awake. */
export function checkDrive(host: ChipHost, regs: Registers): void {
  const v0 = targetV0(regs, temperature(host.config));
  const coldV0 = targetV0(regs, COLDEST);
  const limit = { required: `at most ${V0.max}`, unit: "V" };
  if (v0 > V0.max) {
    host.report(
      RULES["voltage.v0"],
      "V0 is high enough to damage the chip. Lower VOPSET, WRCNTR or the offsets.",
      { measured: v0, ...limit },
    );
  } else if (coldV0 > V0.max) {
    host.report(
      RULES["voltage.v0-when-cold"],
      `V0 would damage the chip at ${COLDEST} °C. Lower VOPSET or the TEMPSEL slopes.`,
      { measured: coldV0, ...limit },
    );
  }
  const boosted = roundVolts(boost(regs) * host.config.vci);
  if (boosted < v0) {
    host.report(
      RULES["supply.booster-low"],
      "The booster cannot reach V0, so the picture will be faint. Raise BSTBMPXSEL.",
      { measured: boosted, required: `at least ${v0}`, unit: "V" },
    );
  }
}
