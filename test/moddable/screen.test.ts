import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type Board, withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";
import {
  blankModel,
  type Call,
  expectPicture,
  makeScreen,
  paint,
  play,
  update,
} from "./support.js";

const panelbus = usualWiring("tls8103", "spi-4wire");

function withScreen(use: (board: Board) => Promise<void>, config = {}) {
  return withBoard({ panelbus: { ...panelbus, ...config } }, async (board) => {
    await makeScreen(board);
    await use(board);
  });
}

async function expectDrawn(board: Board, calls: Call[]) {
  await play(board, calls);
  expectPicture(board, paint(blankModel(board), calls));
}

describe("what the SDK's own Poco and Piu called", () => {
  const file = new URL("fixtures/sdk-calls.json", import.meta.url);
  const runs: { name: string; chip: string; bus: string; format: string; calls: Call[] }[] =
    JSON.parse(readFileSync(file, "utf8")).runs;
  test.each(runs)("$name", ({ chip, bus, format, calls }) =>
    withBoard({ panelbus: usualWiring(chip, bus), format }, async (board) => {
      await makeScreen(board);
      await expectDrawn(board, calls);
    }),
  );
});

test("updates that are continued, empty, off the glass, senseless or never ended", () =>
  withScreen((board) =>
    expectDrawn(board, [
      ["begin", 0, 0, 8, 8],
      ["send", 0, 128],
      ["continue"],
      ["begin", 100, 100, 3, 3],
      ["send", 352, 18],
      ["end"],
      ["begin", { x: 20, y: 0, width: 8, height: 8 }],
      ["send", 2, 64],
      ["send", 0, 0],
      ["begin", { x: 30, y: 30, width: 3, height: 3, continue: true }],
      ["send", 0, 18],
      ["end"],
      ["end"],
      ["begin", { x: 0, y: 0, width: 8, height: 8 }],
      ["end"],
      ["begin", { x: 300, y: 0, width: 65412, height: 8 }],
      ["end"],
      ["begin", { x: 0, y: 0, width: 30, height: 30 }],
      ...update(125, 127, 11, 9),
      ...update(-4, -3, 9, 7),
      ...update(200, 0, 5, 5),
    ]),
  ));

test("each rotation, set as Piu's subclass sets it", () =>
  withBoard({ panelbus: usualWiring("nju6815", "8080-8") }, async (board) => {
    const sizes = await board.run((sdk) => {
      const { Screen } = sdk.load("panelbus/moddable");
      const turned: number[] = [];
      const screen = (sdk.screen = new (class extends Screen {
        get rotation() {
          return super.rotation;
        }
        set rotation(value) {
          turned.push((super.rotation = value));
        }
      })({}));
      const sizeAt = (angle: number) => [(screen.rotation = angle), screen.width, screen.height];
      return [sizeAt(90), sizeAt(0), turned];
    });
    expect(sizes).toEqual([
      [90, 128, 80],
      [0, 80, 128],
      [90, 0],
    ]);
    const calls = [0, 90, 180, 270].flatMap((angle): Call[] => [
      ["rotation", angle],
      ...update(1, 2, 13, 7),
    ]);
    await expectDrawn(board, calls);
  }));

test("send takes a view, an ArrayBuffer, and no offset or count", () =>
  withScreen(async (board) => {
    await board.run(({ screen }) => {
      const pixels = Uint16Array.of(0, 0xf800, 0x07e0, 0x001f);
      screen.begin(0, 0, 6, 1);
      screen.send(pixels.subarray(1, 3));
      screen.send(pixels.buffer, 6);
      screen.send(new DataView(pixels.buffer, 2), 2, 2);
      screen.send(Uint8Array.of(0, 0xff, 0xff, 0, 0xf8).subarray(1));
      screen.end();
    });
    const model = blankModel(board);
    [0xf800, 0x07e0, 0x001f, 0x07e0, 0xffff, 0xf800].forEach((c, x) =>
      model.fillRect(x, 0, 1, 1, c),
    );
    expectPicture(board, model);
  }));

test("it tells Poco what Poco asks", () =>
  withScreen(async (board) => {
    const told = await board.run(({ screen }) => {
      const area = { x: 1, y: 2, width: 3, height: 4 };
      screen.adaptInvalid(area);
      const absent = ["c_dispatch", "frameBuffer", "clut", "configure"].filter((n) => n in screen);
      const sizes = [screen.pixels(2112), screen.pixels(1), screen.pixelsToBytes(3)];
      return [screen.pixelFormat, screen.async, area, absent, sizes];
    });
    expect(told).toEqual([7, false, { x: 1, y: 2, width: 3, height: 4 }, [], [2112, 132, 6]]);
  }));

