/** What a running chip is sent when a mode or a field changes, worked out from the register tables. */
import { describe, expect, it } from "vitest";
import * as hd from "../../../drivers/hd66787/extras.js";
import * as hx from "../../../drivers/hx8310a/extras.js";
import * as nju from "../../../drivers/nju6815/extras.js";
import * as r6 from "../../../drivers/r61503b/extras.js";
import * as tls from "../../../drivers/tls8103/extras.js";
import { CHIPS } from "../../support/panels.js";
import { codeOf, range, recorded, words } from "./support.js";

const chipOf = (id: string) => CHIPS.find((chip) => chip.id === id)!;
const LINES = { select: { write: () => undefined }, read: (count: number) => Array(count).fill(0) };
const lit = (id: string, options = {}, lines = {}) => {
  return recorded(chipOf(id), options, { ...LINES, ...lines });
};

/** Makes the calls in turn, and compares what each one sends. */
function expectSent({ sent }: ReturnType<typeof lit>, ...calls: [() => unknown, string][]) {
  expect(calls.map(([call]) => sent(call))).toEqual(calls.map(([, wanted]) => words(wanted)));
}

describe("a field of the index-register chips", () => {
  /** For each chip: what changes live, what in the dark, and what with the supply stopped. */
  const WAYS = {
    r61503b: [
      "VCM=3 VDV=3 BC=0 PTS=2 DPL=1 DC5=1 PKP0=1 REV=0 DIVI=1 NOI=1 SDTI=1 NOE=1 VSEL=1",
      "SM=1 FP=3 GS=1 RTNE=20 CPAWI=1 CNAWI=1 CPAWE=1 CNAWE=1",
      "AP=1 DC1=2 VRH=1",
    ],
    hd66787: ["VCM=20 NW=1 PT=1 RTN=1 EQ=1 VRN1=1", "DPL=1 FP=3 CLW=1", "AP=2 DC1=2 VRH=2"],
    hx8310a: ["VCM=29 PT=1 PTG=1 RTN=1 ON1=1", "GS=1 NW=1 FP=3 SCN=0", "AP=2 SAP=2 VC=5 VRH=3"],
  };

  it.each(Object.entries(WAYS))(
    "is changed in the way that its register needs: %s",
    (id, lists) => {
      const ways = lists.map((list) =>
        list.split(" ").flatMap((field) => {
          const [name, code] = field.split("=");
          const { lcd, sent } = lit(id);
          const [off, asleep] = [() => lcd.setDisplayOn(false), () => lcd.sleep()].map(sent);
          lcd.init();
          const steps = sent(() => lcd.adjust({ [name]: Number(code) }));
          if (!steps) return [];
          if (steps.includes(asleep.replace(/ \S+$/, ""))) return ["stopped"];
          return [steps.startsWith(off) ? "dark" : steps.includes("ms") ? steps : "live"];
        }),
      );
      expect(ways.map((found) => [...new Set(found)])).toEqual([["live"], ["dark"], ["stopped"]]);
    },
  );

  it("moves the HX8310-A's first gate in the dark", () => {
    const { lcd, sent } = lit("hx8310a", { panel: { NL: 9 } });
    expect(sent(() => lcd.adjust({ SCN: 2 }))).toMatch(/^07=36 .* 0F=2 07=5 .* 07=37$/);
  });

  it("stops the supply where the way between two safe gamma curves is not safe", () => {
    // The centre is written before the offset, and with both raised V55 is under 1.1 V.
    const { lcd, sent } = lit("hx8310a", { panel: { MP4: 7, OP0: 15 } });
    expect(codeOf(() => lcd.setGamma({ CP0: 7 }))).toBe("unsafe");
    expect(sent(() => lcd.setGamma({ CP0: 7, OP0: 0 }))).toMatch(/ 0E=0 03=0 33=7 3A=0 03=0 /);
    expect(sent(() => lcd.setGamma({ CP0: 0, OP0: 15 }))).toBe("33=0 3A=F");
  });
});

