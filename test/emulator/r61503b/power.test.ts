import { describe, expect, it } from "vitest";
import {
  address,
  BOOT,
  booted,
  BUSES,
  CALIBRATE,
  chip,
  DISPLAY_OFF,
  DISPLAY_ON,
  dot,
  index,
  levels,
  LIT,
  lit,
  POWER_DOWN,
  POWER_UP,
  program,
  RED,
  reg,
  WAKE,
} from "./support.js";

const OFF = [DISPLAY_OFF, POWER_DOWN];
const ON = [POWER_UP, DISPLAY_ON];
const SLEEP = [reg(0x10, 0x0502), "wait 5ms", reg(0x10, 0x0500), "wait 10us"];
const STANDBY = [reg(0x10, 0x0501), reg(0x00, 1), "wait 10ms", reg(0x10, 0x0500)];

describe("R61503B supply", () => {
  it("works out every level", () => {
    const volts = lit().emu.state.filter(({ unit }) => unit === "V");
    expect(Object.fromEntries(volts.map(({ name, value }) => [name, value]))).toEqual({
      Vci: 3.3,
      DDVDH: 5.874,
      VCL: -2.937,
      VGH: 14.685,
      VGL: -8.811,
      VREG1OUT: 4.785,
      VcomH: 4.067,
      VcomL: -0.239,
      "Vcom swing": expect.closeTo(4.3065, 2),
    });
  });

  it.each([
    [0, 6, -5],
    [1, 6, -4],
    [2, 6, -3],
    [3, 5, -5],
    [4, 5, -4],
    [6, 4, -4],
    [7, 4, -3],
    [9, 6, -2],
    [12, 5, -2],
    [14, 4, -2],
  ])("BT=%d multiplies by %d and %d", (bt, high, low) => {
    const r = chip({ vci: 2.5 }, BOOT, levels({ r10: 0x10b0 + bt * 256, r11: 0x0117 }));
    expect([r.state("VGH"), r.state("VGL")]).toEqual([2.5 * high, 2.5 * low]);
  });

  it("judges no level before its pump runs", () => {
    const r = booted(reg(0x10, 0x10b0), reg(0x12, 0x011f));
    expect([r.state("DDVDH"), r.rules()]).toEqual([undefined, []]);
    r.play(reg(0x12, 0), reg(0x11, 0x0611));
    expect([r.state("DDVDH"), r.state("VGH"), r.rules()]).toEqual([5.874, undefined, []]);
  });

  it("cannot know a VcomH that a resistor sets", () => {
    expect(booted(levels({ r12: 0x0012 })).state("VcomH")).toBeUndefined();
  });

  it("gives a finding the measured and the required level", () => {
    const { findings } = booted(levels({ r11: 0x0110 })).emu;
    expect(findings[0]).toMatchObject({
      rule: "voltage.doubled-rail",
      measured: 6.204,
      required: 6,
      unit: "V",
    });
  });

  it("lights the glass for a hasty init, and reports its faults", () => {
    const init = [
      [0x0b, 0x0000],
      [0x70, 0x1b00],
      [0x71, 0x0001],
      [0x18, 0x0001],
      [0x10, 0x11b0],
      [0x11, 0x0007],
      [0x12, 0x103c],
      [0x07, 0x0233],
    ].map(([at, value]) => reg(at, value));
    const r = chip({}, "reset", init, dot(0, 0, 0xf800));
    expect([r.dark(), r.glassAt(0, 0)]).toEqual([[], RED]);
    expect(r.errors()).toEqual(
      expect.arrayContaining([
        "reset.too-soon",
        "index.unassigned",
        "supply.not-calibrated",
        "supply.not-settled",
        "voltage.absolute-maximum",
      ]),
    );
  });
});

