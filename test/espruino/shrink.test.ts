import { describe, expect, test } from "vitest";
import { checkBundle } from "../../cli/espruino/check.js";
import { shrink } from "../../cli/espruino/shrink.js";
import { ENGINES } from "./support/rig.js";

/** Each is the body of a `connect`, and tempts one pass to go too far. */
const PROGRAMS = {
  "a function and a variable used before their declarations":
    "const r = late(n); function late(a) { if (a > 9) { var b = 1; } return b ? b : a; } return [r];",
  "a sum whose right side changes its left":
    "let p = n; const f = () => (p = 100); const g = () => { p += f(); }; g(); g(); return [p];",
  "an argument that changes while it is used":
    "let v = n; function once(a) { v++; return a + v; } return [once(v), v];",
  "an object that is passed on":
    "const o = { a: n, b: 2 }; const keys = Object.keys(o); o.a++; return [keys, o.a];",
  "a list that grows": "const l = [n]; l[1] = 5; return [l[0], l[1], l.length];",
  "a comma in an index": "let i = 0; const l = [n, 5, 6]; return [l[(i++, i)], l[(i++, i)]];",
  "a switch that could merge into its default":
    "const f = (k) => { switch (k) { case 3: return 0; case 4: return 9; default: return 0; } }; return [f(n), f(n + 1)];",
  "a variable that is undefined only at first":
    "let u = undefined; const set = () => { u = n; }; const before = u; [1].forEach(set); return [before || 0, u];",
  "a wrapper that drops an argument":
    "function both(a, b) { return a + (b || 0); } both(1, 2); return [n, n].map(function (a) { return both(a); });",
  "a table that a closure needs later":
    "const table = [n, 2]; const spent = [n, 7].reverse(); const first = spent[0] + spent[1]; const api = [first, () => table.join()]; api.push(first); return api;",
  "a value that a loop still needs":
    "const api = []; const step = n * 2; for (let i = 0; i < 3; i++) { api.push(step + step); const t = api.length * i; api.push(t, t); } return api;",
};

const settle = "(function (item) { return typeof item == 'function' ? item() : item; })";

for (const { name, engine, absent } of ENGINES.slice(0, 2)) {
  describe.skipIf(absent)(`a shrunk program ${name}`, () => {
    test.each(Object.entries(PROGRAMS))("gives what Node gives for %s", async (_, body) => {
      const source = `exports.connect = (n) => { ${body} };`;
      const wanted = new Function("exports", `${source} return exports.connect(3).map(${settle});`)(
        {},
      );
      const code = await shrink(source, { flatten: true, shorten: [], looseTypes: false });
      expect(checkBundle(code)).toEqual([]);
      const { got } = engine(`report("got", require("m").connect(3).map(${settle}));`, {
        modules: { m: code },
      });
      expect(got).toEqual(wanted);
    });
  });
}
