/** Pixel formats, and reading pixels back. */
import type { Bus, BusName } from "../../hal/contracts.js";
import type { Format, Link } from "../chip.js";
import { widen } from "../pixels/colour.js";
import { type Layout, RGB332, RGB444, RGB565 } from "../pixels/layouts.js";
import { tabulate } from "../stn.js";
import { windowLink } from "./core.js";
import { edit } from "./edit.js";
import { Bank0 } from "./registers.js";
import { type State, valuesOf } from "./settings.js";

function swapBytes(word: number): number {
  return ((word & 255) << 8) | (word >> 8);
}

/** `live` is looked at for each use, so that the byte order can be adjusted. */
function format(layout: Layout, depth: Format["depth"], live?: State): Format<State> {
  const swapped: Layout = {
    name: `${layout.name}le`,
    bytes: 2,
    encode: (rgb) => swapBytes(layout.encode(rgb)),
  };
  return {
    get layout() {
      return live?.lowerFirst ? swapped : layout;
    },
    depth,
    select: (settings) =>
      edit(settings, (values) => {
        values.ABS = layout === RGB444 ? 1 : 0;
        values.C256 = layout === RGB332 ? 1 : 0;
        settings.blackAndWhite = depth[0] === 1;
      }),
  };
}

export function formats(bus: BusName, settings?: State): Record<string, Format<State>> {
  const wide = bus.indexOf("16") >= 0;
  const live = wide ? undefined : settings;
  const anyBus = {
    rgb565: format(RGB565, [4, 4, 4], live),
    rgb444: format(RGB444, [4, 4, 4], live),
    rgb111: format(RGB565, [1, 1, 1], live),
  };
  return wide ? anyBus : { ...anyBus, rgb332: format(RGB332, [3, 3, 2]) };
}

/** Turns a pixel as it is read into 0xRRGGBB. The bits between its fields are invalid. */
export function pixelDecoder(settings: State): (word: number) => number {
  const { ABS, C256 } = valuesOf(settings);
  const bits = C256 ? [3, 3, 2] : [4, 4, 4];
  let shifts = ABS ? [8, 4, 0] : [12, 7, 1];
  if (C256) shifts = [5, 2, 0];
  return (word) =>
    bits.reduce(
      (rgb, count, field) =>
        (rgb << 8) | widen((word >> shifts[field]) & ((1 << count) - 1), count),
      0,
    );
}

/** The serial buses are write-only, even with a MISO pin. */
export function readerOn(bus: Bus): Bus["read"] {
  return bus.name[0] === "s" ? undefined : bus.read;
}

export function link(bus: Bus, settings: State): Link {
  const whole = windowLink(bus, Bank0.Increment);
  const read = readerOn(bus);
  if (!read) return whole;
  whole.read = (x1, y, x2) => {
    const count = x2 - x1 + 1;
    const decode = pixelDecoder(settings);
    whole.open(x1, y, x2, y);
    // One dummy cycle comes first, however many a pixel takes.
    const words = read(1 + count * settings.pixelWords).slice(1);
    if (settings.pixelWords === 1) return words.map(decode);
    return tabulate(count, (at) => {
      const word = (words[2 * at] << 8) | words[2 * at + 1];
      return decode(settings.lowerFirst ? swapBytes(word) : word);
    });
  };
  return whole;
}
