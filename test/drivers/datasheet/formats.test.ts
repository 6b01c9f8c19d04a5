/** Each pixel format's words on the bus, from the datasheets' tables of data formats. */
import { expect, it } from "vitest";
import { resolveGlass } from "../../../drivers/profile.js";
import type { BusName } from "../../../index.js";
import { CHIPS, PAIRS } from "../../support/panels.js";
import { hex, recorded } from "./support.js";

const THREE_BYTES = { rgb666: "666 B5,6A,D3", "rgb565-3": "565 B5,6A,D3" };
const RGB565 = { rgb565: "565 B3,5A" };
const NJU = { rgb565: "444 B3,5A", rgb444: "444 0B,6D", rgb111: "111 B3,5A" };

/** By format: the bits that reach the glass, and the bytes of the colour B5 6A D3. */
function formatsOf(id: string, bus: BusName): Record<string, string> {
  const width = bus.split("-")[1];
  if (id === "nju6815") return width === "16" ? NJU : { ...NJU, rgb332: "332 AF" };
  if (id === "tls8103") {
    const deep = { rgb666: "565 B5,6A,D3", rgb888: "565 B5,6A,D3" };
    return {
      ...RGB565,
      rgb332: "332 AF",
      rgb444: "444 0B,6D",
      "rgb444-packed": "444 B6,DB,6D",
      ...deep,
    };
  }
  // As 18 bits the colour is 2D6B4.
  if (width === "9") return { rgb666: "666 01,6B,00,B4" };
  if (width === "18") return { rgb666: "666 02,D6,B4" };
  if (id !== "r61503b") {
    if (width === "8") return { ...RGB565, ...THREE_BYTES };
    return id === "hx8310a" && width === "startbyte"
      ? { ...RGB565, rgb666: THREE_BYTES.rgb666 }
      : RGB565;
  }
  if (width === "8") return { ...RGB565, rgb666: "666 B5,6A,D3", "rgb666-2-8-8": "666 02,D6,B4" };
  if (width === "16")
    return { ...RGB565, rgb666: "666 B5,AD,00,00", "rgb666-2-16": "666 00,02,D6,B4" };
  return RGB565;
}

it.each(PAIRS)("$id has its formats on $bus", ({ chip, id, bus }) => {
  let sent = "";
  const write = (bytes: Uint8Array) => (sent = `${Array.from(bytes, hex)}`);
  const { lcd } = recorded(chip, {}, { name: bus, write });
  const found = lcd.formats.map((name) => {
    lcd.setFormat(name);
    const count = name.endsWith("packed") ? 2 : 1;
    lcd.blit(0, 0, count, 1, Uint8Array.of(0xb5, 0x6a, 0xd3, 0xb5, 0x6a, 0xd3), {
      format: "rgb888",
    });
    return [name, `${chip.formats(bus)[name].depth.join("")} ${sent}`];
  });
  expect(found).toEqual(Object.entries(formatsOf(id, bus)));
});

it.each(CHIPS)("the lean settings of $id count the words of its first format", (chip) => {
  for (const bus of chip.buses) {
    const width = Number(bus.split("-")[1]) || 8;
    expect(chip.settings(resolveGlass(chip, {}, []), width).pixelWords).toBe(width < 16 ? 2 : 1);
  }
});

it.each([
  ["r61503b", "8080-8", "rgb666", "00 03=C0,30"],
  ["r61503b", "8080-8", "rgb666-2-8-8", "00 03=80,30"],
  ["r61503b", "8080-16", "rgb666", "03=8030"],
  ["r61503b", "8080-16", "rgb666-2-16", "03=C030"],
  ["hd66787", "8080-8", "rgb666", "00 03=C0,30"],
  ["hd66787", "8080-8", "rgb565-3", "00 03=E0,30"],
  ["hx8310a", "6800-8", "rgb666", "00 0A=C0,00"],
] as const)("%s on %s selects %s by TRI and DFM", (id, name, format, steps) => {
  const { lcd, sent } = recorded(
    CHIPS.find((chip) => chip.id === id)!,
    {},
    { name },
  );
  expect(sent(() => lcd.setFormat(format))).toBe(steps);
});
