import type { ChipModel } from "../../model.js";
import { pickRules } from "../rule-table.js";
import { HISTORY } from "../split-screen/rules.js";

const ENTRY_MODE = "Entry Mode (R03h)";
const DISPLAY_CONTROL = "Display Control 1 (R07h)";
const PORCHES = "Display Control 2 (R08h)";
const INTERFACE_CONTROL = "External Display Interface Control (R0Ch)";
const POWER_1 = "Power Control 1 (R10h), Power Control 2 (R11h)";
const POWER_3 = "Power Control 3 (R12h), Power Control 4 (R13h)";
const WINDOW = "Window Address Function";
const BURST = "Conditions on using high-speed RAM write mode";
const SCREENS = "Conditions on Setting the 1st/2nd Screen Drive Position Register";
const EXTERNAL = "Conditions on using external display interface";
const VSYNC = "Conditions on using VSYNC interface";
const SUPPLY_FLOW = "Power Supply Setting Flow";
const DISPLAY_FLOW = "Instruction Setting Flow";
const SPI = "Serial Peripheral interface (SPI)";
const FLOWS = `${SUPPLY_FLOW}, ${DISPLAY_FLOW}`;
export const RESET = "Reset Function";

const SECTIONS = {
  error: {
    "index.unassigned": "Instruction List",
    "register.reserved-bit": "Instruction Descriptions",
    "register.fixed-bit": "LCD Driving Waveform Control (R02h)",
    "register.prohibited-value": "Instruction Descriptions",
    "format.wrong-bus": ENTRY_MODE,
    "format.undefined": ENTRY_MODE,
    "oscillator.unstable": RESET,
    "sleep.access": POWER_1,
    "standby.access": POWER_1,
    "window.reversed": WINDOW,
    "window.out-of-range": WINDOW,
    "address.outside-window": "RAM Address Set (R21h)",
    "burst.vertical": BURST,
    "burst.compare": BURST,
    "burst.misaligned": BURST,
    "burst.narrow": BURST,
    "read.high-speed": BURST,
    "burst.incomplete": BURST,
    "address.not-set": BURST,
    "voltage.vci": "Features",
    "voltage.absolute-maximum": "Absolute Maximum Values",
    "voltage.vci1": "Pin Functions",
    "voltage.doubled-rail": POWER_1,
    "voltage.vgh": POWER_1,
    "voltage.vgl": POWER_1,
    "voltage.grey-reference": "Pin Functions",
    "voltage.vcom-swing": POWER_3,
    "voltage.vcoml": POWER_3,
    "supply.dk-not-held": POWER_1,
    "supply.vcomg-without-pon": POWER_3,
    "porch.too-long": PORCHES,
    "ltps.pulse-too-late": "LTPS Interface Control (R0Dh)",
    "screen.order": SCREENS,
    "screen.out-of-range": SCREENS,
    "scroll.both-screens": DISPLAY_CONTROL,
    "scroll.out-of-range": "Vertical Scroll Control (R41h)",
    "eight-colour.grey-pixel": "8-color Display Mode",
    "external.partial": EXTERNAL,
    "external.scroll": EXTERNAL,
    "external.compare": EXTERNAL,
    "external.write-mode": INTERFACE_CONTROL,
    "external.direct-switch": INTERFACE_CONTROL,
    "porch.vsync-sum": PORCHES,
    "rgb.mask": "RAM Write Data Mask (R23h)",
    "external.width-changed": INTERFACE_CONTROL,
    "external.clock-stopped": EXTERNAL,
    "rgb.host-access": INTERFACE_CONTROL,
    "rgb.host-collision": "RAM Access through RGB-I/F and System I/F",
  },
  warning: {
    "bus.word-cut-short": "System Interface",
    "index.missing": "Index",
    "register.write-only": "Instruction List",
    "read.three-transfer": ENTRY_MODE,
    "oscillator.start-wait": "Start Oscillation (R00h)",
    "oscillator.reset-wait": RESET,
    "sleep.field-frozen": POWER_1,
    "sleep.display-on": DISPLAY_FLOW,
    "sleep.supply-on": DISPLAY_FLOW,
    "ram.unwritten-read": RESET,
    "ram.unwritten-shown": RESET,
    "ram.stale": POWER_1,
    "voltage.grey-level": "γ-Correction Function",
    "sequence.order": FLOWS,
    "sequence.wait-short": FLOWS,
    "display.without-supply": SUPPLY_FLOW,
    "external.vsync-too-fast": VSYNC,
    "rgb.index-not-gram": INTERFACE_CONTROL,
    "external.vsync-stopped": VSYNC,
    "external.write-too-slow": VSYNC,
    "rgb.sync-missed": "AC Characteristics",
    "input.unfinished": "System Interface",
    "model.unknown-behaviour": DISPLAY_CONTROL,
    "rgb.split-pixel": EXTERNAL,
  },
};

export const RULES = pickRules(SECTIONS, HISTORY);

export const CORE_RULES: ChipModel["coreRules"] = {
  "straps.prohibited": { section: "System Interface" },
  "straps.other-bus": { section: "System Interface" },
  "bus.both-strobes": { section: "Block Function" },
  "spi.clock-idle": { section: SPI },
  "spi.mode": { section: SPI },
};
