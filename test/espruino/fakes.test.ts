/** The sandbox is worth only as much as its fakes: here one program must do the same on both. */
import { describe, expect, test } from "vitest";
import { seeded } from "../support/random.js";
import type { Engine } from "./support/engine.js";
import { ESPRUINO, ESPRUINO_TRACED, recorded, traced } from "./support/real.js";
import { ASSETS } from "./support/rig.js";
import { sandbox } from "./support/sandbox.js";
import { randomScene, SMALL } from "./support/scenes.js";

/** Reports the value of each expression, or that it threw. */
function expectSame(expressions: string[], before = "") {
  const attempts = expressions.map((text, n) => `attempt(${n}, function () { return ${text}; });`);
  const source = `${ASSETS} ${before}
    function list(values) { return [].slice.call(values); }
    function attempt(n, work) {
      try { var value = work(); report(n, value === undefined ? "undefined" : value); } catch (error) { report(n, "throws"); }
    }
    ${attempts.join("\n")}`;
  const [fake, real] = [sandbox(source), recorded(source)];
  const results = (reports: typeof fake) => expressions.map((text, n) => [text, reports[n]]);
  expect(results(fake)).toEqual(results(real));
  return Object.values(real);
}

describe.skipIf(!ESPRUINO)("the fakes agree with Espruino", () => {
  const random = seeded(7);
  // The built-in font is the one thing that the fake makes up.
  const scenes = Array.from({ length: 100 }, () =>
    randomScene(random, true)
      .replace(/setFont\("4x6:(\d)"\)/g, "setFontCustom(font, 48, 4, 6 + 256 * $1)")
      .replace(/(reset\(\)|clear\(true\))/g, "$1.setFontCustom(font, 48, 4, 6)"),
  );

  test("on the pixels of a 16-bit Graphics", () => {
    const before = `var g = Graphics.createArrayBuffer(${SMALL.width}, ${SMALL.height}, 16, { msb: true });`;
    const results = expectSame(
      scenes.map((scene) => `btoa(${scene.slice(0, -1)}.buffer)`),
      before,
    );
    expect(new Set(results).size).toBeGreaterThan(80);
  });

  test("on the calls of a callback Graphics, and its modified box", () => {
    const before = `var calls, g = Graphics.createCallback(20, 10, 16, {
        setPixel: function (x, y, c) { calls.push([x, y, c]); },
        fillRect: function (x1, y1, x2, y2, c) { calls.push([x1, y1, x2, y2, c]); } });
      function watch(work) {
        calls = []; g.setRotation(0).reset().getModified(true); work();
        return [calls, g.getModified()];
      }`;
    const calls = [
      "clear()",
      "fillRect(25, 3, -4, 1)",
      "fillRect(3, 3, 3, 3)",
      "fillRect(30, 3, 40, 3)",
      "setColor(1, 0.5, 0).setPixel(1, 2)",
      "drawLine(1, 1, 4, 1)",
      "drawLine(9, 8, 2, 3)",
      "setRotation(1).fillRect(1, 2, 3, 4)",
      "setRotation(2, true).setPixel(1, 2, 7)",
      "setClipRect(2, 2, 5, 5).clear()",
      "drawImage(icon, 15, 6)",
      "setRotation(3).drawImage(icon, 5, 16)",
      'setFont("4x6:2").drawString(" ", 1, 1, true)',
      'setFontCustom(font, 48, 3, 5).drawString("01", 1, 1, true)',
    ];
    expect(
      expectSame(
        calls.map((call) => `watch(function () { g.${call}; })`),
        before,
      ),
    ).not.toContain("throws");
  });

  test("on how bits are packed, and on palettes", () => {
    const surfaces = [1, 2, 4, 8, 16].flatMap((bpp) =>
      [true, false].map(
        (msb) =>
          `Graphics.createArrayBuffer(9, 3, ${bpp}, { msb: ${msb} }).setColor(1).fillRect(2, 1, 8, 2)`,
      ),
    );
    expectSame([
      ...surfaces.map((surface) => `list(new Uint8Array(${surface}.buffer))`),
      `btoa(Graphics.createArrayBuffer(5, 3, 16, { msb: true }).drawImage(Object.assign(
        ${surfaces[2]}, { palette: new Uint16Array([1, 2, 3, 4]) }), -1, 0).buffer)`,
      "btoa(Graphics.createArrayBuffer(18, 4, 1, { msb: true }).setClipRect(6, 0, 16, 4).drawImage({ width: 16, height: 4, buffer: photo.buffer }, 1, 0).buffer)",
      "Graphics.createArrayBuffer(4, 4, 12, { msb: true }).getBPP()",
      "Graphics.createArrayBuffer(4, 0, 1, { msb: true }).getBPP()",
    ]);
  });

  test("on E", () => {
    const data = [
      "300",
      "[1, [2, 0x1234]]",
      '"ab"',
      "{ data: [1, 2], count: 3 }",
      "{ data: 1, count: 0 }",
      "new Uint16Array([0x1234])",
      "new Uint16Array([0x1234]).buffer",
      "noise(9).subarray(2, 4)",
      "{}",
    ];
    const before = `function mapped(length, bits) {
      var to = new Uint32Array(length);
      E.mapInPlace(noise(9), to, undefined, bits);
      return list(to);
    }`;
    expectSame(
      [
        ...data.map((item) => `list(E.toUint8Array(${item}))`),
        ...[8, 9, 16, 18, 24].flatMap((bits) => [
          `mapped(2, ${bits})`,
          `mapped(${Math.floor(72 / bits)}, ${bits})`,
        ]),
      ],
      before,
    );
  });

  test("on pins and typed arrays", () => {
    expectSame([
      '"" + D3',
      "!!D0",
      "D3 instanceof Pin",
      "3 instanceof Pin",
      "noise(2).slice() instanceof Array",
      ...["undefined", "{}", "0", "[]", "noise(1)"].map(
        (self) => `noise(2).forEach(function () {}, ${self})`,
      ),
      "new Uint8Array(70000).subarray(65536).length",
    ]);
  });
});

test
  .skipIf(!ESPRUINO_TRACED)
  .each([
    "digitalWrite([D1, D1, D2, D3], 0b1001)",
    "shiftOut([D1, D2], { clk: D3 }, [1, 6])",
    "shiftOut([D1], { clk: D3, clkPol: true, repeat: 3 }, { data: [5, 2], count: 2 })",
    "shiftOut([], { clk: D3, repeat: 0 }, 0)",
    "spi.setup({ sck: D1, mosi: D2 }); spi.write(0x1a5, new Uint16Array([0x1234]).buffer, D3)",
    "spi.setup({ sck: D1, mosi: D2, miso: D4 }); spi.write({ data: [3, 200], count: 2 }, [])",
    "spi.setup({ sck: D1, mosi: D2, mode: 3 }); spi.write(0x72, 9, D3)",
  ])("the faked pins move as the real ones do in %s", (call) => {
  function changes(engine: Engine) {
    const levels = new Map<number, number>();
    const seen: string[] = [];
    const write = (pin: number, level: number) => {
      if (levels.get(pin) !== level) seen.push(`D${pin}=${level}`);
      levels.set(pin, level);
    };
    engine(`var spi = new SPI(); ${call};`, { wires: { write, read: () => 0, wait() {} } });
    return seen;
  }
  expect(changes(sandbox).length).toBeGreaterThan(1);
  expect(changes(sandbox)).toEqual(changes(traced));
});
