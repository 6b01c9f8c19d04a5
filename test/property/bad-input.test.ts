/** Every argument of every call, and every profile field, is given every kind of wrong value. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mockPanel } from "../../hal/mock/index.js";
import { createDisplay, rgb565 } from "../../index.js";
import { from565 } from "../support/frame-buffer.js";
import { EACH_CHIP } from "../support/panels.js";
import { holds } from "../support/runs.js";
import { expectMatch, refusalOf, type Rig, rigUp, setUps } from "./rig.js";
import { fractional, Lenient, OPAQUE, optional, SIGNATURES } from "./signatures.js";

const NUMBERS = [NaN, Infinity, -Infinity, -1, 0.5, 2 ** 32 + 1, -1e300, 1e300];
const OTHERS = [
  undefined,
  null,
  "",
  "1",
  "constructor",
  1n,
  true,
  () => 1,
  [],
  [1],
  { unknown: 1 },
];

const isContainer = (value: unknown): value is object =>
  typeof value === "object" &&
  value !== null &&
  !(value instanceof Uint8Array) &&
  !OPAQUE.includes(value);

function mapped(container: object, edit: (value: unknown, key: string) => unknown) {
  const entries = Object.entries(container).map(([key, value]) => [key, edit(value, key)]);
  return Array.isArray(container) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function valid(pattern: unknown) {
  const value = pattern instanceof Lenient ? pattern.value : pattern;
  return isContainer(value) ? mapped(value, valid) : value;
}

/** The pattern with one wrong value in it, in each way. Of a long list, only the ends are tried. */
function* spoilt(
  pattern: object,
  path = "",
): Generator<{ where: string; values; mayPass: boolean }> {
  const keys = Object.keys(pattern);
  for (const key of keys.length > 8 && Array.isArray(pattern) ? [keys[1], keys.at(-1)!] : keys) {
    const { value, takes } =
      pattern[key] instanceof Lenient ? pattern[key] : new Lenient(pattern[key], () => false);
    const put = (odd: unknown) =>
      mapped(pattern, (other, name) => (name === key ? odd : valid(other)));
    for (const odd of [...NUMBERS, ...OTHERS]) {
      if (typeof odd === typeof value && ["boolean", "function"].includes(typeof odd)) continue;
      yield {
        where: `${path}${key} = ${typeof odd} ${odd}`,
        values: put(odd),
        mayPass: takes(odd),
      };
    }
    if (!isContainer(value)) continue;
    for (const inner of spoilt(value, `${path}${key}.`))
      yield { ...inner, values: put(inner.values) };
  }
}

/** What is wrong with how a call took a wrong value, if anything; and whether it did something. */
function judge(rig: Pick<Rig, "panel" | "lcd">, call: () => unknown, mayPass: boolean) {
  try {
    const passed = !refusalOf(rig, call);
    return { passed, fault: passed && !mayPass ? "accepted" : undefined };
  } catch (error) {
    return { passed: true, fault: `${error}`.slice(0, 120) };
  }
}

const YELLOW = 0xffe0;

