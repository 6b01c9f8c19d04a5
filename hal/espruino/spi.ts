/** The three serial framings, on a hardware or software SPI port that moves whole bytes. */
import type { Cycle, Signals } from "../contracts.js";
import { fail } from "../error.js";
import { bitmap } from "./bitmap.js";
import type { Framing, Send, Setup, SpiWiring, Wire } from "./bus.js";
import type { DigitalWrite, Utilities } from "./natives.js";

declare const E: Utilities;
declare const digitalWrite: DigitalWrite;

export const enum Spi {
  /** A start byte is 0 1 1 1 0 ID RS R/W. */
  StartByte = 0b0111_0000,
  /** Patterns in a block. Hardware SPI makes a transfer for each repeat, so they must be long. */
  Block = 32,
  /** Two thirds of a second in ns: boards round to the nearest rate that they have, even upwards. */
  DeratedSecond = 6e8,
}

export function setUp(wiring: SpiWiring, signals: Signals, cycle: Cycle): void {
  const limit = Spi.DeratedSecond / (cycle[0] + cycle[1]);
  wiring.spi.setup({
    sck: wiring.sck,
    mosi: wiring.mosi,
    miso: wiring.miso,
    mode: signals.spiMode,
    baud: Math.min(limit, wiring.baud || limit) / (wiring.slowdown || 1),
  });
}

function spiWire(wiring: SpiWiring, setup: Setup, transmit: Send): Wire {
  const { claim, names } = setup;
  const sck = claim("sck", wiring.mosi || wiring.miso || wiring.baud);
  claim("mosi", sck);
  claim("miso");
  names.push("spi", "baud");
  if (!wiring.spi) fail("bad-wiring", "spi needs a port, such as SPI1");
  return {
    wordBits: 8,
    prepare(signals) {
      if (!sck) return;
      // Software SPI leaves the clock where it was until the first bit.
      digitalWrite(sck, signals.spiMode);
      setUp(wiring, signals, signals.write);
    },
    transmit,
    transmitMany(level, data, count) {
      const blocks = ((count - 1) / Spi.Block) | 0;
      if (blocks) transmit(level, E.toUint8Array({ data, count: Spi.Block }), blocks);
      transmit(level, { data, count: count - blocks * Spi.Block }, 1);
    },
  };
}

/** Without D/C, only CS marks where a transfer starts. */
function requireCs(wiring: SpiWiring): void {
  if (!wiring.cs) fail("bad-wiring", "cs needs a pin");
}

export const startByte: Framing<SpiWiring> = (wiring, setup) => {
  requireCs(wiring);
  setup.names.push("id");
  return spiWire(wiring, setup, (level, data, count) =>
    wiring.spi.write(Spi.StartByte + (wiring.id ? 4 : 0) + level * 2, { data, count }, setup.cs),
  );
};

const fourWire: Framing<SpiWiring> = (wiring, setup) => {
  const dc = setup.claim("dc", true);
  return spiWire(wiring, setup, (level, data, count) => {
    digitalWrite(dc, level);
    wiring.spi.write({ data, count }, setup.cs);
  });
};

/**
 * A 1-bit image 9 wide is a packed stream of 9-bit words. Only blocks are repeated, and they fill
 * whole bytes; the chip drops the spare bits of any other transfer when CS rises.
 */
export const threeWire: Framing<SpiWiring> = (wiring, setup) => {
  requireCs(wiring);
  setup.names.push("spol");
  return spiWire(wiring, setup, (level, data, count) => {
    const { buffer } = E.toUint8Array(data);
    const height = buffer.byteLength;
    const words = bitmap(9, height, 1).drawImage({ width: 8, height, buffer }, 1, 0);
    if (level ^ (wiring.spol as number)) words.fillRect(0, 0, 0, height);
    wiring.spi.write({ data: words.buffer, count }, setup.cs);
  });
};

export const threeOrFourWire: Framing<SpiWiring> = (wiring, setup) =>
  setup.busName === "spi-4wire" ? fourWire(wiring, setup) : threeWire(wiring, setup);
