/** The bus as a diagnosis drives it: slowly, and by the level of D/C, whose meaning varies. */
import type { Bus, Cycle, Signals } from "../../hal/contracts.js";

export const enum Level {
  Low,
  High,
}

/** Values are words packed side by side, the first highest. */
export interface Wire {
  readonly bus: Bus;
  readonly serial: boolean;
  /** Pulses the reset line, if there is one, and waits as long as any chip needs. */
  reset(): void;
  /** Goes at the pace of these signals times `slowdown`; without them, slowly again. */
  pace(signals?: Signals, slowdown?: number): void;
  write(level: Level, words: readonly number[]): void;
  /** Reads `dummies` words, and then the `count` words that it returns. */
  read(level: Level, dummies: number, count: number): number;
  /**
   * Makes writes at a high D/C harmless to a chip that takes them for register values, whatever
   * single fault the lines have.
   */
  park(): void;
}

const enum Time {
  /** Half a cycle. A serial clock's period may not pass 20 us, even with a bus's own slowdown. */
  ParallelNs = 5000,
  SerialNs = 2000,
  ResetUs = 1500,
  RecoveryUs = 10000,
}

/**
 * A gamma register on index-register chips and MADCTR on the TLS8103. Its four bits keep it more
 * than one fault away from every power register and one-time-memory command.
 */
export const PARKING = 0x36;

/** `onWord` is told of every word that is read, dummies too. */
export function wireOn(bus: Bus, onWord?: (word: number) => void): Wire {
  const { width, clock, reset } = bus;
  const serial = bus.name[0] === "s";
  const read = bus.read as NonNullable<Bus["read"]>;
  const half = serial ? Time.SerialNs : Time.ParallelNs;

  function pace(signals?: Signals, slowdown = 1): void {
    const stretch = (cycle: Cycle): Cycle => [cycle[0] * slowdown, cycle[1] * slowdown];
    bus.configure({
      write: signals ? stretch(signals.write) : [half, half],
      read: signals ? stretch(signals.read) : [half, half],
      // D/C and CS stay slow at any pace, so that a pixel is never taken for a command.
      guardNs: half,
      spiMode: 3,
      commandLevel: 0,
    });
  }

  function write(level: Level, words: readonly number[]): void {
    if (level) bus.fill(words, 1);
    else bus.command(words);
  }

  pace();
  return {
    bus,
    serial,
    pace,
    write,
    reset() {
      if (reset) {
        reset.write(0);
        clock.delay(Time.ResetUs);
        reset.write(1);
      }
      clock.delay(Time.RecoveryUs);
    },
    read(level, dummies, count) {
      const words = read(dummies + count, !level);
      if (onWord) words.forEach(onWord);
      return words.slice(dummies).reduce((high, low) => (high << width) | low);
    },
    park() {
      // In both halves of two words, so that it is the index whatever width the chip is set for.
      const low = PARKING << (width % 8 && 1);
      const word = width > 9 ? low | (low << (width / 2)) : low;
      write(Level.Low, [word, word]);
    },
  };
}
