/** The add-on manifests' modules, read-only as preloading leaves them. */
import { expect, test } from "vitest";
import { CHIPS } from "../support/panels.js";
import { withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";
import { blankModel, expectPicture, makeScreen } from "./support.js";

test.each([...CHIPS.map(({ id }) => [id, "8080-8"]), ["hx8310a", "spi-startbyte"]])(
  "%s on %s is found and its wires are tested",
  (chip, bus) =>
    withBoard({ panelbus: usualWiring(chip, bus), addOns: ["diagnose"] }, async (board) => {
      const [probed, tested] = await board.run(({ load, state }) => {
        const { chip: id, ...pins } = state.config.panelbus;
        const { probe, testWiring } = load("panelbus/diagnose");
        const wires = load("panelbus/moddable").moddableBus(pins);
        return [probe(wires), testWiring(id, wires)];
      });
      expect(probed.chip).toBe(chip);
      expect(["ok", "inconclusive"], tested.message).toContain(tested.status);
      expect(board.hostProblems).toEqual([]);
    }),
);

test("a chip's extras work on the screen's display", () =>
  withBoard(
    { panelbus: usualWiring("r61503b", "8080-8"), addOns: ["r61503b-extras"] },
    async (board) => {
      await makeScreen(board);
      await board.run(({ load, screen }) => load("panelbus/r61503b").deepStandby(screen.display));
      expect(board.panel.dark).not.toEqual([]);
      await board.run(({ screen: { display } }) => {
        display.wake();
        display.fillRect(1, 2, 3, 4, 0xf800);
      });
      const model = blankModel(board);
      model.fillRect(1, 2, 3, 4, 0xf800);
      expectPicture(board, model);
    },
  ));

test("the root manifest alone has no add-on", () =>
  withBoard({ panelbus: usualWiring("r61503b", "8080-8") }, async (board) => {
    const names: string[] = await board.run(({ Modules }) => Modules.host);
    expect(names).toContain("panelbus/chips/r61503b");
    expect(names.filter((name) => /extras|diagnose|examples/.test(name))).toEqual([]);
  }));
