import { pickRules } from "../rule-table.js";

const WINDOW = "(7) Window addressing mode";
const DIRECTIONS = "(9) Address directions of RAM access";
const MAPPING = "(10) The relationship among the DDRAM column address";
const POWER = "(32-10) Power control";
const ON_OFF = "(29) Power supply ON/OFF sequences";
const CONDITIONS = "RECOMMENDED OPERATING CONDITIONS";
const BAND = "(32-27) Initial reverse line";

const SECTIONS = {
  error: {
    "command.unknown": "(32) Instruction descriptions",
    "command.too-soon": POWER,
    "bank.unknown": "(32-14) RE flag",
    "bank.test-mode": "(32-14) RE flag",
    "register.prohibited-value": "(32) Instruction descriptions",
    "window.out-of-range": "(6) DDRAM mapping",
    "address.high-first": WINDOW,
    "contrast.low-first": "(32-20) EVR control",
    "window.end-missing": WINDOW,
    "window.reversed": DIRECTIONS,
    "format.c256-16-bit": MAPPING,
    "format.wrong-bus": "(4) 8-/16-bit data bus length",
    "bus.word-cut-short": MAPPING,
    "voltage.absolute-maximum": "ABSOLUTE MAXIMUM RATINGS",
    "voltage.vout": "(21) Voltage booster",
    "voltage.vreg": CONDITIONS,
    "voltage.vlcd": CONDITIONS,
    "supply.discharge-while-on": "(27) Discharge circuit",
    "supply.removed-while-on": ON_OFF,
    "supply.vdd-before-vee": ON_OFF,
    "sleep.display-on": POWER,
    "band.reversed": BAND,
  },
  warning: {
    "address.row-bit-7": "(32-4) Row address",
    "window.one-wide": DIRECTIONS,
    "window.order": WINDOW,
    "window.in-part": WINDOW,
    "window.overrun": WINDOW,
    "input.unfinished": MAPPING,
    "model.unknown-behaviour": MAPPING,
    "read.modify-two-bytes": "(32-9) Increment control",
    "read.no-register": "(32-24) Instruction register read",
    "spi.partial-word": "(1-5), (1-6) serial interface mode",
    "voltage.vci": CONDITIONS,
    "display.without-supply": "(20) Power supply circuits",
    "clock.missing": "(19) Oscillator",
    "band.one-line": BAND,
    "ram.unwritten-shown": "(28) Reset circuit",
    "ram.stale-format": MAPPING,
  },
};

export const RULES = pickRules(SECTIONS, {
  reset: [
    "command.unknown",
    "window.end-missing",
    "window.reversed",
    "window.in-part",
    "window.overrun",
    "bus.word-cut-short",
    "input.unfinished",
    "model.unknown-behaviour",
    "voltage.vreg",
    "voltage.vlcd",
    "band.reversed",
    "band.one-line",
  ],
  "power-on": ["ram.unwritten-shown"],
});
