/** The chip in words: its commands by name, and its state for a report. */
import type { ChipConfig, CommandNote, Describer, StateItem } from "../../model.js";
import { hexByte } from "../hex.js";
import { bits } from "../stn/bits.js";
import { voltsItem } from "../volts.js";
import { BY_OPCODE, type Command, FIELDS, FORMAT_NAMES } from "./commands.js";
import type { Registers } from "./registers.js";
import { bias, boost, drivenV0, frameHz, lines, pixelVolts } from "./supply.js";

function note({ name }: Command, bytes: number[]): CommandNote {
  const fields = Object.entries(FIELDS)
    .filter(([, [command]]) => command === name)
    .map(([field, [, index, high, low]]) => [field, bits(bytes[index], high, low)]);
  return {
    name,
    fields: fields.length > 0 ? Object.fromEntries(fields) : { table: bytes.join(" ") },
  };
}

export function describer(): Describer {
  let command: Command | undefined;
  let bytes: number[] = [];
  return ({ kind, isData, value }) => {
    if (kind === "reset") command = undefined;
    if (kind !== "write") return undefined;
    if (!isData) {
      command = BY_OPCODE.get(value);
      bytes = [];
      return { name: command?.name ?? `Unknown command ${hexByte(value)}` };
    }
    if (!command || bytes.length === command.reset.length) return undefined;
    return bytes.push(value) === command.reset.length ? note(command, bytes) : undefined;
  };
}

export function summary(regs: Registers, config: ChipConfig): StateItem[] {
  const { modes } = regs;
  const v0 = modes.awake ? drivenV0(regs, config) : 0;
  const vm = v0 / bias(regs);
  const active = (["partial", "scrolling", "inverted", "idle"] as const).filter((m) => modes[m]);
  return [
    { name: "Power", value: modes.awake ? "awake" : "asleep" },
    { name: "Display", value: modes.displayOn ? "on" : "off" },
    { name: "Mode", value: active.join(", ") || "normal" },
    { name: "Pixel format", value: FORMAT_NAMES[regs.get("P")] ?? "undefined" },
    voltsItem("VCI", config.vci),
    { name: "Booster", value: regs.get("BST") === 0 ? "off" : `x${boost(regs)}` },
    voltsItem("V0", v0),
    voltsItem("Vg", 2 * vm),
    voltsItem("Vm", vm),
    voltsItem("XV0", 2 * vm - v0),
    voltsItem("Pixel on, RMS", modes.awake ? pixelVolts(regs, config) : 0),
    { name: "Bias", value: `1/${bias(regs)}` },
    { name: "Lines", value: lines(regs) },
    { name: "Frame rate", value: modes.awake ? frameHz(regs, config) : 0, unit: "Hz" },
  ];
}
