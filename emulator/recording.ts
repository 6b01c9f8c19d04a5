import type { BusEvent, Observer } from "./wire/lines.js";
import type { Wires } from "./wire/wires.js";

interface PinChange {
  timeNs: number;
  /** The `PIN` and `MISO` bits. */
  levels: number;
  /** The parallel data lines, whichever side drives them. */
  data: number;
  rgb: number;
}

const FIELDS = 4;
const CHANGES_PER_BLOCK = 4096;

/** Keeps what happens on a bus. Give it to `observe`; its memory grows with the run. */
export class Recording implements Observer {
  readonly events: BusEvent[] = [];
  /** The number of pin changes kept. The first is the state that the recording began in. */
  length = 0;
  private readonly blocks: Float64Array[] = [];

  /** With `"words"` only the events are kept, which takes far less memory on a serial bus. */
  constructor(private readonly keeps: "pins" | "words" = "pins") {}

  event(event: BusEvent): void {
    this.events.push(event);
  }

  assumed(): void {
    this.length = 0;
  }

  pins(timeNs: number, levels: number, data: number, rgb: number): void {
    if (this.keeps === "words") return;
    const index = Math.floor(this.length / CHANGES_PER_BLOCK);
    const block = (this.blocks[index] ??= new Float64Array(CHANGES_PER_BLOCK * FIELDS));
    const at = (this.length++ % CHANGES_PER_BLOCK) * FIELDS;
    block[at] = timeNs;
    block[at + 1] = levels;
    block[at + 2] = data;
    block[at + 3] = rgb;
  }

  change(index: number): PinChange {
    const block = this.blocks[Math.floor(index / CHANGES_PER_BLOCK)];
    const at = (index % CHANGES_PER_BLOCK) * FIELDS;
    return { timeNs: block[at], levels: block[at + 1], data: block[at + 2], rgb: block[at + 3] };
  }

  /**
   * Plays the pin changes up to a moment into a fresh emulator or decoder. Returns the index to
   * give as `from` to go on to a later moment.
   */
  replay(target: Wires, untilNs = Infinity, from = 0): number {
    let index = from;
    for (; index < this.length; index++) {
      const { timeNs, levels, data, rgb } = this.change(index);
      if (timeNs > untilNs) break;
      target.waitUntil(timeNs);
      if (index === 0) target.assume(levels, data);
      else target.set(levels, data);
      target.setRgb(rgb);
    }
    if (untilNs < Infinity) target.waitUntil(untilNs);
    return index;
  }
}
