import { expect, test } from "vitest";
import { type BoardOptions, withBoard } from "../xs/board.js";
import { scatteredWiring, usualWiring } from "../xs/wirings.js";
import { brief, READABLE } from "./support.js";

/** A GPIO that the panel is not wired to. */
const SPARE = 18;

const wired = (chip: string, bus: string) =>
  bus[0] === "s" ? usualWiring(chip, bus) : scatteredWiring(chip, bus);

/** Runs both on XS, with `mistakes` in the pin numbers that the app gives. */
const diagnosed = (options: BoardOptions, mistakes = {}) =>
  withBoard({ ...options, addOns: ["diagnose"] }, async (board) => {
    const results = await board.run((sdk, wrong) => {
      const { chip, ...pins } = sdk.state.config.panelbus;
      const { probe, testWiring } = sdk.load("panelbus/diagnose");
      const bus = sdk.load("panelbus/moddable").moddableBus({ ...pins, ...wrong });
      return { probe: probe(bus), wiring: testWiring(sdk.load("panelbus")[chip], bus) };
    }, mistakes);
    const harm = board.problems.filter((problem) => /^(voltage|supply|otp|timing)\./.test(problem));
    return { ...results, harm: [...harm, ...board.hostProblems] };
  });

test.each(READABLE)("$id on $bus is found and passes", async ({ id, bus }) => {
  const { probe, wiring, harm } = await diagnosed({ panelbus: wired(id, bus) });
  expect([probe.chip, brief(wiring), harm]).toEqual([id, "ok", []]);
});

test("it passes without the C module", async () => {
  const { wiring, harm } = await diagnosed({ panelbus: wired("hx8310a", "6800-16"), withC: false });
  expect([brief(wiring), harm]).toEqual(["ok", []]);
});

test.each<[string, string, (data: number[]) => object, string]>([
  ["tls8103", "8080-8", (data) => ({ data: data.toReversed() }), "fault, reversed"],
  [
    "r61503b",
    "8080-16",
    (data) => ({ data: data.with(1, data[7]).with(7, data[1]) }),
    "fault, swapped 1 7",
  ],
  ["hd66787", "8080-18", (data) => ({ data: data.with(11, SPARE) }), "fault, stuck 11"],
  [
    "nju6815",
    "8080-8",
    () => ({ rd: SPARE }),
    "fault, no-chip, open rd, open cs, open dc, open wr, open rst",
  ],
])("wrong pin numbers for %s on %s", async (chip, bus, mistakes, expected) => {
  const panelbus = wired(chip, bus);
  const { wiring, harm } = await diagnosed({ panelbus }, mistakes([...panelbus.data!]));
  expect([brief(wiring), harm]).toEqual([expected, []]);
});

test("a bus without rd is write-only", async () => {
  const { probe, wiring } = await diagnosed({ panelbus: usualWiring("r61503b", "8080-16") });
  expect([probe.status, wiring.status]).toEqual(["write-only", "write-only"]);
});
