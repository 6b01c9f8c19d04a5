import { describe, expect, test } from "vitest";
import { CHIPS, PAIRS } from "../support/panels.js";
import { type BoardOptions, withBoard } from "../xs/board.js";
import { scatteredWiring, usualWiring } from "../xs/wirings.js";
import { blankModel, expectPicture, makeScreen, paint, play, update } from "./support.js";

/** Odd sizes and odd counts in a send, at the glass's corners, and rows longer than any scratch. */
function scene(width: number, height: number) {
  return [
    ...update(0, 0, width, 11, 9),
    ...update(3, 14, 51, 15, 3),
    ...update(width - 3, height - 3, 3, 3, 1),
    ...update(0, height - 1, 1, 1),
  ];
}

function drawsScene(options: BoardOptions) {
  return withBoard(options, async (board) => {
    const [width, height] = await makeScreen(board);
    const calls = scene(width, height);
    await play(board, calls);
    const model = blankModel(board, options.panelbus.wireFormat as string);
    expectPicture(board, paint(model, calls));
  });
}

/** Each pair has one byte order with the C module, and the other without. */
const order = (n: number) => (n % 2 ? "RGB565BE" : "RGB565LE");

describe.each([
  { withC: true, shift: 0 },
  { withC: false, shift: 1 },
])("with the C module: $withC", ({ withC, shift }) => {
  const pairs = PAIRS.map(({ id, bus }, n) => ({ id, bus, format: order(n + shift) }));
  test.each(pairs)("$id on $bus draws $format pixels", ({ id, bus, format }) =>
    drawsScene({ panelbus: usualWiring(id, bus), withC, format }),
  );

  const wireFormats = CHIPS.flatMap((chip) =>
    chip.buses.flatMap((bus) =>
      Object.entries(chip.formats(bus))
        .map(([wireFormat, { layout }]) => {
          return { id: chip.id, bus, wireFormat, key: `${chip.id} ${layout.name}` };
        })
        .slice(1),
    ),
  ).filter(({ key }, at, all) => all.findIndex((other) => other.key === key) === at);
  test.each(wireFormats)("$id on $bus draws in $wireFormat", ({ id, bus, wireFormat }) => {
    const panelbus = { ...usualWiring(id, bus), wireFormat };
    return drawsScene({ panelbus, withC, format: order(shift) });
  });

  test.each(["rgb565", "rgb444"])("an NJU6815 takes %s with the lower byte first", (wireFormat) => {
    const options = { byteOrder: "lower-first" };
    const panelbus = { ...usualWiring("nju6815", "8080-8"), wireFormat, panel: options };
    return drawsScene({ panelbus, withC, format: order(shift), panel: { options } });
  });

  test.each(["spi-3wire", "spi-4wire"].flatMap((bus) => [0, 1].map((n) => [bus, order(n)])))(
    "packed 12-bit pixels cross %s from %s",
    (bus, format) =>
      drawsScene({
        panelbus: { ...usualWiring("tls8103", bus), wireFormat: "rgb444-packed" },
        withC,
        format,
      }),
  );

  test.each([
    ["tls8103", "8080-8", 4],
    ["tls8103", "6800-8", 18],
    ["hx8310a", "6800-9", 4],
    ["hx8310a", "6800-16", 44],
    ["hx8310a", "8080-18", 44],
    ["hx8310a", "spi-startbyte", 0],
  ])("%s on %s is read back, across both banks with wr on %i", async (id, bus, wr) => {
    const panelbus = wr ? scatteredWiring(id, bus, wr) : usualWiring(id, bus);
    await withBoard({ panelbus, withC }, async (board) => {
      await makeScreen(board);
      const read = await board.run(({ screen: { display } }) => {
        display.blit(5, 6, 2, 2, Uint8Array.of(0x12, 0x34, 0xed, 0xcb, 0x80, 0x01, 0x7f, 0xfe));
        return [...display.readPixels(5, 6, 2, 2)];
      });
      expect(read).toEqual([0x12, 0x34, 0xed, 0xcb, 0x80, 0x01, 0x7f, 0xfe]);
      const calls = update(0, 0, 21, 9);
      await play(board, calls);
      expectPicture(board, paint(blankModel(board), calls));
    });
  });
});
