// A plain Piu app: nothing in it knows the panel, which manifest.json sets up as `screen`.
/* global Application, Behavior, Column, Container, Content, Label, Skin, Style */
import {} from "piu/MC";

const FILL_MS = 4000;

/** Fills the bar, again and again. Piu sends only the areas that changed. */
class Progress extends Behavior {
  onDisplaying(column) {
    column.duration = FILL_MS;
    column.interval = 50;
    column.loop = true;
    column.start();
  }

  onTimeChanged(column) {
    const track = column.content("track");
    track.first.width = Math.round(column.fraction * track.width);
    column.content("percent").string = `${Math.round(column.fraction * 100)} %`;
  }
}

export default new Application(null, {
  skin: new Skin({ fill: "navy" }),
  style: new Style({ font: "semibold 16px Open Sans", color: "white" }),
  contents: [
    new Column(null, {
      left: 8,
      right: 8,
      Behavior: Progress,
      contents: [
        new Label(null, { left: 0, right: 0, height: 28, string: "Piu" }),
        new Container(null, {
          name: "track",
          left: 0,
          right: 0,
          height: 12,
          skin: new Skin({ fill: "gray" }),
          contents: [
            new Content(null, {
              left: 0,
              top: 0,
              bottom: 0,
              width: 0,
              skin: new Skin({ fill: "lime" }),
            }),
          ],
        }),
        new Label(null, { name: "percent", left: 0, right: 0, height: 28 }),
      ],
    }),
  ],
});
