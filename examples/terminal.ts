/**
 * Text on hardware scroll. The chip moves the picture, so a new line costs one line of pixels.
 * RAM is a ring: the new line overwrites the one that has just left the top.
 */
import type { Display } from "panelbus";
import { BLACK, GREEN, YELLOW } from "./lib/colours.js";
import type { NextFrame } from "./lib/demo.js";
import { CELL_HEIGHT, drawText, textScale } from "./lib/text.js";

const MESSAGES = ["BOOT OK", "SCAN BUS", "CHIP FOUND", "PUMPS UP", "RAM CLEAR", "> READY"];
const LINE_MS = 120;

export default function terminal(lcd: Display): NextFrame {
  // These chips scroll along their gate lines only, so the text must run across them.
  if (lcd.scrollAxis === "x") lcd.setRotation(lcd.rotation === 90 ? 0 : 180);
  const scale = textScale(lcd);
  const lineHeight = (CELL_HEIGHT + 1) * scale;
  let count = 0;

  return () => {
    const y = (count * lineHeight) % lcd.height;
    const message = MESSAGES[count % MESSAGES.length];
    count++;
    // Without hardware scroll the text wraps around instead.
    if (lcd.supports("scroll")) lcd.scroll(Math.max(0, count * lineHeight - lcd.height));
    // A line may straddle the end of the ring; clipping takes care of both halves.
    for (const top of y + lineHeight > lcd.height ? [y, y - lcd.height] : [y]) {
      lcd.fillRect(0, top, lcd.width, lineHeight, BLACK);
      drawText(
        lcd,
        `${count} ${message}`,
        2,
        top + scale,
        message[0] === ">" ? YELLOW : GREEN,
        BLACK,
        scale,
      );
    }
    return LINE_MS;
  };
}
