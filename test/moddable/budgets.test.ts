import { expect, test } from "vitest";
import { type BoardOptions, withBoard } from "../xs/board.js";
import { frameCost, memoryCost } from "../xs/costs.js";
import { scatteredWiring, usualWiring } from "../xs/wirings.js";

// These are the dearest cases of each budget. The benchmark goes through all of them.

function board(chip: string, bus: string, withC: boolean, format: string, wireFormat?: string) {
  const panelbus = { ...usualWiring(chip, bus), wireFormat };
  return { panelbus, withC, format, flavour: "bare" } satisfies BoardOptions;
}

test.each([
  ["hx8310a", "spi-startbyte"],
  ["nju6815", "spi-4wire"],
])("big-endian RGB565 on %s's %s: 2 computrons and no copy, with no C", async (chip, bus) => {
  const cost = await withBoard(board(chip, bus, false, "RGB565BE"), frameCost);
  expect(cost.computrons).toBeLessThanOrEqual(2);
  // Only commands and start bytes come from anywhere else.
  expect(cost.copied).toBeLessThan(100);
});

test.each([
  ["hx8310a", "spi-startbyte", "rgb666"],
  ["hx8310a", "8080-9", undefined],
  ["nju6815", "spi-3wire", "rgb444"],
  ["nju6815", "8080-8", undefined],
  ["tls8103", "spi-3wire", "rgb666"],
  ["tls8103", "8080-8", "rgb444-packed"],
])("with C, %s on %s in %s: 2 computrons", async (chip, bus, wireFormat) => {
  const cost = await withBoard(board(chip, bus, true, "RGB565LE", wireFormat), frameCost);
  expect(cost.computrons).toBeLessThanOrEqual(2);
});

test.each([
  ["8080-8", "RGB565LE", 75],
  ["8080-8", "RGB565BE", 75],
  ["8080-16", "RGB565LE", 45],
  ["6800-16", "RGB565BE", 45],
])("without C, %s from %s: %i computrons", async (bus, format, budget) => {
  const cost = await withBoard(board("nju6815", bus, false, format), frameCost);
  expect(cost.computrons).toBeLessThanOrEqual(budget);
});

test.each<[string, BoardOptions]>([
  [
    "two banks",
    { panelbus: { ...scatteredWiring("r61503b", "8080-18"), backlight: 3 }, flavour: "bare" },
  ],
  ["one bank with C", board("nju6815", "8080-8", true, "RGB565LE")],
  ["16 bits without C", board("r61503b", "8080-16", false, "RGB565LE", "rgb666")],
  ["3-wire without C", board("nju6815", "spi-3wire", false, "RGB565LE")],
])("%s: 4 kB of buffers and 400 slots", async (_, options) => {
  const cost = await withBoard(options, (running) => memoryCost(running, 1, 8));
  expect(cost.bufferBytes).toBeLessThanOrEqual(4096);
  expect(cost.slots).toBeLessThanOrEqual(400);
});

test("nothing grows over 1,000 frames", async () => {
  const options = board("nju6815", "8080-8", true, "RGB565LE", "rgb332");
  expect((await withBoard(options, (running) => memoryCost(running, 1000))).growth).toBe(0);
});
