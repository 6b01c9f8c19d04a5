import { requirePin } from "../bus/framing.js";
import type { Cycle, InputPin, OutputPin, Signals, SpiPort } from "../contracts.js";
import { pacer, type Pacing } from "./pacer.js";

export interface SpiPins {
  sck?: OutputPin;
  mosi?: OutputPin;
  /** Without it the bus is write-only. */
  miso?: InputPin;
}

/** Bit-bangs SPI on any pins, most significant bit first, in words of 8 or 9 bits. */
export function gpioSpiPort(bus: string, options: SpiPins & Pacing): SpiPort {
  const sck = requirePin(options.sck, "sck", bus);
  const mosi = requirePin(options.mosi, "mosi", bus);
  const { miso } = options;
  const hold = pacer(options);
  let signals: Signals;

  function shift(word: number, bits: number, cycle: Cycle, input?: InputPin): number {
    const restsHigh = signals.spiMode === 3;
    let heard = 0;
    for (let bit = bits - 1; bit >= 0; bit--) {
      if (restsHigh) sck.write(0);
      mosi.write((word >> bit) & 1);
      hold(cycle[0]);
      if (input) heard = (heard << 1) | (input.read() ? 1 : 0);
      sck.write(1);
      hold(cycle[1]);
      if (!restsHigh) sck.write(0);
    }
    return heard;
  }

  function rest(): void {
    sck.write(signals.spiMode === 3 ? 1 : 0);
  }

  function read(count: number): number[] {
    const words: number[] = [];
    // The start byte went out at the write clock; the first read cycle must be a whole one.
    hold(signals.read[1]);
    while (words.length < count) words.push(shift(0, 8, signals.read, miso));
    return words;
  }

  return {
    minCycleNs: options.pinWriteNs === undefined ? undefined : 3 * options.pinWriteNs,
    configure(wanted) {
      signals = wanted;
      rest();
    },
    claim: rest,
    write(bytes) {
      for (let i = 0; i < bytes.length; i++) shift(bytes[i], 8, signals.write);
    },
    write9(flag, bytes) {
      for (let i = 0; i < bytes.length; i++) shift((flag << 8) | bytes[i], 9, signals.write);
    },
    repeat(pattern, count) {
      for (let n = 0; n < count; n++) for (const byte of pattern) shift(byte, 8, signals.write);
    },
    read: miso && read,
  };
}
