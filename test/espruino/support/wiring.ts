/** Which buses each chip has, and the pins that the tests wire them to. */
import type { Engine } from "./engine.js";
import { traced } from "./real.js";

const WIDE = ["8080-8", "8080-9", "8080-16", "8080-18"];
const BUSES = {
  R61503B: [...WIDE, "spi-startbyte"],
  HD66787: [...WIDE, "spi-startbyte"],
  HX8310A: [...WIDE, ...WIDE.map((bus) => bus.replace("8080", "6800")), "spi-startbyte"],
  NJU6815: ["8080-8", "8080-16", "6800-8", "6800-16", "spi-3wire", "spi-4wire"],
  TLS8103: ["8080-8", "6800-8", "spi-3wire", "spi-4wire"],
};

export const CHIP_NAMES = Object.keys(BUSES);
export const PAIRS = Object.entries(BUSES).flatMap(([chip, buses]) =>
  buses.map((bus) => ({ chip, bus })),
);

export const moduleFor = (chip: string, bus: string) =>
  `${chip}_${bus.startsWith("spi") ? "spi" : "par"}`;

/** On D18 and up. The data lines start at D0. */
export const ROLES = ["wr", "rd", "dc", "cs", "rst", "sck", "mosi", "miso", "backlight"] as const;
export const FIRST_ROLE = 18;

/** The options of `connect`, as source text. The Linux port's own SPI1 moves no pins. */
export function wiring(
  bus: string,
  engine?: Engine,
  omit: readonly string[] = [],
  spi = engine === traced ? "new SPI()" : "SPI1",
) {
  const serial = bus.startsWith("spi");
  const own = serial ? `sck mosi miso ${bus === "spi-4wire" ? "dc" : ""}` : "wr rd dc";
  const pins = ROLES.filter(
    (role) => `${own} cs rst backlight`.split(" ").includes(role) && !omit.includes(role),
  );
  const lines = Array.from({ length: Number(bus.slice(5)) }, (_, n) => `D${n}`);
  const port = serial ? `spi: ${spi}` : `data: [${lines}]`;
  return [
    `bus: "${bus}"`,
    port,
    ...pins.map((role) => `${role}: D${FIRST_ROLE + ROLES.indexOf(role)}`),
  ].join(", ");
}
