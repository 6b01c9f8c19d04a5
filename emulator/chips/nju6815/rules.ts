import { defineRules } from "../../model.js";
import { error, INPUT_UNFINISHED, sincePowerOn, sinceReset, warning } from "../rule-table.js";

const WINDOW = "(7) Window addressing mode";
const DIRECTIONS = "(9) Address directions of RAM access";
const MAPPING = "(10) The relationship among the DDRAM column address";
const POWER = "(32-10) Power control";
const ON_OFF = "(29) Power supply ON/OFF sequences";
const CONDITIONS = "RECOMMENDED OPERATING CONDITIONS";
const BAND = "(32-27) Initial reverse line";

export const RULES = defineRules({
  "command.unknown": sinceReset(
    error("(32) Instruction descriptions", "Only the listed codes may be sent."),
  ),
  "command.too-soon": error(POWER, "No command may follow ACL within two oscillator periods."),
  "bank.unknown": error("(32-14) RE flag", "The banks are 0 to 5."),
  "bank.test-mode": error("(32-14) RE flag", "TST0 must be 0."),
  "register.prohibited-value": error(
    "(32) Instruction descriptions",
    "DS may not be 15, VU 6 or 7, RF 7, or N 0.",
  ),
  "window.out-of-range": error("(6) DDRAM mapping", "Columns stop at 79."),
  "address.row-bit-7": warning("(32-4) Row address", "Rows stop at 127."),
  "address.high-first": error(WINDOW, "An address is sent low half first."),
  "contrast.low-first": error("(32-20) EVR control", "The contrast is sent high half first."),
  "window.end-missing": sinceReset(error(WINDOW, "RAM access needs a window end.")),
  "window.reversed": sinceReset(
    error(DIRECTIONS, "A window must run from start to end as XD and YD count."),
  ),
  "window.one-wide": warning(DIRECTIONS, "A window's start and end should differ on each axis."),
  "window.order": warning(WINDOW, "A window is set as direction, then start, then end."),
  "window.in-part": sinceReset(warning(WINDOW, "A window should be set as a whole.")),
  "window.overrun": sinceReset(
    warning(WINDOW, "What follows the window's last pixel is not documented."),
  ),
  "format.c256-16-bit": error(MAPPING, "The 256-colour mode needs the 8-bit bus length."),
  "format.wrong-bus": error("(4) 8-/16-bit data bus length", "WLS must match the wiring."),
  "bus.word-cut-short": sinceReset(error(MAPPING, "A two-byte pixel must be transferred whole.")),
  "input.unfinished": sinceReset(warning(MAPPING, INPUT_UNFINISHED)),
  "read.modify-two-bytes": warning(
    "(32-9) Increment control",
    "Read-modify-write with two bytes a pixel is not documented.",
  ),
  "read.no-register": warning(
    "(32-24) Instruction register read",
    "RA should name a register of the current bank.",
  ),
  "spi.partial-word": warning("(1-5), (1-6) serial interface mode", "CSb drops a partial word."),
  "voltage.absolute-maximum": error("ABSOLUTE MAXIMUM RATINGS", "VDD and VEE may not exceed 4 V."),
  "voltage.vci": warning(CONDITIONS, "VDD, VEE and VREF should be within their ranges."),
  "voltage.vout": error("(21) Voltage booster", "VOUT may not exceed 18 V."),
  "voltage.vreg": sinceReset(error(CONDITIONS, "VREG may not exceed 0.9 x VOUT.")),
  "voltage.vlcd": sinceReset(error(CONDITIONS, "VLCD must be 5 to 18 V while displaying.")),
  "display.without-supply": warning(
    "(20) Power supply circuits",
    "The display needs its LCD supplies.",
  ),
  "supply.discharge-while-on": error(
    "(27) Discharge circuit",
    "The supplies must be off while discharging.",
  ),
  "supply.removed-while-on": error(ON_OFF, "The LCD supplies must be off before power goes."),
  "supply.vdd-before-vee": error(ON_OFF, "A separate VEE must be removed before VDD."),
  "sleep.display-on": error(POWER, "HALT may change only while the display is off."),
  "clock.missing": warning("(19) Oscillator", "CKS = 1 needs a clock or resistor on OSC1."),
  "band.reversed": sinceReset(error(BAND, "LS may not be past LE while the band is shown.")),
  "band.one-line": sinceReset(warning(BAND, "LS and LE should differ while the band is shown.")),
  "ram.unwritten-shown": sincePowerOn(warning("(28) Reset circuit", "RAM starts undefined.")),
  "ram.stale-format": warning(MAPPING, "RAM should be redrawn after C256 or SWAP changes."),
});
