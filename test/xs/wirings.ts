/** Pin maps for the tests and the benchmark. */
import type { BoardOptions } from "./board.js";

type Config = BoardOptions["panelbus"];

const NARROW = [13, 14, 18, 19, 21, 22, 23, 25, 15];
const WIDE = [2, 4, 5, 12, 13, 14, 15, 16, 17, 18, 19, 21, 22, 23, 25, 26];
const S3_WIDEST = [1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 21];
/** In no order, and in both of the ESP32-S3's banks. */
const S3_SCATTERED = [38, 5, 21, 47, 9, 40, 1, 17, 48, 12, 39, 7, 14, 42, 2, 16, 41, 10];

const widthOf = (bus: string): number => Number(bus.split("-")[1]);

function pinsFor(bus: string): object {
  const control = { cs: 5, rst: 4 };
  if (bus === "spi-startbyte") return { sck: 14, mosi: 13, miso: 19, ...control };
  if (bus === "spi-3wire") return { sck: 14, mosi: 13, ...control };
  if (bus === "spi-4wire") return { sck: 14, mosi: 13, dc: 27, ...control };
  const width = widthOf(bus);
  if (width < 16) return { data: NARROW.slice(0, width), wr: 26, rd: 32, dc: 27, ...control };
  if (width === 16) return { data: WIDE, wr: 27, dc: 32, cs: 0, rst: 33 };
  return { data: S3_WIDEST, wr: 38, rd: 39, dc: 40, cs: 41, rst: 42, soc: "esp32s3" };
}

/** The map that docs/moddable.md gives for the bus. */
export function usualWiring(chip: string, bus: string): Config {
  return { chip, bus, ...pinsFor(bus) };
}

/** A parallel bus across both banks, with read-back. */
export function scatteredWiring(chip: string, bus: string, wr = 4): Config {
  const data = S3_SCATTERED.slice(0, widthOf(bus));
  return { chip, bus, data, wr, rd: 45, dc: 6, cs: 46, rst: 8, soc: "esp32s3" };
}
