/** Takes register words and pixels off each width of bus. The bus must be able to read. */
import type { Bus } from "../../hal/contracts.js";
import { fromRgb565, widen } from "../pixels/colour.js";

const SERIAL_PIXEL_DUMMIES = 5;

const isSerial = (bus: Bus): boolean => bus.name === "spi-startbyte";
const cyclesOf = (bus: Bus): number => (bus.width > 9 ? 1 : 2);
const has18Bits = (bus: Bus): boolean => bus.width % 9 === 0;

function from666(pixel: number): number {
  return (widen(pixel >> 12, 6) << 16) | (widen((pixel >> 6) & 63, 6) << 8) | widen(pixel & 63, 6);
}

/** One word's cycles, joined. */
function take(bus: Bus, dummies: number, status: boolean): number {
  const words = (bus as Required<Bus>).read(dummies + cyclesOf(bus), status).slice(dummies);
  return words.reduce((high, low) => (high << bus.width) | low, 0);
}

export function readWord(bus: Bus, status: boolean): number {
  const bits = take(bus, isSerial(bus) ? 1 : 0, status);
  return has18Bits(bus) ? ((bits >> 10) << 8) | ((bits >> 1) & 255) : bits;
}

/** As 0xRRGGBB. `swapped` undoes what BGR did when the pixel was written. */
export function readPixel(
  bus: Bus,
  swapped: boolean,
  serialDummies = SERIAL_PIXEL_DUMMIES,
): number {
  const bits = take(bus, isSerial(bus) ? serialDummies : cyclesOf(bus), false);
  const rgb = has18Bits(bus) ? from666(bits) : fromRgb565(bits);
  return swapped ? ((rgb & 255) << 16) | (rgb & (255 << 8)) | (rgb >> 16) : rgb;
}
