import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { buildApp } from "../../cli/espruino/build.js";
import { makeRig } from "../../cli/rig.js";
import { pixelAt, ROOT, workspace } from "../support/cli.js";
import { buildFiles, helloApp, rewired } from "./hello.js";
import type { Engine } from "./support/engine.js";
import { ESPRUINO, recorded } from "./support/real.js";
import { drawBoth, ENGINES, program, REPORT_PICTURE, rig, SCENE, wiring } from "./support/rig.js";
import { sandbox } from "./support/sandbox.js";

const HELLO_BYTES = 4000;
const READY = ENGINES.filter(({ absent }) => !absent).map(({ engine }) => engine);
/** Those that take a program written for SPI1. */
const RUNNERS = [sandbox, ...(ESPRUINO ? [recorded] : [])];

const buildText = async (source: string) => (await buildFiles({ "app.js": source })).code;

/** Runs a built file with no module on the board. */
function runAlone(engine: Engine, code: string, ...panel: Parameters<typeof rig>) {
  const board = rig(...panel);
  return board.run(engine, code, undefined, []).then((reports) => ({ ...board, reports }));
}

describe("a hello app", () => {
  test.each([
    ["R61503B", "8080-18"],
    ["R61503B", "spi-startbyte"],
    ["HD66787", "8080-9"],
    ["HX8310A", "6800-18"],
    ["NJU6815", "spi-3wire"],
    ["NJU6815", "6800-16"],
    ["TLS8103", "8080-8"],
    ["TLS8103", "spi-4wire"],
  ])("for the %s on %s is within its budget, and lights the panel", async (chip, bus) => {
    const code = await helloApp(chip, bus);
    expect(code.length).toBeLessThanOrEqual(HELLO_BYTES);
    const reference = `${REPORT_PICTURE}
      var want = Graphics.createArrayBuffer(g.getWidth(), g.getHeight(), 16, { msb: true });
      want.setColor(0xf800).fillRect(0, 0, 39, 9).setColor(0xffff).drawString("Hello", 2, 2);
      setTimeout(function () { reportPicture("want", want); }, 0);`;
    for (const engine of RUNNERS) {
      const { expectPicture, reports } = await runAlone(engine, `${code};${reference}`, chip, bus);
      expectPicture(reports);
    }
  });
});

