import { describe, expect, test } from "vitest";
import { drawBoth, ENGINES, moduleFor, program, REFUSAL, rig, wiring } from "./support/rig.js";

const PAR = ["R61503B", "8080-8"] as const;
const SPI = ["TLS8103", "spi-4wire"] as const;
const START_BYTE = ["HD66787", "spi-startbyte"] as const;

/** Later options replace the good ones. */
const BAD_OPTIONS: [chip: string, bus: string, options: string, refusal: string][] = [
  [...PAR, "dc: D3", "bad-wiring: data[3] and dc are both D3"],
  [...PAR, "wr: D0", "bad-wiring: data[0] and wr are both D0"],
  [...PAR, "data: [D0, D1, D2, D3, D4, D5, D6, D1]", "bad-wiring: data[1] and data[7] are both D1"],
  [...PAR, "data: [D0, D1, D2]", "bad-wiring: data[3] needs a pin"],
  [...PAR, "data: undefined", "bad-wiring: data[0] needs a pin"],
  [...PAR, "data: [D0, D1, D2, D3, D4, D5, D6, D7, D8]", "bad-wiring: data needs 8 pins"],
  [...PAR, "wr: undefined", "bad-wiring: wr needs a pin"],
  [...PAR, "dc: 20", "bad-wiring: dc needs a pin, such as D4"],
  [...PAR, "rst: undefined", "bad-wiring: R61503B_par needs the rst pin"],
  [...PAR, 'bus: "6800-8"', "unsupported: R61503B_par has no 6800-8 bus: use 8080-8,"],
  [...PAR, "bus: undefined", "unsupported: R61503B_par has no undefined bus"],
  [...PAR, "reset: D30", "bad-option: Unknown option reset"],
  [...PAR, "rotation: 1", "bad-option: rotation is 1: use 0, 90, 180 or 270"],
  [...PAR, "slowdown: 7", "bad-option: slowdown is 7: use a whole 1 to 6"],
  [...PAR, "panel: { vci: 5 }", "bad-option: vci is 5: use 2.5 to 3.3"],
  [...PAR, 'panel: { vci: "3" }', "bad-option: vci is "],
  [...PAR, "panel: { offsetX: 9, width: 170 }", "bad-option: width is 170: use a whole 1 to 167"],
  [...PAR, "panel: { VRH: 3 }", "bad-option: Unknown panel field VRH"],
  [
    ...PAR,
    "palette: new Uint16Array(3)",
    "bad-option: palette: use a Uint16Array of 2, 4, 16 or 256",
  ],
  [...PAR, "palette: [0, 1]", "bad-option: palette: use a Uint16Array"],
  [...SPI, "dc: undefined", "bad-wiring: dc needs a pin"],
  [...SPI, "rst: D21", "bad-wiring: cs and rst are both D21"],
  [...SPI, "mosi: D23", "bad-wiring: sck and mosi are both D23"],
  [...SPI, "mosi: undefined", "bad-wiring: mosi needs a pin"],
  [...SPI, "sck: undefined", "bad-wiring: sck needs a pin"],
  [...SPI, "spi: undefined", "bad-wiring: spi needs a port"],
  [...SPI, 'bus: "8080-8"', "unsupported: TLS8103_spi has no 8080-8 bus"],
  [...START_BYTE, "cs: undefined", "bad-wiring: cs needs a pin"],
  [...START_BYTE, "dc: D1", "bad-option: Unknown option dc"],
];

const BUSY = "not-ready: The display is busy or a transfer failed: wait, or call init()";

/** Setting `armed` to n makes the nth call of `shiftOut` or `SPI1.write` throw. */
const FAILING = `var armed = 0;
  function failing(native) {
    return function () {
      if (armed && !--armed) throw new Error("port failed");
      return native.apply(SPI1, arguments);
    };
  }
  shiftOut = failing(shiftOut);
  SPI1.write = failing(SPI1.write);`;

for (const { name, engine, absent } of ENGINES.slice(0, 2)) {
  describe.skipIf(absent)(`refusals ${name}`, () => {
    test.each(BAD_OPTIONS)(
      "%s on %s refuses %s before a pin moves",
      async (chip, bus, options, message) => {
        const { run, pinWrites } = rig(chip, bus);
        const source = `${REFUSAL} refusal("connect", function () {
        require("${moduleFor(chip, bus)}").connect(Object.assign({ ${wiring(bus)} }, { ${options} }));
      });`;
        expect((await run(engine, source)).connect).toContain(message);
        expect(pinWrites()).toBe(0);
      },
    );

    test.each([PAR, SPI])(
      "%s on %s refuses to draw too early, and still lights",
      async (chip, bus) => {
        const { run, expectPicture } = rig(chip, bus);
        const source = `${REFUSAL} ${program(chip, bus, engine, "", drawBoth("g.fillRect(1, 1, 4, 4);"))}
        refusal("fill", function () { g.clear(); });
        refusal("pixel", function () { g.setPixel(9, 9); });
        refusal("text", function () { g.drawString("early", 9, 9, true); });`;
        const reports = await run(engine, source);
        expect(reports).toMatchObject({ fill: BUSY, pixel: BUSY, text: BUSY });
        expectPicture(reports);
      },
    );

    test("a buffer keeps what was drawn too early for the first flip", async () => {
      const { run, expectPicture } = rig(...SPI);
      const body = `g.flip();
        reportPicture("want", Graphics.createArrayBuffer(132, 132, 16, { msb: true }).fillRect(1, 1, 4, 4));`;
      const source = `${REFUSAL} ${program(...SPI, engine, "palette: new Uint16Array([0, 0xffff])", body)}
        g.fillRect(1, 1, 4, 4);
        refusal("flip", function () { g.flip(); });`;
      const reports = await run(engine, source);
      expect(reports.flip).toBe(BUSY);
      expectPicture(reports);
    });

    test("a backlight that is not wired, or a level out of range, is refused", async () => {
      const body = `${REFUSAL} refusal("level", function () { g.setBacklight(2); });`;
      const level = async (omit: string[]) =>
        (await rig(...SPI).run(engine, program(...SPI, engine, "", body, omit))).level;
      expect(await level([])).toBe("bad-option: backlight is 2: use 0 to 1");
      expect(await level(["backlight"])).toBe("bad-wiring: backlight needs a pin");
    });

    const failures = [PAR, SPI, START_BYTE].flatMap(([chip, bus]) =>
      ["fillRect(2, 2, 9, 9)", "setPixel(2, 2)", 'drawString("a", 2, 2, true)'].map((call) => [
        chip,
        bus,
        call,
      ]),
    );
    test.each(failures)(
      "%s on %s releases CS when the port throws in %s, and init recovers",
      async (chip, bus, call) => {
        const { run, expectPicture, selected, panel } = rig(chip, bus);
        const body = `armed = 2;
        refusal("failed", function () { g.${call}; });
        refusal("next", function () { g.setPixel(1, 1); });
        g.init(function () { ${drawBoth("g.fillRect(1, 1, 4, 4);")} });`;
        const reports = await run(
          engine,
          REFUSAL + FAILING + program(chip, bus, engine, "", body),
          (name) => {
            if (name === "failed") expect(selected()).toBe(false);
            // A command that was cut short is a finding.
            if (name === "next") panel.findings.length = 0;
          },
        );
        expect(reports.failed).toContain("port failed");
        // Every command puts a TLS8103 back in step.
        expect(reports.next).toBe(
          chip === "TLS8103" && !call.includes("String") ? "nothing" : BUSY,
        );
        expectPicture(reports);
      },
    );
  });
}
