/** The levels that the supply generates, and their limits. */
import { type Ladder, levels32 } from "../index-register/gamma.js";
import { checkVoltage, type VoltageRange } from "../volts.js";
import type { Context, RuleId } from "./context.js";
import { type Fields, PUMP_STOPPED } from "./registers.js";
import { RULES } from "./rules.js";

/** A level is missing while it is not generated, or is set by a resistor outside the chip. */
interface Voltages {
  DDVDH?: number;
  VCL?: number;
  VGH?: number;
  VGL?: number;
  VREG1OUT?: number;
  VcomH?: number;
  VcomL?: number;
  "Vcom swing"?: number;
}

/** A prohibited VC is taken as the reset setting, and a prohibited BT as its low three bits. */
const VCI1_RATIO: Readonly<Record<number, number>> = { 0: 0.94, 1: 0.89, 4: 0.76, 7: 1 };
// prettier-ignore
const GATE_RATIOS: Readonly<Record<number, readonly [number, number]>> = {
  0: [6, -5], 1: [6, -4], 2: [6, -3], 9: [6, -2],
  3: [5, -5], 4: [5, -4], 5: [5, -3], 12: [5, -2],
  6: [4, -4], 7: [4, -3], 14: [4, -2],
};

const HEADROOM = 0.5;
const LOWEST_LEVEL = 2.5;

export function amplifiersOn({ APE, AP }: Pick<Fields, "APE" | "AP">): boolean {
  return APE === 1 && AP > 0;
}

export function generating({ fields, lowPower }: Context): boolean {
  return amplifiersOn(fields) && fields.DC0 !== PUMP_STOPPED && !lowPower;
}

export function ladders(f: Fields): [positive: Ladder, negative: Ladder] {
  return [
    {
      amplitude: [f.VRP0, f.VRP1],
      gradient: [f.PRP0, f.PRP1],
      fine: [f.PKP0, f.PKP1, f.PKP2, f.PKP3, f.PKP4, f.PKP5],
    },
    {
      amplitude: [f.VRN0, f.VRN1],
      gradient: [f.PRN0, f.PRN1],
      fine: [f.PKN0, f.PKN1, f.PKN2, f.PKN3, f.PKN4, f.PKN5],
    },
  ];
}

function vcmInUse(fields: Fields): number {
  if (!fields.VCMSEL) return fields.VCM;
  if (fields.EVCME1) return fields.EVCM1;
  return fields.EVCME0 ? fields.EVCM0 : 0;
}

export function voltages(context: Context): Voltages {
  if (!generating(context)) return {};
  const { fields } = context;
  const { vci } = context.host.config;
  const vci1 = vci * (VCI1_RATIO[fields.VC] ?? VCI1_RATIO[0]);
  const levels: Voltages = { DDVDH: 2 * vci1, VCL: -vci1 };
  if (fields.DC1 !== PUMP_STOPPED) {
    const [high, low] = GATE_RATIOS[fields.BT] ?? GATE_RATIOS[fields.BT % 8];
    levels.VGH = high * vci1;
    levels.VGL = low * vci1;
  }
  if (fields.VRH === 0) return levels;

  const reference = (levels.VREG1OUT = vci * (1.35 + 0.05 * fields.VRH));
  const high = fields.VCMR ? reference * (0.69 + 0.01 * vcmInUse(fields)) : undefined;
  const swing = fields.VCOMG && fields.PON ? reference * (0.7 + 0.02 * fields.VDV) : high;
  if (high !== undefined) levels.VcomH = high;
  if (high !== undefined && swing !== undefined) levels.VcomL = high - swing;
  if (swing !== undefined) levels["Vcom swing"] = swing;
  return levels;
}

export function checkVoltages(context: Context): void {
  const { host, fields } = context;
  const { DDVDH, VCL, VGH, VGL, VREG1OUT, VcomH, VcomL, "Vcom swing": swing } = voltages(context);
  if (DDVDH === undefined || VCL === undefined) return;
  const { vci } = host.config;
  const check = (
    id: RuleId,
    name: string,
    volts: number | undefined,
    range: VoltageRange,
    fix: string,
  ): void => {
    if (volts === undefined) return;
    checkVoltage(host, { rule: RULES[id], name, volts, ...range, remedy: fix });
  };
  const damage = (name: string, volts: number, range: VoltageRange, fix: string): void =>
    check("voltage.absolute-maximum", name, volts, range, `This can destroy the chip. ${fix}`);

  const supplyFix = "Feed Vci from 2.5 to 3.3 V.";
  const pumpFix = "Choose VC in R11 to suit the supply, before the pumps start.";
  damage("Vci", vci, { max: 4.6 }, supplyFix);
  damage("DDVDH", DDVDH, { max: 6.5 }, pumpFix);
  check("voltage.vci", "Vci", vci, { min: 2.5, max: 3.3 }, supplyFix);
  check("voltage.doubled-rail", "DDVDH", DDVDH, { min: 4.5, max: 6 }, pumpFix);

  if (VGH !== undefined && VGL !== undefined) {
    const fix = "Choose smaller step-up factors with BT in R10, or a lower VC ratio in R11.";
    damage("VGH - VGL", VGH - VGL, { max: 30 }, fix);
    damage("VGL", VGL, { min: -13 }, fix);
    damage("DDVDH - VGL", DDVDH - VGL, { max: 19 }, fix);
    damage("Vci - VGL", vci - VGL, { max: 16.8 }, fix);
    check("voltage.vgh", "VGH", VGH, { max: 15 }, fix);
    check("voltage.vgl", "VGL", VGL, { min: -10 }, fix);
    check("voltage.gate-span", "VGH - VGL", VGH - VGL, { max: 28 }, fix);
    if (fields.DC0 > fields.DC1 + 1) {
      context.report(
        "supply.pump-clocks",
        "Step-up circuit 1 is clocked slower than circuit 2. In R11 keep DC0 at most DC1 + 1.",
        { measured: fields.DC0, required: fields.DC1 + 1 },
      );
    }
  }

  if (VREG1OUT === undefined) return;
  const ceiling = DDVDH - HEADROOM;
  const range = { min: LOWEST_LEVEL, under: ceiling };
  check("voltage.grey-reference", "VREG1OUT", VREG1OUT, range, "Change VRH in R12.");
  check("voltage.vcomh", "VcomH", VcomH, range, "Change VCM in R13 or VRH in R12.");
  const swingFix = "Change VDV or VCM in R13, or VRH in R12.";
  check(
    "voltage.vcom-swing",
    "The Vcom swing",
    swing,
    { min: LOWEST_LEVEL, max: ceiling },
    swingFix,
  );
  check("voltage.vcoml", "VcomL", VcomL, { over: VCL + HEADROOM }, swingFix);

  const [positive, negative] = ladders(fields).map(levels32);
  const grey = (level: number): number => VREG1OUT * Math.max(positive[level], negative[level]);
  const greyFix = "Lower VRH in R12, or raise VRP0 and VRN0 in R38 and R39.";
  check("voltage.grey-level", "Grey level V0", grey(0), { under: ceiling }, greyFix);
  check("voltage.grey-level", "Grey level V8", grey(8), { under: DDVDH - 1.1 }, greyFix);
}
