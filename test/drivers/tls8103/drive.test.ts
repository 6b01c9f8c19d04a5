import { describe, expect, it } from "vitest";
import { planPanel } from "../../../drivers/plan.js";
import { setTemperatureCompensation, setV0, stepV0 } from "../../../drivers/tls8103/extras.js";
import { mockPanel } from "../../../hal/mock/index.js";
import { createDisplay, tls8103 } from "../../../index.js";
import { seeded } from "../../support/random.js";
import { benchFor, RED, refusal, SEEN, SUPPLIES } from "../../support/stn.js";

const bench = benchFor(tls8103);
const slopes = (cold: number, warm = 0) => [...Array(8).fill(cold), ...Array(8).fill(warm)];

describe("the TLS8103's profile", () => {
  it("is safe at every supply and contrast, in the lean settings as they are", () => {
    for (const vci of SUPPLIES) {
      const { glass, settings } = planPanel(tls8103, 8, { vci });
      expect(settings).toEqual(tls8103.settings(glass, 8));
      expect(() => planPanel(tls8103, 8, { vci, EV: 127 } as object)).not.toThrow();
    }
  });

  it.each([
    [2.5, "x7"],
    [2.8, "x6"],
    [3.3, "x6"],
  ])("drives 13 V from %f V", (vci, booster) => {
    const { lcd, state, expectClean } = bench({ panel: { vci } });
    expect(["V0", "Bias", "Booster", "Frame rate"].map(state)).toEqual([13, "1/9", booster, 100]);
    lcd.setContrast(1);
    expect(state("V0")).toBeCloseTo(15.56);
    lcd.setContrast(0);
    expect(state("V0")).toBeCloseTo(10.48);
    expectClean();
  });

  it("takes its fields to the chip, and agrees with it on voltages and rate", () => {
    const panel = {
      Vop: 279,
      EV: 30,
      VOS: 130,
      BIAS: 0,
      BST: 7,
      BTF: 2,
      CLD: 1,
      FD: 6,
      N: 9,
      M: 0,
    };
    const { lcd, state, expectClean } = bench({ panel });
    expect(lcd.voltages.V0).toBeCloseTo(13.56);
    for (const [name, volts] of Object.entries(lcd.voltages))
      expect(state(name)).toBeCloseTo(volts);
    expect([state("Bias"), state("Booster"), state("Frame rate"), lcd.frameRate]).toEqual([
      "1/12",
      "x8",
      40,
      40,
    ]);
    expect([lcd.setFrameRate(56), state("Frame rate")]).toEqual([55, 55]);
    expectClean();
  });

  it.each([
    [{ F: 4, DU: 127 }, 1, 6],
    [{ CSD: 2 }, 1, 63],
    [{ SMX: 1 }, 130, 2],
    [{ SMY: 1 }, 1, 129],
  ])("lays the glass out by %o", (panel, x, y) => {
    const { lcd, seen, expectClean } = bench({ panel });
    lcd.setPixel(1, 2, RED);
    expect(seen(x, y)).toEqual(SEEN.red);
    expectClean();
  });

  it.each([
    [{ Vop: 360 }, "unsafe", "V0 would be 18.00 V"],
    [{ Vop: 296, EV: 127 }, "unsafe", "lower Vop or EV"],
    [{ Vop: 300, VOS: 187 }, "unsafe", "18.00 V"],
    [{ Vop: 240, MT: slopes(15) }, "unsafe", "-40 C"],
    [{ Vop: 411, EV: 0 }, "bad-option", "Vop is 411"],
    [{ EV: 128 }, "bad-option", "EV is 128"],
    [{ DU: 3 }, "bad-option", "DU is 3"],
    [{ DU: 132 }, "bad-option", "DU is 132"],
    [{ F: 132 }, "bad-option", "F is 132"],
    [{ BST: 2 }, "bad-option", "raise BST"],
    [{ BST: 0 }, "bad-option", "raise BST"],
    [{ TA: 20, TB: 24, TC: 60, TH: 4 }, "bad-option", "out of order"],
    [{ TA: 20, TB: 40 }, "bad-option", "out of order"],
    [{ MT: [1] }, "bad-option", "give 16"],
    [{ MT: slopes(0, 16) }, "bad-option", "MT[8] is 16"],
  ])("refuses %o", (panel, code, message) => {
    const mock = mockPanel({ chip: "tls8103" });
    expect(() => createDisplay(tls8103, mock.bus, { panel })).toThrow(refusal(code, message));
  });

  it.each([
    { Vop: 359 },
    { Vop: 239, MT: slopes(15, 15) },
    { BST: 3 },
    { TA: 20, TB: 25, TC: 30, TH: 4 },
    { DU: 4, F: 127 },
  ])("takes %o, at the edge of what is allowed", (panel) =>
    expect(bench({ panel }, { options: { temperature: -40 } }).panel.findings).toEqual([]),
  );

  it("takes a scan past the last common, which the emulator can only guess at", () => {
    const { findings } = bench({ panel: { DU: 4, F: 131 } }).panel;
    expect(findings).toMatchObject([{ rule: "model.unknown-behaviour" }]);
  });
});

