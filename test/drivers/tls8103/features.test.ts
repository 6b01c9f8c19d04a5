import { describe, expect, it } from "vitest";
import {
  programMtp,
  readStatus,
  setAllPixels,
  setColourTable,
  setReadModifyWrite,
  setTearingEffect,
} from "../../../drivers/tls8103/extras.js";
import { nju6815, tls8103 } from "../../../index.js";
import { drawAtRandom } from "../../support/drawing.js";
import { lit, ORIENTATIONS } from "../../support/panels.js";
import { seeded } from "../../support/random.js";
import { benchFor, BLUE, RED, SEEN, WHITE } from "../../support/stn.js";

const bench = benchFor(tls8103);
const GREY = 0x8410;
const ramp = (length: number) =>
  Array.from({ length }, (_, i) => Math.round((127 * i) / (length - 1)));

describe("the TLS8103's link", () => {
  it("sends only the half of a window that changed", () => {
    const { lcd, cost } = bench();
    expect(cost(() => lcd.setPixel(5, 5, RED))).toBe(9);
    expect(cost(() => lcd.setPixel(5, 9, RED))).toBe(6);
    expect(cost(() => lcd.setPixel(9, 9, RED))).toBe(6);
    expect(cost(() => lcd.fillRect(0, 0, 132, 132, RED))).toBe(2 * 132 * 132 + 7);
  });

  it.each(["rgb565", "rgb444-packed"])("turns %s with MV clear when cautious", (format) => {
    const random = seeded(3);
    const { lcd, model, expectMatch } = lit(tls8103, "8080-8", { cautious: true, format });
    for (const orientation of ORIENTATIONS) {
      lcd.setRotation(orientation.rotation, orientation.mirror);
      Object.assign(model, orientation);
      for (let i = 0; i < 8; i++) drawAtRandom(random, lcd, model);
      lcd.setPixel(7, 3, RED);
      model.fillRect(7, 3, 1, 1, RED);
      expect([lcd.readPixel(7, 3), readStatus(lcd as never).MV]).toEqual([RED, false]);
      expectMatch();
    }
  });

  it("starts without a reset pin, undoing what a software reset keeps", () => {
    const { lcd, seen, expectClean } = bench({}, { omit: ["rst"] });
    lcd.setPixel(1, 2, GREY);
    const plain = seen(1, 2, "datasheet");
    lcd.setGamma(2);
    lcd.sleep();
    lcd.init();
    lcd.init();
    lcd.setPixel(1, 2, GREY);
    expect(seen(1, 2, "datasheet")).toEqual(plain);
    expectClean();
  });

  it.each(["8080-8", "6800-8"])("reads its ID and status on %s", (bus) => {
    const { lcd, expectClean } = bench({}, { bus });
    expect(lcd.readId()).toBe(0x558000);
    const plain = {
      ...{ boosterOn: true, awake: true, showing: true, idle: false, partial: false },
      ...{ scrolling: false, inverted: false, allPixelsOn: false, allPixelsOff: false },
      ...{ tearingEffect: "off", MY: false, MX: false, MV: false, COLMOD: 5, RDDST: 0x80530400 },
    };
    expect(readStatus(lcd)).toEqual(plain);
    for (const [call, changed] of [
      [() => lcd.setIdle(true), { idle: true }],
      [() => lcd.setInvert(true), { inverted: true }],
      [() => lcd.scroll(3), { scrolling: true }],
      [() => lcd.scroll(0), { scrolling: false }],
      [() => lcd.setPartial({ start: 1, length: 5 }), { partial: true }],
      [() => lcd.setRotation(90), { MX: true, MV: true }],
      [() => lcd.setRotation(180), { MY: true, MV: false }],
      [() => lcd.setFormat("rgb666"), { COLMOD: 6 }],
      [() => setTearingEffect(lcd, "every-fourth-frame"), { tearingEffect: "every-fourth-frame" }],
      [() => setTearingEffect(lcd, "every-frame"), { tearingEffect: "every-frame" }],
      [() => setTearingEffect(lcd, "off"), { tearingEffect: "off" }],
      [() => setAllPixels(lcd, "on"), { allPixelsOn: true }],
      [() => setAllPixels(lcd, "off"), { allPixelsOn: false, allPixelsOff: true }],
      [() => setAllPixels(lcd, "normal"), { allPixelsOff: false }],
    ] as [() => unknown, object][]) {
      call();
      expect(readStatus(lcd)).toEqual(Object.assign(plain, changed, { RDDST: expect.any(Number) }));
    }
    expectClean();
  });

  it("refuses reads on a serial bus, and another chip's display", () => {
    const { lcd, expectRefused } = bench({}, { bus: "spi-4wire" });
    expectRefused(() => readStatus(lcd), "unsupported", "parallel bus");
    const other = benchFor(nju6815)();
    other.expectRefused(
      () => readStatus(other.lcd as never),
      "unsupported",
      "NJU6815 has no readStatus()",
    );
    expectRefused(() => readStatus({} as never), "bad-argument", "no display");
  });
});

