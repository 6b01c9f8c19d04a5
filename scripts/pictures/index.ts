/** The pictures in the docs, by file name. Each is the emulated glass after a run through the pins. */
import { DEMOS } from "../../cli/demos.js";
import { makeRig } from "../../cli/rig.js";
import type { Picture } from "../../emulator/glass.js";
import { framed } from "./frame.js";
import { stage, SYMPTOMS } from "./symptoms.js";

/** How far into each animation its picture is taken. */
const FRAMES: Record<string, number> = { bounce: 30, terminal: 15, chart: 175, "low-power": 2 };

function demoPicture(name: string): Picture {
  const { lcd, panel } = makeRig({ chip: "r61503b", rotation: 0 });
  lcd.init();
  const nextFrame = DEMOS.get(name)?.(lcd);
  for (let frame = 0; frame < (FRAMES[name] ?? 0); frame++) {
    panel.clock.delay(1000 * (nextFrame?.() ?? 0));
  }
  return panel.glass();
}

export const PICTURES: Record<string, () => Picture> = {
  testcard: () => framed([demoPicture("testcard")]),
  demos: () => framed([...DEMOS.keys()].map(demoPicture)),
  ...Object.fromEntries(
    Object.entries(SYMPTOMS).map(([name, scene]) => [name, () => framed([stage(scene)])]),
  ),
};
