import { describe, expect, it } from "vitest";
import {
  calculate,
  discharge,
  readRegister,
  reinitialise,
  setInvertedBand,
  verifyRegisters,
} from "../../../drivers/nju6815/extras.js";
import { planPanel } from "../../../drivers/plan.js";
import { nju6815 } from "../../../index.js";
import { seeded } from "../../support/random.js";
import { benchFor, RED, refusal, SEEN, SUPPLIES } from "../../support/stn.js";

const bench = benchFor(nju6815);
const OWN_VOUT = { DCON: 0, VOUT: 16, VREF: 2.8 };
const OWN_LEVELS = { DCON: 0, AMPON: 0 };

describe("the NJU6815's profile", () => {
  it("gives 12 V at every supply, safely at any contrast, from the lean settings as they are", () => {
    for (const vci of SUPPLIES) {
      const { glass } = planPanel(nju6815, 8, { vci });
      const lean = nju6815.settings(glass, 8);
      nju6815.check(lean);
      expect(nju6815.voltages(lean)).toEqual(calculate({ vci }).voltages);
      expect(nju6815.voltages(lean).VLCD).toBeCloseTo(12, 1);
      for (const DV of [0, 127]) expect(calculate({ vci, DV }).voltages.VOUT).toBeLessThan(17.5);
    }
  });

  it.each([
    {},
    { vci: 2.5 },
    { vci: 3, VU: 5 },
    { VLCD: 9.5, B: 2, RF: 5 },
    { VREF: 2.5, DV: 100 },
    { DS: 7, DSE: 1, PWM: 1 },
    { DS: 12, RF: 6, VU: 3 },
    { DS: 14, VU: 2 },
  ])("agrees with the chip on voltages and rate for %o", (panel) => {
    const { lcd, state, expectClean } = bench(
      { panel },
      { options: panel.VREF ? { vref: panel.VREF } : {} },
    );
    for (const [name, volts] of Object.entries(lcd.voltages))
      expect(state(name)).toBeCloseTo(volts);
    expect(state("Frame rate")).toBeCloseTo(lcd.frameRate, 0);
    expect(calculate(panel)).toEqual({ voltages: lcd.voltages, frameRate: lcd.frameRate });
    expectClean();
  });

  it("works DV out from VLCD, or else keeps the voltage across a pixel", () => {
    expect(calculate({ VLCD: 9.5 }).voltages.VLCD).toBeCloseTo(9.5, 1);
    expect(calculate({ B: 7 }).voltages.VLCD).toBeCloseTo(13.2, 1);
    expect(calculate({ vci: 3, VU: 5 }).voltages.VLCD).toBeCloseTo(12, 1);
  });

  it("puts each field in its own bits", () => {
    const panel = { N: 0x25, NLIN: 1, PWMS: 1, PWMB: 1, SON: 1, RF: 3, SHIFT: 1, SC: 2, DS: 1 };
    const { lcd, seen, expectClean } = bench({ panel });
    const registers = [
      [0, 6],
      [0, 7],
      [0, 9],
      [5, 10],
      [4, 7],
      [4, 13],
    ];
    const masks = [15, 7, 14, 15, 3, 7];
    expect(
      registers.map(([bank, register], at) => readRegister(lcd, bank, register) & masks[at]),
    ).toEqual([5, 2, 4, 10, 1, 3]);
    lcd.setPixel(1, 20, RED);
    expect(seen(1, 107)).toEqual(SEEN.red);
    expectClean();
  });

  it.each([
    [{ VU: 5 }, "unsafe", "VOUT would be 19.80 V, above 18.00 V: lower VU"],
    [{ VU: 2, DV: 0 }, "unsafe", "VLCD would be 4.46 V"],
    [{ VREF: 3.1 }, "unsafe", "VREG would be 15.50 V"],
    [{ VREF: 2 }, "unsafe", "VREF"],
    [{ VLCD: 19 }, "unsafe", "VLCD"],
    [{ ...OWN_VOUT, VOUT: 18.5 }, "unsafe", "VOUT"],
    [{ ...OWN_VOUT, VOUT: 15 }, "unsafe", "VREG"],
    [{ VLCD: 16 }, "bad-option", "change VU"],
    [{ VU: 2 }, "bad-option", "change VU"],
    [{ VLCD: 12, DV: 3 }, "bad-option", "give one"],
    [{ VU: 6 }, "bad-option", "VU is 6"],
    [{ DS: 15 }, "bad-option", "DS is 15"],
    [{ RF: 7 }, "bad-option", "RF is 7"],
    [{ N: 0 }, "bad-option", "N is 0"],
    [{ AMPON: 0 }, "bad-option", "clear both"],
    [{ DCON: 0 }, "bad-option", "give both"],
    [{ VOUT: 15 }, "bad-option", "clear DCON"],
    [{ ...OWN_LEVELS, VLCD: 12 }, "unsupported", "regulator"],
  ])("refuses %o", (panel, code, message) => {
    expect(() => calculate(panel)).toThrow(refusal(code, message));
  });

  it("runs on the board's VOUT, and does not discharge against it", () => {
    const { lcd, state, panel, expectClean, expectRefused } = bench(
      { panel: OWN_VOUT },
      { options: { externalVout: 16, vref: 2.8 } },
    );
    expect(state("VLCD")).toBeCloseTo(12, 1);
    lcd.sleep();
    lcd.wake();
    expectClean();
    expectRefused(() => discharge(lcd), "unsupported", "own supply");
    lcd.powerOff();
    expect(panel.findings).toEqual([]);
  });

  it("runs on the board's LCD levels and clock, which it cannot change", () => {
    const options = { externalVout: 15, externalVlcd: 12, externalClockHz: 600000 };
    const { lcd, expectClean, expectRefused } = bench(
      { panel: { ...OWN_LEVELS, CKS: 1 } },
      { options },
    );
    expect(lcd.voltages).toEqual({});
    expectRefused(() => lcd.setContrast(0.5), "unsupported", "regulator");
    expectRefused(() => lcd.setPartial({ start: 0, length: 16 }), "unsupported", "regulator");
    expectRefused(() => lcd.setFrameRate(60), "unsupported", "CKS");
    expect(verifyRegisters(lcd)).toEqual([]);
    expectClean();
  });
});