describe("a built app", () => {
  test("keeps the bulk paths that it uses, on a turned and offset glass", async () => {
    const glass = { width: 120, height: 150, offsetX: 5, offsetY: 3, bgr: true };
    const options = `rotation: 270, mirror: true, panel: ${JSON.stringify(glass)}`;
    const code = await buildText(program("HX8310A", "8080-8", sandbox, options, drawBoth(SCENE)));
    for (const engine of READY) {
      const { expectPicture, reports } = await runAlone(engine, code, "HX8310A", "8080-8", {
        glass,
      });
      expectPicture(reports, { rotation: 270, mirror: true });
    }
  });

  test("takes options that only the board can work out, and sleeps and wakes", async () => {
    const code = await buildText(`${REPORT_PICTURE}
      function options(turns) { return { ${wiring("spi-3wire")}, rotation: 90 * turns }; }
      var g = require("TLS8103_spi").connect(options(1), function () {
        g.sleep(function () { g.wake(function () { ${drawBoth("g.fillRect(1, 2, 30, 9);")} }); });
      });`);
    for (const engine of RUNNERS) {
      const { expectPicture, reports } = await runAlone(engine, code, "TLS8103", "spi-3wire");
      expectPicture(reports, { rotation: 90 });
    }
  });

  test.each([
    ["var options = { WIRING, rotation: 0 }; options.rotation = 90;", 220],
    ["var turn = 0; turn += 90; var options = { WIRING, rotation: turn };", 220],
    ["if (report.never) { var turn = 90; } var options = { WIRING, rotation: turn };", 176],
  ])("leaves to the board what may change in %s", async (options, width) => {
    const code = await buildText(`${options.replace("WIRING", wiring("8080-8"))}
      report("width", require("R61503B_par").connect(options).getWidth());`);
    expect((await runAlone(sandbox, code, "R61503B", "8080-8")).reports).toEqual({ width });
  });

  test.each([
    { chip: "R61503B", panel: { vci: 2.8, VCM: 21 } },
    { chip: "HD66787", panel: { vci: 3, VCM: 12 } },
    { chip: "HX8310A", panel: { vci: 2.8, VCM: 20 } },
    { chip: "NJU6815", panel: { vci: 3, DV: 60 } },
    { chip: "TLS8103", panel: { vci: 2.8, Vop: 220 } },
  ])("drives a $chip as the whole display would, from $panel", async ({ chip, panel }) => {
    const bus = "8080-8";
    const code = await buildText(
      program(chip, bus, sandbox, `panel: ${JSON.stringify(panel)}`, ""),
    );
    const board = await runAlone(sandbox, code, chip, bus, { vci: panel.vci });
    const stateFor = (profile: typeof panel | { vci: number }) => {
      const pc = makeRig({ chip, bus, rotation: 0, panel: profile });
      pc.lcd.init();
      return pc.panel.emulator.state;
    };
    expect(board.panel.findings).toEqual([]);
    expect(board.panel.emulator.state).toEqual(stateFor(panel));
    expect(stateFor({ vci: panel.vci })).not.toEqual(stateFor(panel));
  });

  test("may be TypeScript in several files, and reach the whole display", async () => {
    const { code } = await buildFiles({
      "app.ts": `import { connect } from "panelbus/espruino/TLS8103_spi";
        import * as full from "panelbus/espruino/TLS8103_full";
        import { Colour } from "./colour.js";
        const g = connect({ ${wiring("spi-4wire")} }, (): void => {
          g.getDisplay(full).fillRect(0, 0, 2, 2, Colour.Green);
          g.setColor(Colour.Red).fillRect(4, 0, 5, 1);
        });`,
      "colour.ts": "export const enum Colour { Red = 0xf800, Green = 0x07e0 }",
    });
    for (const engine of RUNNERS) {
      const { panel } = await runAlone(engine, code, "TLS8103", "spi-4wire");
      expect(panel.findings).toEqual([]);
      expect([1, 4].map((x) => pixelAt(panel.glass(), x, 1))).toEqual([
        [0, 255, 0],
        [255, 0, 0],
      ]);
    }
  });

  test("finds modules of every style, drops unused code and keeps onInit", async () => {
    const { code, notes } = await buildFiles({
      "app.js": `import named, { twice } from "./es.js";
        import { a } from "./lib/a.js";
        function onInit() {
          report("all", [a, require("./lib/b").b, require("sensor")(), require("beside"),
            require("./data.json").n, require("./es.js").twice(3), twice(named), require("pkg").p]);
        }
        function neverCalled() { require("Storage"); }
        if (report.never) require("OnTheBoard");`,
      "es.js": "export default 4; export const twice = (n) => 2 * n;",
      "lib/a.js": "exports.a = 1;",
      "lib/b.js": 'module.exports = { b: require("./a.js").a + 1 };',
      "modules/sensor.js": "exports = function () { return 3; };",
      "beside.js": "exports = 4; // no line end",
      "data.json": '{ "n": 5 }',
      "node_modules/pkg/index.js": "exports.p = 9;",
    });
    expect(code).not.toContain("neverCalled");
    expect(notes).toEqual([expect.stringMatching(/^app.js:8: OnTheBoard is not in the file/)]);
    expect(sandbox(`var global = this; ${code}; onInit();`).all).toEqual([1, 2, 3, 4, 5, 6, 8, 9]);
  });

  test.each([
    ["a byte-order mark and CRLF", Buffer.from('\ufeffreport("t",\r\n"20°C");\r\n')],
    ["UTF-16", Buffer.from('\ufeffreport("t", "20°C");', "utf16le")],
    ["a line for the shell", Buffer.from('#!/usr/bin/env node\nreport("t", "20°C");')],
  ])("may be saved with %s", async (_, bytes) => {
    for (const name of ["app.js", "app.ts"]) {
      const { code } = await buildFiles({ [name]: bytes });
      expect(code).toMatch(/^[ -~]+$/);
      expect(sandbox(code).t).toBe("20°C");
    }
  });

  test("is read in Windows' code page as JavaScript, and refused as TypeScript", async () => {
    const bytes = Buffer.from('report("t", "20°C");', "latin1");
    expect(sandbox((await buildFiles({ "app.js": bytes })).code).t).toBe("20°C");
    await expect(buildFiles({ "app.ts": bytes })).rejects.toThrow("save it as UTF-8");
  });
});

