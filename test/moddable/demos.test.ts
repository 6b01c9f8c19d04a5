import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DEMOS } from "../../cli/demos.js";
import { play } from "../../examples/lib/demo.js";
import { ROOT } from "../support/cli.js";
import { CHIPS, lit } from "../support/panels.js";
import { type Board, withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";

const LAUNCHER = readFileSync(join(ROOT, "examples/moddable-demos/main.js"), "utf8");
/** Enough for the terminal to scroll on every chip. */
const FRAMES = 20;

async function launch(board: Board, demo?: string) {
  await board.run(
    ({ state }, name) => void (state.config = { ...state.config, demo: name ?? undefined }),
    demo,
  );
  await board.runModule(LAUNCHER);
}

// Each demo meets each chip, on a bus that changes with the demo. One run in five has no C.
const runs = [...DEMOS.keys()].flatMap((demo, d) =>
  CHIPS.map((chip, c) => {
    const bus = chip.buses[(d + 2 * c) % chip.buses.length];
    return { demo, chip, id: chip.id, bus, withC: (d + c) % 5 !== 4 };
  }),
);

test.each(runs)(
  "$demo on $id, $bus looks as on the PC; C: $withC",
  ({ demo, chip, bus, withC }) => {
    const { lcd, panel } = lit(chip, bus);
    const waiting: (() => void)[] = [];
    play(lcd, DEMOS.get(demo)!, (next) => waiting.push(next));
    let frames = 0;
    for (; frames < FRAMES && waiting.length; frames++) waiting.pop()!();
    const wanted = Buffer.from(panel.glass().data);
    expect(new Set(wanted).size).toBeGreaterThan(1);

    return withBoard(
      { panelbus: usualWiring(chip.id, bus), withC, addOns: ["demos"] },
      async (board) => {
        await launch(board, demo);
        expect(await board.run((sdk, most) => sdk.runTimers(most), FRAMES)).toBe(frames);
        expect([board.problems, board.panel.dark]).toEqual([[], []]);
        expect(wanted.equals(Buffer.from(board.panel.glass().data))).toBe(true);
      },
    );
  },
);

test("the launcher starts with the test card, and lists the demos if it is asked for another", () =>
  withBoard({ panelbus: usualWiring("nju6815", "8080-8"), addOns: ["demos"] }, async (board) => {
    await expect(launch(board, "lib/text")).rejects.toThrow(
      `use ${[...DEMOS.keys()].sort().join(", ")}`,
    );
    expect(board.wires.touched).toBe(false);
    await launch(board);
    expect([...board.panel.glass().data.subarray(0, 3)]).toEqual([255, 255, 255]);
  }));
