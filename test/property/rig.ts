/** A display in a random set-up, with its mock panel and its reference model. */
import fc from "fast-check";
import { expect } from "vitest";
import { type MockOptions, mockPanel } from "../../hal/mock/index.js";
import { type Bus, type BusName, type Chip, createDisplay } from "../../index.js";
import { ORIENTATIONS } from "../support/panels.js";
import { Reference } from "./reference.js";

export const supplies = fc.integer({ min: 250, max: 330 }).map((centivolts) => centivolts / 100);

function spans(size: number) {
  const part = fc
    .nat(size - 1)
    .chain((offset) => fc.tuple(fc.constant(offset), fc.integer({ min: 1, max: size - offset })));
  return fc.oneof(fc.constant([0, size]), part);
}

export function setUps(chip: Chip, bus: BusName) {
  return fc.record({
    vci: supplies,
    columns: spans(chip.width),
    rows: spans(chip.height),
    bgr: fc.boolean(),
    invert: fc.boolean(),
    turned: fc.constantFrom(...ORIENTATIONS),
    format: fc.constantFrom(...Object.keys(chip.formats(bus))),
    cautious: fc.boolean(),
    burst: fc.constantFrom(undefined, true, false),
    cycleNs: fc.constantFrom(0, 250),
    port: fc.constantFrom("bulk" as const, bus.startsWith("spi") ? ("spi" as const) : "bulk"),
  });
}

export type SetUp = ReturnType<typeof setUps> extends fc.Arbitrary<infer T> ? T : never;

export function rigUp(
  chip: Chip,
  bus: BusName,
  setUp: Partial<SetUp> = {},
  { wrap = (plain: Bus) => plain, omit = [] as MockOptions["omit"] } = {},
) {
  const { vci, bgr = false, invert = false, format, cautious, burst, cycleNs, port } = setUp;
  const { columns = [0, chip.width], rows = [0, chip.height], turned = ORIENTATIONS[0] } = setUp;
  const glass = {
    offsetX: columns[0],
    width: columns[1],
    offsetY: rows[0],
    height: rows[1],
    bgr,
    invert,
  };
  const panel = mockPanel({ chip: chip.id, bus, vci, glass, cycleNs, port, omit });
  const options = { ...turned, format, cautious, burst, panel: { ...glass, vci } };
  const lcd = createDisplay(chip, wrap(panel.bus), options);
  const model = Object.assign(new Reference(chip.id, glass), turned);
  model.setFormat(lcd.format);
  lcd.init();
  return { chip, bus, panel, lcd, model };
}

export type Rig = ReturnType<typeof rigUp>;

export function expectMatch({ panel, model }: Rig) {
  expect(model.mismatch(panel)).toBeUndefined();
  expect(panel.findings.map(({ rule, message }) => `${rule}: ${message}`)).toEqual([]);
}

const CODES = /^(bad-option|bad-argument|bad-wiring|unsafe|unsupported|not-ready|timeout)$/;

/** The code that a call is refused with, if it is. A refusal must leave all as it was; other errors pass. */
export function refusalOf({ panel, lcd }: Pick<Rig, "panel" | "lcd">, call: () => unknown) {
  const { settings } = lcd.peek;
  const state = () => {
    const pins = [panel.timeNs, panel.emulator.levels, panel.stats.writes, panel.backlight];
    return JSON.stringify([pins, lcd.rotation, lcd.mirror, lcd.format, lcd.width, settings]);
  };
  const before = state();
  try {
    call();
    return undefined;
  } catch (error) {
    const { code = "" } = error as { code?: string };
    if (!CODES.test(code)) throw error;
    expect(state(), `${error}`).toBe(before);
    return code;
  }
}
