import { describe, expect, it } from "vitest";
import { hd66787 } from "../hd66787/bench.js";
import { hx8310a } from "../hx8310a/bench.js";
import type { Rig } from "../support/index.js";
import {
  AM,
  at,
  BGR,
  BLUE,
  counting,
  FORWARD,
  HWM,
  pixels,
  readAt,
  RED,
  reg,
  RESET,
  sequences,
  WHITE,
} from "./bench.js";

const greens = (r: Rig, y: number, left: number, right: number) =>
  Array.from({ length: right - left + 1 }, (_, n) => r.pixel(left + n, y)[1]);

/** A 16-bit word, and an 18-bit pixel, as the transfers of each width. */
const WORDS = {
  8: (word) => [word >> 8, word & 0xff],
  9: (word) => [(word >> 8) << 1, (word & 0xff) << 1],
  16: (word) => [word],
  18: (word) => [((word >> 8) << 10) | ((word & 0xff) << 1)],
};
/** Red 33, green 21, blue 30: each format can carry it exactly. */
const PIXEL = { 8: [0x82, 0xaf], 9: [0x10a, 0x15e], 16: [0x82af], 18: [0x2155e] };

describe.each([hd66787, hx8310a])("$model.name GRAM", (bench) => {
  const { R, model } = bench;
  const { run, runWith, ready, window, width, height } = sequences(bench);

  const parallel = Object.keys(model.buses).filter((bus) => !bus.startsWith("spi"));
  it.each(parallel)("takes registers and a pixel, and reads back, on %s", (bus) => {
    const lines = Number(bus.split("-")[1]);
    const words = WORDS[lines];
    const index = (n) => `cmd ${words(n).join(" ")}`;
    const set = (n, value) => [index(n), `data ${words(value).join(" ")}`];
    const transfers = PIXEL[lines].length;
    const r = runWith(
      { bus },
      [RESET, set(R.x, 0x7f00), set(R.y, 0x9f00), set(0x21, 0x8371)],
      [index(0x22), `data ${PIXEL[lines].join(" ")}`],
      [set(0x21, 0x8371), index(0x22), `read ${2 * transfers}`, index(0), `read ${transfers}`],
    );
    expect(r.pixel(0x71, 0x83)).toEqual([33, 21, 30]);
    expect(r.reads.slice(0, transfers)).not.toEqual(PIXEL[lines]);
    expect(r.reads.slice(transfers)).toEqual([...PIXEL[lines], ...words(bench.deviceCode)]);
    expect(r.finish().rules()).toEqual([]);
  });

  it.each([0, 1])("answers its own start bytes with ID=%i, after 5 dummies for GRAM", (ID) => {
    const start = (bits, id = ID) => `frame ${0x70 | (id << 2) | bits}`;
    const set = (n, high, low) => [`${start(0)} 0 ${n}`, `${start(2)} ${high} ${low}`];
    const r = runWith(
      { bus: "spi-startbyte", straps: { ID } },
      [RESET, set(R.x, 0x7f, 0), set(R.y, 0x9f, 0), set(0x21, 2, 1), set(0x22, 0x82, 0xaf)],
      `${start(2, 1 - ID)} 0xff 0xff`,
      [set(0x21, 2, 1), `${start(0)} 0 0x22`, `${start(3)} ?? ?? ?? ?? ?? ?? ??`],
      [`${start(0)} 0 0`, `${start(3)} ?? ?? ??`],
    );
    expect(r.reads.slice(5, 7)).toEqual([0x82, 0xaf]);
    expect(r.reads.slice(8)).toEqual([bench.deviceCode >> 8, bench.deviceCode & 0xff]);
    expect(r.emu.ram.written(2, 2)).toBe(false);
    expect(r.finish().rules()).toEqual([]);
  });

  it.each([
    [0x30, 4, 8, [1, 2, 3, 4, 5, 6]],
    [0x20, 6, 8, [3, 2, 1, 6, 5, 4]],
    [0x10, 4, 9, [4, 5, 6, 1, 2, 3]],
    [0x00, 6, 9, [6, 5, 4, 3, 2, 1]],
    [0x38, 4, 8, [1, 3, 5, 2, 4, 6]],
    [0x28, 6, 8, [5, 3, 1, 6, 4, 2]],
    [0x18, 4, 9, [2, 4, 6, 1, 3, 5]],
    [0x08, 6, 9, [6, 4, 2, 5, 3, 1]],
  ])("walks a window under entry mode %i and returns to its start", (mode, x, y, expected) => {
    const r = run(ready, reg(R.entry, mode), window(4, 6, 8, 9), at(x, y), counting(6));
    expect([...greens(r, 8, 4, 6), ...greens(r, 9, 4, 6)]).toEqual(expected);
    expect(r.play(pixels(RED)).pixel(x, y)).toEqual([63, 0, 0]);
    expect(r.rules()).toEqual([]);
  });

  it("reaches the last cell", () => {
    const r = run(ready, at(width - 1, height - 1), pixels(RED, BLUE));
    expect([r.pixel(width - 1, height - 1), r.pixel(0, 0)]).toEqual([
      [63, 0, 0],
      [0, 0, 63],
    ]);
  });

  it("moves the address neither for a read nor for a new window", () => {
    const r = run(ready, at(5, 5), pixels(RED, BLUE), readAt(5, 5), "read 1");
    expect(r.reads.slice(1)).toEqual([RED, RED]);
    expect(r.play(window(2, 9, 2, 9), pixels(WHITE)).pixel(5, 5)).toEqual([63, 63, 63]);
  });

  it("stores nothing outside the window", () => {
    expect(run(ready, window(4, 6, 8, 9), at(3, 8), pixels(RED)).emu.ram.written(3, 8)).toBe(false);
  });

  it("keeps GRAM through a reset", () => {
    expect(run(ready, pixels(RED), RESET).pixel(0, 0)).toEqual([63, 0, 0]);
  });

  it("swaps red and blue on the way in only", () => {
    const r = run(ready, pixels(RED), reg(R.entry, BGR | FORWARD), pixels(RED), readAt(1, 0));
    expect([r.pixel(0, 0), r.pixel(1, 0), r.reads[1]]).toEqual([[63, 0, 0], [0, 0, 63], BLUE]);
  });

  it("protects masked bits, with the mask in the host's colour order", () => {
    const r = run(ready, pixels(0, 0), bench.mask18(0x3f, 0x0f, 0x01), at(0, 0), pixels(WHITE));
    r.play(reg(R.entry, BGR | FORWARD), pixels(WHITE));
    expect([r.pixel(0, 0), r.pixel(1, 0)]).toEqual([
      [0, 48, 62],
      [62, 48, 0],
    ]);
  });

  describe("in bursts", () => {
    it("drops the padding of every row", () => {
      const r = run(
        ready,
        reg(R.entry, HWM | FORWARD),
        window(6, 12, 3, 4),
        at(4, 3),
        counting(24),
      );
      expect(greens(r, 3, 4, 15)).toEqual([0, 0, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0]);
      expect(greens(r, 4, 4, 15)).toEqual([0, 0, 15, 16, 17, 18, 19, 20, 21, 0, 0, 0]);
      expect(r.finish().rules()).toEqual([]);
    });

    it("pads the right side first when going left", () => {
      const r = run(ready, reg(R.entry, HWM | 0x20), window(6, 12, 3, 4), at(15, 3), counting(12));
      expect(greens(r, 3, 4, 15)).toEqual([0, 0, 10, 9, 8, 7, 6, 5, 4, 0, 0, 0]);
      expect(r.finish().rules()).toEqual([]);
    });

    it("loses an unfinished group and starts afresh", () => {
      const r = run(ready, reg(R.entry, HWM | FORWARD), at(0, 0), counting(7));
      r.play(at(8, 0), counting(4));
      expect(greens(r, 0, 0, 11)).toEqual([1, 2, 3, 4, 0, 0, 0, 0, 1, 2, 3, 4]);
    });

    it("still masks and swaps", () => {
      const r = run(ready, pixels("0*4"), bench.mask18(0x0f, 0, 0));
      r.play(reg(R.entry, BGR | HWM | FORWARD), at(0, 0), pixels(`${RED}*4`));
      expect(r.pixel(3, 0)).toEqual([0, 0, 48]);
    });

    it("shortens the write cycle until HWM is cleared or the chip is reset", () => {
      const cycle = (...steps) => run(ready, steps).emu.timing.writeCycle;
      const fast = reg(R.entry, HWM | FORWARD);
      expect([cycle(), cycle(fast), cycle(fast, reg(R.entry, AM)), cycle(fast, RESET)]).toEqual([
        250, 100, 250, 250,
      ]);
      expect(runWith({ options: { iovcc: 1.8 } }, ready, fast).emu.timing.writeCycle).toBe(200);
    });
  });

  it("names registers and their fields", () => {
    const notes = run(RESET, reg(R.entry, BGR | FORWARD), pixels(RED)).notes();
    expect(notes).toHaveLength(3);
    expect(notes[1].name).toMatch(/^R0[35] Entry mode$/);
    expect(notes[1].fields).toMatchObject({ BGR: 1, HWM: 0, ID: 3, AM: 0 });
  });
});
