/**
 * A live strip chart. A sample changes only a narrow strip, built in a small buffer and sent as
 * one window. The gap ahead of the pen wipes the oldest samples, as on a heart monitor.
 */
import { type Display, rgb565 } from "panelbus";
import { BLACK, CYAN, WHITE, YELLOW } from "./lib/colours.js";
import type { NextFrame } from "./lib/demo.js";
import { CELL_HEIGHT, drawText, textScale } from "./lib/text.js";

const GRID_PIXELS = 16;
const GAP = 6;
const SAMPLE_MS = 20;

/** Stands in for a sensor: a value from 0 to 1. */
function sample(time: number, channel: number): number {
  return channel
    ? 0.25 + 0.2 * Math.sin(time / 17)
    : 0.69 + 0.18 * Math.sin(time / 7) + 0.08 * Math.sin(time / 2.3);
}

export default function chart(lcd: Display): NextFrame {
  const scale = textScale(lcd);
  const top = (CELL_HEIGHT + 2) * scale;
  const height = lcd.height - top;
  const grid = rgb565(48, 48, 96);
  const column = new Uint8Array(2 * height);
  let time = 0;

  function paint(from: number, to: number, step: number, colour: number): void {
    for (let y = Math.min(from, to); y <= Math.max(from, to); y += step) {
      column[2 * y] = colour >> 8;
      column[2 * y + 1] = colour;
    }
  }

  const rowOf = (at: number, channel: number): number =>
    Math.round((1 - sample(at, channel)) * (height - 1));

  return () => {
    const x = time % lcd.width;
    column.fill(0);
    paint(0, height - 1, x % GRID_PIXELS ? GRID_PIXELS : 1, grid);
    paint(rowOf(time - 1, 0), rowOf(time, 0), 1, YELLOW);
    paint(rowOf(time - 1, 1), rowOf(time, 1), 1, CYAN);
    lcd.blit(x, top, 1, height, column);
    lcd.fillRect((x + GAP) % lcd.width, top, 1, height, BLACK);
    if (time % 10 === 0) {
      drawText(lcd, `LOAD ${Math.round(100 * sample(time, 0))}% `, 2, scale, WHITE, BLACK, scale);
    }
    time++;
    return SAMPLE_MS;
  };
}
