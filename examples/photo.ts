/**
 * A full-colour image, streamed a row at a time: plain above, dithered below.
 * It takes the chip's shallowest colour format, where dithering has the most to do.
 */
import type { Display } from "panelbus";
import { BLACK, WHITE } from "./lib/colours.js";
import { drawText, textScale } from "./lib/text.js";

const HORIZON = 0.68;

/** Writes one RGB888 pixel of a sunset over water. `u` and `v` run from 0 to 1. */
function sunset(row: Uint8Array, at: number, u: number, v: number, aspect: number): void {
  const water = v > HORIZON;
  const height = water ? (v - HORIZON) * 1.6 : HORIZON - v;
  const across = (u - 0.62) * aspect + (water ? 0.03 * Math.sin(v * 90) : 0);
  const glow = 1 / (1 + 30 * (across * across + (height - 0.14) * (height - 0.14)));
  const hill = height < 0.2 - 0.42 * u + 0.025 * Math.sin(u * 19);
  const shade = (hill ? 0.25 : 1) * (water ? 0.7 : 1);
  row[at] = Math.min(255, shade * (235 - 290 * height + 130 * glow));
  row[at + 1] = Math.min(255, shade * (95 - 90 * height + 190 * glow));
  row[at + 2] = Math.min(255, shade * (60 + 130 * height + 90 * glow * glow));
}

function drawPhoto(lcd: Display, top: number, height: number, dither: boolean): void {
  const row = new Uint8Array(3 * lcd.width);
  lcd.beginWindow(0, top, lcd.width, height, { format: "rgb888", dither });
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < lcd.width; x++)
      sunset(row, 3 * x, x / lcd.width, y / height, lcd.width / height);
    lcd.writePixels(row);
  }
  drawText(lcd, dither ? "DITHERED" : "PLAIN", 2, top + 2, WHITE, BLACK, textScale(lcd));
}

export default function photo(lcd: Display): undefined {
  const shallow = ["rgb332", "rgb444", "rgb565"].filter((name) => lcd.formats.indexOf(name) >= 0);
  if (shallow.length) lcd.setFormat(shallow[0]);
  const half = lcd.height >> 1;
  drawPhoto(lcd, 0, half, false);
  drawPhoto(lcd, half, lcd.height - half, true);
}
