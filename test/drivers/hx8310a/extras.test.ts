import { expect, it } from "vitest";
import { synchronise } from "../../../drivers/hd66787/extras.js";
import { enterVsyncMode, setCompareValue } from "../../../drivers/hx8310a/extras.js";
import { hx8310a, type HX8310AFields } from "../../../drivers/hx8310a/index.js";
import { expectFailure, lit, RED } from "../index-register/rig.js";

const withProfile = (panel: HX8310AFields, mock = {}) => lit(hx8310a, "8080-16", { panel }, mock);

it("works out its default voltages at 3.3 V", () => {
  const volts = Object.entries(withProfile({}).lcd.voltages);
  expect(volts.map(([name, value]) => `${name} ${value.toFixed(2)}`).join(", ")).toBe(
    "VCI1 2.51, VLCD 5.02, VGH 15.05, VGL -12.54, VCL -2.51, VGAM1OUT 4.39, VCOMH 4.30, VCOML -0.83",
  );
});

it("runs on a board with no C22 and VCI1 from outside", () => {
  const rig = withProfile(
    { noC22: true, vci1: 2.6 },
    { options: { c22: false, externalVci1: 2.6 } },
  );
  expect(rig.lcd.voltages).toMatchObject({ VLCD: 5.2, VGH: 10.4 });
  rig.expectClean();
});

it.each([
  [{ VC: 7 }, "bad-option", "give both"],
  [{ vci1: 3 }, "unsafe", "VLCD would be 6.00 V"],
  [{ FLD: 3 }, "bad-option", "BP 3 and FP 5"],
  [{ SCN: 1 }, "bad-option", "past the last gate"],
  [{ DC0: 2 }, "bad-option", "slower than pump 2"],
  [{ VRH: 0, OP0: 15, CP0: 7 }, "unsafe", "V55"],
])("refuses the profile %o", (panel, code, message) => {
  expectFailure(() => withProfile(panel), code, message);
});

it("interlaces, but not in VSYNC mode", () => {
  const rig = withProfile({ FLD: 3, BP: 3, FP: 5 });
  rig.lcd.setPixel(0, 1, RED);
  expect(rig.lines(0, 1)).toEqual(["black", "red"]);
  rig.expectRefusal(() => enterVsyncMode(rig.lcd), "unsupported", "interlace");
  rig.expectClean();
});

it.each([
  [{ GS: 1 }, 158],
  [{ SM: 1 }, 2],
  [{ SCN: 2, NL: 9 }, 17],
])("moves row 1 with %o to line %i", (panel, line) => {
  const rig = withProfile(panel);
  rig.lcd.setPixel(0, 1, RED);
  expect(rig.lines(line)).toEqual(["red"]);
  rig.expectClean();
});

it("takes BGR as given beside SS", () => {
  const rig = withProfile({ SS: 1, BGR: 0 });
  rig.lcd.setPixel(0, 0, RED);
  expect(rig.shows([127, 0])).toEqual(["blue"]);
});

it("loads the compare registers, which change no pixel", () => {
  const rig = lit(hx8310a, "8080-16", {}, { record: "words" });
  setCompareValue(rig.lcd, RED);
  setCompareValue(rig.lcd, (1 << 12) | (2 << 6) | 3, "rgb666");
  const sent = rig.panel.script().replace(/#.*/g, "").match(/0x\w+/g)!.slice(-6).map(Number);
  expect(sent).toEqual([0x06, RED, 0x25, 0x0203, 0x26, 1]);
  rig.lcd.setPixel(0, 0, RED);
  expect(rig.lines(0)).toEqual(["red"]);
  expect(rig.panel.findings).toMatchObject([{ rule: "model.unknown-behaviour" }]);
});

it("has no synchronisation", () => {
  const rig = withProfile({});
  rig.expectRefusal(() => synchronise(rig.lcd), "unsupported", "HX8310-A has no synchronise()");
});
