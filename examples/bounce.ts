/**
 * Sprites with small updates. Each carries a margin of background as wide as its longest step,
 * so one blit draws it and wipes its trail: nothing flickers, and no frame buffer is needed.
 */
import { type Display, rgb565 } from "panelbus";
import type { NextFrame } from "./lib/demo.js";

const MAX_STEP = 2;
const FRAME_MS = 30;

interface Ball {
  x: number;
  y: number;
  dx: number;
  dy: number;
  /** Each ball keeps to its own lane, so that no margin wipes another ball. */
  top: number;
  sprite: Uint8Array;
}

/** A shaded ball on black, as RGB565 bytes. */
function makeSprite(side: number, red: number, green: number, blue: number): Uint8Array {
  const sprite = new Uint8Array(2 * side * side);
  const centre = (side - 1) / 2;
  const radius = side / 2 - MAX_STEP;
  for (let i = 0; i < side * side; i++) {
    const x = ((i % side) - centre) / radius;
    const y = (Math.floor(i / side) - centre) / radius;
    if (x * x + y * y > 1) continue;
    const light = 255 - 80 * ((x + 0.4) * (x + 0.4) + (y + 0.4) * (y + 0.4));
    const colour = rgb565(red * light, green * light, blue * light);
    sprite[2 * i] = colour >> 8;
    sprite[2 * i + 1] = colour;
  }
  return sprite;
}

export default function bounce(lcd: Display): NextFrame {
  const lane = Math.floor(lcd.height / 3);
  const side = Math.floor(Math.min(lane, lcd.width / 2) / 2) + 2 * MAX_STEP;
  const balls: Ball[] = [
    { x: 0, y: 0, dx: 2, dy: 1, top: 0, sprite: makeSprite(side, 1, 0.3, 0.2) },
    { x: side, y: 2, dx: -1, dy: 2, top: lane, sprite: makeSprite(side, 0.3, 1, 0.3) },
    {
      x: lcd.width - side,
      y: 4,
      dx: -2,
      dy: -1,
      top: 2 * lane,
      sprite: makeSprite(side, 0.3, 0.6, 1),
    },
  ];

  return () => {
    for (const ball of balls) {
      if (ball.x + ball.dx < 0 || ball.x + ball.dx + side > lcd.width) ball.dx = -ball.dx;
      if (ball.y + ball.dy < 0 || ball.y + ball.dy + side > lane) ball.dy = -ball.dy;
      ball.x += ball.dx;
      ball.y += ball.dy;
      lcd.blit(ball.x, ball.top + ball.y, side, side, ball.sprite);
    }
    return FRAME_MS;
  };
}
