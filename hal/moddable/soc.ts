/** What each ESP32 variant's pins can do, after the GPIO summaries in ESP-IDF's guide. */
import { fail } from "../error.js";

export type SocName = "esp32" | "esp32s2" | "esp32s3" | "esp32c3" | "esp32c6" | "esp32h2";

type Range = readonly [first: number, last: number];

export interface Soc {
  name: string;
  pins: readonly Range[];
  flash: Range;
  inputOnly?: Range;
  /** The clock that the SPI peripheral divides. */
  spiHz: number;
}

const APB_HZ = 80_000_000;
const H2_SPI_HZ = 48_000_000;

export function findSoc(name: string): Soc {
  // prettier-ignore
  switch (name) {
    case "esp32":
      return { name: "ESP32", pins: [[0, 23], [25, 27], [32, 39]], flash: [6, 11], inputOnly: [34, 39], spiHz: APB_HZ };
    case "esp32s2":
      return { name: "ESP32-S2", pins: [[0, 21], [26, 46]], flash: [26, 32], inputOnly: [46, 46], spiHz: APB_HZ };
    case "esp32s3":
      return { name: "ESP32-S3", pins: [[0, 21], [26, 48]], flash: [26, 32], spiHz: APB_HZ };
    case "esp32c3":
      return { name: "ESP32-C3", pins: [[0, 21]], flash: [12, 17], spiHz: APB_HZ };
    case "esp32c6":
      return { name: "ESP32-C6", pins: [[0, 30]], flash: [24, 30], spiHz: APB_HZ };
    case "esp32h2":
      return { name: "ESP32-H2", pins: [[0, 27]], flash: [15, 21], spiHz: H2_SPI_HZ };
    default:
      return fail("bad-option", `soc is ${name}: use esp32, esp32s2, esp32s3, esp32c3, esp32c6 or esp32h2`);
  }
}

export interface Claim {
  role: string;
  pin: unknown;
  input: boolean;
}

const MAX_PIN = 255;

function within(pin: number, range: Range | undefined): boolean {
  return !!range && pin >= range[0] && pin <= range[1];
}

function checkAgainst(soc: Soc, pin: number, { role, input }: Claim): void {
  const subject = `${role} is GPIO ${pin}`;
  if (!soc.pins.some((range) => within(pin, range))) {
    const ranges = soc.pins.map((range) => range.join("-")).join(", ");
    fail("bad-wiring", `${subject}, which the ${soc.name} lacks: its pins are ${ranges}`);
  }
  if (within(pin, soc.flash)) {
    const range = soc.flash.join("-");
    fail("bad-wiring", `${subject}, which the ${soc.name}'s flash uses: keep off ${range}`);
  }
  if (!input && within(pin, soc.inputOnly)) {
    fail("bad-wiring", `${subject}, which is input only on the ${soc.name}: use an output pin`);
  }
}

/** Refuses a pin that is repeated, or that the variant, if it is known, cannot give. */
export function checkPins(claims: readonly Claim[], soc: Soc | undefined): void {
  for (const claim of claims) {
    const { role, pin } = claim;
    if (typeof pin !== "number" || pin !== (pin & MAX_PIN)) {
      const shown = typeof pin === "string" ? `"${pin}"` : pin;
      fail("bad-wiring", `${role} is ${shown}: use a GPIO number, such as 4`);
    }
    const first = claims.find((other) => other.pin === pin) as Claim;
    if (first !== claim) {
      fail("bad-wiring", `${first.role} and ${role} are both GPIO ${pin}: give each its own pin`);
    }
    if (soc) checkAgainst(soc, pin, claim);
  }
}
