import { requirePin } from "../bus/framing.js";
import { parallelWidth } from "../bus/parallel.js";
import type { DataPin, OutputPin, ParallelPort, Signals } from "../contracts.js";
import { fail } from "../error.js";
import { pacer, type Pacing } from "./pacer.js";

export interface ParallelPins {
  /** Lowest bit first. */
  data?: readonly DataPin[];
  /** The write strobe: WR on an 8080 bus, E on a 6800 bus. */
  wr?: OutputPin;
  /** RD on an 8080 bus, R/W on a 6800 bus. Without it the bus is write-only. */
  rd?: OutputPin;
}

/** Bit-bangs a parallel bus on any pins, and moves only the data lines that change. */
export function gpioParallelPort(bus: string, options: ParallelPins & Pacing): ParallelPort {
  const width = parallelWidth(bus);
  const data = requirePin(options.data, "data", bus);
  const wr = requirePin(options.wr, "wr", bus);
  const { rd } = options;
  if (data.length !== width) {
    fail("bad-wiring", `${bus} needs ${width} data pins, lowest bit first: ${data.length} given`);
  }
  if (rd && !data.every((pin) => pin.read && pin.setInput)) {
    fail("bad-wiring", "With rd, every data pin needs read() and setInput(): add them or drop rd");
  }
  const hold = pacer(options);
  const is6800 = bus[0] === "6";
  const active = is6800 ? 1 : 0;
  const bytesPerWord = Math.ceil(width / 8);
  let signals: Signals;
  /** What the data lines carry, or undefined when that is not certain. */
  let driven: number | undefined;

  function put(word: number): void {
    const changed = driven === undefined ? ~0 : driven ^ word;
    driven = undefined;
    for (let bit = 0; bit < width && changed >> bit; bit++) {
      if ((changed >> bit) & 1) data[bit].write((word >> bit) & 1);
    }
    driven = word;
    wr.write(active);
    hold(signals.write[0]);
    wr.write(1 - active);
    hold(signals.write[1]);
  }

  function release(input: boolean): void {
    driven = undefined;
    for (const pin of data) pin.setInput?.(input);
  }

  function read(direction: OutputPin, count: number): number[] {
    const strobe = is6800 ? wr : direction;
    const words: number[] = [];
    try {
      release(true);
      if (is6800) direction.write(1);
      hold(signals.read[1]);
      while (words.length < count) {
        strobe.write(active);
        hold(signals.read[0]);
        words.push(data.reduce((word, pin, bit) => word | ((pin.read?.() ? 1 : 0) << bit), 0));
        strobe.write(1 - active);
        hold(signals.read[1]);
      }
    } finally {
      // The chip must let go of the lines before the host drives them again.
      strobe.write(1 - active);
      if (is6800) direction.write(0);
      release(false);
    }
    return words;
  }

  return {
    minCycleNs: options.pinWriteNs === undefined ? undefined : 2 * options.pinWriteNs,
    configure(wanted) {
      signals = wanted;
      wr.write(1 - active);
      rd?.write(1 - active);
      release(false);
    },
    claim() {
      // Another device on the same lines may have moved them since the last transfer.
      driven = undefined;
    },
    write(bytes) {
      for (let at = 0; at < bytes.length;) {
        let word = 0;
        for (let i = 0; i < bytesPerWord; i++) word = (word << 8) | bytes[at++];
        put(word);
      }
    },
    repeat(pattern, count) {
      for (let n = 0; n < count; n++) for (const word of pattern) put(word);
    },
    read: rd && ((count) => read(rd, count)),
  };
}
