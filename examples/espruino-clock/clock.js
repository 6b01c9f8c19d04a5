// A clock on Espruino's own Graphics, for an ESP32 and a TLS8103 on 4-wire SPI.
//
//   ESP32  D14    D13   D27  D26  D25    3V3     GND
//   Panel  clock  data  D/C  CS   reset  supply  ground
//
//   npx panelbus wiring --chip tls8103 --bus spi-4wire    names the pads and the straps
//   npx panelbus upload clock.js --port /dev/ttyUSB0      flashes it, and sets the time
/* global SPI1, D13, D14, D25, D26, D27 */

const BLACK = 0;
const WHITE = 1;
const RED = 2;
const GREY = 3;

// With a palette, drawing goes to a small buffer, so the hands never flicker.
const g = require("TLS8103_spi").connect(
  {
    bus: "spi-4wire",
    spi: SPI1,
    sck: D14,
    mosi: D13,
    dc: D27,
    cs: D26,
    rst: D25,
    palette: new Uint16Array([0x0000, 0xffff, 0xf800, 0x8410]),
  },
  start,
);

const middleX = g.getWidth() >> 1;
const middleY = g.getHeight() >> 1;
const radius = Math.min(middleX, middleY) - 2;
const longestHand = 0.75 * radius;

/** Draws along a spoke, `turn` of the way round from 12 o'clock. */
function spoke(turn, from, to, colour) {
  const x = Math.sin(2 * Math.PI * turn);
  const y = -Math.cos(2 * Math.PI * turn);
  g.setColor(colour);
  g.drawLine(middleX + x * from, middleY + y * from, middleX + x * to, middleY + y * to);
}

function drawHands(time, ink, secondsInk) {
  const seconds = time.getSeconds() / 60;
  const minutes = time.getMinutes() / 60;
  spoke((time.getHours() + minutes) / 12, 0, 0.6 * longestHand, ink);
  spoke(minutes, 0, 0.9 * longestHand, ink);
  spoke(seconds, 0, longestHand, secondsInk);
}

let shown;

function tick() {
  if (shown) drawHands(shown, BLACK, BLACK);
  shown = new Date();
  drawHands(shown, WHITE, RED);
  // This sends only the rectangle that the hands have touched.
  g.flip();
  setTimeout(tick, 1000 - shown.getMilliseconds());
}

function start() {
  for (let minute = 0; minute < 60; minute++) {
    if (minute % 5) spoke(minute / 60, 0.96 * radius, radius, GREY);
    else spoke(minute / 60, 0.85 * radius, radius, WHITE);
  }
  tick();
}
