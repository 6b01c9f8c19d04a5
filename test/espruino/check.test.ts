/** Each trap of the language is either refused with its place, or mended. */
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { checkBundle } from "../../cli/espruino/check.js";
import { buildFiles } from "./hello.js";
import { ESPRUINO, recorded } from "./support/real.js";
import { sandbox } from "./support/sandbox.js";

/** An expression or statements that set `r`, and part of the message. */
const REFUSED = [
  ["outer: for (var i = 0; i < 2; i++) for (;;) { r = i; continue outer; }", "no labels"],
  ["switch (r) { default: r = 1; break; case 2: r = 3; }", "`default` the last"],
  ["var a = [1, 2, 3]; r = a[r = 0, 1];", "rejects a comma"],
  ["var a = [1, 2]; a.length = 0; r = a;", "use splice"],
  ["r = Array.prototype.slice.call([1]);", "as in [].slice"],
  ["var u = new Uint8Array(2); u.tag = 1; r = u.tag;", "no new property"],
  ["r = String.fromCharCode.apply(null, new Uint8Array(300)).length;", "at most 256"],
  ["r = Math.max(...new Uint8Array(16 * 17));", "at most 256"],
  ['r = /ab?c/.test("ac");', "`?` never matches"],
  ['r = new RegExp("a{2}").test("aa");', "`{2}` never matches"],
  ['r = /(a)+b/.test("aab");', "`)+` never matches"],
  ['r = /\\bb/.test("a b");', "`\\b` never matches"],
  ['r = /(a|b)c/.test("ax");', "divides the whole"],
  ['r = /^b/m.test("a\\nb");', "no flag m"],
  ["class A { static n() { return 1; } } class B extends A {} r = B.n();", "inherit no statics"],
  ["class E1 extends Error {} r = new E1('m').message;", "cannot extend Error"],
  ["function P(a) { this.a = a; } r = new P(...[4]).a;", "cannot take spread"],
  ["class A { #n = 1; get n() { return this.#n; } } r = new A().n;", "plain property"],
  ["async function f() { r = 1; } f();", "no async"],
  ["function* f() { yield 1; } r = f().next();", "no generators"],
  ["function f(a, b) { return arguments.length; } r = f(1);", "arguments.length"],
  ["r = new Map([[1, 2]]).get(1);", "no Map"],
  ["r = new RangeError('m').message;", "no RangeError"],
  ["r = String(2n ** 64n);", "no BigInt"],
  ["r = Object.freeze({ a: 1 });", "no Object.freeze"],
  ["r = Array.from([1]);", "no Array.from"],
  ["r = Math.trunc(r = 1.5);", "value | 0"],
  ["r = Uint8Array.from([1])[0];", "no Uint8Array.from"],
  ["r = Uint16Array.BYTES_PER_ELEMENT;", "write the size out"],
  ["r = [[1]].flat();", "no flat()"],
  ["r = [1, 1].lastIndexOf(1);", "no lastIndexOf()"],
  ["var a = [1, 1]; r = a.lastIndexOf(1);", "no lastIndexOf()"],
  ['r = "ab".search(/b/);', "no search()"],
  ["r = new Uint8Array(new ArrayBuffer(70000), 66000).length;", "past byte 65535"],
  ["r = new Uint8Array(new ArrayBuffer(4), 1, 0).length;", "covers all the rest"],
  ["r = new Uint8Array(4).subarray(1, 10).length;", "does not stop at the end"],
];

const DOUBTED = [
  ["r = (1.7).toFixed(0);", "Math.round"],
  ["function f() {} r = f.name;", "has no name"],
  ["try { r.x.y(); } catch (error) { r = error.name; }", "use its type"],
  ["r = Object.keys({ 2: 0, 1: 0 });", "as they were added"],
  ["r = Array.isArray(new Uint8Array(2).slice());", "use subarray"],
  ['r = Object.keys(Object.defineProperty({}, "a", { value: 1, enumerable: false }));', "ignores"],
];