describe("the R61503B", () => {
  it("parts its images before it moves them, and scrolls them by their rows", () => {
    const rig = lit("r61503b");
    const { lcd } = rig;
    expectSent(
      rig,
      [() => lcd.setPartial({ start: 128, length: 16 }), "80=80 81=80 82=8F 07=1033"],
      [() => lcd.scroll(85), "07=33 71=3 7A=55 81=D5 82=DB 83=87 85=8 07=3033"],
      [() => lcd.scroll(0), "07=33 71=1 7A=0 81=80 82=8F 07=1033"],
      [
        () => r6.setPartialImages(lcd, { start: 20, length: 4 }, { start: 0, length: 8, from: 50 }),
        "07=33 80=0 81=32 82=39 83=14 84=14 85=17 07=3033",
      ],
      [
        () => r6.setPartialImages(lcd, { start: 0, length: 8, from: 50 }, { start: 20, length: 5 }),
        "07=33 85=18 07=3033",
      ],
      [() => r6.setQuickBlank(lcd, true), "07=33"],
      [() => r6.setQuickBlank(lcd, false), "07=3033"],
      [() => lcd.setPartial(), "07=233"],
      [() => lcd.scroll(219), "71=3 7A=DB"],
    );
  });

  it("shrinks by RSZ, with the spare rows and columns in RCV and RCH", () => {
    const { lcd, sent } = lit("r61503b");
    const resize = (x: number, y: number) => () =>
      r6.blitResized(lcd, x, y, 11, 6, new Uint8Array(132), 4);
    expect(sent(resize(1, 2))).toBe("04=233 50=1 51=2 52=2 53=2 20=1 21=2 22 132+ 04=0");
    const places = [
      [0, 0],
      [174, 219],
      [-1, 0],
      [0, -1],
      [175, 0],
      [0, 220],
    ];
    const byChip = places.map(([x, y]) => sent(resize(x, y)).startsWith("04="));
    expect(byChip).toEqual([true, true, false, false, false, false]);
  });

  it("sets DACKE around a DMA transfer, and idles before it clears it", () => {
    const { lcd, sent, note } = lit("r61503b");
    expect(sent(() => r6.writeByDma(lcd, 1, 2, 8, 3, (count) => note(`dma${count}`)))).toBe(
      "03=430 03=630 50=1 51=8 52=2 53=4 20=1 21=2 22 dma24 0.24us 03=230",
    );
  });

  it.each([
    [64, "93=110 9B=807 9C=807"],
    [255, "93=13F 9B=1F1F 9C=1F1F"],
    [256, "93=220 9B=100F 9C=100F"],
    [512, "93=320 9B=100F 9C=100F"],
    [4096, "93=33F 9B=1F1F 9C=1F1F"],
  ])("fits a line of %i DOTCLKs by the finest divider", (lineClocks, timing) => {
    const { lcd, sent } = lit("r61503b");
    expect(sent(() => r6.enterRgbMode(lcd, { bits: 18, lineClocks }))).toMatch(
      RegExp(`^${timing} `),
    );
  });

  it("needs every RGB timing field, and both periods within the line", () => {
    const timing = { DIVE: 1, RTNE: 20, CPAWE: 10, CPBWE: 9, CNAWE: 9, CNBWE: 10 };
    const verdict = (panel: object) =>
      codeOf(() => r6.enterRgbMode(lit("r61503b", { panel }).lcd, { bits: 6 }));
    const spoilt = [
      { CPBWE: 10 },
      { CNAWE: 10 },
      ...Object.keys(timing).map((name) => ({ [name]: undefined })),
    ];
    expect(verdict(timing)).toBeUndefined();
    expect(spoilt.filter((change) => verdict({ ...timing, ...change }) !== "bad-option")).toEqual(
      [],
    );
  });

  it.each([
    ["8080-8", "22 00 00 00 00"],
    ["8080-9", "44 00 00 00 00"],
  ])("synchronises on %s with a stray half and four zeros", (name, start) => {
    const { lcd, sent } = lit("r61503b", {}, { name });
    expect(sent(() => r6.synchronise(lcd))).toMatch(RegExp(`^${start} 00 0[36]=`));
  });

  it("takes VCM from the later of two written EPROM bytes", () => {
    const answers = [0x85, 0x9f, 0xff, 0x85, 0x1f, 0x00];
    const { lcd } = lit("r61503b", {}, { read: () => [answers.shift()] });
    expect(r6.readEprom(lcd)).toEqual({ UID: 15, VCM: 31, vcmWritesLeft: 0 });
    expect(r6.readEprom(lcd)).toEqual({ UID: 0, VCM: 5, vcmWritesLeft: 1 });
  });
});

