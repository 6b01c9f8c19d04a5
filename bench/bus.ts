import { CHIPS } from "../cli/rig.js";
import { BUDGET, measureBusCost } from "./bus-jobs.js";
import type { BenchRow } from "./row.js";

export default async function (): Promise<BenchRow[]> {
  const budgeted = CHIPS.flatMap((chip): BenchRow[] => {
    const bus = BUDGET.bus(chip);
    const cost = measureBusCost(chip, bus);
    const name = (job: string): string => `${chip.name} ${bus}: ${job}`;
    const overhead = { unit: "words over the payload", atMost: BUDGET.overhead };
    return [
      {
        name: name("full frame"),
        value: cost.frame,
        ...overhead,
        baseline: "C libraries: the same",
      },
      {
        name: name("64 pixels rightwards"),
        value: cost.run,
        ...overhead,
        baseline: "C libraries: 6 to 8 words a pixel",
      },
      { name: name("64 pixels, the way of the last run"), value: cost.runAgain, ...overhead },
      {
        name: name("64 pixels, another way"),
        value: cost.runTurned,
        ...overhead,
        note:
          chip.id === "nju6815" ? "two windows, each by the datasheet's 11 commands" : undefined,
      },
      {
        name: name("a scattered pixel"),
        value: cost.scattered,
        unit: "words",
        atMost: BUDGET.scattered[chip.id],
        baseline: "C libraries: 6 to 14",
      },
      { name: name("white fill"), value: cost.fillChanges, unit: "data line changes", atMost: 1 },
    ];
  });
  const everyPair = CHIPS.flatMap((chip) =>
    chip.buses.map((bus): BenchRow => {
      const { framesPerSecond, frame, run, scattered } = measureBusCost(chip, bus);
      const note = `words: frame +${frame}, run +${run}, scattered pixel ${scattered}`;
      return {
        name: `${chip.name} ${bus}: the bus allows`,
        value: framesPerSecond,
        unit: "frames/s",
        note,
      };
    }),
  );
  return [...budgeted, ...everyPair];
}
