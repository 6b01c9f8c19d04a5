import { expect, it } from "vitest";
import { calibrate, programEprom, readEprom } from "../../../drivers/r61503b/extras.js";
import { r61503b } from "../../../drivers/r61503b/index.js";
import { lit } from "../index-register/rig.js";

function bench() {
  const rig = lit(r61503b, "8080-8", { panel: { extraWaitMs: 100 } });
  const switched: string[] = [];
  const vpp = (name: string) => ({
    write(level: number) {
      switched.push(`${name}=${level}`);
      if (name === "vpp2") rig.panel.emulator.setPin("vpp", level);
    },
  });
  const programmer = { irreversible: true, vpp1: vpp("vpp1"), vpp2: vpp("vpp2") } as const;
  return { ...rig, switched, programmer };
}

it("programs the user ID and VCM twice, and no third time", () => {
  const { lcd, panel, switched, programmer } = bench();
  expect(readEprom(lcd)).toEqual({ UID: 0, VCM: undefined, vcmWritesLeft: 2 });
  programEprom(lcd, { UID: 5, VCM: 17 }, programmer);
  expect(switched).toEqual(["vpp1=1", "vpp2=1", "vpp2=0", "vpp1=0"]);
  lcd.init();
  expect(readEprom(lcd)).toEqual({ UID: 5, VCM: 17, vcmWritesLeft: 1 });
  programEprom(lcd, { VCM: 12 }, programmer);
  lcd.init();
  calibrate(lcd);
  lcd.adjust({ VCMSEL: 1 });
  expect(readEprom(lcd)).toEqual({ UID: 5, VCM: 12, vcmWritesLeft: 0 });
  expect(() => programEprom(lcd, { VCM: 1 }, programmer)).toThrow("used up");
  expect(() => programEprom(lcd, { UID: 4 }, programmer)).toThrow("cannot be cleared");
  expect([...new Set(panel.findings.map(({ rule }) => rule))]).toEqual(["otp.not-allowed"]);
});

it("programs nothing without the opt-in", () => {
  const { lcd, programmer, expectRefusal, switched } = bench();
  for (const given of [undefined, { ...programmer, irreversible: "yes" }]) {
    expectRefusal(
      () => programEprom(lcd, { UID: 1 }, given as never),
      "unsafe",
      "cannot be erased",
    );
  }
  expect(switched).toEqual([]);
});

it("switches the programming supplies off if the port fails", () => {
  const { lcd, panel, programmer, switched } = bench();
  const vpp1 = {
    write(level: number) {
      programmer.vpp1.write(level);
      if (level) panel.inject({ kind: "throw", operation: 1 });
    },
  };
  expect(() => programEprom(lcd, { UID: 1 }, { ...programmer, vpp1 })).toThrow("Injected");
  expect(switched.slice(-2)).toEqual(["vpp2=0", "vpp1=0"]);
});
