/** Names and checks the drive voltages that a chip works out from its registers. */
import { checkVoltage } from "../fields.js";
import { type IndexSettings, type Member, type Range, type Supply } from "./member.js";

/** An amplifier's output must stay more than 0.5 V inside its rails. */
const MARGIN = 0.51;
const MAX_VCOM_LOW = 1;

export const RENESAS_RAILS: Supply["names"] = {
  input: "Vci1",
  source: "DDVDH",
  reference: "VREG1OUT",
  vcomHigh: "VcomH",
  vcomLow: "VcomL",
};

export function voltagesOf({ supply }: Member, settings: IndexSettings): Record<string, number> {
  const { names } = supply;
  const { input, gateHigh, gateLow, reference, vcomHigh, swing } = supply.rails(settings);
  const voltages = {
    [names.input]: input,
    [names.source]: 2 * input,
    VGH: gateHigh,
    VGL: gateLow,
    VCL: -input,
    [names.reference]: reference,
  };
  if (vcomHigh.length === 1) {
    voltages[names.vcomHigh] = vcomHigh[0];
    voltages[names.vcomLow] = swing === undefined ? 0 : vcomHigh[0] - swing;
  }
  return voltages;
}

export function checkSupply({ supply }: Member, settings: IndexSettings): void {
  const { names, limits } = supply;
  const { input, gateHigh, gateLow, reference, vcomHigh, swing } = supply.rails(settings);
  const source = 2 * input;
  function check(name: string, volts: number, range: Range, field: string, top = Infinity): void {
    const remedy = `change ${field}, or leave it to its default for this vci`;
    checkVoltage(name, volts, range[0], Math.min(range[1], top), remedy);
  }
  check(names.source, source, limits.source, "VC");
  check("VGH", gateHigh, limits.gate, "BT");
  check("VGL", gateLow, limits.gate, "BT");
  check(names.reference, reference, limits.reference, "VRH", source - MARGIN);
  if (swing !== undefined) check("The Vcom swing", swing, limits.swing, "VDV");
  for (const high of vcomHigh) {
    check(names.vcomHigh, high, limits.vcomHigh, "VCM");
    if (swing !== undefined) {
      check(names.vcomLow, high - swing, [MARGIN - input, MAX_VCOM_LOW], "VDV or VCM");
    }
  }
  supply.checkGamma?.(settings.registers, reference);
}
