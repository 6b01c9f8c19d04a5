import { type Display, rgb565 } from "panelbus";

/** A piece of an app: a battery gauge, red when it is under a fifth full. */
export function drawBattery(lcd: Display, percent: number): void {
  const white = rgb565(255, 255, 255);
  lcd.fillRect(10, 10, 104, 44, white);
  lcd.fillRect(114, 22, 6, 20, white);
  lcd.fillRect(12, 12, 100, 40, 0);
  lcd.fillRect(12, 12, percent, 40, percent < 20 ? rgb565(255, 0, 0) : rgb565(0, 200, 0));
}
