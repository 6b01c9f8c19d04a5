/** 8080 and 6800 buses of any width, on any pins. */
import { fail } from "../error.js";
import type { Framing, ParallelWiring, Send } from "./bus.js";
import type { DigitalWrite, GraphicsClass, Pin, PinMode, ShiftOut, Utilities } from "./natives.js";

declare const E: Utilities;
declare const Graphics: GraphicsClass;
declare const digitalWrite: DigitalWrite;
declare const pinMode: PinMode;
declare const shiftOut: ShiftOut;

const enum Limit {
  /** An ESP32 runs no other task during a `shiftOut`. */
  Repeats = 2048,
  /** `shiftOut` takes no more pins than this. */
  Pins = 8,
  /** `digitalWrite` takes no more. */
  WordBits = 32,
}

export const parallel: Framing<ParallelWiring> = (wiring, setup) => {
  const { busName, claim, cs, slowdown: hold } = setup;
  const wordBits = +busName.slice("8080-".length);
  const clkPol = busName[0] === "6";
  const given = wiring.data || [];
  const lines: Pin[] = [];
  for (let bit = 0; bit < wordBits; bit++) lines.unshift(claim(`data[${bit}]`, true, given[bit]));
  if (given[wordBits]) fail("bad-wiring", `data needs ${wordBits} pins`);
  const clk = claim("wr", true);
  const dc = claim("dc", true);
  const strobes = [clk].concat(claim("rd") || []);
  setup.names.push("data");

  /** Words that no `shiftOut` can take, as a native function that makes their cycles. */
  function cycles(data: ArrayLike<number>, bits?: number): () => void {
    const count = bits ? ((data.length * 8) / bits) | 0 : data.length;
    const columns = Graphics.createArrayBuffer(Limit.WordBits, count, 1, { msb: false });
    const words = new Uint32Array(columns.buffer);
    if (bits) E.mapInPlace(data as Uint8Array, words, undefined, bits);
    else words.set(data);
    // With the strobe listed above the data lines, active and then idle, one write is a whole cycle.
    const pins = new Array<Pin>(2 * hold).fill(clk).concat(lines);
    const firstHigh = wordBits + (clkPol ? 0 : hold);
    columns.fillRect(firstHigh, 0, firstHigh + hold - 1, count);
    // Binding `this` keeps out what the caller passes. It must be an object, and is not used.
    return words.forEach.bind(words, digitalWrite.bind(0, pins), columns);
  }

  const transmit: Send = (level, words, times, bits) => {
    const pattern = words as number[];
    const narrow = hold < 2 && wordBits <= Limit.Pins;
    // A fill with one word needs only strobes.
    const steady =
      hold < 2 &&
      !narrow &&
      !bits &&
      pattern.length < 3 &&
      pattern[0] === pattern[pattern.length - 1];
    const once = !narrow && !steady && cycles(pattern, bits);
    digitalWrite(dc, level);
    if (steady) digitalWrite(lines, pattern[0]);
    try {
      for (digitalWrite(cs, 0); times > 0; times -= Limit.Repeats) {
        const count = Math.min(times, Limit.Repeats);
        if (once) new Uint8Array(count).forEach(once);
        else
          shiftOut(narrow ? lines : [], { clk, clkPol }, { data: E.toUint8Array(pattern), count });
      }
    } finally {
      digitalWrite(cs, 1);
    }
  };

  return {
    wordBits,
    prepare() {
      digitalWrite(strobes, clkPol ? 0 : 0b11);
      // A pin without a fixed mode is set up again at every write.
      lines.concat(strobes, dc, cs).forEach((pin) => pinMode(pin, "output"));
    },
    transmit,
    transmitMany: transmit,
  };
};
