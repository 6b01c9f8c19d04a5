import { describe, expect, it } from "vitest";
import { address, BOOT, booted, BUSES, chip, index, reg, RESET, SYNC } from "./support.js";

// Red 0x35, green 0x12 and blue 0x2B, as an 18-bit word 0x354AB.
const DEEP = [53, 18, 43];
// 0x7CB0 in RGB565: 15, 37 and 16.
const WIDENED = [30, 37, 33];

describe("R61503B pixel formats", () => {
  it.each([
    ["8080-18", 0x0030, "data 0x354AB", DEEP],
    ["8080-9", 0x0030, "data 0x1AA 0x0AB", DEEP],
    ["8080-16", 0x0030, "data 0x7CB0", WIDENED],
    ["8080-16", 0x8030, "data 0xD52A 0xFFFF", DEEP],
    ["8080-16", 0xc030, "data 0xFFFF 0x54AB", DEEP],
    ["8080-8", 0x0030, "data 0x7C 0xB0", WIDENED],
    ["8080-8", 0x8030, "data 0xFF 0x54 0xAB", DEEP],
    ["8080-8", 0xc030, "data 0xD7 0x4B 0xAF", DEEP],
    ["spi-startbyte", 0x0030, "frame 0x72 0x7C 0xB0", WIDENED],
    ["8080-16", 0x1030, "data 0x7CB0", [33, 37, 30]],
  ])("%s with R03=%d stores %s", (bus, entry, pixel, stored) => {
    const r = chip({ bus }, BOOT, reg(0x03, entry), address(7, 200), pixel, pixel).finish();
    expect([r.pixel(7, 200), r.pixel(8, 200)]).toEqual([stored, stored]);
    expect(r.emu.ram.written(9, 200)).toBe(false);
    expect(r.rules()).toEqual([]);
  });

  it("ignores the index's high byte and the unused lines of a register word", () => {
    const r = chip({ bus: "8080-18" }, BOOT, `cmd ${0xff * 1024 + 0x241}`, "data 0x20B");
    expect(r.state("Address")).toBe("x 5, y 0");
    expect(r.rules()).toEqual([]);
  });
});

describe("R61503B reads", () => {
  it.each([
    ["8080-16", "read 1", [0x1503]],
    ["8080-18", "read 1", [0x15 * 1024 + 6]],
    ["8080-8", "read 2", [0x15, 0x03]],
    ["8080-9", "read 2", [0x2a, 0x06]],
    ["spi-startbyte", "frame 0x73 ?? ?? ??", [expect.any(Number), 0x15, 0x03]],
  ])("%s gives the device code", (bus, read, reads) => {
    const r = chip({ bus }, BOOT, index(0), read);
    expect(r.reads).toEqual(reads);
    expect(r.rules()).toEqual([]);
  });

  it.each([
    ["8080-18", "read 3", 1, [0x354ab]],
    ["8080-9", "read 6", 2, [0x1aa, 0xab]],
    ["8080-16", "read 3", 1, [0xd255]],
    ["8080-8", "read 6", 2, [0xd2, 0x55]],
    ["spi-startbyte", `frame 0x73${" ??".repeat(9)}`, 5, [0xd2, 0x55]],
  ])("%s gives dummies, then the same pixel again and again", (bus, read, dummies, pixel) => {
    const store = (r) => r.emu.ram.cells.set([0x354ab, 0], 176 + 2);
    const r = chip({ bus }, BOOT, store, address(2, 1), read);
    expect(r.reads.slice(dummies)).toEqual([...pixel, ...pixel]);
    expect(r.reads.slice(0, pixel.length)).not.toEqual(pixel);
    expect(r.rules()).toEqual([]);
  });

  it("gives a pixel written with BGR=1 as it is stored", () => {
    const r = booted(reg(0x03, 0x1030), address(0, 0), "data 0xF800", address(0, 0), "read 2");
    expect(r.reads[1]).toBe(0x001f);
  });

  it("gives no valid pixel with HWM=1", () => {
    const r = booted(address(0, 0), "data 0xF800", reg(0x03, 0x0230), address(0, 0), "read 2");
    expect(r.reads[1]).not.toBe(0xf800);
  });

  it("reads registers back, and their reset values after a reset", () => {
    const readAll = [0x50, 0x51, 0x52, 0x53, 0x70, 0x71, 0x7a].map((at) => [index(at), "read 1"]);
    const writes = [1, 2, 3, 4].map((value, at) => reg(0x50 + at, value));
    const r = booted(
      writes,
      reg(0x70, 0x9a01),
      reg(0x71, 3),
      reg(0x7a, 99),
      readAll,
      RESET,
      readAll,
    );
    expect(r.reads).toEqual([1, 2, 3, 4, 0x9a01, 3, 99, 0, 175, 0, 219, 0, 0, 0]);
    expect(r.rules()).toEqual([]);
  });
});

