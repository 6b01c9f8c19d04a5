// A plain Poco app: nothing in it knows the panel, which manifest.json sets up as `screen`.
// R61503B, 8-bit 8080 bus. GPIO: data 13 14 18 19 21 22 23 25 (lowest bit first), WR 26, RD 32,
// RS 27, CS 5, RESET 4. `npx panelbus wiring --chip r61503b --bus 8080-8` names the pads and straps.
// Flash it from this folder:  mcconfig -m -p esp32
/* global screen */
import parseBMF from "commodetto/parseBMF";
import Poco from "commodetto/Poco";
import config from "mc/config";
import Resource from "Resource";
import Timer from "timer";

const poco = new Poco(screen, { rotation: config.rotation });
const font = parseBMF(new Resource("OpenSans-Semibold-16.bf4"));
const black = poco.makeColor(0, 0, 0);
const white = poco.makeColor(255, 255, 255);
const bars = [
  ["R", poco.makeColor(255, 0, 0)],
  ["G", poco.makeColor(0, 255, 0)],
  ["B", poco.makeColor(0, 0, 255)],
];
const barWidth = Math.floor((poco.width - 2) / bars.length);
const middle = poco.height >> 1;

function drawCentred(text, colour, x, width, y) {
  poco.drawText(text, font, colour, x + ((width - poco.getTextWidth(text, font)) >> 1), y);
}

// The border shows a wrong offset, and the letters show a wrong colour order.
poco.begin();
poco.fillRectangle(white, 0, 0, poco.width, poco.height);
poco.fillRectangle(black, 1, 1, poco.width - 2, poco.height - 2);
bars.forEach(([letter, colour], n) => {
  poco.fillRectangle(colour, 1 + n * barWidth, 1, barWidth, middle);
  drawCentred(letter, black, 1 + n * barWidth, barWidth, (middle - font.height) >> 1);
});
poco.end();

// Only the area given to begin() goes over the bus.
let seconds = 0;
Timer.repeat(() => {
  const y = middle + ((middle - font.height) >> 1);
  poco.begin(1, y, poco.width - 2, font.height);
  poco.fillRectangle(black, 0, 0, poco.width, poco.height);
  drawCentred(`${++seconds} s`, white, 0, poco.width, y);
  poco.end();
}, 1000);
