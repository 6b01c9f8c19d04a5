import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDisplay } from "../../../drivers/display.js";
import { hd66787Core } from "../../../drivers/hd66787/core.js";
import { hx8310aCore } from "../../../drivers/hx8310a/core.js";
import type { FamilyChip } from "../../../drivers/index-register/describe.js";
import { resolveGlass } from "../../../drivers/profile.js";
import { r61503bCore } from "../../../drivers/r61503b/core.js";
import { currentFields } from "../../../drivers/r61503b/extras.js";
import { mockPanel } from "../../../hal/mock/index.js";
import { expectFailure, FAMILY, lit, RED } from "./rig.js";

const LEAN = { r61503b: r61503bCore, hd66787: hd66787Core, hx8310a: hx8310aCore };

describe.each(FAMILY)("$id", ({ chip, id }) => {
  const lean = LEAN[id as keyof typeof LEAN];

  it("has lean settings within every limit at each millivolt from 2.5 to 3.3 V", () => {
    for (let millivolts = 2500; millivolts <= 3300; millivolts++) {
      const settings = lean.settings(resolveGlass(lean, { vci: millivolts / 1000 }, []), 8);
      expect(() => chip.check(settings), `${millivolts} mV`).not.toThrow();
    }
  });

  it.each([2.5, 2.65, 2.66, 2.9, 2.91, 3.15, 3.16, 3.3])("lights and sleeps at %f V", (vci) => {
    const rig = lit(chip, "8080-16", { panel: { vci } }, { vci });
    rig.lcd.sleep();
    rig.lcd.wake();
    rig.expectClean();
  });

  it("lights from the lean core's sequences alone", () => {
    const rig = lit({ ...chip, ...lean } as typeof chip, "8080-8", { rotation: 270 });
    rig.lcd.fillRect(0, 0, 2, 2, RED);
    rig.lcd.sleep();
    rig.lcd.wake();
    expect(rig.lines(chip.height - 3, chip.height - 2)).toEqual(["black", "red"]);
    rig.expectClean();
  });

  it("refuses the full supply on the first pump at 3.3 V, naming the voltage", () => {
    const panel = mockPanel({ chip: id, bus: "8080-8" });
    const VC = id === "r61503b" ? 7 : 0;
    const make = () => createDisplay(chip, panel.bus, { panel: { VC } });
    expectFailure(make, "unsafe", /^(DDVDH|VLCD) would be 6.60 V, above [65].[05]0 V: change VC/);
    expect(panel.stats.writes).toBe(0);
  });

  it("refuses an unsafe adjustment and keeps its settings", () => {
    const rig = lit(chip, "8080-16");
    const before = rig.lcd.voltages;
    rig.expectRefusal(() => rig.lcd.adjust({ VRH: 14 }), "unsafe", "change VRH");
    rig.expectRefusal(() => rig.lcd.adjust({ VCM: 32 }), "bad-option", "0 to 31");
    rig.expectRefusal(() => rig.lcd.adjust({ AP: 0 }), "bad-option", "not allowed");
    rig.expectRefusal(() => rig.lcd.adjust({ FP: 9 }), "bad-option", "FP + BP is 17");
    expect(rig.lcd.voltages).toEqual(before);
  });

  it("trims Vcom with one write, and cycles the supply for another level", () => {
    const rig = lit(chip, "8080-16");
    rig.lcd.fillRect(0, 0, 1, 1, RED);
    expect(rig.words(() => rig.lcd.adjust({ VCM: 20 }))).toBe(2);
    const { VGH } = rig.lcd.voltages;
    expect(rig.lcd.adjust({ BT: id === "r61503b" ? 7 : 5 })).toBe(false);
    expect(rig.lcd.voltages.VGH).not.toBe(VGH);
    expect(rig.lines(0)).toEqual(["red"]);
    rig.expectClean();
  });

  it("breaks no rule on the way between any settings that it accepts", () => {
    const { fields } = (chip as FamilyChip).member;
    const rig = lit(chip, "8080-16");
    const one = fc
      .constantFrom(...Object.keys(fields))
      .chain((name) =>
        fc.tuple(fc.constant(name), fc.nat((2 << (fields[name][1] - fields[name][2])) - 1)),
      );
    const changes = fc.sample(fc.array(one, { minLength: 1, maxLength: 4 }), {
      seed: 3,
      numRuns: 600,
    });
    let accepted = 0;
    for (const [n, change] of changes.entries()) {
      const values = Object.fromEntries(change);
      if (n % 50 === 0) rig.lcd.setDisplayOn(n % 200 !== 50);
      try {
        rig.lcd.adjust(values);
      } catch (error) {
        expect(error).toMatchObject({ code: expect.stringMatching(/unsafe|bad-option/) });
        continue;
      }
      accepted++;
      expect(currentFields(rig.lcd)).toMatchObject(values);
      // Some legal values have an effect that no datasheet describes, and the emulator says so.
      const broken = rig.panel.findings.filter(({ rule }) => rule !== "model.unknown-behaviour");
      expect(broken, JSON.stringify(values)).toEqual([]);
    }
    expect(accepted).toBeGreaterThan(200);
  });
});
