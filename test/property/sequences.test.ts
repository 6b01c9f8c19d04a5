import fc from "fast-check";
import { expect, it } from "vitest";
import { createDisplay, r61503b } from "../../index.js";
import { mockPanel } from "../../hal/mock/index.js";
import { PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { holds } from "../support/runs.js";
import { CALLS, type Program } from "./calls.js";
import { EXTRAS } from "./extras.js";
import { expectMatch, rigUp, setUps } from "./rig.js";

/** The calls that clear all of RAM are slow, and those that stop the display make the rest fail. */
const WEIGHTS = {
  draw: 14,
  writePixels: 6,
  beginWindow: 6,
  init: 1,
  powerOff: 1,
  standby: 1,
  sleep: 2,
};
const USUAL_WEIGHT = 3;

function stepsOf(calls: object) {
  const names = Object.keys(calls).flatMap((name) =>
    Array(WEIGHTS[name] ?? USUAL_WEIGHT).fill(name),
  );
  return fc.array(fc.tuple(fc.constantFrom(...names), fc.nat()), { maxLength: 90, size: "max" });
}

const CASES = PAIRS.flatMap((pair) => [false, true].map((cautious) => ({ ...pair, cautious })));

it.each(CASES)(
  "random calls match the reference: $id, $bus, cautious $cautious",
  ({ chip, bus, cautious }) => {
    const calls = { ...CALLS, ...EXTRAS[chip.id] };
    const matches = fc.property(setUps(chip, bus), stepsOf(calls), (setUp, steps) => {
      const program: Program = rigUp(chip, bus, { ...setUp, cautious });
      const { model } = program;
      for (const [name, seed] of steps) {
        const random = seeded(seed);
        if (model.power !== "on" && random.int(0, 2) === 0) {
          calls[model.power === "off" ? "init" : "wake"](program, random);
        }
        calls[name](program, random);
        // Half of a packed pair may wait in the driver while its window is open.
        if (!program.next && random.int(0, 3) === 0) expectMatch(program);
      }
      program.lcd.endWindow();
      expectMatch(program);
    });
    holds(`${chip.id} ${bus} ${cautious}`, cautious ? 1 : 2, matches);
  },
);

it("has a random call for each method of the display", () => {
  const display = Object.getPrototypeOf(createDisplay(r61503b, mockPanel({ chip: "r61503b" }).bus));
  const methods = [display, Object.getPrototypeOf(display)]
    .flatMap((prototype) => Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    .filter(([, { value }]) => value)
    .map(([name]) => name);
  const byOtherNames = "fillRect setPixel blit readPixel readPixels supports".split(" ");
  const internal = "constructor feature streamFor release".split(" ");
  expect(
    methods.filter((name) => !(name in CALLS) && ![...byOtherNames, ...internal].includes(name)),
  ).toEqual([]);
});
