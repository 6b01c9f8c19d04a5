/** What `panelbus image` writes, drawn on XS. */
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { CHIPS, lit } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";
import { makeScreen } from "./support.js";

const [WIDTH, HEIGHT] = [75, 101];

function picture() {
  const png = new PNG({ width: WIDTH, height: HEIGHT });
  png.data.set(seeded(1).bytes(png.data.length));
  return PNG.sync.write(png);
}

// An interpreted loop costs 13 computrons a turn even if it is empty.
test.each([
  ["r61503b", "spi-startbyte", "rgb565", undefined, false],
  ["hx8310a", "8080-18", "rgb666", undefined, true],
  ["tls8103", "spi-3wire", "rgb444-packed", undefined, true],
  ["nju6815", "8080-8", "rgb332", undefined, true],
  ["hd66787", "8080-16", "rgb565", 256, true],
  ["tls8103", "spi-4wire", "rgb444-packed", 16, true],
  ["nju6815", "spi-3wire", "rgb565", 4, true],
  ["hx8310a", "6800-9", "rgb666", 2, true],
] as const)(
  "%s on %s in %s, palette %s: no work for each pixel; C: %s",
  (chip, bus, format, colours, withC) => {
    const { ok, text } = workspace({ "in.png": picture() });
    const form = colours ? ["--palette", `${colours}`] : ["--format", format];
    ok("image", "in.png", "--chip", chip, "--bus", bus, ...form, "-o", "out.js");
    const source = text("out.js");

    return withBoard(
      { panelbus: { ...usualWiring(chip, bus), wireFormat: format }, withC },
      async (board) => {
        await makeScreen(board);
        await board.runModule(source);
        // The second is cut at the left and the bottom, so that rows start inside a byte.
        const places = [
          [1, 0],
          [-3, board.panel.glass().height - 20],
        ];
        const [computrons] = await board.run((sdk, all) => {
          const { width, height, buffer, options } = sdk.app.default;
          return all.map(([x, y]) => {
            const before = sdk.computrons();
            sdk.screen.display.blit(x, y, width, height, buffer, options);
            return sdk.computrons() - before;
          });
        }, places);
        expect(computrons / (WIDTH * HEIGHT)).toBeLessThan(3);

        const { default: image } = await import(
          `data:text/javascript,${encodeURIComponent(source)}`
        );
        const { lcd, panel } = lit(
          CHIPS.find(({ id }) => id === chip)!,
          bus,
          { format },
        );
        for (const [x, y] of places) lcd.blit(x, y, WIDTH, HEIGHT, image.buffer, image.options);
        expect(board.problems).toEqual([]);
        expect(Buffer.from(board.panel.glass().data).equals(Buffer.from(panel.glass().data))).toBe(
          true,
        );
      },
    );
  },
);
