import type { ChipModel } from "../../model.js";
import { parallelBuses, serialBus } from "../index-register/wiring.js";

const COMMON_PADS = { cs: "CS*", rst: "RESET*", sync: "FLM" };

const TIE_OFF = [
  "Tie VLD to GND unless it is used to skip pixels: while it is high nothing reaches GRAM.",
  "Tie unused VSYNC, HSYNC and DOTCLK to IOVcc, and unused ENABLE and PD pads to either rail.",
  "Tie IOVcc and RVcc to Vcc.",
];

export const BUSES: ChipModel["buses"] = {
  ...parallelBuses("8080", { ...COMMON_PADS, dc: "RS", wr: "WR*/SCL", rd: "RD*" }, TIE_OFF),
  ...serialBus({ ...COMMON_PADS, sck: "WR*/SCL", mosi: "DB0/SDI", miso: "DB1/SDO" }, [
    "IM0 is the ID bit of the start byte. Tie RS, RD* and DB17-2 to either rail.",
    ...TIE_OFF,
  ]),
};
