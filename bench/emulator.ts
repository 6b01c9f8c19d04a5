/** How fast the emulator is, and that its memory stays flat. */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { mockPanel } from "../hal/mock/index.js";
import { createDisplay, type Display, r61503b } from "../index.js";
import type { BenchRow } from "./row.js";

const FRAMES_PER_RUN = 20;
const RUNS = 15;
/** Enough for the compiler to be done, so that its output is not taken for growth. */
const WARM_UP_FRAMES = 1000;
const LONG_RUN_FRAMES = 10_000;

function litDisplay(bus: string): Display {
  const lcd = createDisplay(r61503b, mockPanel({ chip: "r61503b", bus }).bus);
  lcd.init();
  return lcd;
}

/** Neighbouring bytes differ, so that the data lines move on every word. */
function busyFrame({ width, height }: Display): Uint8Array {
  return Uint8Array.from({ length: width * height * 2 }, (_, i) => i * 37);
}

function medianMs(job: () => void): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    job();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

function drawFrames(lcd: Display, count: number): void {
  const frame = busyFrame(lcd);
  for (let i = 0; i < count; i++) lcd.blit(0, 0, lcd.width, lcd.height, frame);
}

function framesPerSecond(bus: string, frames: number): number {
  const lcd = litDisplay(bus);
  return (frames * 1000) / medianMs(() => drawFrames(lcd, frames));
}

function growthKb(): number {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  const lcd = litDisplay("8080-16");
  const usedAfter = (frames: number): number => {
    drawFrames(lcd, frames);
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = usedAfter(WARM_UP_FRAMES);
  return (usedAfter(LONG_RUN_FRAMES) - before) / 1024;
}

export default async function (): Promise<BenchRow[]> {
  const start = performance.now();
  litDisplay("8080-8");
  const firstMs = performance.now() - start;
  return [
    {
      name: "First mock R61503B in a process, 8080-8",
      value: firstMs,
      unit: "ms",
      note: "includes compiling the code",
    },
    {
      name: "Mock R61503B created and initialised, 8080-8",
      value: medianMs(() => litDisplay("8080-8")),
      unit: "ms",
      atMost: 20,
    },
    {
      name: "Emulated R61503B frames, 8080-8, all checks on",
      value: framesPerSecond("8080-8", FRAMES_PER_RUN),
      unit: "frames/s",
      atLeast: 100,
    },
    {
      name: "Emulated R61503B frames, spi-startbyte, all checks on",
      value: framesPerSecond("spi-startbyte", FRAMES_PER_RUN / 10),
      unit: "frames/s",
    },
    { name: "Memory growth over 10,000 frames", value: growthKb(), unit: "KB", atMost: 256 },
  ];
}
