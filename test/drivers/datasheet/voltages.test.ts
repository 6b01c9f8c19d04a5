/** The TFT chips' voltage tables and limits: every code gives its voltage, and is refused just when it must be. */
import { describe, expect, it } from "vitest";
import { type Chip, hd66787, hx8310a, r61503b } from "../../../index.js";
import { seeded } from "../../support/random.js";
import { codeOf, range, tuned } from "./support.js";

type Codes = Record<string, number>;
type Table = Record<number, number>;

const table = (codes: number[], value: (code: number) => number): Table =>
  Object.fromEntries(codes.map((code) => [code, value(code)]));
const listed = (text: string): Table =>
  Object.fromEntries(
    text.split(" ").flatMap((value, code) => (value === "-" ? [] : [[code, Number(value)]])),
  );

const HITACHI = {
  VRH: listed("1.33 1.45 1.55 1.65 1.75 1.8 1.85 - 1.9 2.175 2.325 2.475 2.625 2.7 2.775"),
  VCM: {
    ...table(range(0, 14), (code) => 0.4 + 0.02 * code),
    ...table(range(16, 30), (code) => 0.7 + 0.02 * (code - 16)),
  },
  VDV: {
    ...table(range(0, 14), (code) => 0.6 + 0.03 * code),
    ...table(range(16, 22), (code) => 1.05 + 0.03 * (code - 16)),
  },
};

/** The share of the supply, of Vci1 or of the reference that each code selects. */
const SHEETS = {
  r61503b: {
    names: "Vci1 DDVDH VGH VGL VCL VREG1OUT VcomH VcomL",
    VC: listed("0.94 0.89 - - 0.76 - - 1"),
    BT: listed("6 6 6 5 5 5 4 4 - 6 - - 5 - 4"),
    low: listed("5 4 3 5 4 3 4 3 - 2 - - 2 - 2"),
    VRH: table(range(1, 15), (code) => 1.35 + 0.05 * code),
    VCM: table(range(0, 31), (code) => 0.69 + 0.01 * code),
    VDV: table(range(0, 15), (code) => 0.7 + 0.02 * code),
    limits: { source: [4.5, 6], VGH: [0, 15], VGL: [-10, 0], high: [2.5, 9], swing: [2.5, 9] },
    gamma: { names: "PK PR VR", top: 31, step: 1 },
  },
  hd66787: {
    ...HITACHI,
    names: "Vci1 DDVDH VGH VGL VCL VREG1OUT VcomH VcomL",
    VC: listed("1 0.92 0.87 0.83 0.76 0.73"),
    BT: listed("6 6 6 5 5 5 4 4"),
    low: listed("5 4 3 5 4 3 4 3"),
    limits: {
      source: [4.5, 5.5],
      VGH: [0, 16.5],
      VGL: [-16.5, 0],
      reference: [3, 9],
      swing: [0, 6],
    },
    gamma: { names: "PK PR VR", top: 15, step: 2 },
  },
  hx8310a: {
    ...HITACHI,
    names: "VCI1 VLCD VGH VGL VCL VGAM1OUT VCOMH VCOML",
    VC: listed("1 0.92 0.87 0.83 0.76 0.73 0.68"),
    BT: listed("6 6 6 5 5 5 4"),
    low: listed("5 4 3 5 4 3 4"),
    limits: { source: [4.5, 5.5], VGH: [0, 16.5], VGL: [-14, 0], reference: [0, 5], swing: [0, 6] },
    gamma: { names: "M C O", top: 15, step: 2 },
  },
};

const LEVELS = ["VC", "BT", "VRH", "VCM", "VDV"] as const;
/** The datasheets ask for more than 0.5 V and 1.1 V; the driver keeps 10 mV beyond those. */
const [MARGIN, HEADROOM] = [0.51, 1.11];

