import { describe, expect, it } from "vitest";
import {
  blitDots,
  modifyPixels,
  readPalettes,
  readRegister,
  setAllPixelsOn,
  setInvertedBand,
  verifyRegisters,
} from "../../../drivers/nju6815/extras.js";
import { nju6815, tls8103 } from "../../../index.js";
import { ORIENTATIONS } from "../../support/panels.js";
import { benchFor, BLUE, GREEN, RED, SEEN, WHITE } from "../../support/stn.js";

const bench = benchFor(nju6815);
const LOWER_FIRST = { options: { byteOrder: "lower-first" } };
const ramp = (step: number) => Array.from({ length: 16 }, (_, i) => Math.floor(step * i));

describe("the NJU6815's windows", () => {
  it.each(ORIENTATIONS)("reach every edge with thin shapes at %o", (orientation) => {
    const { lcd, expectClean } = bench(orientation, { bus: "8080-16" });
    const [right, bottom] = [lcd.width - 1, lcd.height - 1];
    const pair = Uint8Array.of(0xf8, 0, 0, 0x1f);
    for (const [x, y] of [
      [0, 0],
      [right, 0],
      [0, bottom],
      [right, bottom],
    ]) {
      lcd.setPixel(x, y, GREEN);
      expect(lcd.readPixel(x, y)).toBe(GREEN);
      for (const [width, height] of [
        [2, 1],
        [1, 2],
      ]) {
        const place = [
          Math.min(x, lcd.width - width),
          Math.min(y, lcd.height - height),
          width,
          height,
        ] as const;
        lcd.blit(...place, pair);
        expect(lcd.readPixels(...place)).toEqual(pair);
      }
    }
    expectClean();
  });

  it("cost eleven words", () => {
    const { lcd, cost } = bench({}, { bus: "8080-16" });
    expect(cost(() => lcd.setPixel(5, 5, RED))).toBe(12);
    expect(cost(() => lcd.fillRect(0, 0, 80, 128, RED))).toBe(80 * 128 + 11);
  });

  it.each([0, 1])("work on 3-wire SPI with SPOL = %i", (SPOL) => {
    const { lcd, seen, expectClean } = bench({}, { bus: "spi-3wire", straps: { SPOL } });
    lcd.setPixel(1, 2, RED);
    expect(seen(1, 2)).toEqual(SEEN.red);
    expectClean();
  });
});

describe("the NJU6815's formats", () => {
  const cases = Object.keys(nju6815.formats("8080-8")).flatMap((format) =>
    (["upper-first", "lower-first"] as const).map((byteOrder) => [format, byteOrder] as const),
  );

  it("follow a byte order that is adjusted, until init", () => {
    const { lcd, seen, expectRefused } = bench({}, LOWER_FIRST);
    lcd.adjust({ byteOrder: "lower-first" });
    lcd.setPixel(0, 0, RED);
    lcd.setFormat("rgb444");
    lcd.setPixel(1, 0, RED);
    expect([seen(0, 0), seen(1, 0)]).toEqual([SEEN.red, SEEN.red]);
    lcd.init();
    lcd.setPixel(0, 0, RED);
    expect(seen(0, 0)).toEqual(SEEN.blue);
    expectRefused(() => lcd.adjust({ byteOrder: "le" as never }), "bad-option", "lower-first");
  });

  it("have no byte order on a 16-bit bus", () => {
    const { lcd, seen } = bench({ panel: { byteOrder: "lower-first" } }, { bus: "8080-16" });
    lcd.setPixel(0, 0, RED);
    expect([seen(0, 0), lcd.readPixel(0, 0)]).toEqual([SEEN.red, RED]);
  });

  it.each(cases)("show and read back %s, %s", (format, byteOrder) => {
    const { lcd, seen, expectClean } = bench(
      { format, panel: { byteOrder } },
      { options: { byteOrder } },
    );
    const image = Uint8Array.of(0xf8, 0, 0x07, 0xe0, 0, 0x1f, 0, 0);
    lcd.blit(0, 0, 4, 1, image);
    expect([0, 1, 2, 3].map((x) => seen(x, 0))).toEqual([
      SEEN.red,
      SEEN.green,
      SEEN.blue,
      SEEN.black,
    ]);
    expect(lcd.readPixels(0, 0, 4, 1)).toEqual(image);
    expectClean();
  });

  it("clear RAM only where its meaning changes", () => {
    const { lcd, seen, expectClean } = bench();
    const cleared = ["rgb444", "rgb111", "rgb332", "rgb565"].map((format) => {
      lcd.setPixel(0, 0, RED);
      return [lcd.setFormat(format), seen(0, 0)];
    });
    expect(cleared).toEqual([
      [false, SEEN.red],
      [false, SEEN.red],
      [true, SEEN.black],
      [true, SEEN.black],
    ]);
    expect(readPalettes(lcd)).toEqual(readPalettes(bench().lcd));
    expect(lcd.adjust({ SWAP: 1 })).toBe(true);
    lcd.setPixel(0, 0, RED);
    expect(seen(0, 0)).toEqual(SEEN.blue);
    expectClean();
  });

  it("lack 256 colours on a 16-bit bus", () => {
    const { lcd, expectRefused } = bench({}, { bus: "6800-16" });
    expectRefused(() => lcd.setFormat("rgb332"), "unsupported", "rgb565, rgb444, rgb111");
  });

  it("stay black and white while either idle mode or rgb111 asks for it", () => {
    const { lcd, seen } = bench({ format: "rgb111" });
    lcd.setPixel(0, 0, 0xa000);
    lcd.setIdle(true);
    lcd.setIdle(false);
    expect(seen(0, 0)).toEqual(SEEN.red);
    lcd.setFormat("rgb565");
    expect(seen(0, 0)).toEqual([173, 0, 0]);
  });
});

