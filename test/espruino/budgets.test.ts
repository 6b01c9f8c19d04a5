import { describe, expect, test } from "vitest";
import { checkBundle } from "../../cli/espruino/check.js";
import { moduleNames } from "../../cli/espruino/modules.js";
import { ramAfterConnect, runFromStorage, steps, stepsPerPixel } from "./support/costs.js";
import { shipped } from "./support/modules.js";
import { ESPRUINO } from "./support/real.js";
import { moduleFor, PAIRS } from "./support/wiring.js";

const READY_MADE = [...new Set(PAIRS.map(({ chip, bus }) => moduleFor(chip, bus)))];

test.each(READY_MADE)("%s has at most 6,500 bytes", (name) => {
  expect(shipped(name).length).toBeLessThanOrEqual(6500);
});

test.each(moduleNames())("%s passes the syntax and scope check, and requires nothing", (name) => {
  expect(checkBundle(shipped(name))).toEqual([]);
  expect(shipped(name)).not.toMatch(/\brequire\(/);
});

describe("interpreted work", () => {
  const cases = [
    ...PAIRS.map((pair) => ({ ...pair, options: "" })),
    { chip: "HX8310A", bus: "8080-8", options: "slowdown: 2" },
    { chip: "HX8310A", bus: "6800-18", options: "slowdown: 3" },
  ];
  test.each(cases)(
    "does not grow with the pixels on $chip $bus $options",
    ({ chip, bus, options }) => {
      const { fill, blit, flip } = stepsPerPixel(chip, bus, options);
      expect(fill).toBeLessThan(1 / 1000);
      expect([blit, flip]).toEqual([0, 0]);
    },
  );

  test("is seen by the counter where there is some for each pixel", () => {
    const [short, long] = steps("TLS8103", "spi-4wire", "", [
      "g.drawLine(0, 0, 9, 9)",
      "g.drawLine(0, 0, 29, 29)",
    ]);
    expect(long - short).toBe(20);
  });
});

test.skipIf(!ESPRUINO).each(PAIRS)(
  "$chip on $bus keeps at most 700 blocks of RAM",
  ({ chip, bus }) => {
    const { blocks, blockSize } = ramAfterConnect(chip, bus);
    // Larger blocks than 18 bytes hold the few strings in fewer, and change nothing else.
    expect(blockSize).toBeGreaterThanOrEqual(18);
    expect(blocks).toBeLessThanOrEqual(700);
  },
);

test.skipIf(!ESPRUINO).each([
  ["HD66787", "8080-9"],
  ["R61503B", "spi-startbyte"],
  ["TLS8103", "spi-3wire"],
])("%s on %s fills the glass with an image in an nRF52832's 34 kB", (chip, bus) => {
  const ballast = `var memory = process.memory();
    var ballast = E.toFlatString({ data: 0, count: memory.free * memory.blocksize - 34000 });
    print("free", process.memory().free * memory.blocksize);`;
  const draw = `g.drawImage({ width: 8, height: 8, buffer: "ABCDEFGH" }, 0, 0, { scale: 30 });
    g.drawString("Hello there", 0, 0, true);
    print("drawn");`;
  const printed = runFromStorage(chip, bus, ballast, draw);
  expect(Number(/free (\d+)/.exec(printed)![1])).toBeLessThanOrEqual(34_000);
  expect(printed).toContain("drawn");
});
