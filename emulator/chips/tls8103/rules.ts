import { pickRules } from "../rule-table.js";

const TABLE = "COMMAND TABLE";
const PARALLEL = "8-bit Parallel Interface";
const SET_V0 = "Voltage Regulator Circuits";
const WINDOW = "21. CASET, 22. RASET";
const GAMMA = "61. CLUTR, 62. CLUTG, 63. CLUTB";

const SECTIONS = {
  error: {
    "command.too-soon": "2. SWRESET, 10. SLPIN, 11. SLPOUT",
    "command.unknown": TABLE,
    "command.cut-short": TABLE,
    "data.unexpected": PARALLEL,
    "sleep.out-after-reset": "2. SWRESET",
    "sleep.in-too-soon": "10. SLPIN",
    "sleep.out-too-soon": "11. SLPOUT",
    "sleep.access": "10. SLPIN",
    "window.reversed": WINDOW,
    "window.out-of-range": WINDOW,
    "format.undefined": "34. COLMOD",
    "lut.missing": "24. RGBSET",
    "lut.cut-short": "24. RGBSET",
    "read.unexpected": PARALLEL,
    "read.command-level": PARALLEL,
    "read.serial-ram": "25. RAMRD",
    "scroll.area-sum": "27. SCRLAR",
    "scroll.out-of-range": "31. VSCSAD",
    "partial.geometry": "26. PTLAR",
    "register.prohibited-value": "18. WRCNTR, 38. DUTYSET, 39. FIRSTCOM",
    "voltage.vci": "DC CHARACTERISTICS",
    "voltage.vop": SET_V0,
    "voltage.v0": "ABSOLUTE MAXIMUM RATING",
    "gamma.end-points": GAMMA,
    "gamma.step": GAMMA,
    "temperature.order": "58. TMPRNG",
    "temperature.hysteresis": "59. TMPHYS",
    "otp.not-allowed": "MTP Setting Flow",
    "otp.address": "56. MTPPROGA",
    "straps.csel": "PIN DESCRIPTION",
  },
  warning: {
    "command.abandoned": "1. NOP",
    "input.unfinished": TABLE,
    "bus.word-cut-short": "Address Control",
    "pixel.half-pair": "Address Control",
    "ram.unwritten-shown": "23. RAMWR",
    "ram.unwritten-read": "25. RAMRD",
    "ram.read-modify-write": "43. RMWIN",
    "read.past-end": TABLE,
    "read.serial-register": "8- and 9-bit Serial Interface",
    "scroll.in-partial": "31. VSCSAD",
    "voltage.v0-when-cold": SET_V0,
    "supply.booster-low": "49. BSTBMPXSEL",
    "otp.no-voltage": "53. MTPPROG",
    "model.unknown-behaviour": TABLE,
    "straps.external-clock": "PIN DESCRIPTION",
  },
};

export const RULES = pickRules(SECTIONS, {
  reset: [
    "sleep.out-after-reset",
    "lut.missing",
    "voltage.v0",
    "voltage.v0-when-cold",
    "supply.booster-low",
  ],
  "power-on": ["ram.unwritten-shown", "ram.unwritten-read"],
});