describe("the HD66787", () => {
  it("changes clock through the internal one, a frame apart, with the window ready", () => {
    const rig = lit("hd66787");
    const { lcd } = rig;
    const area = { x: 4, y: 5, width: 8, height: 2 };
    expectSent(
      rig,
      [
        () => hd.enterVsyncMode(lcd, { frameRate: 25 }),
        "0C=0 03=230 21=0 22 0C=20 40ms 03=30 03=230",
      ],
      [
        () => hd.enterRgbMode(lcd, { bits: 6, area }),
        "0C=0 40ms 0C=2 03=30 03=230 44=B04 45=605 21=504 22 0C=112 22 21ms",
      ],
      [() => hd.setPixelSource(lcd, "host"), "0C=12 03=30 03=230"],
      [() => hd.leaveExternalMode(lcd), "0C=2 21ms 03=30"],
      [
        () => hd.enterRgbMode(lcd, { bits: 16 }),
        "0C=1 03=230 44=AF00 45=EF00 21=0 22 0C=111 22 21ms",
      ],
    );
  });

  it("joins its screens before it moves them", () => {
    const rig = lit("hd66787");
    const { lcd } = rig;
    const screens = (a: number, b: number) => () =>
      hd.setScreens(lcd, { start: a, length: 10 }, { start: b, length: 4 });
    expectSent(
      rig,
      [screens(20, 0), "42=300 43=1D14 07=117"],
      [() => lcd.scroll(5), "41=5 07=517"],
      [screens(21, 0), "07=417 43=1E15 07=517"],
      [screens(0, 10), "07=417 42=900 43=D0A 07=317"],
      [() => lcd.scroll(0), "07=117"],
    );
    expect(codeOf(screens(0, 9))).toBe("bad-argument");
  });

  it("holds 18 bits of mask and key in two registers each", () => {
    const rig = lit("hd66787");
    const { lcd } = rig;
    expectSent(
      rig,
      [() => hd.setWriteMask(lcd, 0x3ffff, "rgb666"), "23=3F3F 24=3F"],
      [() => hd.setCompare(lcd, "equal", 0x12345, "rgb666"), "03=36 04=D05 05=12"],
      [() => hd.setCompare(lcd, "different", 0xf800), "03=37 04=0 05=3F"],
      [() => hd.setCompare(lcd, "all"), "03=30"],
    );
  });

  it.each(range(0, 17))("allows neither RGB nor 8-colour mode with bit %i masked", (bit) => {
    const { lcd } = lit("hd66787");
    hd.setWriteMask(lcd, 1 << bit, "rgb666");
    const calls = [
      () => hd.enterRgbMode(lcd, { bits: 6 }),
      () => lcd.setIdle(true),
      () => hd.enterVsyncMode(lcd),
    ];
    expect(calls.map(codeOf)).toEqual(["unsupported", "unsupported", undefined]);
  });

  it.each([0xf800, 0x07e0, 0x001f])(
    "allows 8-colour mode with the whole channel %i masked",
    (mask) => {
      const { lcd } = lit("hd66787");
      hd.setWriteMask(lcd, mask);
      expect(lcd.setIdle(true)).toBe(true);
    },
  );
});

it("the HX8310-A has a 16-bit and an 18-bit set of mask and compare registers", () => {
  const rig = lit("hx8310a");
  const { lcd, sent } = rig;
  expectSent(
    rig,
    [() => hx.setWriteMask(lcd, 0x12345, "rgb666"), "10=1 23=D05 24=12"],
    [() => hx.setWriteMask(lcd, 0x8000), "10=0 20=8000"],
    [() => hx.setCompareValue(lcd, 0x12345, "rgb666"), "25=D05 26=12"],
    [() => hx.setCompareValue(lcd, 0x1234), "06=1234"],
  );
  for (const mask of [0x8000, 1]) {
    hx.setWriteMask(lcd, mask);
    expect(sent(() => lcd.adjust({ BGR: (mask & 1) ^ 1 }))).toMatch(
      / 20=0 .*20480\* .*20=(8000|1) /,
    );
  }
});

describe("the NJU6815", () => {
  const cold = (steps: string) => `F0 80 F0 B0 ${steps} F0 B2 50ms F0 BA 100ms F0 81`;

  it("passes through no barred value, and changes its drive with the supply off", () => {
    const rig = lit("nju6815");
    const { lcd } = rig;
    const band =
      (start: number, length: number, blink = false) =>
      () =>
        nju.setInvertedBand(lcd, { start, length, blink });
    expectSent(
      rig,
      [() => lcd.adjust({ N: 16 }), "F0 6F 71 F0 60 71"],
      [() => lcd.adjust({ B: 0, DV: 60 }), cold("F4 B3 AC F0 E0")],
      [band(17, 20, true), "F5 41 51 64 72 83"],
      [band(67, 20), "F5 82 F5 43 54 66 75 81"],
      [() => nju.setInvertedBand(lcd), "F5 80"],
      [() => nju.readRegister(lcd, 5, 8), "F4 C8 F5"],
    );
  });

  it("starts the scan at the COM that each SC picks", () => {
    const { lcd, sent } = lit("nju6815");
    [0, 4, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112].forEach((start, SC) => {
      lcd.setPartial();
      let band;
      const steps = sent(() => (band = lcd.setPartial({ start, length: 1 })));
      expect(band).toEqual({ start, length: 16 });
      if (SC) expect(steps).toContain(`F4 6${SC.toString(16).toUpperCase()} `);
    });
  });

  it.each([9, 8, 7, 6, 5, 10, 11, 12].map((bias, B) => [bias, B]))(
    "has a bias of 1/%i",
    (bias, B) => {
      const VLCD = (0.9 * 3 * 5 * (127 + 40)) / 254;
      const levels = { VOUT: 15, VREG: 13.5, VLCD, V1: bias - 1, V2: bias - 2, V3: 2, V4: 1 };
      const { voltages } = nju.calculate({ vci: 3, VU: 4, DV: 40, B });
      for (const [name, value] of Object.entries(levels)) {
        expect(voltages[name]).toBeCloseTo(/\d/.test(name) ? (value * VLCD) / bias : value, 9);
      }
    },
  );
});