test("a bad send is refused, and the screen goes on", () =>
  withScreen(async (board) => {
    const send = (...args: number[]) =>
      board.run(({ screen }, range) => screen.send(new ArrayBuffer(8), ...range), args);
    await expect(send()).rejects.toMatchObject({ code: "not-ready" });
    await board.run(({ screen }) => screen.begin(0, 0, 2, 1));
    await expect(send(6, 4)).rejects.toThrow("do not lie in a buffer of 8");
    await expect(send(0, -2)).rejects.toMatchObject({ code: "bad-argument" });
    await expect(send()).rejects.toThrow("room for 4 more bytes");
    await expectDrawn(board, update(0, 0, 5, 5));
  }));

test("the whole display is there, with a dimmed backlight and the frame signal", () =>
  withScreen(
    async (board) => {
      expect(board.wires.duty).toBe(1023);
      await board.run(({ screen: { display } }) => {
        display.setBacklight(0.25);
        display.waitForFrame();
        display.fillRect(1, 1, 4, 4, 0xf800);
      });
      expect(board.wires.duty).toBe(256);
      await board.run(({ screen }) => screen.display.sleep());
      expect([board.wires.duty, board.panel.dark.length > 0]).toEqual([0, true]);
      await board.run(({ screen }) => screen.display.wake());
      const model = blankModel(board);
      model.fillRect(1, 1, 4, 4, 0xf800);
      expectPicture(board, model);
    },
    { backlight: 33, dimmable: true, frame: 34, chip: "TLS8103" },
  ));

test("close powers down and frees every pin, so that a new screen can have them", () =>
  withBoard({ panelbus: { ...usualWiring("nju6815", "6800-8"), backlight: 33 } }, async (board) => {
    await makeScreen(board);
    expect(board.wires.level(33)).toBe(1);
    const held = await board.run(({ screen, state }) => {
      screen.close();
      screen.close();
      return state.held;
    });
    expect([held, board.panel.dark.length > 0]).toEqual([[], true]);
    await expect(play(board, update(0, 0, 1, 1))).rejects.toMatchObject({ code: "not-ready" });
    await expect(board.run(({ screen }) => screen.display.init())).rejects.toThrow("closed");
    await makeScreen(board);
    await expectDrawn(board, update(0, 0, 5, 5));
  }));

test.each([true, false])("a bus of one's own takes createDisplay and bursts; C: %s", (withC) =>
  withBoard({ panelbus: usualWiring("r61503b", "8080-16"), withC }, async (board) => {
    await board.run((sdk) => {
      const { chip, ...pins } = sdk.state.config.panelbus;
      const bus = sdk.load("panelbus/moddable").moddableBus(pins);
      const library = sdk.load("panelbus");
      const lcd = library.createDisplay(library[chip], { ...bus }, { burst: true });
      lcd.init();
      lcd.fillRect(4, 4, 16, 9, 0x07e0);
      lcd.blit(30, 4, 8, 2, new Uint8Array(32).fill(0xff));
    });
    const model = blankModel(board);
    model.fillRect(4, 4, 16, 9, 0x07e0);
    model.fillRect(30, 4, 8, 2, 0xffff);
    expectPicture(board, model);
  }),
);

test.each([
  ["tls8103", "spi-4wire", {}, [13_333_333]],
  ["tls8103", "spi-4wire", { hz: 3_000_000 }, [2_857_143]],
  ["nju6815", "spi-3wire", { slowdown: 4 }, [5_000_000]],
  ["hx8310a", "spi-startbyte", {}, [10_000_000, 2_857_143, 10_000_000]],
])("%s on %s with %j is clocked at %j Hz", (chip, bus, config, rates) =>
  withBoard({ panelbus: { ...usualWiring(chip, bus), ...config } }, async (board) => {
    await makeScreen(board);
    if (bus === "spi-startbyte") await board.run(({ screen }) => screen.display.readId());
    expect(board.wires.spiRates.map(Math.round)).toEqual(rates);
    expect(board.problems).toEqual([]);
  }),
);

test.each([true, false])("slowdown stretches each strobe; C: %s", (withC) =>
  withBoard(
    { panelbus: { ...usualWiring("nju6815", "8080-8"), slowdown: 400 }, withC },
    async (board) => {
      await board.run((sdk) => {
        const pins = { ...sdk.state.config.panelbus };
        delete pins.chip;
        sdk.bus = sdk.load("panelbus/moddable").moddableBus(pins);
        sdk.bus.configure(sdk.load("panelbus").nju6815.signals("8080-8"));
      });
      const start = board.panel.now;
      await board.run(({ bus }) => bus.write(new Uint8Array(100)));
      expect(board.panel.now - start).toBeGreaterThan(100 * 90 * 400);
    },
  ),
);
