/** What common jobs cost in bus words, counted by the emulator. Tests hold these to their budgets. */
import { mockPanel } from "../hal/mock/index.js";
import { type Bus, type BusName, type Chip, createDisplay, type DisplayOptions } from "../index.js";

export interface BusCost {
  /** Bus words a pixel. */
  pixelWords: number;
  /** Words beyond the payload for a full frame, drawn after a small fill. */
  frame: number;
  /** Words beyond the payload for 64 `setPixel` calls to the right. */
  run: number;
  /** The most for such a run in any direction: after one that went the same way, and another way. */
  runAgain: number;
  runTurned: number;
  /** The most words that one of 200 scattered pixels takes, payload included. */
  scattered: number;
  /** How often the data lines change during the pixels of a white fill. */
  fillChanges: number;
  /** Full frames a second, at the fastest that the driver drives the chip. */
  framesPerSecond: number;
}

/** On the 16-bit bus, or the 8-bit one for the TLS8103. */
export const BUDGET = {
  overhead: 16,
  scattered: { r61503b: 6, hd66787: 4, hx8310a: 4, nju6815: 12, tls8103: 9 } as Record<
    string,
    number
  >,
  bus: (chip: Chip): BusName => (chip.buses.includes("8080-16") ? "8080-16" : "8080-8"),
};

const RUN = 64;
const DIRECTIONS: [dx: number, dy: number][] = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const SCATTERED = 200;
const WHITE = 65535;

export function measureBusCost(chip: Chip, bus: BusName, options: DisplayOptions = {}): BusCost {
  const panel = mockPanel({ chip: chip.id, bus, cycleNs: 0 });
  const { stats } = panel;
  let lastFillChanges = 0;
  const fill: Bus["fill"] = (pattern, count) => {
    const before = stats.dataChanges;
    panel.bus.fill(pattern, count);
    lastFillChanges = stats.dataChanges - before;
  };
  const lcd = createDisplay(chip, { ...panel.bus, fill }, options);
  const pixels = lcd.width * lcd.height;
  const pixelWords = chip.formats(bus)[lcd.format].layout.bytes / Math.ceil(panel.bus.width / 8);

  function cost(job: () => void): number {
    const before = stats.writes;
    job();
    return stats.writes - before;
  }

  let runs = 0;
  function runCost(dx: number, dy: number): number {
    // Each run starts on a new row and column, so that no register can be left as it is.
    const start = (dx + dy < 0 ? RUN + 5 : 2) + 2 * (runs++ % 4);
    const words = cost(() => {
      for (let i = 0; i < RUN; i++) lcd.setPixel(start + i * dx, start + i * dy, 1000 * i);
    });
    return words - RUN * pixelWords;
  }

  lcd.init();
  const run = runCost(1, 0);
  let runAgain = 0;
  let runTurned = 0;
  for (const before of DIRECTIONS) {
    for (const next of DIRECTIONS) {
      runCost(...before);
      if (next === before) runAgain = Math.max(runAgain, runCost(...next));
      else runTurned = Math.max(runTurned, runCost(...next));
    }
  }

  let scattered = 0;
  for (let i = 1; i <= SCATTERED; i++) {
    scattered = Math.max(
      scattered,
      cost(() => lcd.setPixel((37 * i) % lcd.width, (53 * i) % lcd.height, i)),
    );
  }

  lcd.fillRect(0, 0, lcd.width, lcd.height, WHITE);
  const fillChanges = lastFillChanges;

  lcd.fillRect(1, 1, 9, 9, 0);
  const image = Uint8Array.from({ length: 2 * pixels }, (_, i) => 7 * i);
  const startNs = panel.timeNs;
  const frame = cost(() => lcd.blit(0, 0, lcd.width, lcd.height, image)) - pixels * pixelWords;
  const framesPerSecond = 1e9 / (panel.timeNs - startNs);

  if (panel.findings.length) throw new Error(`${chip.id} on ${bus}: ${panel.findings[0].message}`);
  return { pixelWords, frame, run, runAgain, runTurned, scattered, fillChanges, framesPerSecond };
}
