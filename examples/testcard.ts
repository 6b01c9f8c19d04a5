/**
 * The first thing to run on a new panel, because each part exposes one fault:
 * the border an offset or a wrong size, the arrow and the text a turn or a mirror,
 * the lettered bars swapped or inverted colours, and the ramps a dead or swapped data line.
 */
import { type Display, rgb565 } from "panelbus";
import { BLACK, BLUE, CYAN, GREEN, MAGENTA, RED, WHITE, YELLOW } from "./lib/colours.js";
import { CELL_HEIGHT, drawCentred, drawText, textScale } from "./lib/text.js";

const BAR_LETTERS = "RGBCMYWK";
const BAR_COLOURS = [RED, GREEN, BLUE, CYAN, MAGENTA, YELLOW, WHITE, BLACK];
const MARGIN = 3;

function drawArrow(lcd: Display, top: number, size: number): void {
  const middle = lcd.width >> 1;
  const head = size >> 1;
  const shaft = Math.max(1, size >> 3);
  for (let row = 0; row < head; row++)
    lcd.fillRect(middle - row - 1, top + row, 2 * row + 2, 1, WHITE);
  lcd.fillRect(middle - shaft, top + head, 2 * shaft, size - head, WHITE);
}

function drawBars(lcd: Display, top: number, height: number, scale: number): void {
  const edge = (bar: number): number => MARGIN + Math.floor(((lcd.width - 2 * MARGIN) * bar) / 8);
  BAR_COLOURS.forEach((colour, bar) => {
    const width = edge(bar + 1) - edge(bar);
    const ink = colour & GREEN ? BLACK : WHITE;
    lcd.fillRect(edge(bar), top, width, height, colour);
    drawText(
      lcd,
      BAR_LETTERS[bar],
      edge(bar) + ((width - 3 * scale) >> 1),
      top + 2 * scale,
      ink,
      colour,
      scale,
    );
  });
}

/** One row is worked out once, then streamed as often as the ramp is high. */
function drawRamp(lcd: Display, top: number, height: number, tint: number): void {
  const width = lcd.width - 2 * MARGIN;
  const row = new Uint8Array(2 * width);
  for (let x = 0; x < width; x++) {
    const level = Math.round((255 * x) / (width - 1));
    const colour = rgb565(level, level, level) & tint;
    row[2 * x] = colour >> 8;
    row[2 * x + 1] = colour;
  }
  lcd.beginWindow(MARGIN, top, width, height);
  for (let y = 0; y < height; y++) lcd.writePixels(row);
}

export default function testcard(lcd: Display): undefined {
  const { width, height } = lcd;
  const scale = textScale(lcd);
  const line = (CELL_HEIGHT + 1) * scale;

  lcd.fillRect(0, 0, width, 1, WHITE);
  lcd.fillRect(0, height - 1, width, 1, WHITE);
  lcd.fillRect(0, 0, 1, height, WHITE);
  lcd.fillRect(width - 1, 0, 1, height, WHITE);

  const arrow = Math.floor(height / 7);
  drawArrow(lcd, MARGIN, arrow);
  drawCentred(lcd, "UP", MARGIN + arrow + 2, WHITE, BLACK, scale);
  drawCentred(lcd, `${width}x${height}`, height - line - 1, WHITE, BLACK, scale);

  const top = MARGIN + arrow + line + 2;
  const room = height - line - MARGIN - 1 - top;
  const ramp = room >> 3;
  drawBars(lcd, top, room - 4 * ramp - 2, scale);
  [WHITE, RED, GREEN, BLUE].forEach((tint, i) =>
    drawRamp(lcd, top + room - (4 - i) * ramp, ramp, tint),
  );
}
