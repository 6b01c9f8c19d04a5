/** From a bundle in today's JavaScript to the smallest file that Espruino runs correctly. */
import { minify, type MinifyOptions } from "terser";
import { hoist, spellOutSums, toEs5 } from "./hoist.js";
import { bracketCommas } from "./lower.js";
import { addAliases } from "./optimise/aliases.js";
import { toArrows } from "./optimise/arrows.js";
import { flatten, uniqueNames } from "./optimise/flatten.js";
import { type Liberties, prepare } from "./optimise/prepare.js";
import { release } from "./optimise/release.js";
import { rename } from "./optimise/rename.js";

/** Flattening takes time with the square of the size, and gains little on the whole `Display`. */
const MAX_FLATTENED = 36_000;
const ROUNDS = 3;

/** Drops dead code but leaves statements apart, so that more can be flattened. */
const PRUNE = {
  defaults: false,
  unused: true,
  dead_code: true,
  evaluate: true,
  reduce_vars: true,
  side_effects: true,
  conditionals: true,
  booleans: true,
  passes: 2,
};
/** Merging cases would put `default` first, which Espruino refuses. */
const COMPRESS = { switches: false, typeofs: false, keep_fargs: false };
const LOOSE = { booleans_as_integers: true, pure_getters: true };
/** Joins declarations and drops spare brackets, and moves nothing. */
const TIDY = { defaults: false, join_vars: true, dead_code: true };

async function terse(code: string, compress: MinifyOptions["compress"]): Promise<string> {
  const format = { ascii_only: true, wrap_func_args: false, comments: false };
  return (
    (await minify(code, { ecma: 5, toplevel: true, mangle: false, compress, format })).code ?? ""
  );
}

export async function shrink(source: string, liberties: Liberties): Promise<string> {
  let code = toEs5(prepare(source, liberties));
  // `eval` can name any variable.
  if (/\beval\(/.test(code)) return bracketCommas(hoist(await terse(code, false)));
  const small = code.length <= MAX_FLATTENED && liberties.flatten;
  for (let n = 0; small && n < ROUNDS; n++) code = await terse(flatten(code), PRUNE);
  const loose = liberties.looseTypes ? LOOSE : {};
  code = await terse(code, { ...COMPRESS, ...loose, passes: small ? 3 : 1 });
  // An alias is a variable in RAM, even when the text around it stays in flash.
  if (small) code = addAliases(release(uniqueNames(code)));
  return bracketCommas(spellOutSums(await terse(toArrows(rename(hoist(code))), TIDY)));
}
