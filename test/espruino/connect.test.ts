import { describe, expect, test } from "vitest";
import { ORIENTATIONS } from "../support/panels.js";
import type { Engine } from "./support/engine.js";
import { traced } from "./support/real.js";
import {
  ASSETS,
  CHIP_NAMES,
  drawBoth,
  ENGINES,
  moduleFor,
  PAIRS,
  program,
  REFUSAL,
  REPORT_PICTURE,
  rig,
  wiring,
} from "./support/rig.js";

const MARKS = `${ASSETS}
  g.setColor(0xf81f).fillRect(1, 2, 9, 5).setPixel(g.getWidth() - 1, 0, 0x07e0);
  g.drawImage(photo, 4, g.getHeight() - 20).drawLine(20, 1, 20, 8).setPixel(0, 9, 0xffff);`;

const GLASS = { width: 61, height: 47, offsetX: 3, offsetY: 8, bgr: true, invert: true };
const SERIAL: Record<string, string> = { NJU6815: "spi-3wire", TLS8103: "spi-4wire" };
const MODULES = CHIP_NAMES.flatMap((chip) =>
  ["8080-8", SERIAL[chip] ?? "spi-startbyte"].map((bus) => ({ chip, bus })),
);
/** A small glass keeps the pictures quick to compare. */
const small = (chip: string, bus: string, mock = {}) => rig(chip, bus, { glass: GLASS, ...mock });
const PANEL = `panel: ${JSON.stringify(GLASS)}`;

async function expectMarks(
  engine: Engine,
  chip: string,
  bus: string,
  options: string,
  mock = {},
  omit?: string[],
) {
  const { run, expectPicture, panel } = small(chip, bus, mock);
  expectPicture(
    await run(engine, program(chip, bus, engine, `${PANEL}, ${options}`, drawBoth(MARKS), omit)),
  );
  return panel;
}

