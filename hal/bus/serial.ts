import type { Bus, SerialBusName, SpiPort, Words } from "../contracts.js";
import { checkNames, fail } from "../error.js";
import {
  type BusParts,
  FramedBus,
  type Framing,
  requirePin,
  type Wiring,
  WIRING_NAMES,
} from "./framing.js";
import { NineBitFraming } from "./nine-bit.js";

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

class StartByteFraming implements Framing {
  constructor(
    private readonly port: SpiPort,
    private readonly id: number,
  ) {}

  start(level: number, reading: boolean): void {
    this.port.write(Uint8Array.of(START_BYTE | (this.id << 2) | (level << 1) | +reading));
  }

  write(bytes: Uint8Array): void {
    this.port.write(bytes);
  }

  repeat(pattern: Words, count: number): void {
    this.port.repeat(pattern, count);
  }

  get writeSwapped(): Framing["writeSwapped"] {
    return this.port.writeSwapped?.bind(this.port);
  }

  get read(): Framing["read"] {
    return this.port.read?.bind(this.port);
  }
}

function strap(level: number | undefined, name: string): number {
  if (level === undefined) return 0;
  if (level !== 0 && level !== 1)
    fail("bad-option", `${name} is ${level}: use the pin's level, 0 or 1`);
  return level;
}

export function serialParts(options: SerialBusOptions): BusParts {
  checkNames(options, `${WIRING_NAMES} port id spol`.split(" "), "bus option");
  const { bus, port } = options;
  const id = strap(options.id, "id");
  const spol = strap(options.spol, "spol");
  const parts = { name: bus, width: 8, port, wiring: options };
  if (bus === "spi-4wire") {
    requirePin(options.dc, "dc", bus);
    return { ...parts, framing: port };
  }
  if (bus !== "spi-3wire" && bus !== "spi-startbyte") {
    fail("bad-option", `${bus} is no serial bus: use spi-startbyte, spi-3wire or spi-4wire`);
  }
  requirePin(options.cs, "cs", bus);
  if (options.dc) fail("bad-wiring", `${bus} has no dc pin: leave it out`);
  const framing =
    bus === "spi-3wire" ? new NineBitFraming(port, spol) : new StartByteFraming(port, id);
  return { ...parts, framing };
}

/** Start-byte, 3-wire or 4-wire SPI. */
export function serialBus(options: SerialBusOptions): Bus {
  return new FramedBus(serialParts(options)).plain();
}
