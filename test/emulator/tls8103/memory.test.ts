import { describe, expect, it } from "vitest";
import { AWAKE, awake, chip, dot, LUT, RESET, send, window } from "./bench.js";

describe("TLS8103 pixel formats", () => {
  it.each(["8080-8", "6800-8", "spi-3wire", "spi-4wire"] as const)("takes RGB565 on %s", (bus) => {
    const r = chip({ bus }, AWAKE, dot(131, 7, 0b10011_010110_00101)).finish();
    expect(r.pixel(131, 7)).toEqual([19, 22, 5]);
    expect(r.rules()).toEqual([]);
  });

  it.each([
    ["8 bpp", 2, [0b101_011_10, 0b000_111_01], [26, 9, 11], [31, 17, 10]],
    ["12 bpp type A", 3, [0x12, 0x3d, 0xef], [30, 7, 12], [18, 31, 24]],
    ["12 bpp type B", 4, [0xf1, 0x23, 0x0d, 0xef], [30, 7, 12], [18, 31, 24]],
    ["18 bpp", 6, [0x87, 0x47, 0x27, 0xfc, 0xfc, 0x04], [16, 17, 4], [31, 63, 0]],
    ["24 bpp", 7, [0x08, 0x04, 0xff, 0x07, 0x03, 0x80], [1, 1, 31], [0, 0, 16]],
  ])("stores %s", (_, format, bytes, first, second) => {
    const r = awake(send(0x2d, ...LUT), send(0x3a, format), send(0x2c, ...bytes)).finish();
    expect([r.pixel(0, 0), r.pixel(1, 0)]).toEqual([first, second]);
    expect(r.rules()).toEqual([]);
  });

  it("applies the colour table on the way in, and keeps it over SWRESET", () => {
    const r = chip({}, RESET, send(0x3a, 2), send(0x2d, ...LUT), "cmd 1\nwait 5ms", send(0x2c, 0));
    r.play(send(0x2d, ...LUT.map(() => 0)));
    expect(r.pixel(0, 0)).toEqual([31, 3, 9]);
    expect(r.rules()).toEqual([]);
  });

  it("stores the first pixel of a type A pair after two bytes", () => {
    const r = awake(send(0x2d, ...LUT), send(0x3a, 3), send(0x2c, 0x12, 0x3f));
    expect(r.pixel(0, 0)).toEqual([30, 7, 12]);
    expect(r.emu.ram.written(1, 0)).toBe(false);
  });

  it("keeps half a pixel over a CS pulse, but not over a command", () => {
    expect(awake("cmd 0x2c\ndata 0xf8\ndata 0x01").pixel(0, 0)).toEqual([31, 0, 1]);
    expect(awake(send(0x2c, 0xff), send(0x2c, 0, 2)).pixel(0, 0)).toEqual([0, 0, 2]);
  });
});

describe("TLS8103 address counter", () => {
  const blues = (...values: number[]) => send(0x2c, ...values.flatMap((value) => [0, value]));

  it("fills the window row by row, then starts again", () => {
    const r = awake(window(4, 5, 8, 9), blues(1, 2, 3, 4, 5)).finish();
    const cells = [r.pixel(4, 8), r.pixel(5, 8), r.pixel(4, 9), r.pixel(5, 9)];
    expect(cells.map(([, , blue]) => blue)).toEqual([5, 2, 3, 4]);
    expect(r.rules()).toEqual([]);
  });

  // The second pixel has column counter 2 and row counter 10.
  it.each([
    [0x00, 0x00, 2, 10],
    [0x40, 0x00, 129, 10],
    [0x80, 0x00, 2, 121],
    [0xc0, 0x00, 129, 121],
    [0x20, 0x00, 10, 2],
    [0x60, 0x00, 121, 2],
    [0xa0, 0x00, 10, 129],
    [0xe0, 0x00, 121, 129],
    [0x00, 0x40, 129, 10],
    [0xc0, 0x80, 129, 10],
  ])("with MADCTR %i and COMSCANDIR %i lands on (%i, %i)", (madctr, scan, x, y) => {
    const r = awake(send(0x36, madctr), send(0xb7, scan), window(1, 3, 10, 20), blues(1, 2));
    expect(r.pixel(x, y)).toEqual([0, 0, 2]);
  });

  it("drops what falls past the last column", () => {
    const r = awake(window(131, 132, 0, 1), blues(1, 2, 3));
    expect(r.pixel(131, 1)).toEqual([0, 0, 3]);
    expect(r.emu.ram.written(0, 1)).toBe(false);
  });

  it("applies the part of a parameter list that arrived", () => {
    expect(awake(send(0x2a, 6), "cmd 0", blues(9)).pixel(6, 0)).toEqual([0, 0, 9]);
  });
});

describe("TLS8103 RAM reads and retention", () => {
  it("reads RGB565 after one dummy, whatever the format and colour order", () => {
    const r = awake(send(0x3a, 7), send(0x36, 0x08), window(3, 4, 5, 5));
    r.play(send(0x2c, 0xff, 0, 0, 0, 0x04, 0x08), "cmd 0x2e\nread 7");
    expect(r.reads.slice(1)).toEqual([0xf8, 0x00, 0x00, 0x21, 0xf8, 0x00]);
    expect(r.reads[0]).not.toBe(0xf8);
    expect(r.rules()).toEqual([]);
  });

  it("keeps RAM over sleep and both resets", () => {
    const r = awake(dot(1, 1, 7), "cmd 0x10\nwait 120ms\ncmd 1\nwait 5ms", RESET);
    expect(r.pixel(1, 1)).toEqual([0, 0, 7]);
  });

  it.each([
    [1, false],
    [0, true],
  ] as const)("after SLPIN with VDD_EN = %i, a write lands: %s", (VDD_EN, lands) => {
    const r = chip({ straps: { VDD_EN } }, AWAKE, "cmd 0x10\nwait 5ms", dot(0, 0, 1));
    expect(r.emu.ram.written(0, 0)).toBe(lands);
  });

  it("takes a capture that opens in the middle of a frame as pixels", () => {
    const r = chip({ midLife: true }, "data 0xf8 0 0x12", send(0x3a, 2), dot(5, 5, 0xffff));
    expect([r.glassAt(0, 0), r.pixel(5, 5)]).toEqual([
      [255, 0, 0],
      [31, 63, 31],
    ]);
    expect(r.finish().rules()).toEqual([]);
  });
});