describe.each(EACH_CHIP)("$id", ({ chip, bus }) => {
  it.each(SIGNATURES[chip.id])(
    "%s refuses wrong values, and leaves even an open window alone",
    (name, call, pattern) => {
      // Packed pixels, so that one waits in the driver for a refusal to flush by mistake.
      const setUp = chip.id === "tls8103" ? { format: "rgb444-packed" } : {};
      const rig = rigUp(chip, bus, setUp);
      const { lcd, model } = rig;
      const pixel = Uint8Array.of(YELLOW >> 8, YELLOW & 255);
      const cases = [...spoilt(pattern)];
      const attempt = ({ where, values, mayPass }: (typeof cases)[0]) => {
        const { fault } = judge(rig, () => call(lcd, ...(values as never[])), mayPass);
        return fault ? [`${name} ${where}: ${fault}`] : [];
      };
      lcd.beginWindow(5, 6, 2, 1);
      lcd.writePixels(pixel);
      expect(cases.filter(({ mayPass }) => !mayPass).flatMap(attempt)).toEqual([]);
      lcd.writePixels(pixel);
      model.draw(5, 6, 2, 1, () => from565(YELLOW));
      expectMatch(rig);
      // The pattern itself is valid, or the refusals above would prove nothing.
      lcd.beginWindow(5, 6, 2, 1);
      call(lcd, ...valid(pattern));
      expect(cases.filter(({ mayPass }) => mayPass).flatMap(attempt)).toEqual([]);
    },
  );

  it("refuses wrong options and profile fields before a pin moves", () => {
    const rig = rigUp(chip, bus);
    const fresh = mockPanel({ chip: chip.id, bus });
    const flags = ["bgr", "invert", "noC22"];
    const field = (name: string) =>
      name === "gamma" ? fractional(optional(1)) : optional(flags.includes(name) || 1);
    const faults = (pattern: object, call: (...values: never[]) => unknown) =>
      [...spoilt(pattern)].flatMap(({ where, values, mayPass }) => {
        const { fault } = judge(rig, () => call(...(values as never[])), mayPass);
        return fault ? [`${where}: ${fault}`] : [];
      });
    const create = (options: object) => createDisplay(chip, fresh.bus, options);
    const options = {
      rotation: 90,
      mirror: true,
      cautious: true,
      burst: true,
      format: "rgb565",
      panel: {},
    };
    expect(faults([optional(mapped(options, optional))], create)).toEqual([]);
    expect(
      faults(
        [chip, fresh.bus].map(() => 1),
        createDisplay,
      ),
    ).toEqual([]);
    for (const name of "vci width height offsetX offsetY bgr invert extraWaitMs".split(" ")) {
      expect(
        faults([field(name)], (value) => create({ panel: { [name]: value } })),
        name,
      ).toEqual([]);
    }
    for (const name of chip.fieldNames) {
      expect(
        faults([field(name)], (value) => create({ panel: { [name]: value } })),
        name,
      ).toEqual([]);
      expect(
        faults([field(name)], (value) => rig.lcd.adjust({ [name]: value })),
        name,
      ).toEqual([]);
    }
    expect([fresh.timeNs, fresh.stats.writes, rig.panel.findings]).toEqual([0, 0, []]);
  });

  it("clips any finite rectangle, rounding down", () => {
    const huge = fc.double({ noNaN: true, noDefaultInfinity: true });
    const number = fc.oneof(
      huge,
      fc.integer({ min: -2000, max: 2500 }).map((tenths) => tenths / 10),
    );
    const rects = fc.array(fc.tuple(number, number, number, number, fc.nat(0xffff)), {
      minLength: 30,
    });
    const clips = fc.property(setUps(chip, bus), rects, (setUp, calls) => {
      const rig = rigUp(chip, bus, setUp);
      const { lcd, model } = rig;
      const span = (from: number, length: number, size: number) => {
        const start = Math.min(Math.max(Math.floor(from), 0), size);
        return [start, Math.min(Math.floor(from) + Math.floor(length), size) - start];
      };
      const fill = (x: number, y: number, width: number, height: number, colour: number) => {
        const [[left, across], [top, down]] = [
          span(x, width, lcd.width),
          span(y, height, lcd.height),
        ];
        model.fillRect(left, top, across, down, colour);
      };
      for (const [x, y, width, height, colour] of calls) {
        lcd.fillRect(x, y, width, height, colour);
        fill(x, y, width, height, colour);
        lcd.setPixel(width, height, colour);
        fill(width, height, 1, 1, colour);
        lcd.blit(y, x, 3, 2, new Uint8Array(12).fill(255));
        fill(y, x, 3, 2, 0xffff);
      }
      expectMatch(rig);
    });
    holds(chip.id, 3, clips);
  });
});

it("rgb565 clips each channel, and refuses what is no number", () => {
  expect([rgb565(256, -1, 1e300), rgb565(-Infinity, 255.9, 7.9), rgb565(8, 4, 8)]).toEqual([
    0xf81f, 0x07e0, 0x0821,
  ]);
  for (const odd of [NaN, ...OTHERS] as number[]) {
    for (const channels of [
      [odd, 0, 0],
      [0, odd, 0],
      [0, 0, odd],
    ] as const) {
      expect(() => rgb565(...channels)).toThrow(expect.objectContaining({ code: "bad-argument" }));
    }
  }
});
