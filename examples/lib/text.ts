import type { Display } from "panelbus";

export const CELL_WIDTH = 4;
export const CELL_HEIGHT = 6;

const CHARACTERS = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.:-+>%/x?";

/** A 3x5 font. Each digit is one row of a glyph, its three bits the pixels from left to right. */
const GLYPHS =
  "00000 25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 57755 65555 " +
  "25552 65644 25563 65655 34216 72222 55557 55552 55775 55255 55222 71247 75557 26227 61247 " +
  "61216 55711 74616 34757 71222 75757 75716 00002 02020 00700 02720 42124 51245 11244 05250 " +
  "61202";

/** The size of text that suits a panel. */
export function textScale(lcd: Display): number {
  return Math.min(lcd.width, lcd.height) >= 128 ? 2 : 1;
}

/** Draws a line of capitals and digits as one 1-bit image: one window, one bulk write. */
export function drawText(
  lcd: Display,
  text: string,
  x: number,
  y: number,
  colour: number,
  background: number,
  scale: number,
): void {
  const width = text.length * CELL_WIDTH * scale;
  const height = CELL_HEIGHT * scale;
  const bits = new Uint8Array(Math.ceil((width * height) / 8));
  for (let i = 0; i < text.length; i++) {
    const known = CHARACTERS.indexOf(text[i]);
    const glyph = (known < 0 ? CHARACTERS.length - 1 : known) * "00000 ".length;
    for (let row = 0; row < 5 * scale; row++) {
      const pattern = Number(GLYPHS[glyph + Math.floor(row / scale)]);
      for (let column = 0; column < 3 * scale; column++) {
        const bit = row * width + i * CELL_WIDTH * scale + column;
        if (pattern & (4 >> Math.floor(column / scale))) bits[bit >> 3] |= 128 >> (bit & 7);
      }
    }
  }
  lcd.blit(x, y, width, height, bits, { palette: [background, colour] });
}

export function drawCentred(
  lcd: Display,
  text: string,
  y: number,
  colour: number,
  background: number,
  scale: number,
): void {
  const x = (lcd.width - (text.length * CELL_WIDTH - 1) * scale) >> 1;
  drawText(lcd, text, x, y, colour, background, scale);
}