describe("the TLS8103's scan", () => {
  it.each([0, 1])("scrolls between fixed areas, and lights a band, with SMY = %i", (SMY) => {
    const { lcd, seen, expectClean } = bench({ panel: { SMY } }, { glass: { mirrorY: !!SMY } });
    const at = (...rows: number[]) => rows.map((row) => seen(0, row));
    for (const row of [9, 10, 40]) lcd.setPixel(0, row, RED);
    lcd.scroll(4, { start: 10, length: 30 });
    expect(at(9, 10, 36, 40)).toEqual([SEEN.red, SEEN.black, SEEN.red, SEEN.red]);
    lcd.scroll(1, { start: 40, length: 5 });
    expect(at(10, 40, 44)).toEqual([SEEN.red, SEEN.black, SEEN.red]);
    lcd.scroll(0);
    lcd.fillRect(0, 0, 1, 132, BLUE);
    lcd.setPartial({ start: 10, length: 3 });
    expect(at(9, 10, 12, 13)).toEqual([SEEN.black, SEEN.blue, SEEN.blue, SEEN.black]);
    expectClean();
  });

  it("sends only the start address, and MADCTR, for a further step of a scroll", () => {
    const { lcd, cost } = bench();
    lcd.scroll(1);
    expect(cost(() => lcd.scroll(2))).toBe(4);
  });

  it("refuses scroll and partial display together, and lets neither end the other", () => {
    const { lcd, expectRefused } = bench();
    lcd.scroll(3);
    expectRefused(() => lcd.setPartial({ start: 0, length: 8 }), "unsupported", "scroll(0)");
    lcd.setPartial();
    expect(readStatus(lcd).scrolling).toBe(true);
    lcd.scroll(0);
    lcd.setPartial({ start: 0, length: 8 });
    expectRefused(() => lcd.scroll(3), "unsupported", "setPartial()");
    lcd.scroll(0);
    expect(readStatus(lcd).partial).toBe(true);
  });

  it("drives all pixels, and comes back to the scrolled picture", () => {
    const { lcd, seen, expectClean, expectRefused } = bench();
    lcd.setPixel(0, 9, RED);
    setAllPixels(lcd, "on");
    lcd.setPartial({ start: 0, length: 8 });
    expect(seen(0, 4)).toEqual(SEEN.white);
    lcd.setPartial();
    lcd.scroll(1);
    lcd.scroll(5, { start: 0, length: 20 });
    expect(seen(0, 4)).toEqual(SEEN.white);
    setAllPixels(lcd, "off");
    expect(seen(0, 4)).toEqual(SEEN.black);
    setAllPixels(lcd, "normal");
    expect(seen(0, 4)).toEqual(SEEN.red);
    expectRefused(() => setAllPixels(lcd, true as never), "bad-argument", "on, off, normal");
    expectClean();
  });
});

