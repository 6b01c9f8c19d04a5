import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHIPS } from "../support/panels.js";
import { Board, withBoard } from "../xs/board.js";
import { usualWiring } from "../xs/wirings.js";
import { blankModel, expectPicture } from "./support.js";

/** Makes `sdk.lcd` from the board's wiring, with the SDK's own I/O modules out of reach. */
function open(board: Board, changes = {}) {
  return board.run((sdk, more) => {
    const { chip, bus, data, sck, mosi, miso, ...pins } = sdk.state.config.panelbus;
    sdk.state.hidden.push(...["digital", "digitalbank", "spi"].map((n) => `embedded:io/${n}`));
    const options: Record<string, unknown> = { bus, target: "mine" };
    for (const role in pins) options[role] = { io: sdk.Digital, pin: pins[role] };
    if (data) options.data = { io: sdk.Bank ?? sdk.DigitalBank, pins: data };
    else options.spi = { io: sdk.SPI, clock: sck, out: mosi, in: miso, port: 2 };
    sdk.lcd = new (sdk.load(`embedded:display/LCD/${chip}`).default)({ ...options, ...more });
    return sdk.lcd.target;
  }, changes);
}

/** Red, then green to its right, then blue and white below them, at (1, 2). */
function drawSquare(board: Board) {
  return board.run(({ lcd }) => {
    const rows = {
      7: [0, 0xf8, 0xe0, 0x07, 0x1f, 0, 0xff, 0xff],
      8: [0xf8, 0, 0x07, 0xe0, 0, 0x1f, 0xff, 0xff],
      9: [255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255],
    }[lcd.configuration.format as 7];
    const bytes = Uint8Array.from(rows);
    lcd.begin({ x: 1, y: 2, width: 2, height: 2 });
    lcd.send(bytes.buffer.slice(0, rows.length / 2));
    lcd.send(bytes.subarray(rows.length / 2));
    lcd.end();
  });
}

function paintSquare(model: ReturnType<typeof blankModel>, flip = "") {
  [0xf800, 0x07e0, 0x001f, 0xffff].forEach((colour, n) => {
    const [x, y] = [1 + (n % 2), 2 + (n >> 1)];
    const left = flip.includes("h") ? model.width - 1 - x : x;
    model.fillRect(left, flip.includes("v") ? model.height - 1 - y : y, 1, 1, colour);
  });
  return model;
}

test.each(CHIPS.map(({ id, buses }, n) => [id, n % 2 ? "8080-8" : buses.at(-1)!]))(
  "embedded:display/LCD/%s draws on %s with the constructors that it is given",
  (chip, bus) =>
    withBoard({ panelbus: usualWiring(chip, bus) }, async (board) => {
      expect(await open(board)).toBe("mine");
      await drawSquare(board);
      expectPicture(board, paintSquare(blankModel(board)));
    }),
);

test("a DigitalBank written in JavaScript is driven without the C module", () =>
  withBoard({ panelbus: usualWiring("nju6815", "8080-8") }, async (board) => {
    await board.run((sdk) => {
      sdk.Bank = function (options: object) {
        const bank = new sdk.DigitalBank(options);
        return { write: (value: number) => bank.write(value), close: () => bank.close() };
      };
      Object.assign(sdk.Bank, { Input: 0, Output: 8 });
    });
    await open(board, { wireFormat: "rgb332" });
    await drawSquare(board);
    expectPicture(board, paintSquare(blankModel(board, "rgb332")));
  }));

test("every rotation, flip and format", () =>
  withBoard({ panelbus: usualWiring("nju6815", "spi-4wire") }, async (board) => {
    await open(board);
    let format = 0;
    for (const rotation of [0, 90, 180, 270]) {
      for (const flip of ["", "h", "v", "hv"]) {
        const wanted = { rotation, flip, format: 7 + (format++ % 3) };
        const told = await board.run(({ lcd }, options) => {
          lcd.configure(options);
          return [lcd.configuration, lcd.width, lcd.height];
        }, wanted);
        const model = Object.assign(blankModel(board), { rotation });
        expect(told).toEqual([wanted, model.width, model.height]);
        await drawSquare(board);
        expectPicture(board, paintSquare(model, flip));
        await board.run(({ lcd }) => lcd.display.fillRect(1, 2, 2, 2, 0));
      }
    }
  }));

describe("the standard's rules", () => {
  let board: Board;
  const call = (method: string, ...args: unknown[]) =>
    board.run(({ lcd }, name, given) => lcd[name](...given), method, args);
  const send = (length: number) => board.run(({ lcd }, n) => lcd.send(new ArrayBuffer(n)), length);
  const rangeError = { name: "RangeError", code: "bad-argument" };

  beforeAll(async () => {
    board = await Board.start({
      panelbus: { ...usualWiring("nju6815", "spi-3wire"), backlight: 2 },
    });
    await open(board);
  });
  afterAll(() => board.stop());

  test.each([{ format: 5 }, { rotation: 45 }, { flip: "x" }, { brightness: 2 }])(
    "configure refuses %j and changes nothing",
    async (bad) => {
      await expect(call("configure", { format: 8, rotation: 90, ...bad })).rejects.toMatchObject(
        rangeError,
      );
      const now = await board.run(({ lcd }) => lcd.configuration);
      expect(now).toEqual({ format: 7, rotation: 0, flip: "", brightness: 1 });
    },
  );

  test.each([
    { x: -1 },
    { x: 80 },
    { y: 120, height: 9 },
    { width: 0 },
    { x: 0.5 },
    { width: 65412 },
  ])("begin refuses %j", (area) => expect(call("begin", area)).rejects.toMatchObject(rangeError));

  test("an update is open or not, and takes whole rows", async () => {
    await expect(send(160)).rejects.toMatchObject({ name: "Error", code: "not-ready" });
    await call("begin");
    await expect(call("begin")).rejects.toMatchObject({ name: "Error", code: "not-ready" });
    await expect(call("configure", { rotation: 90 })).rejects.toThrow("An update is open");
    await expect(send(100)).rejects.toMatchObject(rangeError);
    await send(160 * 128);
    await expect(send(160)).rejects.toMatchObject(rangeError);
    await call("begin", { y: 127, continue: true });
    await send(160);
    await call("end");
    expectPicture(board, blankModel(board));
  });

  test("a backlight that cannot dim is on for all but 0", async () => {
    for (const [brightness, level] of [
      [0, 0],
      [0.2, 1],
    ]) {
      await call("configure", { brightness });
      expect(board.wires.level(2)).toBe(level);
    }
  });

  test("close may be repeated, and nothing else works after it", async () => {
    await call("close");
    await call("close");
    expect(await board.run(({ state }) => state.held)).toEqual([]);
    for (const method of ["begin", "send", "end", "configure", "adaptInvalid"]) {
      await expect(call(method, {})).rejects.toThrow("closed");
    }
  });

  test.each([
    [{ cs: 5 }, "cs needs its I/O class"],
    [{ rst: { pin: 4 } }, "rst needs its I/O class"],
    [{ sck: 14 }, "sck"],
  ])("the constructor refuses %j", (changes, words) =>
    expect(open(board, changes)).rejects.toThrow(words),
  );
});
