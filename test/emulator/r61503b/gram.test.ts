import { describe, expect, it } from "vitest";
import { address, area, BOOT, booted, chip, index, reg, RESET } from "./support.js";

/** Pixels whose green field counts up from 1. */
const numbered = (count) =>
  `data ${Array.from({ length: count }, (_, at) => (at + 1) << 5).join(" ")}`;

/** The green fields of a rectangle, with 0 where nothing was written. */
const greens = (r, left, top, width, height) =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => r.pixel(left + x, top + y)[1]).join(" "),
  );

const writtenCount = (r) => r.emu.ram.cells.filter((cell) => cell >= 0).length;

describe("R61503B address counter", () => {
  it.each([
    [0x30, 10, 20, ["7 2 3", "4 5 6"]],
    [0x20, 12, 20, ["3 2 7", "6 5 4"]],
    [0x10, 10, 21, ["4 5 6", "7 2 3"]],
    [0x00, 12, 21, ["6 5 4", "3 2 7"]],
    [0x38, 10, 20, ["7 3 5", "2 4 6"]],
    [0x28, 12, 20, ["5 3 7", "6 4 2"]],
    [0x18, 10, 21, ["2 4 6", "7 3 5"]],
    [0x08, 12, 21, ["6 4 2", "5 3 7"]],
  ])("R03=%d goes round the window and starts again", (entry, x, y, rows) => {
    const r = booted(reg(0x03, entry), area(10, 20, 12, 21), address(x, y), numbered(7));
    expect(greens(r, 10, 20, 3, 2)).toEqual(rows);
    expect(writtenCount(r)).toBe(6);
    expect(r.rules()).toEqual([]);
  });

  it("is not moved by the window, the entry mode or the index", () => {
    const between = [area(0, 0, 50, 50), reg(0x03, 0x0038), index(0x22)];
    const r = booted(address(5, 5), numbered(1), between, numbered(2));
    expect(greens(r, 5, 5, 2, 2)).toEqual(["1 1", "0 2"]);
  });

  it("stores nothing at addresses that do not exist", () => {
    expect(writtenCount(booted(address(176, 0), numbered(3), address(0, 220), numbered(3)))).toBe(
      0,
    );
  });

  it("returns to the origin on a reset, which keeps GRAM", () => {
    const r = booted(address(1, 0), numbered(2), RESET, index(0x22), numbered(1));
    expect(greens(r, 0, 0, 3, 1)).toEqual(["1 1 2"]);
  });
});

describe("R61503B high-speed write", () => {
  it("stores a row only when it is complete", () => {
    const r = booted(reg(0x03, 0x0230), area(3, 1, 10, 2), address(3, 1), numbered(7));
    expect(writtenCount(r)).toBe(0);
    expect(greens(r.play(numbered(1)), 2, 1, 10, 1)).toEqual(["0 1 2 3 4 5 6 7 1 0"]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("fills rows from the right with a falling address", () => {
    const r = booted(reg(0x03, 0x0200), area(3, 1, 10, 2), address(10, 2), numbered(16));
    expect(greens(r, 3, 1, 8, 2)).toEqual(["16 15 14 13 12 11 10 9", "8 7 6 5 4 3 2 1"]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("loses a row that was entered midway or left unfinished, and keeps the others", () => {
    const r = booted(reg(0x03, 0x0230), area(0, 0, 7, 2), address(6, 0), numbered(13), index(0));
    expect(greens(r, 0, 1, 8, 1)).toEqual(["3 4 5 6 7 8 9 10"]);
    expect(writtenCount(r)).toBe(8);
  });
});

describe("R61503B resizing", () => {
  it.each([
    ["a half", 0x0001, 4 * 4, ["1 3", "9 11"]],
    ["a half with remainders", 0x0111, 5 * 5, ["1 3", "11 13"]],
  ])("keeps the first pixel of each block at %s", (_, resize, count, rows) => {
    const r = booted(reg(0x04, resize), area(4, 6, 5, 7), address(4, 6), numbered(count));
    expect(greens(r, 4, 6, 2, 2)).toEqual(rows);
    expect(writtenCount(r)).toBe(4);
    expect(r.finish().rules()).toEqual([]);
  });

  it("takes a second image after the remainder rows of a quarter", () => {
    const image = numbered(11 * 5);
    const r = booted(reg(0x04, 0x0133), area(0, 0, 1, 0), address(0, 0), "data 0*55", image);
    expect(greens(r, 0, 0, 2, 1)).toEqual(["1 5"]);
    expect(r.finish().rules()).toEqual([]);
  });
});

describe("R61503B DMA", () => {
  const transfer = (data) => ["pin dack 0", data, "pin dack 1"];

  it("takes a window of pixels strobed by RD, in any number of pieces", () => {
    const setUp = [BOOT, reg(0x03, 0x0630), area(0, 0, 7, 0), address(0, 0)];
    const pieces = [transfer("data 0 0x20 0 0x40 0"), transfer("data 0x60 0*10")];
    const r = chip({ bus: "8080-8" }, setUp, pieces, index(0));
    expect(greens(r, 0, 0, 4, 1)).toEqual(["1 2 3 0"]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("ignores DACK while DACKE=0", () => {
    const r = booted(reg(0x03, 0x0230), area(0, 0, 7, 0), address(0, 0), transfer(numbered(8)));
    expect(writtenCount(r)).toBe(0);
  });
});