describe("the TLS8103's tables", () => {
  it("stores 8-bit pixels through a custom table, until the format is chosen again", () => {
    const { lcd, expectClean, expectRefused } = bench();
    const tables = { red: Array(8).fill(1), green: Array(8).fill(2), blue: [0, 0, 0, 3] };
    expectRefused(() => setColourTable(lcd, tables), "unsupported", "rgb332");
    lcd.setFormat("rgb332");
    setColourTable(lcd, tables);
    lcd.setPixel(0, 0, WHITE);
    lcd.setFormat("rgb444");
    lcd.setPixel(1, 0, WHITE);
    expect([lcd.readPixel(0, 0), lcd.readPixel(1, 0)]).toEqual([0x0843, WHITE]);
    expectRefused(() => setColourTable(lcd, tables), "bad-option", "give 16");
    expectClean();
  });

  it("makes legal gamma tables from any exponent", () => {
    const { lcd, seen, expectClean } = bench({ panel: { gamma: 2 } });
    lcd.setPixel(0, 0, GREY);
    const fromProfile = seen(0, 0, "datasheet")[0];
    const levels = [0.2, 0.5, 1, 2, 5].map(
      (gamma) => (lcd.setGamma(gamma), seen(0, 0, "datasheet")[0]),
    );
    expect(levels).toEqual([223, 183, 133, 68, 10]);
    expect(fromProfile).toBe(68);
    expectClean();
  });

  it("takes a gamma table for each channel, and checks them first", () => {
    const { lcd, seen, expectClean, expectRefused } = bench();
    const tables = {
      red: ramp(32).fill(60, 16, 17),
      green: ramp(64),
      blue: ramp(32).fill(70, 16, 17),
    };
    lcd.setPixel(0, 0, GREY);
    lcd.setGamma(tables);
    expect(seen(0, 0, "datasheet")).toEqual(
      [60, 65, 70].map((level) => Math.round((255 * level) / 127)),
    );
    for (const [fault, message] of [
      [{ red: ramp(32).fill(1, 0, 1) }, "gamma.red has the wrong ends"],
      [{ blue: ramp(32).fill(126, 31) }, "gamma.blue has the wrong ends"],
      [{ green: ramp(64).fill(8, 1, 2) }, "steps by 8 at entry 1"],
      [{ red: ramp(32).fill(16, 1, 2) }, "steps by 16"],
      [{ green: undefined }, "give 64"],
    ] as [object, string][]) {
      expectRefused(() => lcd.setGamma({ ...tables, ...fault }), "bad-option", message);
    }
    expectRefused(() => lcd.setGamma(0), "bad-option", "gamma is 0");
    expectClean();
  });
});

describe("the TLS8103's raw commands", () => {
  it("enters and leaves read-modify-write mode", () => {
    const { lcd, panel, expectClean } = bench();
    setReadModifyWrite(lcd, true);
    lcd.setPixel(0, 0, RED);
    expect(panel.findings.splice(0).map((finding) => finding.severity)).toEqual(["warning"]);
    setReadModifyWrite(lcd, false);
    lcd.setPixel(0, 0, RED);
    expectClean();
  });

  const PULSE = ["MTPPROGS", 10, "MTPPROGE"] as const;
  const STEPS = ["MTPPROGA", "MTPERS", ...PULSE, "MTPPROG", ...PULSE] as const;
  const CONSENT = { irreversible: true } as const;

  it("programs a trim that outlives a reset", () => {
    const { lcd, panel, state, expectClean } = bench(
      {},
      { straps: { VDD_EN: 0 }, options: { allowProgramming: true } },
    );
    lcd.adjust({ VOS: 137 });
    panel.emulator.setPin("vpp", 1);
    programMtp(lcd, STEPS, CONSENT);
    panel.emulator.setPin("vpp", 0);
    lcd.init();
    expect(state("V0")).toBeCloseTo(13.4);
    expectClean();
  });

  it("programs nothing without consent, a trim and sound steps", () => {
    const { lcd, expectRefused } = bench();
    expectRefused(() => programMtp(lcd, STEPS, undefined as never), "unsafe", "irreversible");
    expectRefused(() => programMtp(lcd, STEPS, CONSENT), "not-ready", "VOS");
    expectRefused(() => programMtp(lcd, [], CONSENT), "bad-argument", "no MTP steps");
    expectRefused(() => programMtp(lcd, ["MTPPROGS", 5], CONSENT), "bad-argument", "MTPPROGE");
    expectRefused(() => programMtp(lcd, ["erase" as never], CONSENT), "bad-argument", "Unknown");
  });
});
