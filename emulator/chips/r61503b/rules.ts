/** The rules that the R61503B's model checks, besides those of the core. */
import { defineRules } from "../../model.js";
import { VIDEO_RULES } from "../index-register/video.js";
import { error, INPUT_UNFINISHED, sincePowerOn, sinceReset, warning } from "../rule-table.js";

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

export const RULES = defineRules({
  "bus.word-cut-short": error(
    "System Interface",
    "Every index, value and pixel is transferred whole.",
  ),
  "input.unfinished": warning("System Interface", INPUT_UNFINISHED),
  "bus.not-synchronised": sinceReset(
    error(
      RESET,
      "After a reset, four zero index transfers come before any word of several transfers.",
    ),
  ),
  "index.missing": error("Index (IR)", "An index is written before a register is accessed."),
  "index.unassigned": error(LIST, "Only assigned indexes are accessed."),
  "register.write-only": error(LIST, "Only readable registers are read."),
  "register.reserved-bit": error(LIST, "Bits outside the fields are written as 0."),
  "register.fixed-bit": error("LCD Driving Wave Control (R02h)", "Bit 10 of R02 is written as 1."),
  "register.prohibited-value": error(LIST, "No field is given a prohibited setting."),
  "porch.too-long": error("Note on Setting BP and FP", "FP + BP is at most 16 lines."),
  "porch.vsync-sum": error(
    "Note on Setting BP and FP",
    "FP + BP is exactly 16 lines in VSYNC mode.",
  ),
  "format.wrong-bus": error(
    "Entry Mode (R03h)",
    "TRI and DFM are 0 on all but the 8- and 16-bit buses.",
  ),
  "window.reversed": error(WINDOW, "A window in use starts at or before its end."),
  "window.out-of-range": error(WINDOW, "A window in use lies inside GRAM."),
  "address.outside-window": error(WINDOW, "Pixels are accessed at an address inside the window."),
  "address.not-set": error(BURST, "The address is set again after HWM changes."),
  "address.half-set": warning(
    "RAM access instruction",
    "R20 and R21 are both written, unless the counter still holds the other's value.",
  ),
  "read.three-transfer": error("Entry Mode (R03h)", "Pixels are read with TRI=0."),
  "read.high-speed": error(BURST, "Pixels are read with HWM=0."),
  "burst.vertical": error(BURST, "High-speed writes use AM=0."),
  "burst.narrow": error(BURST, "High-speed writes use a window at least 8 pixels wide."),
  "burst.incomplete": error(BURST, "High-speed writes fill whole rows of the window."),
  "burst.no-idle": error(
    "Entry Mode (R03h)",
    "Two normal write cycles pass between a high-speed write and the next index.",
  ),
  "resize.remainder": error(RESIZE, "RCH and RCV are 0 while RSZ is."),
  "resize.start": error(RESIZE, "A resized image starts at the window's first pixel."),
  "resize.incomplete-row": error(RESIZE, "A resized image is sent in whole rows."),
  "oscillator.unstable": error(
    "Start Oscillation (R00h)",
    "No instruction comes within 10 ms of starting a stopped oscillator.",
  ),
  "oscillator.start-wait": warning(
    "Start Oscillation (R00h)",
    "No instruction comes within 10 ms of R00=1, even if the oscillator was running.",
  ),
  "oscillator.not-started": error(SLEEP, "The oscillator is started before STB is cleared."),
  "sleep.access": error(POWER_1, "In sleep, nothing is written but the clearing of SLP."),
  "standby.access": error(
    POWER_1,
    "In standby, nothing is written but R00 and the clearing of STB.",
  ),
  "sleep.display-on": sinceReset(
    error(SLEEP, "The display is off before a low-power mode is entered."),
  ),
  "sleep.supply-on": sinceReset(
    error(SLEEP, "The LCD supply is off before a low-power mode is entered."),
  ),
  "deep-standby.reset": error(RESET, "RESET is not used in deep standby."),
  "deep-standby.access": error(DEEP, "In deep standby the bus carries nothing but the wake-up."),
  "deep-standby.wake-too-fast": error(
    DEEP,
    "1 ms passes between the second and third wake-up pulse.",
  ),
  "deep-standby.shared-pulse": warning(DEEP, "Each wake-up write has a CS pulse of its own."),
  "supply.not-armed": sinceReset(error(POWER_3, "PSE is 1 when PSON rises.")),
  "supply.not-calibrated": sincePowerOn(
    error("Calibration control (RA4h)", "CALB is set after power-on, before the supply starts."),
  ),
  "supply.not-settled": sinceReset(
    error(
      "Power Supply Setting sequence",
      "The supply sequencer has had 8 frames before the display is turned on.",
    ),
  ),
  "display.without-supply": warning(
    "Power Supply Setting sequence",
    "The LCD supply is running when the display is turned on.",
  ),
  "supply.pump-clocks": error(POWER_1, "Step-up circuit 1 runs at least as fast as circuit 2."),
  "sequence.order": sinceReset(
    warning("Display ON/OFF", "The steps that turn the display on and off come in their order."),
  ),
  "sequence.wait-short": sinceReset(
    warning("Instruction Setting", "The waits between the steps of a sequence are kept."),
  ),
  "voltage.absolute-maximum": error(
    "Absolute Maximum Ratings",
    "No level passes the rating beyond which the chip may be damaged.",
  ),
  "voltage.vci": warning("Step-up circuit Characteristics", "Vci is from 2.5 to 3.3 V."),
  "voltage.doubled-rail": error("Pin Function", "DDVDH is from 4.5 to 6.0 V."),
  "voltage.vgh": error(POWER_1, "VGH is at most 15 V."),
  "voltage.vgl": error(POWER_1, "VGL is at least -10 V."),
  "voltage.gate-span": error("Features", "VGH - VGL is at most 28 V."),
  "voltage.grey-reference": error(
    LEVELS,
    "VREG1OUT is at least 2.5 V and more than 0.5 V under DDVDH.",
  ),
  "voltage.vcomh": error(LEVELS, "VcomH is at least 2.5 V and more than 0.5 V under DDVDH."),
  "voltage.vcom-swing": error(POWER_3, "The Vcom amplitude is from 2.5 V to 0.5 V under DDVDH."),
  "voltage.vcoml": error(LEVELS, "VcomL is more than 0.5 V above VCL."),
  "voltage.grey-level": error(
    "γ Correction function",
    "V0 is more than 0.5 V, and V8 more than 1.1 V, under DDVDH.",
  ),
  "display.line-count": error(
    "Base image display control instruction",
    "NL is from 1 to 27 while the display is on.",
  ),
  "display.base-with-partial": error(
    "Display Control 1 (R07h)",
    "BASEE is 0 while a partial image is on.",
  ),
  "partial.geometry": error(
    "Restrictions in setting display control instruction",
    "Partial images fit, come in order and do not overlap, on the glass or in GRAM.",
  ),
  "scroll.out-of-range": error(
    "Base image display control instruction",
    "VL is at most 220 while scrolling.",
  ),
  "ram.unwritten-shown": sincePowerOn(warning(RESET, "GRAM is written before it is shown.")),
  "ram.stale-format": sinceReset(
    warning("Driver Output Control (R01h)", "GRAM is rewritten after SS or BGR changes."),
  ),
  "display.source-periods": warning(
    "Source driver output control 1/2/3/4/5",
    "The two source output periods together are shorter than a line.",
  ),
  "display.inversion-without-eor": warning(
    "n-line Inversion AC Drive",
    "Line inversion is used with EOR=1.",
  ),
  "rgb.host-access": error(
    INTERFACE,
    "The host writes no pixels while RM=1, and reads none in RGB interface operation.",
  ),
  "external.write-mode": error(
    EXTERNAL,
    "Pixels are written with HWM=1 and AM=0 in the RGB and VSYNC modes.",
  ),
  "external.scroll": error(EXTERNAL, "Scrolling is off in the RGB and VSYNC modes."),
  "external.partial": error(EXTERNAL, "Partial images are off in the RGB and VSYNC modes."),
  "external.direct-switch": error(
    INTERFACE,
    "The internal clock is selected between the RGB and VSYNC modes.",
  ),
  "external.width-changed": error(INTERFACE, "RIM does not change in RGB interface operation."),
  "external.line-clock": error(
    "Panel interface control 4 (R93h)",
    "In RGB mode DIVE and RTNE are set, and their product fits in a line.",
  ),
  "external.source-periods": error(
    "Source driver output control 1/2/3/4/5",
    "In RGB mode each source output period is set, and each pair fits in a line.",
  ),
  "rgb.split-pixel": warning(EXTERNAL, VIDEO_RULES["rgb.split-pixel"]),
  "external.clock-stopped": warning(EXTERNAL, VIDEO_RULES["external.clock-stopped"]),
  "external.vsync-too-fast": warning("VSYNC Interface", VIDEO_RULES["external.vsync-too-fast"]),
  "external.vsync-stopped": warning("VSYNC Interface", VIDEO_RULES["external.vsync-stopped"]),
  "external.write-too-slow": warning("VSYNC Interface", VIDEO_RULES["external.write-too-slow"]),
  "rgb.sync-missed": warning(
    "RGB Interface timing characteristics",
    VIDEO_RULES["rgb.sync-missed"],
  ),
  "dma.with-cs": error(DMA, "DACK and CS are never low together."),
  "dma.setup": error(DMA, "DMA runs with DACKE=1, HWM=1, AM=0 and index R22."),
  "dma.incomplete": error(DMA, "A DMA transfer fills the window exactly before the next command."),
  "otp.not-allowed": error(
    EPROM,
    "The EPROM, which cannot be erased, is not programmed by accident.",
  ),
  "otp.no-voltage": warning("Pin Function", "The VPP pads are powered throughout programming."),
  "otp.pulse": error("EPROM write/read sequence", "A programming pulse lasts from 100 to 200 ms."),
  "otp.valid-bit": error(EPROM, "A VCM byte is programmed with bit 7 set."),
  "otp.order": error(EPROM, "The first VCM byte is programmed before the second."),
  "model.unknown-behaviour": warning(
    "Instruction",
    "Only settings whose effect the datasheet describes are used.",
  ),
});
