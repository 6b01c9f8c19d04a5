import fc from "fast-check";
import { expect } from "vitest";
import { holds } from "../../support/runs.js";
import type { Rig, Steps } from "./rig.js";

const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
const line = fc.oneof(
  { weight: 4, arbitrary: byte.map((value) => `cmd ${value}`) },
  fc.array(byte, { minLength: 1, maxLength: 8 }).map((bytes) => `data ${bytes.join(" ")}`),
  fc.constantFrom("read 3", "status 1", "wait 7ms"),
);

/** After random bytes on a lit chip every result is sound, and `redraw` shows red at (1, 1). */
export function expectRecovery(lit: (...steps: Steps[]) => Rig, redraw: Steps) {
  const property = fc.property(fc.array(line, { minLength: 400, maxLength: 400 }), (lines) => {
    const r = lit(lines);
    const numbers = [...r.reads, ...r.emu.state.map(({ value }) => value)];
    expect(numbers.filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
    expect(r.emu.glass().data.length).toBe(r.emu.ram.cells.length * 4);
    expect(r.play(redraw).glassAt(1, 1)).toEqual([255, 0, 0]);
  });
  holds("recovery", 20, property);
}
