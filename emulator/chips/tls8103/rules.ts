import { defineRules } from "../../model.js";
import { error, INPUT_UNFINISHED, sincePowerOn, sinceReset, warning } from "../rule-table.js";

const TABLE = "COMMAND TABLE";
const PARALLEL = "8-bit Parallel Interface";
const SET_V0 = "Voltage Regulator Circuits";
const WINDOW = "21. CASET, 22. RASET";
const GAMMA = "61. CLUTR, 62. CLUTG, 63. CLUTB";

export const RULES = defineRules({
  "command.too-soon": error(
    "2. SWRESET, 10. SLPIN, 11. SLPOUT",
    "No command may follow SWRESET, SLPIN or SLPOUT within 5 ms.",
  ),
  "command.unknown": error(TABLE, "Only the listed opcodes may be sent."),
  "command.cut-short": error(TABLE, "A command needs all of its parameters."),
  "command.abandoned": warning("1. NOP", "A parameter list ended by NOP may apply in part."),
  "input.unfinished": warning(TABLE, INPUT_UNFINISHED),
  "data.unexpected": error(PARALLEL, "Data must belong to a command that takes it."),
  "sleep.out-after-reset": sinceReset(
    error("2. SWRESET", "SLPOUT must wait 120 ms after a SWRESET sent while awake."),
  ),
  "sleep.in-too-soon": error("10. SLPIN", "SLPIN must wait 120 ms after waking."),
  "sleep.out-too-soon": error("11. SLPOUT", "SLPOUT must wait 120 ms after going to sleep."),
  "sleep.access": error(
    "10. SLPIN",
    "With VDD_EN high, RAM cannot be reached between SLPIN and SLPOUT.",
  ),
  "window.reversed": error(WINDOW, "A window's start may not be past its end."),
  "window.out-of-range": error(WINDOW, "Window addresses stop at 131."),
  "format.undefined": error("34. COLMOD", "COLMOD must be 2 to 7."),
  "lut.missing": sinceReset(
    error("24. RGBSET", "8 and 12 bpp pixels need the colour table loaded first."),
  ),
  "lut.cut-short": error("24. RGBSET", "RGBSET takes 48 bytes in every colour mode."),
  "bus.word-cut-short": warning("Address Control", "A pixel is stored only once it is complete."),
  "pixel.half-pair": warning(
    "Address Control",
    "12 bpp type A pixels should come in whole pairs of three bytes.",
  ),
  "ram.unwritten-shown": sincePowerOn(warning("23. RAMWR", "RAM is random until it is written.")),
  "ram.unwritten-read": sincePowerOn(warning("25. RAMRD", "RAM is random until it is written.")),
  "ram.read-modify-write": warning(
    "43. RMWIN",
    "RAM access in read-modify-write mode is not documented, and not modelled.",
  ),
  "read.unexpected": error(PARALLEL, "A read must follow a read command."),
  "read.command-level": error(PARALLEL, "Every read needs D/C high."),
  "read.past-end": warning(TABLE, "A read command returns a fixed number of bytes."),
  "read.serial-ram": error("25. RAMRD", "RAM can be read on a parallel bus only."),
  "read.serial-register": warning(
    "8- and 9-bit Serial Interface",
    "Serial register reads are not documented, and not modelled.",
  ),
  "scroll.area-sum": error("27. SCRLAR", "TFA, VSA and BFA must add up to 132."),
  "scroll.out-of-range": error("31. VSCSAD", "SSA must lie in the scrolling area."),
  "scroll.in-partial": warning("31. VSCSAD", "Scrolling in partial mode is not documented."),
  "partial.geometry": error("26. PTLAR", "Partial rows stop at 131."),
  "register.prohibited-value": error(
    "18. WRCNTR, 38. DUTYSET, 39. FIRSTCOM",
    "The contrast has 7 bits, the duty is 5 to 132 lines, and commons stop at 131.",
  ),
  "voltage.vci": error("DC CHARACTERISTICS", "VCI must be 2.5 to 3.3 V."),
  "voltage.vop": error(SET_V0, "Vop may not exceed 410."),
  "voltage.v0": sinceReset(error("ABSOLUTE MAXIMUM RATING", "V0 may not exceed 18 V.")),
  "voltage.v0-when-cold": sinceReset(
    warning(SET_V0, "Temperature compensation must keep V0 within 18 V in the cold too."),
  ),
  "supply.booster-low": sinceReset(warning("49. BSTBMPXSEL", "The booster must reach V0.")),
  "gamma.end-points": error(GAMMA, "A gamma table must run from 0 to 127."),
  "gamma.step": error(GAMMA, "Gamma steps must be under 16, or under 8 for green."),
  "temperature.order": error("58. TMPRNG", "TA, TB and TC must rise."),
  "temperature.hysteresis": error("59. TMPHYS", "The hysteresis must fit between TA, TB and TC."),
  "otp.not-allowed": error("MTP Setting Flow", "MTP commands are for the module's maker."),
  "otp.address": error("56. MTPPROGA", "The MTP address must be 0."),
  "otp.no-voltage": warning("53. MTPPROG", "Changing MTP needs 7.5 V on VPP and an external VDD."),
  "straps.csel": error("PIN DESCRIPTION", "CSEL must be low."),
  "straps.external-clock": warning(
    "PIN DESCRIPTION",
    "CLS low selects the test clock on CL, which is not modelled.",
  ),
});
