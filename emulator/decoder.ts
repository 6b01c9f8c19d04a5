import { findBus } from "./config.js";
import { requireNumber } from "./errors.js";
import { busInfo, type Level } from "./pins.js";
import { FOREIGN, Lines, type Sink, UNDRIVEN } from "./wire/lines.js";
import { TimingCheck } from "./wire/timing.js";
import { Wires } from "./wire/wires.js";

interface DecoderOptions {
  bus: string;
  /** The level of D/C, or of a 3-wire word's first bit, that means data. Default 1. */
  dataLevel?: Level;
  /** The sample period of the input. Default 0: times are exact. */
  resolutionNs?: number;
}

/** The five bits that open every start byte; the sixth is the device's ID strap. */
export const START_PREFIX = 0b01110;

/** Listens to a bus with no chip on it. Reads are taken from the lines; `observe` gets the words. */
export class BusDecoder extends Wires {
  constructor({ bus, dataLevel = 1, resolutionNs = 0 }: DecoderOptions) {
    const ignore = (): void => undefined;
    const sink: Sink = {
      dataLevel,
      takesDma: true,
      read: () => UNDRIVEN,
      startFrame: (startByte) => (startByte >> 3 === START_PREFIX ? 0 : FOREIGN),
      write: ignore,
      dmaWrite: ignore,
      select: ignore,
      partialWord: ignore,
      clockRests: ignore,
      fault: ignore,
      pinChange: ignore,
    };
    const lines = new Lines();
    requireNumber("resolutionNs", resolutionNs, 0, Number.MAX_SAFE_INTEGER);
    super(busInfo(findBus(bus)), lines, sink, new TimingCheck(lines, [], resolutionNs));
  }
}