describe("the TLS8103", () => {
  it("lowers V0 before it raises it, and clears Vop before its top bit falls", () => {
    const rig = lit("tls8103");
    const { lcd, init } = rig;
    expectSent(
      rig,
      [() => lcd.adjust({ Vop: 260, EV: 10 }), "25=A C0=04,01 36=0"],
      [() => lcd.adjust({ Vop: 200, EV: 90, BST: 7 }), "C0=00,00 C0=C8,00 C4=7 25=5A 36=0"],
      [() => lcd.adjust({ Vop: 201, BST: 6 }), "C0=C9,00 C4=6 36=0"],
      [() => lcd.adjust({ TH: 5, TA: 1, TB: 11, TC: 21 }), "F2=01,0B,15 F3=5 36=0"],
      [() => lcd.adjust({ TH: 1, TB: 3 }), "F3=1 F2=01,03,15 36=0"],
      [() => lcd.adjust({ MT: range(0, 15) }), "F4=10,32,54,76,98,BA,DC,FE 36=0"],
      [
        () => lcd.adjust({ Vop: 202, MT: Array(16).fill(1) }),
        "F4=10,11,11,11,11,11,11,11 C0=CA,00 F4=11,11,11,11,11,11,11,11 36=0",
      ],
      [() => [1, -2].forEach((steps) => tls.stepV0(lcd, steps)), "C1 36=0 C2 C2 36=0"],
      [() => lcd.setContrast(1), "25=7F 36=0"],
      [
        () => (lcd.init(), lcd.adjust({ MT: Array(16).fill(0) })),
        `${init} F4=${Array(8).fill("00")} 36=0`,
      ],
      [() => tls.setTearingEffect(lcd, "every-fourth-frame"), "35=0 36=0"],
      [() => tls.setTearingEffect(lcd, "off"), "34 36=0"],
    );
  });

  it("has Vm = V0 / N and Vg = 2 Vm at 1/N bias", () => {
    const { lcd } = lit("tls8103", { panel: { Vop: 210, BIAS: 4 } });
    expect(lcd.voltages).toEqual({ V0: 12, XV0: -9, Vg: 3, Vm: 1.5 });
  });

  it.each([
    ["boosterOn", 0x0a, 7],
    ["idle", 0x0a, 6],
    ["partial", 0x0a, 5],
    ["awake", 0x0a, 4],
    ["showing", 0x0a, 2],
    ["MY", 0x0b, 7],
    ["MX", 0x0b, 6],
    ["MV", 0x0b, 5],
    ["scrolling", 0x0d, 7],
    ["inverted", 0x0d, 5],
    ["allPixelsOn", 0x0d, 4],
    ["allPixelsOff", 0x0d, 3],
  ])("reads %s from its own bit", (name, query, bit) => {
    for (const byte of [1 << bit, 255 - (1 << bit)]) {
      let asked = 0;
      const command = ([code]: number[]) => (asked = code);
      const read = (count: number) => Array(count).fill(asked === query ? byte : 0);
      expect(tls.readStatus(lit("tls8103", {}, { command, read }).lcd)[name]).toBe(
        byte === 1 << bit,
      );
    }
  });

  it.each([
    [0x7f, "off"],
    [0xbf, "every-fourth-frame"],
    [0x80, "every-fourth-frame"],
    [0xc0, "every-frame"],
  ])("reads %i as a tearing effect that is %s", (byte, tearingEffect) => {
    const { lcd } = lit("tls8103", {}, { read: (count: number) => Array(count).fill(byte) });
    expect(tls.readStatus(lcd)).toMatchObject({
      tearingEffect,
      COLMOD: byte & 7,
      RDDST: byte * 0x01010101,
    });
  });
});