describe("the NJU6815's palettes", () => {
  it("load, show, read back and return to the chip's own", () => {
    const { lcd, seen, expectClean, expectRefused } = bench();
    const own = readPalettes(lcd);
    const tables = { red: ramp(1), green: ramp(2), blue: ramp(1.5) };
    lcd.setPixel(0, 0, WHITE);
    lcd.setGamma(tables);
    expect([readPalettes(lcd), seen(0, 0)]).toEqual([tables, [123, 247, 181]]);
    expectRefused(
      () => lcd.setGamma({ ...tables, blue: ramp(3) }),
      "bad-option",
      "gamma.blue[11] is 33",
    );
    lcd.setGamma("default");
    expect(readPalettes(lcd)).toEqual(own);
    expectClean();
  });

  it("span black to full in 256 colours, with a curve and inverted too", () => {
    const { lcd, seen, expectClean } = bench({ format: "rgb332", panel: { gamma: 2 } });
    lcd.setPixel(0, 0, RED);
    expect(readPalettes(lcd).blue).toEqual([0, 3, 14, 31].flatMap((level) => Array(4).fill(level)));
    lcd.setInvert(true);
    expect(seen(0, 0)).toEqual(SEEN.cyan);
    expectClean();
  });
});

describe("the NJU6815's scan", () => {
  it("scrolls inside a partial display, and keeps both through sleep", () => {
    const { lcd, seen, expectClean } = bench();
    lcd.setPixel(0, 2, RED);
    lcd.scroll(-40);
    lcd.setPartial({ start: 40, length: 16 });
    lcd.sleep();
    lcd.wake();
    expect(seen(0, 42)).toEqual(SEEN.red);
    expectClean();
  });

  it("inverts relative to an inverted profile, however often it is asked", () => {
    const { lcd, seen } = bench({ panel: { invert: true } }, { glass: { invert: true } });
    const shown = [true, true, false, false].map((on) => (lcd.setInvert(on), seen(0, 0)));
    expect(shown).toEqual([SEEN.white, SEEN.white, SEEN.black, SEEN.black]);
  });

  it("drives all pixels on", () => {
    const { lcd, seen } = bench();
    expect([true, false].map((on) => (setAllPixelsOn(lcd, on), seen(9, 9)))).toEqual([
      SEEN.white,
      SEEN.black,
    ]);
  });

  it("inverts a band, moves it and ends it", () => {
    const { lcd, seen, expectClean, expectRefused } = bench();
    const white = () => Array.from({ length: 128 }, (_, y) => y).filter((y) => seen(0, y)[0]);
    setInvertedBand(lcd, { start: 10, length: 3 });
    expect([white(), verifyRegisters(lcd)]).toEqual([[10, 11, 12], []]);
    lcd.setRotation(180);
    setInvertedBand(lcd, { start: 0, length: 2 });
    expect(white()).toEqual([126, 127]);
    expectRefused(
      () => setInvertedBand(lcd, { start: 0, length: 1 }),
      "bad-argument",
      "two or more",
    );
    setInvertedBand(lcd);
    expect(white()).toEqual([]);
    expectClean();
  });

  it("blinks a band every 32 frames", () => {
    const { lcd, panel, seen } = bench();
    setInvertedBand(lcd, { start: 0, length: 2, blink: true });
    const first = seen(0, 0)[0];
    panel.clock.delay((32 * 1e6) / lcd.frameRate);
    expect(seen(0, 0)[0]).toBe(255 - first);
  });
});

