import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { type MockPanel, mockPanel } from "../hal/mock/index.js";
import { createDisplay, type Display, r61503b } from "../index.js";
import type { BenchRow } from "./row.js";

const FRAMES = 200;
const LONG_RUN_FRAMES = 10_000;
const PANELS = 21;

function litPanel(): { panel: MockPanel; lcd: Display } {
  const panel = mockPanel({ chip: "r61503b", bus: "8080-8" });
  const lcd = createDisplay(r61503b, panel.bus);
  lcd.init();
  return { panel, lcd };
}

function elapsedMs(job: () => void): number {
  const start = performance.now();
  job();
  return performance.now() - start;
}

function liveKilobytes(): number {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1024;
}

export default async function (): Promise<BenchRow[]> {
  const starts = Array.from({ length: PANELS }, () => elapsedMs(litPanel));
  const first = starts[0];
  const { panel, lcd } = litPanel();
  const image = Uint8Array.from({ length: 2 * lcd.width * lcd.height }, (_, i) => (i * i) >> 3);
  const draw = (frames: number): void => {
    for (let i = 0; i < frames; i++) lcd.blit(0, 0, lcd.width, lcd.height, image);
  };
  const rate = (1000 * FRAMES) / elapsedMs(() => draw(FRAMES));
  const before = liveKilobytes();
  draw(LONG_RUN_FRAMES);
  const growth = liveKilobytes() - before;
  if (panel.findings.length) throw new Error(panel.findings[0].message);
  return [
    { name: "R61503B 8080-8, pin level, all checks", value: rate, unit: "frames/s", atLeast: 100 },
    {
      name: "A mock panel, created and initialised",
      value: starts.sort((a, b) => a - b)[PANELS >> 1],
      unit: "ms",
      atMost: 20,
      note: `median of ${PANELS}; the first in a process took ${first.toFixed(0)} ms`,
    },
    { name: `Memory growth over ${LONG_RUN_FRAMES} frames`, value: growth, unit: "kB" },
  ];
}
