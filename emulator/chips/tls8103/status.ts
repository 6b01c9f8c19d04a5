import type { CommandName } from "./commands.js";
import type { Registers } from "./registers.js";

const ID = { manufacturer: 0x55, version: 0x80, module: 0x00 };

/** Packs flags from D7 downwards. */
function flags(...fromD7: (boolean | number)[]): number {
  return fromD7.reduce<number>((byte, flag, i) => (flag ? byte | (1 << (7 - i)) : byte), 0);
}

/** The bytes that a status or ID command returns after its dummy. */
export function statusBytes(regs: Registers, name: CommandName): number[] {
  const { awake, idle, partial, displayOn, scrolling, inverted, allPixels, tearing } = regs.modes;
  const [my, mx, mv, rgb] = [regs.get("MY"), regs.get("MX"), regs.get("MV"), regs.get("RGB")];
  const image = flags(scrolling, 0, inverted, allPixels === "on", allPixels === "off");
  // The booster flag is taken to follow SLPOUT.
  const booster = awake;
  switch (name) {
    case "RDDID":
      return [ID.manufacturer, ID.version, ID.module];
    case "RDID1":
      return [ID.manufacturer];
    case "RDID2":
      return [ID.version];
    case "RDID3":
      return [ID.module];
    case "RDDST":
      return [
        flags(booster, my, mx, mv, 0, rgb),
        (regs.get("P") << 4) | flags(0, 0, 0, 0, idle, partial, awake, !partial),
        image | flags(0, 0, 0, 0, 0, displayOn, tearing),
        flags(0, 0, regs.get("TEM")),
      ];
    case "RDDPM":
      return [flags(booster, idle, partial, awake, !partial, displayOn)];
    case "RDDMADCTR":
      return [flags(my, mx, mv, 0, rgb)];
    case "RDDCOLMOD":
      return [regs.get("P")];
    case "RDDIM":
      return [image];
    case "RDDSM":
      return [flags(tearing, regs.get("TEM"))];
    default:
      return [];
  }
}