for (const { name, engine, absent } of ENGINES) {
  describe.skipIf(absent)(`connect ${name}`, () => {
    test.each(CHIP_NAMES)("%s turns an offset BGR glass in all eight ways", async (chip) => {
      const bus = chip === "TLS8103" ? "spi-4wire" : "8080-16";
      for (const turn of ORIENTATIONS) {
        const { run, expectPicture } = small(chip, bus);
        const options = `${PANEL}, rotation: ${turn.rotation}, mirror: ${turn.mirror}`;
        expectPicture(
          await run(engine, program(chip, bus, engine, options, drawBoth(MARKS))),
          turn,
        );
      }
    });

    test.each(CHIP_NAMES)("%s lights from a 2.7 V supply", async (chip) => {
      const { run, expectPicture } = rig(chip, "8080-8", { vci: 2.7 });
      expectPicture(
        await run(engine, program(chip, "8080-8", engine, "panel: { vci: 2.7 }", drawBoth(MARKS))),
      );
    });

    test.each([2, 4, 16, 256])(
      "flips %i colours, on odd sizes and a turned Graphics",
      async (colours) => {
        const { run, expectPicture } = small("TLS8103", "spi-4wire");
        const palette = `palette: new Uint16Array(${colours}).map(function (_, i) { return 0x1234 + i * 0x4321; })`;
        const body = `
        var want = Graphics.createArrayBuffer(g.getWidth(), g.getHeight(), 16, { msb: true }).setBgColor(0x1234).clear();
        g.flip();
        for (var i = 1; i < 8; i++) {
          var index = (i * 37) % ${colours};
          g.setRotation(i & 3).setColor(index).fillRect(3 * i, i, 5 * i, 4 * i).flip();
          want.setRotation(i & 3).setColor(g.palette[index]).fillRect(3 * i, i, 5 * i, 4 * i);
        }
        reportPicture("want", want);`;
        expectPicture(
          await run(engine, program("TLS8103", "spi-4wire", engine, `${PANEL}, ${palette}`, body)),
        );
      },
    );

    test.each(MODULES)("$chip on $bus keeps its picture through sleep", async ({ chip, bus }) => {
      const { run, expectPicture, panel } = small(chip, bus);
      const body = `${drawBoth(MARKS)} ${REFUSAL}
        g.sleep(function () {
          refusal("asleep", function () { g.fillRect(0, 0, 5, 5); });
          g.wake(function () { report("awake"); });
        });`;
      const seen: Record<string, unknown> = {};
      const reports = await run(engine, program(chip, bus, engine, PANEL, body), (name) => {
        seen[name] = [panel.dark.length > 0, panel.backlight];
      });
      expect(reports.asleep).toBe("not-ready: The display is asleep: call wake()");
      if (engine !== traced) expect(seen).toMatchObject({ asleep: [true, 0], awake: [false, 1] });
      expectPicture(reports);
    });

    test.each(MODULES)(
      "$chip on $bus connects again, in mid-power-up and when lit",
      async ({ chip, bus }) => {
        const { run, expectPicture } = small(chip, bus);
        const source = `${REPORT_PICTURE}
        var g;
        function connect(ready) {
          g = require("${moduleFor(chip, bus)}").connect({ ${wiring(bus, engine)}, ${PANEL} }, ready);
        }
        connect(function () { report("superseded"); });
        setTimeout(function () {
          connect(function () {
            g.fillRect(0, 0, 30, 30);
            connect(function () { ${drawBoth(MARKS)} });
          });
        }, 1);`;
        const reports = await run(engine, source);
        expect(reports.superseded).toBeUndefined();
        expectPicture(reports);
      },
    );

    test.each(PAIRS.filter(({ chip }) => chip === "HX8310A"))(
      "draws on $bus by the slow path",
      async ({ chip, bus }) => {
        await expectMarks(engine, chip, bus, `slowdown: ${bus.endsWith("18") ? 6 : 2}`);
      },
    );

    test.each([
      ["R61503B", "8080-8", ["cs", "rd", "backlight"]],
      ["TLS8103", "spi-4wire", ["cs", "miso"]],
      ["TLS8103", "6800-8", ["rst"]],
    ])("%s on %s does without %j", async (chip, bus, omit) => {
      const tied = omit.filter((role) => role !== "backlight" && role !== "miso");
      await expectMarks(engine, chip, bus, "", { omit: tied }, omit);
    });

    test.each([
      ["HD66787", "spi-startbyte", "id", "ID"],
      ["NJU6815", "spi-3wire", "spol", "SPOL"],
    ])("%s on %s follows the %s strap", async (chip, bus, option, strap) => {
      await expectMarks(engine, chip, bus, `${option}: 1`, { straps: { [strap]: 1 } });
    });
  });
}

