import type { Bus, SerialBusName, SpiPort } from "../contracts.js";
import { checkNames, fail } from "../error.js";
import { framedBus, type Framing, requirePin, type Wiring, WIRING_NAMES } from "./framing.js";
import { nineBitFraming } from "./nine-bit.js";

export interface SerialStraps {
  /** `spi-startbyte`: the level of the chip's ID pin. */
  id?: 0 | 1;
  /** `spi-3wire`: the level of the NJU6815's SPOL pin, which inverts the first bit. */
  spol?: 0 | 1;
}

export interface SerialBusOptions extends Wiring, SerialStraps {
  bus: SerialBusName;
  port: SpiPort;
}

/** A start byte is 0 1 1 1 0 ID RS R/W. */
const START_BYTE = 0b0111_0000;

function startByteFraming(port: SpiPort, id: number): Framing {
  return {
    start: (level, reading) => port.repeat([START_BYTE | (id << 2) | (level << 1) | +reading], 1),
    write: (bytes) => port.write(bytes),
    repeat: (pattern, count) => port.repeat(pattern, count),
    writeSwapped: port.writeSwapped?.bind(port),
    read: port.read?.bind(port),
  };
}

function strap(level: number | undefined, name: string): number {
  if (level === undefined) return 0;
  if (level !== 0 && level !== 1)
    fail("bad-option", `${name} is ${level}: use the pin's level, 0 or 1`);
  return level;
}

/** Start-byte, 3-wire or 4-wire SPI. */
export function serialBus(options: SerialBusOptions): Bus {
  checkNames(options, `${WIRING_NAMES} port id spol`.split(" "), "bus option");
  const { bus, port } = options;
  const id = strap(options.id, "id");
  const spol = strap(options.spol, "spol");
  if (bus === "spi-4wire") {
    requirePin(options.dc, "dc", bus);
    return framedBus(bus, 8, port, port, options);
  }
  if (bus !== "spi-3wire" && bus !== "spi-startbyte") {
    fail("bad-option", `${bus} is no serial bus: use spi-startbyte, spi-3wire or spi-4wire`);
  }
  requirePin(options.cs, "cs", bus);
  if (options.dc) fail("bad-wiring", `${bus} has no dc pin: leave it out`);
  const framing = bus === "spi-3wire" ? nineBitFraming(port, spol) : startByteFraming(port, id);
  return framedBus(bus, 8, port, framing, options);
}
