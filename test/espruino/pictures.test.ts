import { describe, test } from "vitest";
import { drawBoth, ENGINES, PAIRS, program, rig, SCENE } from "./support/rig.js";

const BUFFERED = `
  var want = Graphics.createArrayBuffer(g.getWidth(), g.getHeight(), 16, { msb: true });
  g.setColor(1).fillRect(3, 2, 17, 9).setColor(2).drawLine(5, 5, 21, 13).flip();
  g.setColor(3).drawString("end", 9, g.getHeight() - 5).flip();
  reportPicture("want", want.drawImage(g, 0, 0));`;

for (const { name, engine, absent } of ENGINES) {
  describe.skipIf(absent)(`the ready-made modules ${name}`, () => {
    test.each(PAIRS)("$chip on $bus draws directly what Espruino would", async ({ chip, bus }) => {
      const { run, expectPicture } = rig(chip, bus);
      expectPicture(await run(engine, program(chip, bus, engine, "", drawBoth(SCENE))));
    });

    test.each(PAIRS)("$chip on $bus flips a buffer", async ({ chip, bus }) => {
      const { run, expectPicture } = rig(chip, bus);
      const palette = "rotation: 90, palette: new Uint16Array([0, 0xf81f, 0x1234, 0xffff])";
      expectPicture(await run(engine, program(chip, bus, engine, palette, BUFFERED)), {
        rotation: 90,
      });
    });
  });
}
