import { describe, expect, test } from "vitest";
import { CHIPS } from "../support/panels.js";
import type { Engine } from "./support/engine.js";
import { recorded } from "./support/real.js";
import {
  ASSETS,
  CHIP_NAMES,
  drawBoth,
  ENGINES,
  moduleFor,
  PAIRS,
  program,
  REFUSAL,
  rig,
  SCENE,
} from "./support/rig.js";

const GLASS = { width: 40, height: 32 };
const PANEL = `panel: ${JSON.stringify(GLASS)}`;

const modulesOf = (chip: string, bus: string) => [
  moduleFor(chip, bus),
  `${chip}_full`,
  `${chip}_extras`,
];

/** As `program`, with the `_full` module's own `connect`. */
const fullProgram = (
  chip: string,
  bus: string,
  engine: Engine,
  options: string,
  body: string,
  omit?: string[],
) => program(chip, bus, engine, options, body, omit).replace(moduleFor(chip, bus), `${chip}_full`);

/** On a bus that can be read, where the chip has one. */
const READABLE = [
  ["R61503B", "8080-8"],
  ["R61503B", "spi-startbyte"],
  ["HD66787", "8080-18"],
  ["HX8310A", "6800-9"],
  ["HX8310A", "spi-startbyte"],
  ["NJU6815", "6800-16"],
  ["TLS8103", "8080-8"],
];

/** Each wire format once, on the first chip and bus that has it. */
const FORMATS = new Map(
  PAIRS.flatMap(({ chip, bus }) => {
    const formats = CHIPS[CHIP_NAMES.indexOf(chip)].formats(bus as never);
    return Object.entries(formats).map(
      ([format, { layout, depth }]) => [layout.name, { chip, bus, format, depth }] as const,
    );
  }).reverse(),
);

