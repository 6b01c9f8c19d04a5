// Runs one of the demos on Espruino. Set the demo, the chip and the pins, then:
//
//   npx panelbus upload main.js --port /dev/ttyUSB0 --storage
//
// The pins are an ESP32's, wired as for the clock.
/* global SPI1, D13, D14, D25, D26, D27 */
import { createDisplay, tls8103 as chip } from "panelbus";
import { espruinoBus } from "panelbus/espruino";
import { play } from "../lib/demo.js";
import demo from "../testcard.js"; // or bounce, terminal, chart, photo, low-power

const wiring = { bus: "spi-4wire", spi: SPI1, sck: D14, mosi: D13, dc: D27, cs: D26, rst: D25 };

// From a timer, so that the upload and the start-up are over before the long first draw.
setTimeout(() => {
  const lcd = createDisplay(chip, espruinoBus(wiring), { panel: { vci: 3.3 } });
  lcd.init();
  play(lcd, demo, setTimeout);
}, 0);
