/**
 * An app's own code, from today's JavaScript to ES5 that Espruino runs correctly. Unlike the
 * library's, it goes through no optimiser of ours, and its top-level names stay as they are.
 */
import { parse } from "acorn";
import { minify } from "terser";
import { isBareCommaPlace } from "./check.js";
import { hoist, toEs5 } from "./hoist.js";
import { rewrite } from "./rewrite.js";

/** Terser's other changes reorder `switch` cases and declarations, which Espruino does not bear. */
const SAFE_CHANGES = { defaults: false, join_vars: true, evaluate: true, dead_code: true };

/** Puts back the brackets that a minifier takes from `a[(x, y)]` and `case (x, y):`. */
export function bracketCommas(code: string): string {
  return rewrite(code, parse(code, { ecmaVersion: 2015 }), (node, parent, { inside }) =>
    isBareCommaPlace(node, parent) ? `(${inside(node)})` : undefined,
  );
}

export async function lower(source: string): Promise<string> {
  const { code = "" } = await minify(toEs5(source), {
    ecma: 5,
    compress: SAFE_CHANGES,
    format: { ascii_only: true, wrap_func_args: false, comments: false, shebang: false },
  });
  return hoist(code);
}
