import fc from "fast-check";
import { expect, it } from "vitest";
import { chip, dot, LIT, RED } from "./bench.js";

const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
const line = fc.oneof(
  { weight: 4, arbitrary: byte.map((value) => `cmd ${value}`) },
  fc.array(byte, { minLength: 1, maxLength: 8 }).map((bytes) => `data ${bytes.join(" ")}`),
  fc.constantFrom("read 3", "status 1", "wait 7ms"),
);

it("TLS8103: survives any words, and a fresh start-up lights it again", () => {
  const property = fc.property(fc.array(line, { minLength: 400, maxLength: 400 }), (lines) => {
    const r = chip({}, LIT, lines);
    const numbers = [...r.reads, ...r.emu.state.map(({ value }) => value)];
    expect(numbers.filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
    expect(r.emu.glass().data.length).toBe(r.emu.ram.cells.length * 4);
    expect(r.play(LIT, dot(1, 1, 0xf800)).glassAt(1, 1)).toEqual(RED);
  });
  fc.assert(property, { seed: 8103, numRuns: 20 });
});
