import type { ChipModel } from "../../model.js";
import { pickRules } from "../split-screen/rules.js";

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
export const RESET = "4.34 Reset Function";

export const RULES = pickRules({
  error: {
    "bus.half-word": "2.1 System Interface",
    "register.prohibited-value": REGISTERS,
    "oscillator.start-wait": "4.3 Start Oscillation Register (R00h)",
    "sleep.access": POWER_1,
    "standby.access": POWER_1,
    "window.reversed": WINDOW,
    "window.out-of-range": WINDOW,
    "address.outside-window": WINDOW,
    "burst.vertical": BURST,
    "burst.misaligned": BURST,
    "burst.read": BURST,
    "burst.unfinished-group": BURST,
    "supply.vci-range": PINS,
    "supply.absolute-maximum": "6.1 Absolute Maximum Ratings",
    "supply.vci1": PINS,
    "supply.doubled-rail": PINS,
    "supply.vgh": PINS,
    "supply.vgl": PINS,
    "supply.grey-reference": "4.15 Power Control Register 4 (R0Dh)",
    "supply.vcom-swing": POWER_5,
    "supply.vcom-low": POWER_5,
    "supply.pump-clocks": POWER_2,
    "porch.sum": PORCHES,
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
    "vsync.porches": PORCHES,
    "rgb.width-changed": INTERFACE_CONTROL,
  },
  warning: {
    "index.missing": "4.1 Index Register",
    "index.unassigned": REGISTERS,
    "register.reserved-bits": REGISTERS,
    "register.write-only": REGISTERS,
    "format.tri-bus": INTERFACE_CONTROL,
    "format.tri-dfm": INTERFACE_CONTROL,
    "format.tri-read": INTERFACE_CONTROL,
    "oscillator.reset-wait": RESET,
    "sleep.entered-live": DISPLAY_FLOW,
    "standby.exit-order": DISPLAY_FLOW,
    "window.reset-value": "4.33 Initialization",
    "ram.read-unwritten": RESET,
    "ram.shown-unwritten": RESET,
    "ram.stale": POWER_1,
    "burst.address-not-set": BURST,
    "gamma.margin": "3.5 γ-Correction Function",
    "power.dk-not-held": POWER_2,
    "power.vcomg-without-pon": SUPPLY_FLOW,
    "power.order": SUPPLY_FLOW,
    "power.wait": SUPPLY_FLOW,
    "display.without-supply": SUPPLY_FLOW,
    "display.order": DISPLAY_FLOW,
    "display.wait": DISPLAY_FLOW,
    "external.needs-burst": EXTERNAL,
    "rgb.clocks-stopped": "2.3 RGB Interface",
    "rgb.host-access": INTERFACE_CONTROL,
    "rgb.host-collision": "2.3 RGB Interface",
    "rgb.index-not-gram": "2.3 RGB Interface",
    "rgb.split-pixel": INTERFACE_CONTROL,
  },
});

export const CORE_RULES: ChipModel["coreRules"] = {
  "straps.prohibited": { section: PINS },
  "straps.other-bus": { section: PINS },
  "bus.both-strobes": { section: PARALLEL, severity: "warning" },
  "spi.clock-idle": { section: SERIAL },
  "spi.mode": { section: SERIAL },
};