describe("changing the NJU6815's drive", () => {
  it("sets the contrast in three words", () => {
    const { lcd, state, cost, expectClean } = bench();
    expect(cost(() => lcd.setContrast(0))).toBe(3);
    expect(state("VLCD")).toBeCloseTo(7.425);
    lcd.setContrast(1);
    expect(state("VLCD")).toBeCloseTo(14.85);
    expectClean();
  });

  it("changes the boost with the supply off, and refuses too much", () => {
    const { lcd, panel, state, expectClean, expectRefused } = bench({}, { record: "words" });
    const before = panel.script().length;
    lcd.adjust({ VU: 3, VLCD: 9 });
    const commands = panel.script().slice(before).match(/0x\w+/g)!.map(Number);
    expect(commands.filter((command) => command < 0xf0)).toEqual([
      0x80, 0xb0, 0xb4, 0xa1, 0xd3, 0xb2, 0xba, 0x81,
    ]);
    expect(state("VLCD")).toBeCloseTo(9, 1);
    expectRefused(() => lcd.adjust({ VU: 5 }), "unsafe", "19.80 V");
    expectClean();
  });

  it("never lets N pass through 0", () => {
    const { lcd, expectClean } = bench({ panel: { N: 16, NLIN: 1 } });
    for (const N of [6, 32, 1, 127]) lcd.adjust({ N });
    expect(verifyRegisters(lcd)).toEqual([]);
    expectClean();
  });

  it.each([
    [0, 1, 0, 16, "1/5", "x2"],
    [5, 14, 4, 16, "1/5", "x2"],
    [18, 21, 16, 24, "1/6", "x3"],
    [60, 60, 56, 64, "1/9", "x4"],
    [127, 1, 112, 16, "1/5", "x2"],
    [5, 123, 0, 128, "1/10", "x5"],
  ])(
    "lights %i + %i as %i + %i, at %s bias and %s boost",
    (start, length, first, lines, bias, boost) => {
      const { lcd, seen, state, expectClean } = bench();
      const whole = lcd.voltages;
      const rms = state("Pixel on, RMS");
      lcd.fillRect(0, 0, 1, 128, RED);
      expect(lcd.setPartial({ start, length })).toEqual({ start: first, length: lines });
      expect([state("Lines"), state("Bias"), state("Booster")]).toEqual([lines, bias, boost]);
      // A shorter scan widens the gap between on and off around the same middle.
      expect(state("Pixel on, RMS") / rms - 1.04).toBeCloseTo(0, 1);
      expect([seen(0, first), seen(0, first + lines - 1)]).toEqual([SEEN.red, SEEN.red]);
      lcd.setPartial();
      expect([lcd.voltages, state("Lines")]).toEqual([whole, 128]);
      expectClean();
    },
  );

  it("keeps a contrast set in partial mode for the whole glass, and VLCD above 5 V", () => {
    const { lcd, state, expectClean } = bench();
    lcd.setPartial({ start: 0, length: 16 });
    lcd.setContrast(0);
    expect(state("VLCD")).toBeCloseTo(5, 1);
    lcd.setContrast(1);
    expect(state("VLCD")).toBeCloseTo(6.85, 1);
    lcd.setPartial();
    expect(state("VLCD")).toBeCloseTo(14.85);
    expectClean();
  });

  it("stays dark through a change of drive while it is switched off", () => {
    const { lcd, state, expectClean } = bench();
    lcd.setDisplayOn(false);
    lcd.setPartial({ start: 0, length: 16 });
    lcd.setIdle(true);
    expect(state("Display")).toBe("off");
    lcd.setDisplayOn(true);
    expectClean();
  });

  it("discharges from awake or asleep, and keeps the picture", () => {
    const { lcd, panel, seen, expectClean } = bench({}, { record: "words" });
    lcd.setPixel(1, 2, RED);
    discharge(lcd);
    expect(panel.script()).toMatch(/0xe3.*\nwait 100ms/i);
    expect(panel.dark).not.toEqual([]);
    discharge(lcd);
    expect([lcd.wake(), seen(1, 2)]).toEqual([false, SEEN.red]);
    expectClean();
  });

  it("powers off so that the supplies may go", () => {
    const { lcd, panel } = bench({}, { record: "words" });
    lcd.powerOff();
    expect(panel.script()).toMatch(/0xe3.*\nwait 100ms/i);
    panel.setPower(false);
    expect(panel.findings).toEqual([]);
  });

  it.each(["8080-8", "6800-16"])("finds damaged registers on %s, and mends them by ACL", (bus) => {
    const { lcd, panel, seen, expectClean } = bench({ panel: { gamma: 2 } }, { bus });
    lcd.scroll(3);
    panel.bus.command([0xf0, 0xe1, 0xf5, 0x91, 0xf1, 0x00]);
    expect(verifyRegisters(lcd)).toEqual([
      { field: "B", expected: 5, actual: 1 },
      { field: "red[8]", expected: 9, actual: 0 },
    ]);
    reinitialise(lcd);
    lcd.setPixel(1, 5, RED);
    expect([verifyRegisters(lcd), seen(1, 2)]).toEqual([[], SEEN.red]);
    expectClean();
  });
});