for (const { name, engine, absent } of ENGINES.slice(0, 2)) {
  describe.skipIf(absent)(`the _full modules ${name}`, () => {
    test.each(PAIRS)("$chip on $bus connects and draws", async ({ chip, bus }) => {
      const { run, expectPicture } = rig(chip, bus);
      const source = fullProgram(chip, bus, engine, "rotation: 180", drawBoth(SCENE));
      expectPicture(await run(engine, source, undefined, [`${chip}_full`]), { rotation: 180 });
    });

    test.each(CHIP_NAMES)("%s takes a lit panel over, and both go on drawing", async (chip) => {
      const bus = chip === "TLS8103" ? "spi-4wire" : "8080-8";
      const glass = { width: 80, height: 110 };
      const { run, expectPicture } = rig(chip, bus, { glass });
      const body = `g.fillRect(20, 40, 30, 50);
        var lcd = g.getDisplay(require("${chip}_full"));
        lcd.fillRect(50, 60, 5, 4, 0xf800);
        lcd.setInvert(true);
        lcd.setInvert(false);
        g.sleep(function () {
          g.wake(function () {
            function scene(g) { ${SCENE} }
            scene(g);
            var want = Graphics.createArrayBuffer(g.getWidth(), g.getHeight(), 16, { msb: true });
            scene(want.fillRect(20, 40, 30, 50).setColor(0xf800).fillRect(50, 60, 54, 63));
            reportPicture("want", want);
          });
        });`;
      const source = program(
        chip,
        bus,
        engine,
        `rotation: 270, panel: ${JSON.stringify(glass)}`,
        body,
      );
      expectPicture(await run(engine, source, undefined, modulesOf(chip, bus).slice(0, 2)), {
        rotation: 270,
      });
    });

    test("a buffer flips through the display that took its panel over", async () => {
      const { run, expectPicture } = rig("NJU6815", "spi-4wire");
      const body = `g.getDisplay(require("NJU6815_full"));
        g.fillRect(3, 4, 50, 60).flip();
        reportPicture("want", Graphics.createArrayBuffer(80, 128, 16, { msb: true }).drawImage(g, 0, 0));`;
      const source = program(
        "NJU6815",
        "spi-4wire",
        engine,
        "palette: new Uint16Array([0, 0xfc10])",
        body,
      );
      expectPicture(await run(engine, source, undefined, modulesOf("NJU6815", "spi-4wire")));
    });

    test.each(READABLE)("%s on %s reads back what g drew", async (chip, bus) => {
      const body = `g.setPixel(7, 9, 0xf81f).setPixel(8, 9, 0x07e0);
        var lcd = g.getDisplay(require("${chip}_full"));
        report("pixels", [lcd.readPixel(7, 9), lcd.readPixel(8, 9)]);
        ${drawBoth("g.setPixel(7, 9, 0xf81f).setPixel(8, 9, 0x07e0).fillRect(1, 1, 3, 3);")}`;
      const source = program(chip, bus, engine, PANEL, body);
      const modules = modulesOf(chip, bus).slice(0, 2);
      const first =
        engine === recorded &&
        (await rig(chip, bus, { glass: GLASS }).run(engine, source, undefined, modules));
      const { run, expectPicture } = rig(chip, bus, { glass: GLASS });
      const reports = await run(
        engine,
        source,
        undefined,
        modules,
        first ? (first.answers as unknown[]) : [],
      );
      expect(reports.pixels).toEqual([0xf81f, 0x07e0]);
      expectPicture(reports);
    });

    test.each([
      ["spi-startbyte", ["sck", "mosi", "miso"]],
      ["spi-startbyte", ["miso"]],
      ["8080-8", ["rd"]],
    ])("a read on %s without %j is refused", async (bus, omit) => {
      const body = `${REFUSAL} refusal("read", function () { g.display.readId(); });`;
      const source = `SPI1.setup({ sck: D23, mosi: D24, mode: 3 }); ${fullProgram("R61503B", bus, engine, "", body, omit)}`;
      const reports = await rig("R61503B", bus).run(engine, source, undefined, ["R61503B_full"]);
      expect(reports.read).toMatch(/^unsupported: /);
    });

    test.each([...FORMATS.values()])(
      "$chip on $bus packs $format natively",
      async ({ chip, bus, format, depth }) => {
        const { run, expectPicture } = rig(chip, bus, { glass: GLASS });
        const body = `${ASSETS}
        g.display.setFormat("${format}", function () { ${drawBoth("g.drawImage(photo, 2, 1);")} });`;
        const reports = await run(engine, fullProgram(chip, bus, engine, PANEL, body), undefined, [
          `${chip}_full`,
        ]);
        expectPicture(reports, { depth });
      },
    );

    test.each([1, 2, 4, 8])("the display blits a clipped %i-bit palette image", async (bpp) => {
      const { run, expectPicture } = rig("TLS8103", "8080-8", { glass: GLASS });
      const body = `${ASSETS}
        var palette = new Uint16Array(noise(${2 << bpp}).buffer), bytes = noise(${30 * bpp});
        g.display.blit(-3, 2, 23, 10, bytes, { palette: palette });
        var image = { width: 23, height: 10, bpp: ${bpp}, palette: palette, buffer: bytes.buffer };
        reportPicture("want", Graphics.createArrayBuffer(40, 32, 16, { msb: true }).drawImage(image, -3, 2));`;
      expectPicture(
        await run(engine, fullProgram("TLS8103", "8080-8", engine, PANEL, body), undefined, [
          "TLS8103_full",
        ]),
      );
    });

    const EXTRAS = [
      [
        "R61503B",
        "blitResized(lcd, 0, 0, 16, 16, new Uint8Array(512).fill(255), 2)",
        "g.fillRect(0, 0, 7, 7);",
      ],
      [
        "HD66787",
        "setWriteMask(lcd, 0x07ff); lcd.fillRect(0, 0, 8, 8, 0xffff)",
        "g.setColor(0xf800).fillRect(0, 0, 7, 7);",
      ],
      [
        "HX8310A",
        "setWriteMask(lcd, 0xffe0); lcd.fillRect(0, 0, 8, 8, 0xffff)",
        "g.setColor(0x001f).fillRect(0, 0, 7, 7);",
      ],
      ["NJU6815", "setAllPixelsOn(lcd, true)", "g.fillRect(0, 0, 999, 999);"],
      ["TLS8103", 'setAllPixels(lcd, "on")', "g.fillRect(0, 0, 999, 999);"],
    ];
    test.each(EXTRAS)("%s_extras: %s", async (chip, call, scene) => {
      const { run, expectPicture } = rig(chip, "8080-8", { glass: GLASS });
      const body = `var lcd = g.getDisplay(require("${chip}_full"));
        require("${chip}_extras").${call};
        g = Graphics.createArrayBuffer(40, 32, 16, { msb: true });
        ${scene}
        reportPicture("want", g);`;
      expectPicture(
        await run(
          engine,
          program(chip, "8080-8", engine, PANEL, body),
          undefined,
          modulesOf(chip, "8080-8"),
        ),
      );
    });
  });
}
