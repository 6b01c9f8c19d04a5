/** What each rule demands. A chip picks its rules and gives each a severity and a section. */
import { defineRules, type Rule, type Severity } from "../../model.js";
import { VIDEO_RULES } from "../index-register/video.js";
import { INPUT_UNFINISHED } from "../rule-table.js";

const SUMMARIES = {
  ...VIDEO_RULES,
  "input.unfinished": INPUT_UNFINISHED,
  "model.unknown-behaviour": "Only settings whose effect the datasheet describes are used.",
  "bus.word-cut-short": "Every index, register value and pixel is sent whole.",
  "index.missing": "An index is written before the first data word.",
  "index.unassigned": "Only indexes in the instruction list are used.",
  "register.reserved-bit": "Bits outside a register's fields are written as 0.",
  "register.fixed-bit": "Bits that are fixed at 1 are written as 1.",
  "register.prohibited-value": "No field is given a prohibited setting.",
  "register.write-only": "Only the device code and GRAM are read.",
  "format.wrong-bus": "Three transfers a pixel are used only on a bus that has them.",
  "format.undefined": "TRI=1 goes with a DFM setting that the datasheet defines.",
  "read.three-transfer": "GRAM is read with TRI=0.",

  "oscillator.unstable": "Registers are left alone for 10 ms after standby ends.",
  "oscillator.start-wait": "The start oscillation instruction is followed by a 10 ms wait.",
  "oscillator.reset-wait": "A reset, which restarts the oscillator, is followed by a 10 ms wait.",
  "sleep.access": "In sleep only the power control registers are accessed.",
  "sleep.field-frozen": "SAP, DK and PON are not changed in sleep.",
  "sleep.display-on": "The display is off before sleep or standby.",
  "sleep.supply-on": "The supply is off before sleep or standby.",
  "standby.access": "In standby the only accesses start the oscillator or clear STB.",
  "oscillator.not-started": "The oscillator is started before STB is cleared.",

  "window.reversed": "A window starts at or before its end.",
  "window.out-of-range": "A window lies inside GRAM.",
  "window.reset-value": "The window is set before pixels are written.",
  "address.outside-window": "GRAM is accessed only inside the window.",
  "ram.unwritten-read": "GRAM is written before it is read.",
  "ram.unwritten-shown": "GRAM is written before it is shown.",
  "ram.stale": "GRAM is written again after standby, before it is shown or read.",

  "burst.vertical": "High-speed writes run with AM=0.",
  "burst.compare": "High-speed writes run with LG=000.",
  "burst.misaligned": "A high-speed write starts on the edge of a group of four.",
  "burst.narrow": "High-speed writes need a window over four pixels wide.",
  "read.high-speed": "GRAM is read with HWM=0.",
  "burst.incomplete": "High-speed writes come in whole groups of four.",
  "address.not-set": "The address is set again after HWM changes.",

  "voltage.vci": "Vci is 2.5 to 3.3 V while the supply runs.",
  "voltage.absolute-maximum": "No rail passes its absolute maximum rating.",
  "voltage.vci1": "Vci1 is at most 2.75 V.",
  "voltage.doubled-rail": "Twice Vci1 is 4.5 to 5.5 V.",
  "voltage.vgh": "VGH is at most 16.5 V.",
  "voltage.vgl": "VGL stays above its floor.",
  "voltage.grey-reference": "The grey levels' supply is in range, and 0.5 V under twice Vci1.",
  "voltage.vcom-swing": "Vcom swings by at most 6 V.",
  "voltage.vcoml": "VcomL is at most 1 V, and 0.5 V above the negative rail.",
  "supply.pump-clocks": "The second pump is clocked no faster than the first.",
  "voltage.grey-level": "The grey levels keep their distance from the rails.",

  "supply.dk-not-held": "The supply starts with DK=1, so that VGH comes up first.",
  "supply.vcomg-without-pon": "VCOMG=1 needs PON=1 while the supply runs.",
  "sequence.order": "The supply and the display go on and off through each step, in order.",
  "sequence.wait-short": "The waits between the steps of a sequence are kept.",
  "display.without-supply": "The display runs only while the supply is up.",

  "porch.too-long": "The porches add up to at most 16 lines.",
  "ltps.pulse-too-late": "The SFTCLK pulse ends within eight clocks of the fall of CL1.",
  "screen.order": "A screen starts at or before its end, and the second after the first.",
  "screen.out-of-range": "The screens fit the display lines.",
  "scroll.both-screens": "Only one screen scrolls at a time.",
  "scroll.out-of-range": "The scroll amount is a row of GRAM.",
  "scan.past-last-gate": "The scan, from its start position, ends on a gate that exists.",
  "interlace.porches": "Interlace runs with BP=3 and FP=5.",
  "eight-colour.grey-pixel": "In 8-colour mode every channel shown is 0 or 63.",

  "external.partial": "The RGB and VSYNC interfaces drive one whole screen.",
  "external.scroll": "The RGB and VSYNC interfaces run without scrolling.",
  "external.compare": "The RGB and VSYNC interfaces run with LG=000.",
  "external.interlace": "The RGB and VSYNC interfaces run without interlace.",
  "external.write-mode":
    "Under the RGB and VSYNC interfaces pixels are written with HWM=1, along rows.",
  "external.direct-switch": "The way between the RGB and VSYNC interfaces leads through DM=00.",
  "porch.vsync-sum": "Under the VSYNC interface the porches add up to 16 lines.",
  "rgb.mask": "The RGB interface runs without a write mask.",
  "external.width-changed": "RIM keeps its value during RGB display.",
  "rgb.host-access": "The host accesses GRAM only with RM=0.",
  "rgb.host-collision": "The host accesses GRAM only while ENABLE is inactive.",
  "rgb.index-not-gram": "R22 is selected while the RGB interface writes.",
};

export type RuleId = keyof typeof SUMMARIES;
export type RuleTable = { readonly [Id in RuleId]?: Rule };

/** Rules that a capture which starts after power-up cannot be held to. */
const NEEDS_HISTORY: { readonly [Id in RuleId]?: Rule["needsHistory"] } = {
  "index.missing": "reset",
  "address.outside-window": "reset",
  "ram.unwritten-read": "power-on",
  "ram.unwritten-shown": "power-on",
  "sleep.display-on": "reset",
  "sleep.supply-on": "reset",
  "sequence.order": "reset",
};

type Sections = { readonly [Id in RuleId]?: string };

/** Takes each rule's datasheet section, grouped by severity. */
export function pickRules(sections: Record<Severity, Sections>): Readonly<Record<string, Rule>> {
  const table: Record<string, Omit<Rule, "id">> = {};
  for (const severity of ["error", "warning"] as const) {
    for (const [id, section] of Object.entries(sections[severity]) as [RuleId, string][]) {
      table[id] = { severity, section, summary: SUMMARIES[id], needsHistory: NEEDS_HISTORY[id] };
    }
  }
  return defineRules(table);
}