describe("the NJU6815's own drawing", () => {
  it.each([
    ["8080-16", {}],
    ["8080-16", { rotation: 90 }],
    ["8080-16", { cautious: true }],
    ["8080-8", {}],
    ["6800-8", { format: "rgb332" }],
  ] as const)("modifies pixels in place on %s with %o", (bus, options) => {
    const { lcd, expectClean } = bench(options, { bus });
    lcd.setPixel(0, 1, RED);
    modifyPixels(lcd, -1, 0, 3, 2, (colour, x, y) => colour | (x ? BLUE : 0) | (y ? GREEN : 0));
    const colours = [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [2, 1],
    ].map(([x, y]) => lcd.readPixel(x, y));
    expect(colours).toEqual([0, BLUE, RED | GREEN, GREEN | BLUE, 0]);
    expectClean();
  });

  it("sets the window once for read-modify-write, and survives a bad colour", () => {
    const { lcd, cost, expectClean } = bench({}, { bus: "8080-16" });
    expect(cost(() => modifyPixels(lcd, 0, 0, 4, 4, () => RED))).toBe(11 + 16);
    expect(() => modifyPixels(lcd, 0, 0, 4, 4, () => -1)).toThrow("modify returned is -1");
    lcd.setPixel(1, 0, BLUE);
    expect([lcd.readPixel(0, 0), lcd.readPixel(1, 0)]).toEqual([RED, BLUE]);
    expectClean();
  });

  it.each([
    [0, 0, 0],
    [90, 239, 0],
    [180, 239, 127],
    [270, 0, 127],
  ] as const)("draws single dots of monochrome glass at rotation %i", (rotation, x, y) => {
    const { lcd, panel, expectClean } = bench({ rotation, format: "rgb111" });
    blitDots(lcd, 0, 0, 3, 3, Uint8Array.of(0b1100_0000, 0));
    const dots = [...panel.glass().data.filter((_, at) => at % 4 < 3)];
    const on = dots.flatMap((level, at) => (level ? [at] : []));
    const next = { 0: 1, 90: 240, 180: -1, 270: -240 }[rotation];
    expect(new Set(on)).toEqual(new Set([240 * y + x, 240 * y + x + next]));
    expectClean();
  });

  it("refuses dots that split a pixel, or too few", () => {
    const { lcd, expectRefused } = bench();
    expectRefused(
      () => blitDots(lcd, 1, 0, 3, 1, new Uint8Array(1)),
      "bad-argument",
      "x and width",
    );
    expectRefused(
      () => blitDots(lcd, 0, 0, 3, NaN, new Uint8Array(1)),
      "bad-argument",
      "finite number",
    );
    expectRefused(
      () => blitDots(lcd, 0, 0, 9, 1, new Uint8Array(1)),
      "bad-argument",
      "need 2 bytes",
    );
  });
});

describe("the NJU6815's register reads", () => {
  it("tell a missing chip", () => {
    const { lcd } = bench({}, { faults: [{ kind: "no-chip" }] });
    expect(verifyRegisters(lcd).length).toBeGreaterThan(40);
  });

  it("are refused on a serial bus, out of range and on another chip", () => {
    const { lcd, expectRefused } = bench({}, { bus: "spi-4wire" });
    expectRefused(() => readRegister(lcd, 0, 0), "unsupported", "parallel bus");
    expectRefused(() => modifyPixels(lcd, 0, 0, 1, 1, () => 0), "unsupported", "read-back");
    expectRefused(() => readRegister(lcd, 6, 0), "bad-option", "bank is 6");
    const other = benchFor(tls8103)();
    other.expectRefused(
      () => verifyRegisters(other.lcd),
      "unsupported",
      "TLS8103 has no verifyRegisters()",
    );
  });
});