for (const { name, engine, absent } of ENGINES.slice(0, 2)) {
  describe.skipIf(absent)(`a connected panel ${name}`, () => {
    test("gets only the modified rectangle from flip", async () => {
      const { run, panel } = rig("TLS8103", "spi-4wire");
      const body = `report("start");
        g.flip(); report("clean");
        g.setPixel(10, 20, 1).setPixel(14, 22, 1).flip(); report("box");
        g.flip(); report("again");
        g.flip(true); report("all");`;
      const words: Record<string, number> = {};
      let before = 0;
      await run(
        engine,
        program("TLS8103", "spi-4wire", engine, "palette: new Uint16Array([0, 1])", body),
        (name) => {
          words[name] = panel.stats.writes - before;
          before = panel.stats.writes;
        },
      );
      const window = 9;
      expect(words).toMatchObject({
        clean: 0,
        box: window + 2 * 15,
        again: 0,
        all: window + 2 * 132 * 132,
      });
    });

    test.each([
      ["drawImage(photo, 3, 3)", 33 * 27],
      ["drawImage(poster, -9, -9)", 51 * 49],
      ["setRotation(1).drawImage(photo, 3, 3)", 33 * 27],
      ['drawString("Solid-text", 3, 3, true)', 40 * 6],
      ['setRotation(2).setFontAlign(0, 0).drawString("Solid-text", 50, 50, true)', 40 * 6],
      ["drawLine(90, 7, 1, 7)", 90],
      ["drawLine(7, 1, 7, 90)", 90],
    ])("gets %s as one window", async (call, pixels) => {
      const { run, panel } = rig("TLS8103", "spi-4wire");
      const words: number[] = [];
      const body = `${ASSETS} report("before"); g.${call}; report("after");`;
      await run(engine, program("TLS8103", "spi-4wire", engine, "", body), () =>
        words.push(panel.stats.writes),
      );
      expect(words[1] - words[0] - 2 * pixels).toBeOneOf([7, 9]);
    });

    test("gets solid text with spaces in a built-in font as a window for each word and space", async () => {
      const { run, panel } = rig("TLS8103", "spi-4wire");
      const words: number[] = [];
      const body = `report("before"); g.setFontAlign(0, 0).drawString("One two six", 60, 9, true); report("after");`;
      await run(engine, program("TLS8103", "spi-4wire", engine, "", body), () =>
        words.push(panel.stats.writes),
      );
      const pixels = 9 * 4 * 6 + 2 * 3 * 6;
      expect(words[1] - words[0] - 2 * pixels).toBe(5 * 9);
    });

    test("has its backlight dimmed, and kept out while asleep", async () => {
      const { run, panel } = rig("TLS8103", "8080-8");
      const body = `g.setBacklight(0.25); report("dim");
        g.sleep(function () {
          g.setBacklight(0.5); report("asleep");
          g.wake(function () { report("awake"); });
        });`;
      const levels: Record<string, number> = {};
      await run(
        engine,
        program("TLS8103", "8080-8", engine, "", body),
        (name) => (levels[name] = panel.backlight),
      );
      expect(levels).toEqual({ dim: 0.25, asleep: 0, awake: 0.5 });
    });

    test("comes back by connect after a power cut", async () => {
      const { run, panel, expectPicture } = small("R61503B", "spi-startbyte");
      const connect = (body: string) => program("R61503B", "spi-startbyte", engine, PANEL, body);
      const source = connect(
        `g.fillRect(0, 0, 9, 9); report("cut"); ${connect(drawBoth(MARKS)).replace("var g", "g")}`,
      );
      const reports = await run(engine, source, (name) => {
        if (name !== "cut") return;
        panel.setPower(false);
        panel.setPower(true);
        // The cut itself breaks the power-off sequence.
        panel.findings.length = 0;
      });
      expectPicture(reports);
    });

    test.each([
      ["R61503B", "spi-startbyte", "baud: 1e9", { mode: 3, baud: 6e6 }],
      ["TLS8103", "spi-4wire", "baud: 1e6", { mode: 0, baud: 1e6 }],
      ["NJU6815", "spi-3wire", "slowdown: 4", { mode: 0, baud: 3e6 }],
    ])("%s has %s set up within its limit, given %s", async (chip, bus, option, wanted) => {
      const source = `SPI1.setup = function (options) { report("setup", { mode: options.mode, baud: options.baud }); };
        SPI1.write = function () {};
        ${program(chip, bus, engine, option, "")}`;
      expect((await rig(chip, bus).run(engine, source)).setup).toEqual(wanted);
    });

    test("is driven through a port that the program set up, without a call of setup", async () => {
      const { run, expectPicture } = small("TLS8103", "spi-4wire");
      const source = `SPI1.setup({ sck: D23, mosi: D24, baud: 4e6 });
        SPI1.setup = function () { throw new Error("setup was called"); };
        ${program("TLS8103", "spi-4wire", engine, PANEL, drawBoth(MARKS), ["sck", "mosi", "miso"])}`;
      expectPicture(await run(engine, source));
    });
  });
}