it("holds in the NJU6815 what the driver believes, after any run of changes", () => {
  const { lcd, panel } = bench();
  const { int, pick } = seeded(8);
  const band = () => pick([undefined, { start: int(0, 60), length: int(2, 60) }]);
  const calls = [
    () => lcd.setPartial(band()),
    () => setInvertedBand(lcd, band()),
    () => lcd.scroll(int(-200, 200)),
    () => lcd.setContrast(int(0, 10) / 10),
    () => lcd.setIdle(!int(0, 1)),
    () => lcd.setInvert(!int(0, 1)),
    () => lcd.setDisplayOn(!int(0, 1)),
    () => lcd.setFrameRate(int(50, 110)),
    () => lcd.setGamma(pick(["default", 0.7, 2] as const)),
    () => lcd.setFormat(pick(["rgb565", "rgb332", "rgb444", "rgb111"])),
    () => lcd.adjust({ N: 16 * int(1, 7) + pick([0, 3]), NLIN: int(0, 1), PWM: int(0, 1) }),
    () =>
      lcd.adjust({ VU: int(3, 4), B: int(0, 7), DS: int(0, 14), SC: int(0, 15), DV: int(0, 127) }),
    () => (pick([() => lcd.sleep(), () => discharge(lcd)])(), lcd.wake()),
  ];
  for (let i = 0; i < 200; i++) {
    pick(calls)();
    expect([verifyRegisters(lcd), panel.findings]).toEqual([[], []]);
  }
});
