import { afterAll, beforeAll, expect, test } from "vitest";
import { Board, withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";
import { makeScreen } from "./support.js";

const parallel = usualWiring("tls8103", "8080-8");
const serial = usualWiring("tls8103", "spi-4wire");
const small = { chip: "tls8103", bus: "spi-3wire", sck: 1, mosi: 2, cs: 3 };
const withData = (bit: number, pin: unknown) => ({
  ...parallel,
  data: parallel.data!.map((each, at) => (at === bit ? pin : each)),
});

let board: Board;
beforeAll(async () => void (board = await Board.start({ panelbus: parallel })));
afterAll(() => board.stop());

test.each<[object, string, string]>([
  [withData(3, 6), "bad-wiring", "data[3] is GPIO 6, which the ESP32's flash uses"],
  [{ ...parallel, wr: 11 }, "bad-wiring", "wr is GPIO 11, which the ESP32's flash"],
  [{ ...parallel, dc: 34 }, "bad-wiring", "dc is GPIO 34, which is input only"],
  [{ ...parallel, cs: 24 }, "bad-wiring", "cs is GPIO 24, which the ESP32 lacks"],
  [{ ...parallel, rst: 13 }, "bad-wiring", "data[0] and rst are both GPIO 13"],
  [withData(7, 14), "bad-wiring", "data[1] and data[7] are both GPIO 14"],
  [withData(2, "18"), "bad-wiring", 'data[2] is "18": use a GPIO number'],
  [{ ...parallel, rd: -1 }, "bad-wiring", "rd is -1"],
  [{ ...parallel, rd: null }, "bad-wiring", "rd is null"],
  [{ ...parallel, dc: 2.5 }, "bad-wiring", "dc is 2.5"],
  [{ ...parallel, data: 12 }, "bad-wiring", "use an array"],
  [{ ...parallel, data: [13, 14] }, "bad-wiring", "needs 8 data pins"],
  [{ ...parallel, wr: undefined }, "bad-wiring", "needs the wr pin"],
  [{ ...parallel, dc: undefined }, "bad-wiring", "needs the dc pin"],
  [{ ...parallel, bus: "6800-8", cs: undefined }, "bad-wiring", "needs the cs pin"],
  [{ ...parallel, dimmable: true }, "bad-wiring", "needs the backlight pin"],
  [{ ...serial, miso: 19 }, "bad-wiring", "cannot be read"],
  [{ ...small, soc: "esp32s2", rst: 46 }, "bad-wiring", "input only on the ESP32-S2"],
  [{ ...small, soc: "esp32s2", rst: 26 }, "bad-wiring", "ESP32-S2's flash"],
  [{ ...small, soc: "esp32s3", rst: 32 }, "bad-wiring", "ESP32-S3's flash"],
  [{ ...small, soc: "esp32s3", rst: 22 }, "bad-wiring", "ESP32-S3 lacks"],
  [{ ...small, soc: "esp32c3", rst: 12 }, "bad-wiring", "ESP32-C3's flash"],
  [{ ...small, soc: "esp32c3", rst: 22 }, "bad-wiring", "ESP32-C3 lacks"],
  [{ ...small, soc: "esp32c6", rst: 24 }, "bad-wiring", "ESP32-C6's flash"],
  [{ ...small, soc: "esp32h2", rst: 21 }, "bad-wiring", "ESP32-H2's flash"],
  [{ ...small, soc: "esp8266" }, "bad-option", "soc is esp8266"],
  [{ ...serial, port: 0 }, "bad-option", "port is 0"],
  [{ ...serial, hz: 8e7 }, "bad-option", "hz is 80000000"],
  [{ ...serial, wr: 26 }, "bad-option", "wr"],
  [{ ...serial, reset: 22 }, "bad-option", "reset"],
  [{ ...serial, native: "false" }, "bad-option", "use true or false"],
  [{ ...serial, slowdown: 0 }, "bad-option", "slowdown is 0"],
  [{ ...serial, bus: "i2c" }, "bad-option", "bus is i2c"],
  [{ ...serial, chip: "ili9341" }, "bad-option", "this build has only"],
  [{ ...serial, chip: "r61503b" }, "unsupported", "has no spi-4wire bus"],
  [{ ...serial, rotation: 45 }, "bad-option", "rotation is 45"],
  [{ ...serial, wireFormat: "cmyk" }, "unsupported", "no cmyk format"],
  [{ ...serial, panel: { vci: 5 } }, "bad-option", "vci is 5"],
])("refused before a pin moves: %#, %j", async (options, code, words) => {
  const made = board.run(
    (sdk, given) => new (sdk.load("panelbus/moddable").Screen)(given),
    options,
  );
  await expect(made).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
  expect(board.wires.touched).toBe(false);
});

test("an input-only pin may be an input, and another variant's flash pin is free", async () => {
  const names = await board.run(({ load }) =>
    [
      { bus: "spi-startbyte", sck: 14, mosi: 13, miso: 35, frame: 39, cs: 5 },
      { bus: "spi-3wire", sck: 6, mosi: 34, cs: 46, soc: "esp32s3" },
    ].map((options) => load("panelbus/moddable").moddableBus(options).name),
  );
  expect(names).toEqual(["spi-startbyte", "spi-3wire"]);
});

test("a build with no panel, other pixels or no I/O class says what to add", () =>
  withBoard({ panelbus: serial, format: "Gray16" }, async (other) => {
    await expect(makeScreen(other)).rejects.toThrow("built for Gray16 pixels");
    await other.run(({ state }) => void (state.config = {}));
    await expect(makeScreen(other)).rejects.toThrow('"config": { "panelbus"');
    await other.run(({ state }, panelbus) => {
      state.config = { panelbus };
      state.hidden.push("embedded:io/spi");
    }, serial);
    await expect(makeScreen(other)).rejects.toThrow("modules/io/spi/manifest.json");
  }));

test.each([
  [27, "dc, GPIO 27 (in use)"],
  [21, "data pin among GPIO 26 13 14 18 19 21 22 23 25 (in use)"],
])("GPIO %i is named when something else holds it, and the rest are given back", (pin, words) =>
  withBoard({ panelbus: parallel }, async (other) => {
    await other.run(({ Digital }, taken) => void new Digital({ pin: taken, mode: 0 }), pin);
    await expect(makeScreen(other)).rejects.toThrow(words);
    expect(await other.run(({ state }) => state.held)).toEqual([pin]);
  }),
);