describe("changing the TLS8103's voltage", () => {
  it("refuses a contrast that is too much for the profile", () => {
    const { lcd, expectRefused } = bench({ panel: { Vop: 300 } });
    expectRefused(() => lcd.setContrast(1), "unsafe", "18.16 V");
  });

  it("stays below 18 V after every single byte of an adjustment", () => {
    const panel = mockPanel({ chip: "tls8103", options: { temperature: -40 } });
    const held: Record<number, number[]> = {
      0xc0: [235, 0],
      0x25: [63],
      0xc7: [127],
      0xf4: Array(8).fill(0),
    };
    let peak = 0;
    const command = (words: readonly number[], parameters: readonly number[] = []) => {
      parameters.forEach((byte, at) => {
        if (held[words[0]]) held[words[0]][at] = byte;
        const cold = held[0xf4]
          .slice(0, 4)
          .reduce((sum, pair) => sum + (pair >> 4) + (pair & 15), 0);
        const vop = held[0xc0][0] + 256 * held[0xc0][1];
        peak = Math.max(peak, vop + held[0x25][0] - 63 + held[0xc7][0] - 127 + cold);
      });
      panel.bus.command(words, parameters);
    };
    const lcd = createDisplay(tls8103, { ...panel.bus, command });
    lcd.init();
    const random = seeded(1);
    for (let i = 0; i < 200; i++) {
      const MT = Array.from({ length: 16 }, () => random.int(0, 15));
      const [EV, VOS, TH] = [random.int(40, 127), random.int(120, 150), random.int(0, 15)];
      const Vop = 359 - (EV - 63) - (VOS - 127) - MT.slice(0, 8).reduce((a, b) => a + b);
      lcd.adjust({ Vop, EV, VOS, MT, TH, TA: 9, TB: 10 + TH, TC: 11 + 2 * TH });
      expect(held[0xc0]).toEqual([Vop & 255, Vop >> 8]);
    }
    expect([peak, panel.findings]).toEqual([359, []]);
  });

  it("sets V0 in volts, whatever the contrast", () => {
    const { lcd, state, expectRefused, expectClean } = bench({ panel: { EV: 80 } });
    expect([setV0(lcd, 15.01), state("V0")]).toEqual([15, 15]);
    expect([setV0(lcd, 11), state("V0")]).toEqual([11, 11]);
    expectRefused(() => setV0(lcd, 18), "unsafe", "below 18 V");
    expectRefused(() => setV0(lcd, NaN), "bad-option", "V0 is NaN");
    expectClean();
  });

  it("steps V0 without letting the counter wrap", () => {
    const { lcd, state, expectRefused, expectClean } = bench();
    expect([stepV0(lcd, 63), state("V0"), lcd.voltages.V0]).toEqual([63, 15.52, 15.52]);
    expectRefused(() => stepV0(lcd, 1), "bad-option", "-127 to 0");
    expectRefused(() => lcd.setContrast(1), "unsafe", "18.08 V");
    expect([stepV0(lcd, -127), state("V0")]).toEqual([-64, 10.44]);
    expectRefused(() => stepV0(lcd, -1), "bad-option", "0 to 127");
    lcd.init();
    expect([stepV0(lcd, 0), state("V0")]).toEqual([0, 13]);
    expectClean();
  });

  it("does not step below zero when cautious", () => {
    const { lcd, expectRefused } = bench({ cautious: true });
    expectRefused(() => stepV0(lcd, -1), "bad-option", "0 to 63");
  });

  it.each([
    [-30, 14.08, 50],
    [-5, 13.58, 65],
    [24, 13, 80],
    [64, 12.2, 125],
  ])("compensates at %i degrees", (temperature, v0, hz) => {
    const { lcd, state, expectClean } = bench({}, { options: { temperature } });
    setTemperatureCompensation(lcd, {
      slopes: -20,
      frameRates: [50, 65, 80, 125],
      thresholds: [-20, 10, 50],
      hysteresis: 5,
    });
    expect(state("V0")).toBeCloseTo(v0);
    expect([state("Frame rate"), lcd.frameRate]).toEqual([hz, 80]);
    expectClean();
  });

  it("takes a slope for each band, and refuses what the chip cannot do", () => {
    const { lcd, state, expectRefused } = bench({}, { options: { temperature: 16 } });
    setTemperatureCompensation(lcd, { slopes: slopes(0).fill(-75, 7, 8) });
    expect(state("V0")).toBeCloseTo(13.6);
    for (const [wanted, message] of [
      [{ slopes: -7 }, "steps of 5"],
      [{ slopes: 5 }, "0 to -75"],
      [{ frameRates: [50] }, "give 4"],
      [{ thresholds: [0, 10, 88] }, "-40 to 87"],
      [{ hysteresis: 0 }, "1 to 16"],
      [{ slope: -5 }, "Unknown"],
    ] as [object, string][]) {
      expectRefused(() => setTemperatureCompensation(lcd, wanted), "bad-option", message);
    }
  });
});
