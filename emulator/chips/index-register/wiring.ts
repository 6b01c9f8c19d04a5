/** The IM3-0 straps and the data pads, which are the same across the family. */
import type { BusName, BusWiring, ChipConfig, ChipModel } from "../../model.js";

type Pads = BusWiring["pads"];

const WIDTHS = [
  { width: 16, IM3: 0, IM0: 0, data: "DB17-10, DB8-1", unused: "DB9 and DB0" },
  { width: 8, IM3: 0, IM0: 1, data: "DB17-10", unused: "DB9-0" },
  { width: 9, IM3: 1, IM0: 1, data: "DB17-9", unused: "DB8-0" },
  { width: 18, IM3: 1, IM0: 0, data: "DB17-0", unused: undefined },
] as const;

/** The four widths of one parallel family, 16 bits first. */
export function parallelBuses(
  family: "8080" | "6800",
  pads: Pads,
  notes: readonly string[] = [],
): ChipModel["buses"] {
  const buses: { [Bus in BusName]?: BusWiring } = {};
  for (const { width, IM3, IM0, data, unused } of WIDTHS) {
    buses[`${family}-${width}`] = {
      straps: { IM3, IM2: 0, IM1: family === "8080" ? 1 : 0, IM0 },
      pads: { ...pads, data },
      notes: unused ? [`Tie ${unused} to a supply rail.`, ...notes] : notes,
    };
  }
  return buses;
}

export function serialBus(pads: Pads, notes: readonly string[] = []): ChipModel["buses"] {
  return { "spi-startbyte": { straps: { IM3: 0, IM2: 1, IM1: 0 }, pads, notes } };
}

export const ID_STRAP: ChipModel["straps"] = {
  ID: { default: 0, summary: "The IM0/ID pad on the serial bus: the start byte's address bit." },
};

const DEVICE_CODE = 0b011100;

export const START_BYTE_SERIAL: ChipModel["serial"] = {
  modes: [3],
  deviceCode: (config: ChipConfig) => DEVICE_CODE | config.straps.ID,
};