describe("R61503B framing", () => {
  const drawsAt = (r) => r.play(address(3, 4), "data 0xF8 0x00").pixel(3, 4);

  it("stays out of step after a stray transfer", () => {
    expect(drawsAt(chip({ bus: "8080-8" }, BOOT, "cmd 0x55"))).toEqual([0, 0, 0]);
  });

  it.each(["", "cmd 0", "cmd 0x55", "data 0", "data 1 2 3"])(
    "gets back in step after '%s' by one non-zero and four zero transfers",
    (stray) => {
      const r = chip({ bus: "8080-8" }, BOOT, index(0x22), stray, "cmd 0xFF", SYNC);
      expect(drawsAt(r)).toEqual([63, 0, 0]);
    },
  );

  it("keeps half a parallel word while CS is high", () => {
    const r = chip({ bus: "8080-8" }, BOOT, "cmd 0", "cmd 0x22", "data 0x07", "data 0xE0");
    expect(r.pixel(0, 0)).toEqual([0, 63, 0]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("drops half a serial word when CS rises", () => {
    const steps = [index(0x22), "frame 0x72 0xFF", "frame 0x72 0x00 0x1F"];
    expect(chip({ bus: "spi-startbyte" }, BOOT, steps).pixel(0, 0)).toEqual([0, 0, 63]);
  });

  it("answers to the start bytes of its ID strap alone", () => {
    const frames = ["frame 0x74 0 0x22", "frame 0x72 0xFF 0xFF", "frame 0x76 0xF8 0"];
    const r = chip({ bus: "spi-startbyte", straps: { ID: 1 } }, RESET, frames);
    expect(r.pixel(0, 0)).toEqual([63, 0, 0]);
    expect(r.rules()).toEqual([]);
  });

  it("joins a capture that starts inside a word without a finding", () => {
    const r = chip({ bus: "8080-8", midLife: true }, "data 1 2 3");
    expect(drawsAt(r)).toEqual([63, 0, 0]);
    expect(r.glassAt(3, 4)).toEqual([255, 0, 0]);
    expect(r.play(reg(0x11, 0x0117)).finish().rules()).toEqual([]);
  });
});

describe("R61503B timing", () => {
  const strobes = (lowNs, highNs) => (r) => {
    r.emu.setPin("dc", 1);
    r.emu.setPin("cs", 0);
    for (let count = 0; count < 8; count++) {
      r.emu.wait(highNs);
      r.emu.setPin("wr", 0);
      r.emu.wait(lowNs);
      r.emu.setPin("wr", 1);
    }
  };

  it.each([
    ["8080-16", 0x0030, 40, 80, []],
    ["8080-16", 0x0030, 40, 79, ["timing.write-cycle"]],
    ["8080-16", 0x0230, 40, 50, []],
    ["8080-16", 0x0230, 40, 49, ["timing.write-idle"]],
    ["8080-8", 0x0030, 40, 30, []],
    ["8080-8", 0x0030, 39, 31, ["timing.write-active"]],
  ])("%s with R03=%d, WR low %d ns and high %d ns", (bus, entry, low, high, rules) => {
    const r = chip({ bus }, BOOT, reg(0x03, entry), address(0, 0), strobes(low, high));
    expect(r.rules()).toEqual(rules);
  });

  it("needs 10 ms after the power-on reset only", () => {
    expect(chip({}, "reset", "wait 9ms", index(0)).rules()).toEqual(["reset.too-soon"]);
    expect(booted("reset", index(0)).rules()).toEqual([]);
  });
});

describe("R61503B command names", () => {
  it.each(BUSES)("%s", (bus) => {
    const r = chip({ bus }, RESET, reg(0x08, 0x0305), reg(0x60, 0x2700));
    expect(r.notes()).toEqual([
      { name: "R08 Display control 2" },
      { name: "R08 Display control 2", fields: { FP: 3, BP: 5 } },
      { name: "R60 (unassigned)" },
      { name: "R60 (unassigned)", fields: { value: "0x2700" } },
    ]);
  });

  it("names the synchronisation and reads, and keeps step through three-byte pixels", () => {
    const steps = [reg(0x03, 0xc030), index(0x22), "data 1 2 3", index(0), "read 2", "status 2"];
    const names = chip({ bus: "8080-8" }, RESET, SYNC, steps)
      .notes()
      .map(({ name }) => name);
    expect(names).toContain("Transfer synchronisation");
    expect(names.slice(-4)).toEqual([
      "R22 RAM data",
      "R00 Start oscillation",
      "Read R00 Start oscillation",
      "Status read",
    ]);
  });
});