describe("R61503B low-power modes", () => {
  it.each(BUSES)("goes through all three on %s with no finding", (bus) => {
    const r = chip({ bus }, LIT, OFF, SLEEP, ON, OFF, STANDBY, ON, OFF, reg(0x10, 0x0504));
    expect(r.state("Mode")).toBe("deep standby");
    r.play(WAKE, LIT.flat(2).slice(1));
    expect([r.finish().rules(), r.dark()]).toEqual([[], []]);
  });

  it.each([
    ["sleep", SLEEP],
    ["standby", STANDBY],
  ])("keeps registers and GRAM in %s, and ignores writes", (_, [enter, ...leave]) => {
    const writes = [reg(0x7a, 9), index(0x22), "data 0"];
    const r = booted(reg(0x7a, 5), dot(0, 0, 0xf800), address(0, 0), enter, writes, leave);
    expect(r.play(index(0x7a), "read 1").reads).toEqual([5]);
    expect(r.pixel(0, 0)).toEqual([63, 0, 0]);
  });

  it.each([
    ["bare pulses", "8080-16", WAKE],
    ["zero writes", "8080-16", ["cmd 0", "cmd 0", "wait 1ms", Array(4).fill("cmd 0")]],
    ["zero bytes", "8080-8", ["cmd 0", "cmd 0", "wait 1ms", "cmd 0", "cmd 0", "cmd 0", "cmd 0xFF"]],
    ["zero indexes", "8080-8", [index(0), index(0), "wait 1ms", Array(4).fill(index(0))]],
    ["frames", "spi-startbyte", [index(0), index(0), "wait 1ms", Array(4).fill(index(0))]],
  ])("wakes from deep standby by %s on %s", (_, bus, wake) => {
    const r = chip({ bus }, BOOT, reg(0x51, 9), reg(0x10, 4), wake);
    expect([r.state("Mode"), r.state("Window"), r.rules()]).toEqual([
      "normal",
      "x 0..175, y 0..219",
      [],
    ]);
  });

  it("loses GRAM in deep standby, and stays there for five pulses", () => {
    const r = booted(dot(0, 0, 1), reg(0x10, 4), WAKE.flat().slice(0, -1));
    expect([r.emu.ram.written(0, 0), r.state("Mode")]).toEqual([false, "deep standby"]);
  });
});

describe("R61503B EPROM", () => {
  const READ = [0x28, 0x29, 0x2a].map((at) => [index(at), "read 1"]);
  const burnt = (...steps) => booted("pin vpp 1", steps, "pin vpp 0");

  it("is copied by calibration, keeps its bits without power, and never loses one", () => {
    const r = burnt(program(0, 0x05), program(1, 0x83), program(0, 0x08), READ);
    r.play("pin vdd 0", "pin vdd 1", BOOT, READ);
    expect(r.reads).toEqual([0, 0, 0, 0x0d, 0x83, 0]);
    expect(r.rules()).toEqual(["otp.not-allowed"]);
  });

  it("is copied by EOP=2", () => {
    expect(burnt(program(0, 0x05), reg(0xa0, 0x20), READ).reads[0]).toBe(5);
  });

  it("is unchanged without the voltage, the time or TE", () => {
    const withoutTe = [reg(0xa0, 0x10), "wait 150ms", reg(0xa0, 0)];
    const r = booted(program(0, 1), "pin vpp 1", program(0, 2, 50), withoutTe, CALIBRATE, READ);
    expect(r.reads).toEqual([0, 0, 0]);
  });

  it.each([
    ["neither byte", [], 0.69],
    ["the first byte", [program(1, 0x8a)], 0.79],
    ["the second byte", [program(1, 0x8a), program(2, 0x94)], 0.89],
  ])("sets VcomH from %s under VCMSEL", (_, steps, ratio) => {
    const r = burnt(steps).play(CALIBRATE, levels({ r13: 0x8a9f }));
    expect(r.state("VcomH")).toBeCloseTo(4.785 * ratio, 2);
  });

  it("clears CALB by itself", () => {
    expect(booted(index(0xa4), "read 1").reads).toEqual([0]);
  });
});