const MENDED = [
  "r = f(); function f() { return 1; }",
  "var v = 1; function f(c) { if (c) { var v; } v = 2; } f(r); r = v;",
  "function f() { return (function () { return t = 5; var t; })(); } var t = 1; r = [f(), t];",
  "var p = 1; function f() { p = 10; return 1; } p += f(); r = p;",
  "function f() { return\n5; } var a = 1, b = 1\na\n++b\nr = [f(), a, b];",
  "var fs = []; for (let i = 0; i < 2; i++) fs.push(() => i); r = fs.map((f) => f());",
  `class A { list = []; m() { return 1; } } class B extends A { m() { return super.m() + 1; } }
   class C extends B { get two() { return super.m(); } } new C().list.push(1);
   r = [new C().m(), new C().two, new C().list];`,
  "var ns = { A: class { m() { return 1; } } }; class B extends ns.A {} r = new B().m();",
  "function f(a = 2, ...rest) { return [a, rest]; } r = [f(), f(1, 2, 3), f(...[4, 5])];",
  "var { a, ...others } = { a: 1, b: 2 }, [x, , y = 3] = [1, 2]; r = { ...others, [a]: x + y };",
  "var list = [2, 3]; r = [1, ...list, ...new Uint8Array(2)];",
  "var o = { n: null }; o.n ??= 2 ** 3; r = [o.x?.y, o.n, `${o.n}!`];",
  "r = 0; for (const n of new Uint8Array([1, 2])) r += n;",
  "var a = [1, 2], n = 0; r = [a[(n++, 1)], n]; switch (a[0]) { case (n++, 1): r.push(n); }",
  "var n = 0; do n++; while (n < 3); switch (n) { case 1: case 3: r = 1; break; default: r = 1; }",
  "function f(n) { if (n) { function g() { return n; } return g(); } } r = f(2);",
];

/** What looks like a trap and is none. */
const INNOCENT = [
  "class Set { at(n) { return n; } } r = new Set().at(1);",
  'r = typeof Symbol === "number" ? Symbol() : 1;',
  'r = /[?]\\?a+/.test("??a");',
  "r = (function (n) { var E = n + 1; return E * E; })(2);",
  'r = /(a)b|(c)d/.test("cd");',
  "var item = { name: 1, length: 2 }; item.length = 3; r = [item.name, item.length];",
  'r = ["aba".lastIndexOf("a"), (1.5).toFixed(1), new Uint8Array(4).subarray(1, 4).length];',
];

const appOf = (code: string) => `var r;\n${code}\nreport("r", [r]);`;
const build = (code: string) => buildFiles({ "app.js": appOf(code) });

function inNode(code: string) {
  let result: unknown;
  const report = (_: string, value: unknown) => (result = JSON.parse(JSON.stringify(value)));
  runInNewContext(appOf(code), { report });
  return result;
}

test.each(REFUSED)("refuses %s", async (code, message) => {
  const error = await build(code).catch((thrown: Error) => thrown.message);
  expect(error).toMatch(/^app.js:2: /);
  expect(error).toContain(message);
});

test.each(DOUBTED)("notes %s", async (code, message) => {
  const { notes } = await build(code);
  expect(notes).toEqual([expect.stringMatching(/^app.js:2: /)]);
  expect(notes[0]).toContain(message);
});

test.each([...MENDED, ...INNOCENT])("gives Node's result for %s", async (source) => {
  const { code, notes } = await build(source);
  expect(notes).toEqual([]);
  for (const engine of ESPRUINO ? [sandbox, recorded] : [sandbox]) {
    expect(engine(code).r).toEqual(inNode(source));
  }
});

test.skipIf(!ESPRUINO).each([...REFUSED, ...DOUBTED])("Espruino does get %s wrong", (code) => {
  let result: unknown = "an error";
  try {
    result = recorded(appOf(code)).r;
  } catch {
    // As wrong as another result.
  }
  expect(result).not.toEqual(inNode(code));
});

