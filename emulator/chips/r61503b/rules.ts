/** The rules that the R61503B's model checks, besides those of the core. */
import { defineRules } from "../../model.js";

// prettier-ignore
export const RULES = defineRules({
  "bus.word-cut-short": {
    severity: "error", section: "System Interface",
    summary: "Every index, value and pixel is transferred whole.",
  },
  "bus.not-synchronised": {
    severity: "error", section: "Reset Function", needsHistory: "reset",
    summary: "After a reset, four zero index transfers come before any word of several transfers.",
  },
  "index.missing": {
    severity: "error", section: "Index (IR)",
    summary: "An index is written before a register is accessed.",
  },
  "index.unassigned": {
    severity: "error", section: "Instruction list",
    summary: "Only assigned indexes are accessed.",
  },
  "register.write-only": {
    severity: "error", section: "Instruction list",
    summary: "Only readable registers are read.",
  },
  "register.reserved-bit": {
    severity: "error", section: "Instruction list",
    summary: "Bits outside the fields are written as 0.",
  },
  "register.fixed-bit": {
    severity: "error", section: "LCD Driving Wave Control (R02h)",
    summary: "Bit 10 of R02 is written as 1.",
  },
  "register.prohibited-value": {
    severity: "error", section: "Instruction list",
    summary: "No field is given a prohibited setting.",
  },
  "porch.too-long": {
    severity: "error", section: "Note on Setting BP and FP",
    summary: "FP + BP is at most 16 lines.",
  },
  "porch.vsync-sum": {
    severity: "error", section: "Note on Setting BP and FP",
    summary: "FP + BP is exactly 16 lines in VSYNC mode.",
  },
  "format.wrong-bus": {
    severity: "error", section: "Entry Mode (R03h)",
    summary: "TRI and DFM are 0 on all but the 8- and 16-bit buses.",
  },
  "window.reversed": {
    severity: "error", section: "Window Address Function",
    summary: "A window in use starts at or before its end.",
  },
  "window.out-of-range": {
    severity: "error", section: "Window Address Function",
    summary: "A window in use lies inside GRAM.",
  },
  "address.outside-window": {
    severity: "error", section: "Window Address Function",
    summary: "Pixels are accessed at an address inside the window.",
  },
  "address.not-set": {
    severity: "error", section: "Notes to high-speed RAM write function",
    summary: "The address is set again after HWM changes.",
  },
  "address.half-set": {
    severity: "warning", section: "RAM access instruction",
    summary: "R20 and R21 are both written, unless the counter still holds the other's value.",
  },
  "read.three-transfer": {
    severity: "error", section: "Entry Mode (R03h)",
    summary: "Pixels are read with TRI=0.",
  },
  "read.high-speed": {
    severity: "error", section: "Notes to high-speed RAM write function",
    summary: "Pixels are read with HWM=0.",
  },
  "burst.vertical": {
    severity: "error", section: "Notes to high-speed RAM write function",
    summary: "High-speed writes use AM=0.",
  },
  "burst.narrow": {
    severity: "error", section: "Notes to high-speed RAM write function",
    summary: "High-speed writes use a window at least 8 pixels wide.",
  },
  "burst.incomplete": {
    severity: "error", section: "Notes to high-speed RAM write function",
    summary: "High-speed writes fill whole rows of the window.",
  },
  "burst.no-idle": {
    severity: "error", section: "Entry Mode (R03h)",
    summary: "Two normal write cycles pass between a high-speed write and the next index.",
  },
  "resize.remainder": {
    severity: "error", section: "Notes to Resizing function",
    summary: "RCH and RCV are 0 while RSZ is.",
  },
  "resize.start": {
    severity: "error", section: "Notes to Resizing function",
    summary: "A resized image starts at the window's first pixel.",
  },
  "resize.incomplete-row": {
    severity: "error", section: "Notes to Resizing function",
    summary: "A resized image is sent in whole rows.",
  },
  "oscillator.unstable": {
    severity: "error", section: "Start Oscillation (R00h)",
    summary: "No instruction comes within 10 ms of starting a stopped oscillator.",
  },
  "oscillator.start-wait": {
    severity: "warning", section: "Start Oscillation (R00h)",
    summary: "No instruction comes within 10 ms of R00=1, even if the oscillator was running.",
  },
  "oscillator.not-started": {
    severity: "error", section: "Sleep/Standby mode",
    summary: "The oscillator is started before STB is cleared.",
  },
  "sleep.access": {
    severity: "error", section: "Power control 1/2 (R10h/R11h)",
    summary: "In sleep, nothing is written but the clearing of SLP.",
  },
  "standby.access": {
    severity: "error", section: "Power control 1/2 (R10h/R11h)",
    summary: "In standby, nothing is written but R00 and the clearing of STB.",
  },
  "sleep.display-on": {
    severity: "error", section: "Sleep/Standby mode", needsHistory: "reset",
    summary: "The display is off before a low-power mode is entered.",
  },
  "sleep.supply-on": {
    severity: "error", section: "Sleep/Standby mode", needsHistory: "reset",
    summary: "The LCD supply is off before a low-power mode is entered.",
  },
  "deep-standby.reset": {
    severity: "error", section: "Reset Function",
    summary: "RESET is not used in deep standby.",
  },
  "deep-standby.access": {
    severity: "error", section: "Deep standby mode",
    summary: "In deep standby the bus carries nothing but the wake-up.",
  },
  "deep-standby.wake-too-fast": {
    severity: "error", section: "Deep standby mode",
    summary: "1 ms passes between the second and third wake-up pulse.",
  },
  "deep-standby.shared-pulse": {
    severity: "warning", section: "Deep standby mode",
    summary: "Each wake-up write has a CS pulse of its own.",
  },
  "supply.not-armed": {
    severity: "error", section: "Power control 3/4 (R12h/R13h)", needsHistory: "reset",
    summary: "PSE is 1 when PSON rises.",
  },
  "supply.not-calibrated": {
    severity: "error", section: "Calibration control (RA4h)", needsHistory: "power-on",
    summary: "CALB is set after power-on, before the supply starts.",
  },
  "supply.not-settled": {
    severity: "error", section: "Power Supply Setting sequence", needsHistory: "reset",
    summary: "The supply sequencer has had 8 frames before the display is turned on.",
  },
  "display.without-supply": {
    severity: "warning", section: "Power Supply Setting sequence",
    summary: "The LCD supply is running when the display is turned on.",
  },
  "supply.pump-clocks": {
    severity: "error", section: "Power control 1/2 (R10h/R11h)",
    summary: "Step-up circuit 1 runs at least as fast as circuit 2.",
  },
  "sequence.order": {
    severity: "warning", section: "Display ON/OFF", needsHistory: "reset",
    summary: "The steps that turn the display on and off come in their order.",
  },
  "sequence.wait-short": {
    severity: "warning", section: "Instruction Setting", needsHistory: "reset",
    summary: "The waits between the steps of a sequence are kept.",
  },
  "voltage.absolute-maximum": {
    severity: "error", section: "Absolute Maximum Ratings",
    summary: "No level passes the rating beyond which the chip may be damaged.",
  },
  "voltage.vci": {
    severity: "warning", section: "Step-up circuit Characteristics",
    summary: "Vci is from 2.5 to 3.3 V.",
  },
  "voltage.doubled-rail": {
    severity: "error", section: "Pin Function",
    summary: "DDVDH is from 4.5 to 6.0 V.",
  },
  "voltage.vgh": {
    severity: "error", section: "Power control 1/2 (R10h/R11h)",
    summary: "VGH is at most 15 V.",
  },
  "voltage.vgl": {
    severity: "error", section: "Power control 1/2 (R10h/R11h)",
    summary: "VGL is at least -10 V.",
  },
  "voltage.gate-span": {
    severity: "error", section: "Features",
    summary: "VGH - VGL is at most 28 V.",
  },
  "voltage.grey-reference": {
    severity: "error", section: "Voltage generation diagram",
    summary: "VREG1OUT is at least 2.5 V and more than 0.5 V under DDVDH.",
  },
  "voltage.vcomh": {
    severity: "error", section: "Voltage generation diagram",
    summary: "VcomH is at least 2.5 V and more than 0.5 V under DDVDH.",
  },
  "voltage.vcom-swing": {
    severity: "error", section: "Power control 3/4 (R12h/R13h)",
    summary: "The Vcom amplitude is from 2.5 V to 0.5 V under DDVDH.",
  },
  "voltage.vcoml": {
    severity: "error", section: "Voltage generation diagram",
    summary: "VcomL is more than 0.5 V above VCL.",
  },
  "voltage.grey-level": {
    severity: "error", section: "γ Correction function",
    summary: "V0 is more than 0.5 V, and V8 more than 1.1 V, under DDVDH.",
  },
  "display.line-count": {
    severity: "error", section: "Base image display control instruction",
    summary: "NL is from 1 to 27 while the display is on.",
  },
  "display.base-with-partial": {
    severity: "error", section: "Display Control 1 (R07h)",
    summary: "BASEE is 0 while a partial image is on.",
  },
  "partial.geometry": {
    severity: "error", section: "Restrictions in setting display control instruction",
    summary: "Partial images fit, come in order and do not overlap, on the glass or in GRAM.",
  },
  "scroll.out-of-range": {
    severity: "error", section: "Base image display control instruction",
    summary: "VL is at most 220 while scrolling.",
  },
  "ram.unwritten-shown": {
    severity: "warning", section: "Reset Function", needsHistory: "power-on",
    summary: "GRAM is written before it is shown.",
  },
  "ram.stale-format": {
    severity: "warning", section: "Driver Output Control (R01h)", needsHistory: "reset",
    summary: "GRAM is rewritten after SS or BGR changes.",
  },
  "display.source-periods": {
    severity: "warning", section: "Source driver output control 1/2/3/4/5",
    summary: "The two source output periods together are shorter than a line.",
  },
  "display.inversion-without-eor": {
    severity: "warning", section: "n-line Inversion AC Drive",
    summary: "Line inversion is used with EOR=1.",
  },
  "rgb.host-access": {
    severity: "error", section: "External Display interface Control 1 (R0Ch)",
    summary: "The host writes no pixels while RM=1, and reads none in RGB interface operation.",
  },
  "external.write-mode": {
    severity: "error", section: "Notes to external display interface operation",
    summary: "Pixels are written with HWM=1 and AM=0 in the RGB and VSYNC modes.",
  },
  "external.scroll": {
    severity: "error", section: "Notes to external display interface operation",
    summary: "Scrolling is off in the RGB and VSYNC modes.",
  },
  "external.partial": {
    severity: "error", section: "Notes to external display interface operation",
    summary: "Partial images are off in the RGB and VSYNC modes.",
  },
  "external.direct-switch": {
    severity: "error", section: "External Display interface Control 1 (R0Ch)",
    summary: "The internal clock is selected between the RGB and VSYNC modes.",
  },
  "external.width-changed": {
    severity: "error", section: "External Display interface Control 1 (R0Ch)",
    summary: "RIM does not change in RGB interface operation.",
  },
  "external.line-clock": {
    severity: "error", section: "Panel interface control 4 (R93h)",
    summary: "In RGB mode DIVE and RTNE are set, and their product fits in a line.",
  },
  "external.source-periods": {
    severity: "error", section: "Source driver output control 1/2/3/4/5",
    summary: "In RGB mode each source output period is set, and each pair fits in a line.",
  },
  "rgb.split-pixel": {
    severity: "warning", section: "Notes to external display interface operation",
    summary: "On the 6-bit RGB interface a frame holds whole pixels.",
  },
  "external.clock-stopped": {
    severity: "warning", section: "Notes to external display interface operation",
    summary: "The signals that pace the display keep running while it is on.",
  },
  "external.vsync-too-fast": {
    severity: "warning", section: "VSYNC Interface",
    summary: "The oscillator finishes a frame within one VSYNC period.",
  },
  "dma.with-cs": {
    severity: "error", section: "Notes to DMA single address mode",
    summary: "DACK and CS are never low together.",
  },
  "dma.setup": {
    severity: "error", section: "Notes to DMA single address mode",
    summary: "DMA runs with DACKE=1, HWM=1, AM=0 and index R22.",
  },
  "dma.incomplete": {
    severity: "error", section: "Notes to DMA single address mode",
    summary: "A DMA transfer fills the window exactly before the next command.",
  },
  "otp.not-allowed": {
    severity: "error", section: "EPROM control",
    summary: "The EPROM, which cannot be erased, is not programmed by accident.",
  },
  "otp.no-voltage": {
    severity: "warning", section: "Pin Function",
    summary: "The VPP pads are powered throughout programming.",
  },
  "otp.pulse": {
    severity: "error", section: "EPROM write/read sequence",
    summary: "A programming pulse lasts from 100 to 200 ms.",
  },
  "otp.valid-bit": {
    severity: "error", section: "EPROM control",
    summary: "A VCM byte is programmed with bit 7 set.",
  },
  "otp.order": {
    severity: "error", section: "EPROM control",
    summary: "The first VCM byte is programmed before the second.",
  },
  "model.unknown-behaviour": {
    severity: "warning", section: "Instruction",
    summary: "Only settings whose effect the datasheet describes are used.",
  },
});
