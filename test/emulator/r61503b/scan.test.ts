import { describe, expect, it } from "vitest";
import {
  address,
  area,
  BOOT,
  booted,
  chip,
  clocked,
  FRAME_NS,
  index,
  LINE_NS,
  lit,
  PANEL,
  pulse,
  RED,
  reg,
  RGB_SETUP,
  rgbPixels,
  waitNs,
} from "./support.js";

const SCAN = [PANEL, reg(0x07, 1)];
const line = (r) => r.play("status 1").reads.at(-1) / 256;
const after = (r, lines) => r.play(waitNs(lines * LINE_NS));

describe("R61503B scan", () => {
  it("gives the driven line in the status's high byte, frame after frame", () => {
    const r = booted(SCAN);
    expect(line(after(r, 8 + 100.5))).toBe(100);
    expect(line(after(r, 236))).toBe(100);
    expect(line(after(r, 119))).toBe(219);
    expect(line(after(r, 1))).toBe(0);
  });

  it("gives the status after one dummy byte on the serial bus", () => {
    const r = chip(
      { bus: "spi-startbyte" },
      BOOT,
      SCAN,
      waitNs(48.2 * LINE_NS),
      "frame 0x71 ?? ?? ??",
    );
    expect(r.reads.slice(1)).toEqual([40, 0]);
  });

  it("raises FLM for the line before the first gate", () => {
    const r = booted(SCAN);
    expect([6.5, 1, 1, 235].map((lines) => after(r, lines).emu.sync())).toEqual([0, 1, 0, 1]);
  });

  it("stands still with D=0", () => {
    const r = after(booted(PANEL), 7.5);
    expect([r.emu.sync(), line(after(r, 50))]).toEqual([0, 0]);
  });

  it("takes its rate from the oscillator, R90, NL and the porches", () => {
    expect(booted(SCAN).state("Frame rate")).toBe(59.9);
    const settings = [reg(0x90, 0x0104), reg(0x70, 0x0b00), reg(0x08, 0x0202)];
    expect(chip({ options: { oscillatorHz: 200_000 } }, BOOT, settings).state("Frame rate")).toBe(
      50,
    );
  });

  it("starts each frame on VSYNC in VSYNC mode, and waits for the next", () => {
    const r = booted(SCAN, reg(0x0c, 0x0020), waitNs(1.5 * FRAME_NS));
    expect(line(r)).toBe(0);
    expect(line(after(r.play(pulse("vsync")), 8 + 30.5))).toBe(30);
    expect(r.rules()).toEqual([]);
  });

  it("finishes the frame under way before VSYNC takes over", () => {
    const r = after(booted(SCAN), 8 + 50.5).play(reg(0x0c, 0x0020), pulse("vsync"));
    expect(line(after(r, 100))).toBe(150);
    expect(line(after(r, 236))).toBe(0);
  });

  it("goes back to the internal clock when the outside frame ends", () => {
    const r = booted(
      RGB_SETUP,
      reg(0x0c, 0x0010),
      SCAN,
      pulse("vsync"),
      Array(8 + 5).fill(pulse("hsync")),
    );
    expect(line(after(r.play(reg(0x0c, 0)), 40))).toBe(5);
    expect(line(after(r.play(pulse("vsync")), 8 + 20.5))).toBe(20);
  });

  it("counts lines by HSYNC in RGB mode", () => {
    const r = booted(RGB_SETUP, SCAN, reg(0x0c, 0x0010), waitNs(FRAME_NS), pulse("vsync"));
    expect(line(r.play(Array(8 + 5).fill(pulse("hsync")), "wait 1ms"))).toBe(5);
  });
});

describe("R61503B RGB interface", () => {
  const enter = (r0c) => [RGB_SETUP, area(8, 2, 15, 3), address(8, 2), reg(0x0c, r0c), index(0x22)];

  it.each([
    [18, 0x0110, "0x354AB*8", [53, 18, 43]],
    [16, 0x0111, "0x7CB0*8", [30, 37, 33]],
    [6, 0x0112, "53 18 43 ".repeat(8), [53, 18, 43]],
  ])("stores pixels from %d lines", (_, r0c, row, stored) => {
    const r = booted(enter(r0c), pulse("vsync"), rgbPixels(row));
    expect([r.pixel(8, 2), r.pixel(15, 2), r.emu.ram.written(8, 3)]).toEqual([
      stored,
      stored,
      false,
    ]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("holds the address while ENABLE is off, and reloads it on VSYNC", () => {
    const r = lit(enter(0x0111), clocked("vsync"), rgbPixels("1*4"), "rgb 2*3", rgbPixels("3*4"));
    expect([11, 12].map((x) => r.pixel(x, 2)[2])).toEqual([2, 6]);
    r.play(clocked("vsync"), rgbPixels("0xF800*8"));
    expect([r.glassAt(8, 2), r.pixel(8, 3), r.finish().rules()]).toEqual([RED, [0, 0, 0], []]);
  });

  it("restarts the three clocks of a pixel on VSYNC", () => {
    const frames = [pulse("vsync"), rgbPixels("9"), pulse("vsync"), rgbPixels("1 2 3 ".repeat(8))];
    expect(booted(enter(0x0112), frames).pixel(8, 2)).toEqual([1, 2, 3]);
  });

  it("follows the polarity bits", () => {
    const idle = ["pin vsync 0", "pin enable 0", reg(0x0f, 0x0012)];
    const r = booted(idle, enter(0x0111), "pin vsync 1", "rgb 1*8", "pin enable 1", "rgb 0xF800*8");
    expect([r.pixel(8, 2), r.emu.ram.written(8, 3)]).toEqual([[63, 0, 0], false]);
  });

  it("takes data on the falling edge with DPL=1", () => {
    const clock = ({ emu }) => {
      for (const [value, level] of [
        [0xf800, 0],
        [0x001f, 1],
      ]) {
        emu.setRgb(value);
        emu.wait(100);
        emu.setPin("dotclk", level);
        emu.wait(100);
      }
    };
    const frame = [pulse("vsync"), "pin enable 0", Array(8).fill(clock)];
    expect(booted(reg(0x0f, 1), enter(0x0111), frame).pixel(8, 2)).toEqual([63, 0, 0]);
  });

  it("gives GRAM only to the interface that RM selects", () => {
    const both = [pulse("vsync"), rgbPixels("0x001F*8"), "data 0xF800*8"];
    const rows = (r) => [r.pixel(8, 2), r.emu.ram.written(8, 3)];
    expect(rows(booted(enter(0x0111), both))).toEqual([[0, 0, 63], false]);
    expect(rows(booted(enter(0x0011), both))).toEqual([[63, 0, 0], false]);
  });
});