describe.each([r61503b, hd66787, hx8310a] as Chip[])("$id", (chip) => {
  const sheet = SHEETS[chip.id as keyof typeof SHEETS];
  const codesOf = (name: (typeof LEVELS)[number]) => Object.keys(sheet[name]).map(Number);
  const [fine, gradient, amplitude] = sheet.gamma.names.split(" ");

  function rails(vci: number, { VC, BT, VRH, VCM, VDV, VCOMG = 1 }: Codes) {
    const input = vci * sheet.VC[VC];
    const reference = (chip.id === "r61503b" ? vci : input) * sheet.VRH[VRH];
    const high = reference * sheet.VCM[VCM];
    const swing = VCOMG ? reference * sheet.VDV[VDV] : high;
    const [VGH, VGL] = [input * sheet.BT[BT], -input * sheet.low[BT]];
    return {
      input,
      source: 2 * input,
      VGH,
      VGL,
      VCL: -input,
      reference,
      high,
      low: high - swing,
      swing,
    };
  }

  /** For each polarity: the grey level that must stay under the source supply, and V55. */
  function greys(codes: Codes, reference: number) {
    return ["P", "N"].map((side) => {
      const code = (name: string, n: number) => codes[name + side + n] ?? 0;
      const above = sheet.gamma.step * code(amplitude, 0) + 4 * code(gradient, 0);
      const sum = 128 + above + code(amplitude, 1) + 4 * code(gradient, 1);
      const tap = (at: number, n: number) => reference * (1 - (above + at + code(fine, n)) / sum);
      const [upper, lower] = [tap(33, 1), tap(45, 2)];
      const top = chip.id === "r61503b" ? lower + ((upper - lower) * 8) / 24 : upper;
      return { top, bottom: tap(80, 4) };
    });
  }

  function isSafe(vci: number, codes: Codes) {
    const volts = rails(vci, codes);
    const within = (value: number, min: number, max: number) =>
      value > min - 1e-9 && value < max + 1e-9;
    const limits = Object.entries(sheet.limits).filter(([name]) => name !== "swing" || codes.VCOMG);
    return (
      limits.every(([name, [min, max]]) => within(volts[name], min, max)) &&
      within(volts.reference, 0, volts.source - MARGIN) &&
      (!codes.VCOMG || within(volts.low, volts.VCL + MARGIN, 1)) &&
      greys(codes, volts.reference).every(
        ({ top, bottom }) =>
          within(top, 0, volts.source - HEADROOM) && (chip.id !== "hx8310a" || bottom >= HEADROOM),
      )
    );
  }

  it.each(LEVELS)("gives the table's voltages for each code of %s", (name) => {
    for (const code of codesOf(name)) {
      const codes = { VC: 1, BT: 2, VRH: 3, VCM: 4, VDV: 5, [name]: code };
      const wanted = Object.values(rails(3, codes));
      const named = sheet.names.split(" ").map((rail, at) => [rail, expect.closeTo(wanted[at], 9)]);
      expect(chip.voltages(tuned(chip, codes, 3))).toEqual(Object.fromEntries(named));
    }
  });

  /** Walks the supply in steps of 5 mV, so that each limit is met closely from both sides. */
  function expectLimits(codes: Codes, supplies: number[]) {
    const settings = tuned(chip, codes);
    const verdicts = supplies.map((vci) => codeOf(() => chip.check({ ...settings, vci })));
    const wanted = supplies.map((vci) => (isSafe(vci, codes) ? undefined : "unsafe"));
    expect(verdicts, JSON.stringify(codes)).toEqual(wanted);
  }

  it("refuses just the profiles that break a limit", () => {
    const random = seeded(1);
    const supplies = range(500, 660).map((step) => step / 200);
    const crossings = new Set<string>();
    for (let n = 0; n < 400; n++) {
      const codes: Codes = { VCOMG: random.pick([0, 1, 1, 1]) };
      for (const name of LEVELS) codes[name] = random.pick(codesOf(name));
      if (chip.id !== "r61503b" && n % 8) codes.VRH = random.int(0, 5);
      for (const side of n % 2 ? ["P", "N"] : []) {
        for (const at of [1, 2, 4]) codes[fine + side + at] = random.int(0, 7);
        for (const at of [0, 1]) codes[gradient + side + at] = random.pick([0, random.int(0, 7)]);
        codes[`${amplitude}${side}0`] = random.pick([0, random.int(0, sheet.gamma.top)]);
        codes[`${amplitude}${side}1`] = random.int(0, 31);
      }
      const safe = supplies.map((vci) => isSafe(vci, codes));
      const edges = supplies.filter(
        (_, at) => safe[at] !== safe[at - 1] || safe[at] !== safe[at + 1],
      );
      expectLimits(codes, edges);
      if (edges.length > 2) crossings.add(`${edges}`);
    }
    expect(crossings.size).toBeGreaterThan(10);
  });

  if (chip.id !== "hx8310a") return;

  it.each(["P", "N"])("keeps V55 of polarity %s above 1.1 V", (side) => {
    const random = seeded(2);
    const supplies = range(250, 275).map((centivolts) => centivolts / 100);
    for (let n = 0; n < 12; n++) {
      const [centre, offset] = [random.int(0, 1), random.int(0, 4)];
      const gamma = {
        [`C${side}0`]: 7,
        [`O${side}0`]: 15,
        [`C${side}1`]: centre,
        [`O${side}1`]: offset,
      };
      const codes = {
        VC: 0,
        BT: 1,
        VRH: 3,
        VCM: 30,
        VDV: 9,
        VCOMG: 1,
        [`M${side}4`]: random.int(2, 5),
      };
      expectLimits({ ...codes, ...gamma }, supplies);
    }
  });
});
