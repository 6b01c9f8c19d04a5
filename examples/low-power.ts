/**
 * The steps that save power, from the mildest: drive only a band of the glass, then use only
 * 8 colours, then sleep. Some changes clear RAM on some chips, and say so by returning true.
 */
import { type Band, type Display, rgb565 } from "panelbus";
import { BLACK, WHITE } from "./lib/colours.js";
import type { NextFrame } from "./lib/demo.js";
import { CELL_HEIGHT, drawCentred, textScale } from "./lib/text.js";

const STAGE_MS = 1000;
const STRIPES = 16;
const BAND: Band = { start: 48, length: 32 };

function drawStripes(lcd: Display): void {
  const width = Math.ceil(lcd.width / STRIPES);
  for (let i = 0; i < STRIPES; i++) {
    const wave = (third: number): number =>
      127.5 + 127.5 * Math.cos(2 * Math.PI * (i / STRIPES - third / 3));
    lcd.fillRect(i * width, 0, width, lcd.height, rgb565(wave(0), wave(1), wave(2)));
  }
}

function drawLabel(lcd: Display, text: string): void {
  const scale = textScale(lcd);
  const top = BAND.start + (BAND.length >> 1) - 4 * scale;
  lcd.fillRect(0, top, lcd.width, (CELL_HEIGHT + 2) * scale, BLACK);
  drawCentred(lcd, text, top + scale + 1, WHITE, BLACK, scale);
}

export default function lowPower(lcd: Display): NextFrame {
  // The band lies across the gate lines, so the label must too.
  if (lcd.scrollAxis === "x") lcd.setRotation(lcd.rotation === 90 ? 0 : 180);
  drawStripes(lcd);

  const stages: (() => void)[] = [
    () => drawLabel(lcd, "FULL POWER"),
    () => {
      lcd.setPartial(BAND);
      drawLabel(lcd, "PARTIAL");
    },
    () => {
      if (lcd.setIdle(true)) drawStripes(lcd);
      drawLabel(lcd, "8 COLOURS");
    },
    () => lcd.sleep(),
    () => {
      // Sleep keeps the picture and the modes, so only the label needs drawing.
      lcd.wake();
      drawLabel(lcd, "AWAKE AGAIN");
    },
  ];
  let stage = 0;
  return () => {
    stages[stage++]();
    return stage < stages.length ? STAGE_MS : undefined;
  };
}
