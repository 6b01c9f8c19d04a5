import type { ChipModel } from "../../model.js";
import { parallelBuses, serialBus } from "../index-register/wiring.js";

const COMMON_PADS = { cs: "NCS", rst: "NRESET", sync: "FLM" };

const TIE_OFF = [
  "Tie unused VSYNC, HSYNC and DOTCLK to IOVCC, and TEST1 and TEST2 to VSSD.",
  "Tie the other unused inputs to either rail.",
];

export const BUSES: ChipModel["buses"] = {
  ...parallelBuses("8080", { ...COMMON_PADS, dc: "RS", wr: "E_NWR", rd: "RW_NRD" }, TIE_OFF),
  ...parallelBuses("6800", { ...COMMON_PADS, dc: "RS", e: "E_NWR", rw: "RW_NRD" }, TIE_OFF),
  ...serialBus({ ...COMMON_PADS, sck: "SCL", mosi: "SDI", miso: "SDO" }, [
    "IM0 is the ID bit of the start byte.",
    ...TIE_OFF,
  ]),
};
