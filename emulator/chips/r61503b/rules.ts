/** The rules that the R61503B's model checks, besides those of the core. */
import { pickRules } from "../rule-table.js";

const BURST = "Notes to high-speed RAM write function";
const EXTERNAL = "Notes to external display interface operation";
const POWER_1 = "Power control 1/2 (R10h/R11h)";
const POWER_3 = "Power control 3/4 (R12h/R13h)";
const INTERFACE = "External Display interface Control 1 (R0Ch)";
const RESIZE = "Notes to Resizing function";
const DMA = "Notes to DMA single address mode";
const WINDOW = "Window Address Function";
const LEVELS = "Voltage generation diagram";
const LIST = "Instruction list";
const SLEEP = "Sleep/Standby mode";
const DEEP = "Deep standby mode";
const EPROM = "EPROM control";
const RESET = "Reset Function";

const SECTIONS = {
  error: {
    "bus.word-cut-short": "System Interface",
    "bus.not-synchronised": RESET,
    "index.missing": "Index (IR)",
    "index.unassigned": LIST,
    "register.write-only": LIST,
    "register.reserved-bit": LIST,
    "register.fixed-bit": "LCD Driving Wave Control (R02h)",
    "register.prohibited-value": LIST,
    "porch.too-long": "Note on Setting BP and FP",
    "porch.vsync-sum": "Note on Setting BP and FP",
    "format.wrong-bus": "Entry Mode (R03h)",
    "window.reversed": WINDOW,
    "window.out-of-range": WINDOW,
    "address.outside-window": WINDOW,
    "address.not-set": BURST,
    "read.three-transfer": "Entry Mode (R03h)",
    "read.high-speed": BURST,
    "burst.vertical": BURST,
    "burst.narrow": BURST,
    "burst.incomplete": BURST,
    "burst.no-idle": "Entry Mode (R03h)",
    "resize.remainder": RESIZE,
    "resize.start": RESIZE,
    "resize.incomplete-row": RESIZE,
    "oscillator.unstable": "Start Oscillation (R00h)",
    "oscillator.not-started": SLEEP,
    "sleep.access": POWER_1,
    "standby.access": POWER_1,
    "sleep.display-on": SLEEP,
    "sleep.supply-on": SLEEP,
    "deep-standby.reset": RESET,
    "deep-standby.access": DEEP,
    "deep-standby.wake-too-fast": DEEP,
    "supply.not-armed": POWER_3,
    "supply.not-calibrated": "Calibration control (RA4h)",
    "supply.not-settled": "Power Supply Setting sequence",
    "supply.pump-clocks": POWER_1,
    "voltage.absolute-maximum": "Absolute Maximum Ratings",
    "voltage.doubled-rail": "Pin Function",
    "voltage.vgh": POWER_1,
    "voltage.vgl": POWER_1,
    "voltage.gate-span": "Features",
    "voltage.grey-reference": LEVELS,
    "voltage.vcomh": LEVELS,
    "voltage.vcom-swing": POWER_3,
    "voltage.vcoml": LEVELS,
    "voltage.grey-level": "γ Correction function",
    "display.line-count": "Base image display control instruction",
    "display.base-with-partial": "Display Control 1 (R07h)",
    "partial.geometry": "Restrictions in setting display control instruction",
    "scroll.out-of-range": "Base image display control instruction",
    "rgb.host-access": INTERFACE,
    "external.write-mode": EXTERNAL,
    "external.scroll": EXTERNAL,
    "external.partial": EXTERNAL,
    "external.direct-switch": INTERFACE,
    "external.width-changed": INTERFACE,
    "external.line-clock": "Panel interface control 4 (R93h)",
    "external.source-periods": "Source driver output control 1/2/3/4/5",
    "dma.with-cs": DMA,
    "dma.setup": DMA,
    "dma.incomplete": DMA,
    "otp.not-allowed": EPROM,
    "otp.pulse": "EPROM write/read sequence",
    "otp.valid-bit": EPROM,
    "otp.order": EPROM,
  },
  warning: {
    "input.unfinished": "System Interface",
    "address.half-set": "RAM access instruction",
    "oscillator.start-wait": "Start Oscillation (R00h)",
    "deep-standby.shared-pulse": DEEP,
    "display.without-supply": "Power Supply Setting sequence",
    "sequence.order": "Display ON/OFF",
    "sequence.wait-short": "Instruction Setting",
    "voltage.vci": "Step-up circuit Characteristics",
    "ram.unwritten-shown": RESET,
    "ram.stale-format": "Driver Output Control (R01h)",
    "display.source-periods": "Source driver output control 1/2/3/4/5",
    "display.inversion-without-eor": "n-line Inversion AC Drive",
    "rgb.split-pixel": EXTERNAL,
    "external.clock-stopped": EXTERNAL,
    "external.vsync-too-fast": "VSYNC Interface",
    "external.vsync-stopped": "VSYNC Interface",
    "external.write-too-slow": "VSYNC Interface",
    "rgb.sync-missed": "RGB Interface timing characteristics",
    "otp.no-voltage": "Pin Function",
    "model.unknown-behaviour": "Instruction",
  },
};

export const RULES = pickRules(SECTIONS, {
  reset: [
    "bus.not-synchronised",
    "sleep.display-on",
    "sleep.supply-on",
    "supply.not-armed",
    "supply.not-settled",
    "sequence.order",
    "sequence.wait-short",
    "ram.stale-format",
  ],
  "power-on": ["supply.not-calibrated", "ram.unwritten-shown"],
});