describe("a fault's place", () => {
  test("is the line in the TypeScript file that holds it, for every fault", async () => {
    const built = buildFiles({
      "app.ts": 'import { f } from "./lib/f.js";\ninterface I {\n  n: 1;\n}\n\nf(new Set<I>());',
      "lib/f.ts":
        "type T = 1;\n\n// A comment\nexport function f(\n  x: unknown,\n) {\n  print(Array.from(x));\n}",
    });
    await expect(built).rejects.toThrow(/^lib\/f.ts:7: .*Array.from.*\napp.ts:6: .*no Set/);
  });

  test("is not in code that is dropped", async () => {
    const { code } = await buildFiles({
      "app.js": "function f() { return new Map(); }\nprint(1);",
    });
    expect(code).not.toContain("Map");
  });

  const connect = (options: string, module = "TLS8103_spi") =>
    `var pins = { spi: SPI1, dc: D1, cs: D2 };\nrequire("${module}").connect({ ...pins, ${options} });`;

  test.each([
    ["\nvar = 1;", "xpected"],
    ['\nrequire("./none");', "cannot find ./none"],
    ['\nimport x from "none"; x();', "cannot find none"],
    ['\nrequire("tls8103_SPI");', "Did you mean TLS8103_spi?"],
    ['\nrequire("https://example.invalid/m.js");', "downloads nothing"],
    ['\nimport { mockPanel } from "panelbus/mock"; mockPanel();', "not for a board"],
    ['import { rgb } from "panelbus";\nprint(rgb());', "has no rgb"],
    ['\nrequire("TLS8103_spi").conect({});', "has no conect"],
    ['\nsetInterval("tick()", 9);', "pass a function"],
    ["\nconst E = D5; E.set(); E.reset();", "hides Espruino's own E"],
    ['\nE.compiledC("");', "online compiler"],
    ['print(function () {\n"compiled"; return 1; });', "online compiler"],
    ["var u = new Uint8Array(1);\nprint(!u.tag);", "use typeof"],
    [connect('bus: "spi-4wire", rst: D1'), "dc and rst are both D1"],
    [connect('bus: "spi-4wire", rst: 4'), "rst needs a pin"],
    [connect('bus: "spi-4wire", rotaton: 90'), "rotaton"],
    [connect('bus: "spi-4wire", rotation: 45'), "rotation is 45"],
    [connect('bus: "8080-8"'), "has no 8080-8 bus"],
    [connect('bus: "spi-4wire", panel: { vci: 5 }'), "vci is 5"],
    [connect('bus: "spi-4wire", panel: { Vop: 511 }'), "V0 would be"],
    [connect('bus: "spi-4wire"', "NJU6815_spi"), "needs the rst pin"],
  ])("is line 2 in %s", async (code, message) => {
    for (const name of ["app.js", "app.ts"]) {
      const error = await buildFiles({ [name]: code }).catch((thrown: Error) => thrown.message);
      expect(error).toContain(message);
      expect(error).toContain(`${name}:2: `);
    }
  });

  test.each([
    [" \n", "is empty"],
    ["export default function (lcd) { lcd.init(); }", "nothing in it runs"],
    ["exports.f = print;", "this is a module"],
  ])("is the whole file in %j", async (code, message) => {
    await expect(buildFiles({ "app.js": code })).rejects.toThrow(
      new RegExp(`^app.js: .*${message}`),
    );
  });
});

test.each([
  ["f(); function f() {}", "hoist function f"],
  ["function f(c) { if (c) { var v; } v = 2; }", "hoist `var v`"],
  ["var [a] = b;", "not ES5"],
  ["a[b, c];", "rejects a comma"],
  ["switch (a) { case b, c: }", "rejects a comma"],
])("the last check refuses %s", (code, message) => {
  expect(checkBundle(code).map((problem) => problem.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test("the last check knows the names that catch and a function expression bind", () => {
  const code =
    "try {} catch (b) { b(); } (function c() { c(); })(); function b() {} function c() {}";
  expect(checkBundle(code)).toEqual([]);
});
