import type { ChipModel } from "../../model.js";
import { pickRules } from "../rule-table.js";
import { HISTORY } from "../split-screen/rules.js";

const PINS = "1.2 Pin Description";
const PARALLEL = "2.1.1 80-/68-System Interface";
const SERIAL = "2.1.2 Serial Data Transfer Interface";
const EXTERNAL = "2.2 VSYNC Interface, 2.3 RGB Interface";
const WINDOW = "3.1.1 Window Address Function";
const BURST = "3.1.2 High-Speed Burst RAM Write Function";
const SCREENS = "3.3.2 Partial Screen Display";
const REGISTERS = "4. Registers";
const POWER_1 = "4.6 Power Control Register 1 (R03h)";
const PORCHES = "4.10 Display Control Register 2 (R08h)";
const POWER_2 = "4.11 Power Control Register 2 (R09h)";
const INTERFACE_CONTROL = "4.12 External Display Interface Control Register 1 (R0Ah)";
const POWER_5 = "4.16 Power Control Register 5 (R0Eh)";
const DISPLAY_FLOW = "5.4 Register Setting";
const SUPPLY_FLOW = "5.5 Power Supply Setting";
const FLOWS = `${SUPPLY_FLOW}, ${DISPLAY_FLOW}`;
export const RESET = "4.34 Reset Function";

const SECTIONS = {
  error: {
    "bus.word-cut-short": "2.1 System Interface",
    "register.prohibited-value": REGISTERS,
    "oscillator.start-wait": "4.3 Start Oscillation Register (R00h)",
    "sleep.access": POWER_1,
    "standby.access": POWER_1,
    "window.reversed": WINDOW,
    "window.out-of-range": WINDOW,
    "address.outside-window": WINDOW,
    "burst.vertical": BURST,
    "burst.misaligned": BURST,
    "read.high-speed": BURST,
    "burst.incomplete": BURST,
    "voltage.vci": PINS,
    "voltage.absolute-maximum": "6.1 Absolute Maximum Ratings",
    "voltage.vci1": PINS,
    "voltage.doubled-rail": PINS,
    "voltage.vgh": PINS,
    "voltage.vgl": PINS,
    "voltage.grey-reference": "4.15 Power Control Register 4 (R0Dh)",
    "voltage.vcom-swing": POWER_5,
    "voltage.vcoml": POWER_5,
    "supply.pump-clocks": POWER_2,
    "porch.too-long": PORCHES,
    "interlace.porches": PORCHES,
    "screen.order": SCREENS,
    "screen.out-of-range": SCREENS,
    "scroll.both-screens": "4.9 Display Control Register 1 (R07h)",
    "scroll.out-of-range": "4.19 Vertical Scroll Control Register (R11h)",
    "scan.past-last-gate": "4.17 Gate Scan Position Register (R0Fh)",
    "external.partial": EXTERNAL,
    "external.scroll": EXTERNAL,
    "external.interlace": EXTERNAL,
    "external.direct-switch": INTERFACE_CONTROL,
    "porch.vsync-sum": PORCHES,
    "external.width-changed": INTERFACE_CONTROL,
  },
  warning: {
    "index.missing": "4.1 Index Register",
    "index.unassigned": REGISTERS,
    "register.reserved-bit": REGISTERS,
    "register.write-only": REGISTERS,
    "format.wrong-bus": INTERFACE_CONTROL,
    "format.undefined": INTERFACE_CONTROL,
    "read.three-transfer": INTERFACE_CONTROL,
    "oscillator.reset-wait": RESET,
    "sleep.display-on": DISPLAY_FLOW,
    "sleep.supply-on": DISPLAY_FLOW,
    "oscillator.not-started": DISPLAY_FLOW,
    "window.reset-value": "4.33 Initialization",
    "ram.unwritten-read": RESET,
    "ram.unwritten-shown": RESET,
    "ram.stale": POWER_1,
    "address.not-set": BURST,
    "voltage.grey-level": "3.5 γ-Correction Function",
    "supply.dk-not-held": POWER_2,
    "supply.vcomg-without-pon": SUPPLY_FLOW,
    "sequence.order": FLOWS,
    "sequence.wait-short": FLOWS,
    "display.without-supply": SUPPLY_FLOW,
    "external.write-mode": EXTERNAL,
    "external.clock-stopped": "2.3 RGB Interface",
    "rgb.host-access": INTERFACE_CONTROL,
    "rgb.host-collision": "2.3 RGB Interface",
    "external.vsync-too-fast": "2.2 VSYNC Interface",
    "rgb.index-not-gram": "2.3 RGB Interface",
    "external.vsync-stopped": "2.2 VSYNC Interface",
    "external.write-too-slow": "2.2 VSYNC Interface",
    "rgb.sync-missed": "2.3 RGB Interface",
    "input.unfinished": "2.1 System Interface",
    "model.unknown-behaviour": REGISTERS,
    "rgb.split-pixel": INTERFACE_CONTROL,
  },
};

export const RULES = pickRules(SECTIONS, HISTORY);

export const CORE_RULES: ChipModel["coreRules"] = {
  "straps.prohibited": { section: PINS },
  "straps.other-bus": { section: PINS },
  "bus.both-strobes": { section: PARALLEL, severity: "warning" },
  "spi.clock-idle": { section: SERIAL },
  "spi.mode": { section: SERIAL },
};
