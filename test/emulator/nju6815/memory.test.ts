import { describe, expect, it } from "vitest";
import { bank, chip, dot, ready, RESET, WHOLE, window } from "./bench.js";

describe("NJU6815 pixel formats", () => {
  it.each([
    ["8080-16", 0x80, 0x91, "0xacb7", [10, 9, 11]],
    ["6800-16", 0x80, 0x95, "0xf4c2", [4, 12, 2]],
    ["8080-8", 0x80, 0x90, "0xac 0xb7", [10, 9, 11]],
    ["6800-8", 0x80, 0x94, "0xf4 0xc2", [4, 12, 2]],
    ["spi-4wire", 0x80, 0x94, "0x04 0xc2", [4, 12, 2]],
    ["spi-3wire", 0x80, 0x90, "0xac 0xb7", [10, 9, 11]],
    ["8080-8", 0x84, 0x90, "0xa9", [11, 5, 7]],
    ["spi-4wire", 0x84, 0x94, "0x00", [1, 1, 3]],
  ] as const)("on %s with commands %i and %i stores %s", (bus, mode, length, data, pixel) => {
    const r = chip({ bus }, RESET, bank(4, mode, length), WHOLE, `data ${data} ${data}`).finish();
    expect([r.pixel(0, 0), r.pixel(1, 0)]).toEqual([pixel, pixel]);
    expect(r.emu.ram.written(2, 0)).toBe(false);
    expect(r.rules()).toEqual([]);
  });

  it("can take and return the lower byte first", () => {
    const r = chip({ bus: "8080-8", options: { byteOrder: "lower-first" } }, RESET, bank(4, 0x94));
    r.play(WHOLE, "data 0x23 0x01", WHOLE, "read 3");
    expect(r.pixel(0, 0)).toEqual([1, 2, 3]);
    expect([r.reads[1], r.reads[2] & 15]).toEqual([0x23, 0x01]);
  });

  it("keeps half a pixel over CSb and other commands, but not over an address", () => {
    const r = chip({ bus: "spi-4wire" }, RESET, bank(4, 0x94), WHOLE, "data 1", bank(0));
    expect(r.play("data 0x23").pixel(0, 0)).toEqual([1, 2, 3]);
    expect(r.play("data 9", WHOLE, "data 4 0x56").pixel(0, 0)).toEqual([4, 5, 6]);
  });

  it("ignores a command's high byte", () => {
    expect(ready("cmd 0xabf3").state("Bank")).toBe(3);
  });
});

describe("NJU6815 address counter", () => {
  // Where the second and fourth pixels of a 3 x 3 window from (10, 20) to (12, 22) land.
  it.each([
    [0, [11, 20], [10, 21]],
    [1, [11, 22], [10, 21]],
    [2, [11, 20], [12, 21]],
    [3, [11, 22], [12, 21]],
    [4, [10, 21], [11, 20]],
    [5, [10, 21], [11, 22]],
    [6, [12, 21], [11, 20]],
    [7, [12, 21], [11, 22]],
  ])("steps as HV, XD and YD = %i say", (increment, second, fourth) => {
    const [ax, ex] = increment & 2 ? [12, 10] : [10, 12];
    const [ay, ey] = increment & 1 ? [22, 20] : [20, 22];
    const r = ready(window(ax, ay, ex, ey, increment), "data 1 2 3 4 5 6 7 8 9").finish();
    const blue = ([x, y]: number[]) => r.pixel(x, y)[2];
    expect([[ax, ay], second, fourth, [ex, ey]].map(blue)).toEqual([1, 2, 4, 9]);
    expect(r.rules()).toEqual([]);
  });

  it("returns to the start after the last pixel", () => {
    expect(ready(window(3, 3, 4, 4), "data 1 2 3 4 5").pixel(3, 3)).toEqual([0, 0, 5]);
  });

  it("leaves the counter alone when only the end is written", () => {
    expect(ready(WHOLE, "data 1", bank(5, 0x05, 0x10), "data 2").pixel(1, 0)).toEqual([0, 0, 2]);
  });

  it("drops what falls past the last column", () => {
    const r = ready(window(79, 0, 80, 1), "data 1 2 3");
    expect(r.pixel(79, 1)).toEqual([0, 0, 3]);
    expect(r.emu.ram.written(0, 1)).toBe(false);
  });

  it("draws a capture that starts after power-up, with no finding", () => {
    const r = chip({ midLife: true }, "data 0xf800").finish();
    expect([r.glassAt(0, 0), r.dark(), r.rules()]).toEqual([[255, 0, 0], [], []]);
  });
});

describe("NJU6815 RAM reads", () => {
  it("reads a whole window after one dummy, with junk in the unused bits", () => {
    const area = window(0, 0, 1, 1);
    const r = ready(area, "data 0x123 0x456 0x789 0xabc", area, "read 5");
    expect(r.reads.slice(1).map((word) => word & 0xfff)).toEqual([0x123, 0x456, 0x789, 0xabc]);
    expect(r.reads[0] & 0xfff).not.toBe(0x123);
    expect(r.reads[1]).not.toBe(0x123);
    expect(r.rules()).toEqual([]);
  });

  it("reads byte pairs after a single dummy cycle", () => {
    const r = chip({ bus: "6800-8" }, RESET, WHOLE, "data 0xac 0xb7 0x12 0x34", WHOLE, "read 5");
    const [, ...bytes] = r.play(WHOLE).reads;
    expect(bytes.map((byte, i) => byte & (i % 2 ? 0x9e : 0xf7))).toEqual([0xa4, 0x96, 0x12, 0x14]);
    expect(r.rules()).toEqual([]);
  });

  it("reads 256-colour pixels as written", () => {
    const r = chip({ bus: "8080-8" }, RESET, bank(4, 0x84), WHOLE, "data 0xa9 3", WHOLE, "read 3");
    expect(r.reads.slice(1)).toEqual([0xa9, 3]);
  });

  it("runs ahead of the data, so a write after a read lands further on", () => {
    expect(ready(WHOLE, "read 2", "data 7").pixel(2, 0)).toEqual([0, 0, 7]);
  });

  it("steps on writes only under AIM", () => {
    const r = ready(WHOLE, "data 1 2", window(0, 0, 79, 127, 8), "read 2\ndata 5\nread 2\ndata 6");
    expect([r.reads[1] & 0xfff, r.reads[3] & 0xfff]).toEqual([1, 2]);
    expect([r.pixel(0, 0)[2], r.pixel(1, 0)[2]]).toEqual([5, 6]);
    expect(r.rules()).toEqual([]);
  });

  it("keeps RAM over HALT, ACL and a reset", () => {
    const r = ready(bank(0, 0xb4), dot(5, 6, 0x789), bank(0, 0xb1), "wait 1ms", RESET);
    expect([r.pixel(5, 6), r.rules()]).toEqual([[7, 8, 9], []]);
  });
});
