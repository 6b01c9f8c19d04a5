/** The drive voltages that the registers ask for, and their limits. */
import type { StateItem } from "../../model.js";
import { ladderTaps } from "../index-register/gamma.js";
import type { RuleId } from "../meanings.js";
import { checkVoltage, type VoltageRange, voltsItem } from "../volts.js";
import type { Context } from "./context.js";
import type { FieldName } from "./variant.js";

/** The grey levels' supply over Vci1, by VRH; 0 stops the regulator. */
const VRH_FACTORS = [
  1.33, 1.45, 1.55, 1.65, 1.75, 1.8, 1.85, 0, 1.9, 2.175, 2.325, 2.475, 2.625, 2.7, 2.775, 0,
];
/** The values of VCM that leave VcomH to a resistor on VcomR. */
const VCM_EXTERNAL = [15, 31];
const HEADROOM_VOLTS = 0.5;
const GREY_MARGIN_VOLTS = 1.1;
const UPPER_TAP = 2;
const LOWER_TAP = 5;

/** A field of each register that decides which rails run and how high. */
export const SUPPLY_FIELDS: readonly FieldName[] = ["AP", "DK", "VC", "BT", "VRH", "VCOMG"];

interface Rails {
  readonly vci1: number;
  readonly doubled: number;
  readonly vgh: number;
  readonly vgl: number;
  /** 0 while its regulator is stopped. */
  readonly ladder: number;
  readonly swing: number;
  /** Unknown when a resistor sets VcomH. */
  readonly vcom?: { readonly high: number; readonly low: number };
}

/** Both tables skip code 15, so the upper half starts one step after code 14. */
function stepOf(code: number): number {
  return code > 15 ? code - 1 : code;
}

/** The levels by the formulas, whether or not the pumps run. */
export function rails({ fields, variant, host }: Context): Rails {
  const vci1 = variant.supply.vci1(fields.VC, host.config);
  const [up, down] = variant.supply.gateFactors(fields.BT, host.config);
  const ladder = vci1 * VRH_FACTORS[fields.VRH];
  const high = ladder * (0.4 + 0.02 * stepOf(fields.VCM));
  const swing = ladder * (0.6 + 0.03 * stepOf(fields.VDV));
  const vcom = VCM_EXTERNAL.includes(fields.VCM)
    ? undefined
    : { high, low: fields.VCOMG ? high - swing : 0 };
  return { vci1, doubled: 2 * vci1, vgh: up * vci1, vgl: down * vci1, ladder, swing, vcom };
}

type Limit = [rule: RuleId, name: string, volts: number, range: VoltageRange, remedy: string];

function check(context: Context, limits: readonly Limit[]): void {
  for (const [id, name, volts, range, remedy] of limits) {
    const rule = context.variant.rules[id];
    if (rule) checkVoltage(context.host, { rule, name, volts, ...range, remedy });
  }
}

export const MAX_VCI1_VOLTS = 2.75;

/** Call while the supply runs. */
export function checkSupply(context: Context): void {
  const { fields, host, variant } = context;
  const facts = variant.supply;
  const { names } = facts;
  const { vci } = host.config;
  const { vci1, doubled, vgh, vgl, ladder, swing, vcom } = rails(context);
  check(context, [["voltage.vci", "Vci", vci, { min: 2.5, max: 3.3 }, "Change the supply."]]);
  if (vci1 === 0) return;

  const setVc = `Choose ${context.named("VC")} for a Vci1 near 2.5 V before AP leaves 0.`;
  const setBt = `Choose a milder ${context.named("BT")}, or a lower Vci1.`;
  const setVrh = `Change ${context.named("VRH")}.`;
  const setVcom = `Change ${context.named("VDV")} or VCM.`;
  const damage = "That is the absolute maximum: the chip can be destroyed.";
  check(context, [
    ["voltage.absolute-maximum", names.doubled, doubled, { max: 6 }, `${damage} ${setVc}`],
    ["voltage.absolute-maximum", "VGH", vgh, { max: 18.5 }, `${damage} ${setBt}`],
    ["voltage.absolute-maximum", "VGL", vgl, { min: -18.5 }, `${damage} ${setBt}`],
    ["voltage.vci1", "Vci1", vci1, { max: MAX_VCI1_VOLTS }, setVc],
    ["voltage.doubled-rail", names.doubled, doubled, { min: 4.5, max: 5.5 }, setVc],
    ["voltage.vgh", "VGH", vgh, { max: 16.5 }, setBt],
    ["voltage.vgl", "VGL", vgl, { min: facts.minVgl }, setBt],
  ]);
  if (ladder === 0) return;

  const ranges = facts.ranges({ vci, vci1, doubled });
  check(context, [["voltage.grey-reference", names.ladder, ladder, ranges.ladder, setVrh]]);
  if (!fields.VCOMG) return;
  check(context, [["voltage.vcom-swing", "The Vcom swing", swing, ranges.swing, setVcom]]);
  if (!vcom) return;
  check(context, [["voltage.vcoml", "VcomL", vcom.low, ranges.vcoml, setVcom]]);
}

/** Call while the glass is driven. */
export function checkGamma(context: Context): void {
  const { gamma, supply } = context.variant;
  const { doubled, ladder } = rails(context);
  const remedy = "Change VRH or the gamma registers.";
  for (const polarity of gamma.ladders(context.fields)) {
    const taps = ladderTaps(polarity).map((fraction) => fraction * ladder);
    const below = (level: string): string => `${supply.names.doubled} - ${level}`;
    const margin = { over: GREY_MARGIN_VOLTS };
    check(context, [
      ["voltage.grey-level", below("V0"), doubled - taps[0], { over: HEADROOM_VOLTS }, remedy],
      ["voltage.grey-level", below(gamma.upperLevel), doubled - taps[UPPER_TAP], margin, remedy],
    ]);
    if (!gamma.lowerLevel) continue;
    check(context, [["voltage.grey-level", gamma.lowerLevel, taps[LOWER_TAP], margin, remedy]]);
  }
}

/** The rails as they stand: one that is switched off reads 0 V. */
export function supplyState(context: Context): StateItem[] {
  const { AP, DK, PON, STB } = context.fields;
  const { names } = context.variant.supply;
  const { vci1, doubled, vgh, vgl, ladder, vcom } = rails(context);
  const running = AP !== 0 && !STB;
  const pumped = running && !DK;
  const item = (name: string, on: boolean, volts?: number): StateItem =>
    on && volts === undefined
      ? { name, value: "set by the resistor on VcomR" }
      : voltsItem(name, on ? (volts ?? 0) : 0);
  return [
    item("Vci", true, context.host.config.vci),
    item("Vci1", running, vci1),
    item(names.doubled, pumped, doubled),
    item("VGH", running, vgh),
    item("VGL", running && PON === 1, vgl),
    item(names.ladder, pumped, ladder),
    item("VcomH", pumped, vcom?.high),
    item("VcomL", pumped && context.fields.VCOMG === 1, vcom?.low),
  ];
}
