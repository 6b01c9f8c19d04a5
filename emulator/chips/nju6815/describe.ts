/** The chip in words: its commands by name, and its state for a report. */
import type { ChipConfig, Describer, StateItem } from "../../model.js";
import { hexByte } from "../hex.js";
import { bits } from "../stn/bits.js";
import { rmsOnVolts } from "../stn/glass.js";
import { voltsItem } from "../volts.js";
import { duty, frameHz, gradation, lines } from "./clock.js";
import { BY_ADDRESS, FIELDS, paletteSlot, PER_BANK, RE_FLAG } from "./instructions.js";
import type { Registers } from "./registers.js";
import { bias, boost, type Supply } from "./supply.js";

export function describer(): Describer {
  let bank = 0;
  let ps = 0;
  return ({ kind, isData, value: word }) => {
    if (kind === "reset") bank = ps = 0;
    if (kind !== "write" || isData) return undefined;
    const [number, value] = [bits(word, 7, 4), bits(word, 3, 0)];
    if (number === RE_FLAG) {
      bank = bits(value, 2, 0);
      return { name: "RE flag", fields: { TST0: bits(value, 3, 3), RE: bank } };
    }
    const register = BY_ADDRESS.get(bank * PER_BANK + number);
    if (register) {
      const fields: Record<string, number> = {};
      for (const [field, [owner, high, low]] of Object.entries(FIELDS)) {
        if (owner === register.name) fields[field] = bits(value, high, low);
      }
      ps = fields.PS ?? ps;
      if (fields.ACL) ps = 0;
      return { name: register.title, fields };
    }
    const slot = paletteSlot(bank, number, ps);
    if (!slot) return { name: `Unknown command ${hexByte(bits(word, 7, 0))} in bank ${bank}` };
    const name = `Gradation palette ${"ABC"[slot.channel]}${slot.entry}`;
    const fields: Record<string, number> = slot.high
      ? { P4: bits(value, 0, 0) }
      : { "P3-0": value };
    return { name: `${name}, ${slot.high ? "high" : "low"}`, fields };
  };
}

export function summary(regs: Registers, supply: Supply, config: ChipConfig): StateItem[] {
  const { vlcd } = supply;
  const ratio = bias(regs);
  const format = regs.get("C256") ? "RGB332" : regs.get("ABS") ? "RGB444" : "RGB565";
  return [
    { name: "Power", value: regs.get("HALT") ? "asleep" : "awake" },
    { name: "Display", value: regs.get("ON") ? "on" : "off" },
    { name: "Mode", value: gradation(regs) },
    { name: "Pixel format", value: format },
    { name: "Bank", value: regs.bank },
    voltsItem("VEE", supply.vee),
    { name: "Booster", value: regs.get("DCON") ? `x${boost(regs)}` : "off" },
    voltsItem("VOUT", supply.vout),
    voltsItem("VREG", supply.vreg),
    voltsItem("VLCD", vlcd),
    ...[ratio - 1, ratio - 2, 2, 1].map((tap, i) => voltsItem(`V${i + 1}`, (vlcd * tap) / ratio)),
    voltsItem("Pixel on, RMS", rmsOnVolts(vlcd, ratio, duty(regs))),
    { name: "Bias", value: `1/${ratio}` },
    { name: "Lines", value: lines(regs) },
    { name: "Frame rate", value: Number(frameHz(regs, config).toFixed(1)), unit: "Hz" },
  ];
}
