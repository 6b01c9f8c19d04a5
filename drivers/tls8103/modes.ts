import { fail } from "../../hal/error.js";
import type { Canvas } from "../canvas.js";
import { change } from "../change.js";
import type { Sequence } from "../chip.js";
import { coreOf } from "../extras.js";
import { checkFlag } from "../plan.js";
import { type ChannelTables, checkTables } from "../stn.js";
import { lutCommand, lutDepth, RAM_DEPTH } from "./colour.js";
import { Command } from "./commands.js";
import { resume } from "./scan.js";
import { type State, store, stored } from "./settings.js";

function choose(name: string, value: string, choices: readonly string[]): number {
  const index = choices.indexOf(value);
  if (index < 0) fail("bad-argument", `${name} is ${value}: use ${choices.join(", ")}`);
  return index;
}

/**
 * Sets what each channel value of the present 8- or 12-bit format is stored as, in RGB565's five,
 * six and five bits. It holds for later drawing, until the next `setFormat` or `init`.
 */
export function setColourTable(lcd: Canvas<State>, tables: ChannelTables): void {
  change(coreOf(lcd, "setColourTable", "tls8103"), (settings) => {
    const depth = lutDepth(stored(settings, Command.COLMOD)?.[1] ?? 0);
    if (!depth) {
      fail(
        "unsupported",
        "This format bypasses the colour table: use rgb332, rgb444 or rgb444-packed",
      );
    }
    const lengths = depth.map((bits) => 1 << bits);
    const maxima = RAM_DEPTH.map((bits) => (1 << bits) - 1);
    return [store(settings, lutCommand(checkTables("table", tables, lengths, maxima)))];
  });
}

/** Drives every pixel on or off whatever RAM holds, to test the glass. */
export function setAllPixels(lcd: Canvas<State>, mode: "on" | "off" | "normal"): void {
  change(coreOf(lcd, "setAllPixels", "tls8103"), (settings) => {
    choose("mode", mode, ["on", "off", "normal"]);
    const forced = mode === "on" ? Command.APON : Command.APOFF;
    const wanted = mode === "normal" ? undefined : forced;
    const before = settings.allPixels;
    settings.allPixels = wanted;
    if (!before) return wanted ? [[wanted]] : [];
    // No command ends these modes by name. Entering normal or partial mode does on related chips,
    // and both are sent because the one in force is ignored.
    const leave: Sequence = settings.partial
      ? [[Command.NORON], [Command.PTLON]]
      : [[Command.PTLON], [Command.NORON]];
    return leave.concat(resume(settings));
  });
}

/** How often the TE pad pulses. */
export function setTearingEffect(
  lcd: Canvas<State>,
  mode: "off" | "every-fourth-frame" | "every-frame",
): void {
  const core = coreOf(lcd, "setTearingEffect", "tls8103");
  const index = choose("mode", mode, ["off", "every-fourth-frame", "every-frame"]);
  change(core, () => [index ? [Command.TEON, index - 1] : [Command.TEOFF]]);
}

/** Sends RMWIN or RMWOUT, whose effect the datasheet does not give. Leave the mode before drawing. */
export function setReadModifyWrite(lcd: Canvas<State>, on: boolean): void {
  change(coreOf(lcd, "setReadModifyWrite", "tls8103"), () => [
    [checkFlag("on", on) ? Command.RMWIN : Command.RMWOUT],
  ]);
}
