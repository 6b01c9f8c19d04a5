import { describe, expect, it } from "vitest";
import { hd66787 } from "../hd66787/bench.js";
import { hx8310a } from "../hx8310a/bench.js";
import {
  at,
  BLUE,
  CL,
  GREEN,
  pixels,
  RED,
  reg,
  RESET,
  sequences,
  span,
  SPT,
  VLE1,
  VLE2,
} from "./bench.js";

const [BLACK, UNLIT] = [
  [0, 0, 0],
  [255, 255, 255],
];

describe.each([hd66787, hx8310a])("$model.name glass", (bench) => {
  const { R } = bench;
  const { run, runWith, ready, powerUp, lit, down, display, window, width, height } =
    sequences(bench);
  const dot = (x, y, colour) => [at(x, y), pixels(colour)];

  it("lights upright and in true colour, with no finding", () => {
    const r = run(ready, powerUp, pixels(`0*${width * height}`), bench.displayOn);
    r.play(dot(1, 2, RED), dot(width - 1, height - 1, BLUE));
    expect([r.glassAt(1, 2), r.glassAt(width - 1, height - 1), r.glassAt(2, 1)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
      BLACK,
    ]);
    expect([r.dark(), r.finish().rules()]).toEqual([[], []]);
  });

  it("shows the negative with REV=0", () => {
    expect(run(lit, dot(0, 0, RED), reg(0x07, bench.gates | 3)).glassAt(0, 0)).toEqual([
      0, 255, 255,
    ]);
  });

  it("mirrors with SS", () => {
    const r = run(lit, dot(1, 0, GREEN), reg(0x01, 0x0100 | bench.allLines));
    expect([r.glassAt(width - 2, 0), r.glassAt(1, 0)]).toEqual([[0, 255, 0], BLACK]);
  });

  it("drives only NL's lines", () => {
    const r = run(lit, span(R.screen1, 0, 15), reg(0x01, 1));
    expect([r.glassAt(0, 15), r.glassAt(0, 16), r.finish().rules()]).toEqual([BLACK, UNLIT, []]);
  });

  it("shows one screen, and the second with SPT", () => {
    const r = run(lit, dot(0, 30, RED), span(R.screen1, 7, 16), span(R.screen2, 30, 31));
    const column = () => [6, 7, 16, 17, 30, 31, 32].map((y) => r.glassAt(0, y));
    expect(column()).toEqual([UNLIT, BLACK, BLACK, UNLIT, UNLIT, UNLIT, UNLIT]);
    r.play(display(SPT));
    expect(column()).toEqual([UNLIT, BLACK, BLACK, UNLIT, [255, 0, 0], BLACK, UNLIT]);
    expect(r.finish().rules()).toEqual([]);
  });

  it("scrolls only with VLE, wrapping at the end of GRAM", () => {
    const r = run(lit, dot(0, 2, RED), reg(R.scroll, 5));
    expect(r.glassAt(0, 2)).toEqual([255, 0, 0]);
    r.play(display(VLE1));
    expect([r.glassAt(0, height - 3), r.glassAt(0, 2)]).toEqual([[255, 0, 0], BLACK]);
  });

  it("scrolls either screen by itself", () => {
    const r = run(lit, dot(0, 5, RED), dot(0, 25, BLUE), reg(R.scroll, 3));
    r.play(span(R.screen1, 0, 9), span(R.screen2, 20, 29), display(SPT | VLE2));
    expect([r.glassAt(0, 5), r.glassAt(0, 22)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
    r.play(display(SPT | VLE1));
    expect([r.glassAt(0, 2), r.glassAt(0, 25)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  it("shows eight colours by each channel's top bit, and keeps GRAM", () => {
    const r = run(lit, dot(0, 0, 0x83f0), display(CL));
    expect([r.glassAt(0, 0), r.pixel(0, 0)]).toEqual([
      [255, 0, 255],
      [33, 31, 33],
    ]);
  });

  it("follows the gamma registers on request", () => {
    const r = run(lit, pixels(...Array.from({ length: 64 }, (_, green) => green << 5)));
    const curve = (gamma) => {
      const { data } = r.emu.glass(gamma);
      return Array.from({ length: 64 }, (_, x) => data[4 * x + 1]);
    };
    const [ideal, plain] = [curve("ideal"), curve("datasheet")];
    expect(plain).toEqual(plain.toSorted((a, b) => a - b));
    expect([plain[0], plain[63]]).toEqual([0, 255]);
    // Code 55 sits on the third tap in one polarity (95/128) and the sixth in the other (48/128).
    expect(plain[55]).toBe(Math.round(255 * (0.5 + (95 - 48) / 240)));
    // 30 units on top of the positive ladder lower its V0 to 128/158, so black is not reached.
    r.play(reg(R.offset, 15));
    expect(curve("datasheet")[0]).toBe(Math.round((255 * (30 / 158) * 128) / 240));
    expect(curve("ideal")).toEqual(ideal);
  });

  it("needs only the GRAM behind a smaller glass to be written", () => {
    const glass = { offsetX: 8, offsetY: 16, width: 8, height: 4 };
    const filled = (count) =>
      runWith(
        { glass },
        ready,
        powerUp,
        window(8, 15, 16, 19),
        at(8, 16),
        pixels(`0*${count}`),
        bench.displayOn,
      );
    expect([filled(32).rules(), filled(31).rules()]).toEqual([[], ["ram.unwritten-shown"]]);
  });

  it("is found lit by a capture that starts late", () => {
    const r = runWith({ midLife: true }, `data ${BLUE}`, dot(width - 1, 3, RED)).finish();
    expect([r.glassAt(0, 0), r.glassAt(width - 1, 3), r.rules()]).toEqual([
      [0, 0, 255],
      [255, 0, 0],
      [],
    ]);
  });

  describe("when dark", () => {
    it("lists the supply before the display", () => {
      const reasons = run(RESET).dark();
      expect(reasons.slice(0, 2)).toEqual(["supply-off", "vgl-off"]);
      expect(reasons).toContain("display-off");
    });

    it.each([
      ["supply-off", bench.supply({ AP: 0 })],
      ["vgl-off", reg(R.vrh, 0x0003)],
      ["pump-held", bench.supply({ DK: 1 })],
      ["reference-off", reg(R.vrh, 0x0017)],
      ["sources-off", bench.supply({ SAP: 0 })],
      ["display-off", reg(0x07, bench.gates | 0x0006)],
      ["gates-off", reg(0x07, (bench.gates & ~0x0010) | 0x0007)],
      ["no-lines", span(R.screen1, 9, 8)],
    ])("is white and says %s", (reason, step) => {
      const r = run(lit, step);
      expect([r.dark(), r.glassAt(0, 0)]).toEqual([[reason], UNLIT]);
    });
  });

  describe("in low power", () => {
    const wake = [reg(R.power, 0), powerUp];

    it("keeps the picture through sleep, and ignores pixels meanwhile", () => {
      const r = run(lit, dot(0, 0, RED), down, reg(R.power, 0x0002));
      expect([r.dark()[0], r.state("Mode"), r.state("VGH")]).toEqual(["asleep", "sleep", 0]);
      r.play(wake, bench.displayOn);
      expect([r.glassAt(0, 0), r.rules()]).toEqual([[255, 0, 0], []]);
      r.play(down, at(0, 0), reg(R.power, 0x0002), pixels(BLUE), span(R.x, 1, 1));
      expect([r.pixel(0, 0), r.state("Window")]).toEqual([
        [63, 0, 0],
        `x 0..${width - 1}, y 0..${height - 1}`,
      ]);
    });

    it("comes back from standby with no finding once redrawn", () => {
      const r = run(lit, down, reg(R.power, 0x0001));
      expect([r.dark()[0], r.state("Oscillator")]).toEqual(["standby", "stopped"]);
      r.play(
        reg(0x00, 1),
        "wait 10ms",
        wake,
        at(0, 0),
        pixels(`${RED}*${width * height}`),
        bench.displayOn,
      );
      expect([r.glassAt(9, 9), r.finish().rules()]).toEqual([[255, 0, 0], []]);
    });
  });
});
