// A plain Piu app: nothing in it knows the panel, which manifest.json sets up as `screen`.
// TLS8103, 4-wire SPI. GPIO: clock 14, data 13, D/C 27, CS 5, RESET 4.
// `npx panelbus wiring --chip tls8103 --bus spi-4wire` names the pads and straps.
// Flash it from this folder:  mcconfig -m -p esp32 -f rgb565be
/* global Application, Behavior, Label, Port, Skin, Style */
import {} from "piu/MC";

const FILL_MS = 4000;

/** Fills the bar, again and again. Piu sends only the areas that changed. */
class Progress extends Behavior {
  onDisplaying(bar) {
    bar.duration = FILL_MS;
    bar.interval = 50;
    bar.loop = true;
    bar.start();
  }

  onTimeChanged(bar) {
    bar.invalidate();
    bar.next.string = `${Math.round(bar.fraction * 100)} %`;
  }

  onDraw(bar) {
    bar.fillColor("gray", 0, 0, bar.width, bar.height);
    bar.fillColor("lime", 0, 0, Math.round(bar.fraction * bar.width), bar.height);
  }
}

export default new Application(null, {
  skin: new Skin({ fill: "navy" }),
  style: new Style({ font: "semibold 16px Open Sans", color: "white" }),
  contents: [
    new Label(null, { top: 8, width: 64, height: 22, string: "Piu" }),
    new Port(null, { left: 8, right: 8, height: 12, Behavior: Progress }),
    new Label(null, { bottom: 8, width: 64, height: 22 }),
  ],
});