test("the clock example shows the time, and moves on", async () => {
  const { code, notes } = await buildApp(join(ROOT, "examples/espruino-clock/clock.js"));
  expect(notes).toEqual([]);
  const threeOClock = `var ticks = 0;
    function Clock() { this.seconds = ticks++ ? 45 : 30; }
    Clock.prototype.getHours = function () { return 3; };
    Clock.prototype.getMinutes = Clock.prototype.getMilliseconds = function () { return 0; };
    Clock.prototype.getSeconds = function () { return this.seconds; };
    function twice(next, ms) { if (ticks < 2) return setTimeout(next, ms); }`;
  const pins = { D14: "D23", D13: "D24", D27: "D20", D26: "D21", D25: "D22" };
  const source = threeOClock + rewired(code, { ...pins, Date: "Clock", setTimeout: "twice" });
  for (const engine of RUNNERS) {
    const { panel } = await runAlone(engine, source, "TLS8103", "spi-4wire");
    expect(panel.findings).toEqual([]);
    const brightest = (x: number, y: number) =>
      [-1, 0]
        .flatMap((dx) => [-1, 0].map((dy) => pixelAt(panel.glass(), x + dx, y + dy)))
        .sort()
        .at(-1);
    const [hour, minute, second, wiped] = [
      [86, 66],
      [66, 36],
      [36, 66],
      [66, 96],
    ];
    expect([hour, minute, second, wiped].map(([x, y]) => brightest(x, y))).toEqual([
      [255, 255, 255],
      [255, 255, 255],
      [255, 0, 0],
      [0, 0, 0],
    ]);
  }
});

test.each([[[]], [["--palette", "16"]]])("drawImage takes panelbus image %j", async (flags) => {
  const { ok, text, write } = workspace();
  const colours = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 0],
    [0, 0, 0],
  ];
  const png = new PNG({ width: 13, height: 7 });
  for (let i = 0; i < 13 * 7; i++) png.data.set([...colours[i % 5], 255], 4 * i);
  write("logo.png", PNG.sync.write(png));
  ok("image", "logo.png", "--chip", "tls8103", "--for", "espruino", "-o", "logo.js", ...flags);
  const draw = 'g.drawImage(require("logo"), 3, 2);';
  const app = program("TLS8103", "spi-4wire", sandbox, "", draw);
  const { code } = await buildFiles({ "app.js": app, "logo.js": text("logo.js") });
  const bytes = Buffer.from(/atob\("(.*)"\)/.exec(text("logo.js"))![1], "base64");
  const fakes = `var atob = () => [${[...bytes]}];
    E.toArrayBuffer = (bytes) => new Uint8Array(bytes).buffer;`;
  for (const engine of RUNNERS) {
    const source = engine === sandbox ? fakes + code : code;
    const { panel } = await runAlone(engine, source, "TLS8103", "spi-4wire");
    const glass = panel.glass();
    expect(panel.findings).toEqual([]);
    for (let i = 0; i < 13 * 7; i++) {
      expect(pixelAt(glass, 3 + (i % 13), 2 + Math.floor(i / 13))).toEqual(colours[i % 5]);
    }
  }
});

describe("panelbus build", () => {
  const APP = program("TLS8103", "spi-4wire", sandbox, "", "g.fillRect(0, 0, 1, 1);");

  test("works in a folder with nothing installed", async () => {
    const { ok, text } = workspace({ "app.js": APP });
    expect(ok("build", "app.js", "--for", "espruino")).toMatch(/^Wrote app.espruino.js: \d+ bytes/);
    const { panel } = await runAlone(sandbox, text("app.espruino.js"), "TLS8103", "spi-4wire");
    expect(pixelAt(panel.glass(), 1, 1)).toEqual([255, 255, 255]);
  });

  test("writes nothing after a fault, and overwrites none of the app's files", () => {
    const files = {
      "bad.js": "\nnew Map().set(1);",
      "app.js": 'require("./b")();',
      "b.js": "exports = print;",
      "out.js": "old",
    };
    const { refused, folder, text } = workspace(files);
    expect(refused("build", "bad.js", "--for", "espruino", "-o", "out.js")).toContain("bad.js:2:");
    expect(refused("build", "app.js", "--for", "espruino", "-o", "b.js")).toContain("overwritten");
    expect(refused("build", "none.js", "--for", "espruino")).toContain("no such file");
    expect(Object.fromEntries(readdirSync(folder).map((name) => [name, text(name)]))).toEqual(
      files,
    );
  });
});
