/** Rewrites today's JavaScript so that TypeScript's ES5 for it comes out shorter. */
import { type AnyNode, parse } from "acorn";
import { rewrite } from "../rewrite.js";

/** What may be done to a bundle beyond what is safe for any program. */
export interface Liberties {
  flatten: boolean;
  /** Those of `INTERNAL_NAMES` that no code outside the lean library uses. */
  shorten: readonly string[];
  /** No getters, and nothing tells `true` from 1 or `===` from `==`: true of the lean library. */
  looseTypes: boolean;
}

/** Properties of the lean link and view, which outlive flattening. No string names them. */
export const INTERNAL_NAMES = ["put", "turn", "open", "left", "top", "swap", "flipX", "flipY"];

/** Neither the library nor Espruino has properties of these names. */
const SHORT_NAMES = [..."ABCDFGHI"];

/** The value of a sum of numbers, such as an inlined `const enum` leaves. */
function sumOf(node: AnyNode): number {
  if (node.type === "BinaryExpression" && node.operator === "+")
    return sumOf(node.left) + sumOf(node.right);
  return node.type === "Literal" && typeof node.value === "number" ? node.value : NaN;
}

export function prepare(code: string, { shorten, looseTypes }: Liberties): string {
  const short = (name: string): string =>
    shorten.includes(name) ? SHORT_NAMES[INTERNAL_NAMES.indexOf(name)] : name;
  return rewrite(code, parse(code, { ecmaVersion: "latest" }), (node, parent, { print }) => {
    if (node.type === "TemplateLiteral" && parent?.type !== "TaggedTemplateExpression") {
      const parts = node.quasis.flatMap(({ value }, i) => [
        ...(value.cooked || !i ? [JSON.stringify(value.cooked)] : []),
        ...(node.expressions[i] ? [`(${print(node.expressions[i], node)})`] : []),
      ]);
      return `(${parts.join("+")})`;
    }
    if (looseTypes && node.type === "BinaryExpression" && /^[=!]==$/.test(node.operator)) {
      return `(${print(node.left, node)})${node.operator.slice(0, 2)}(${print(node.right, node)})`;
    }
    if (node.type === "Property" && node.shorthand && node.key.type === "Identifier") {
      return `${short(node.key.name)}:${print(node.value)}`;
    }
    if (
      node.type === "Property" &&
      node.computed &&
      !node.method &&
      parent?.type === "ObjectExpression" &&
      node.kind === "init"
    ) {
      return sumOf(node.key) >= 0 ? `${sumOf(node.key)}:(${print(node.value)})` : undefined;
    }
    if (node.type !== "Identifier" || !parent || !("computed" in parent) || parent.computed)
      return undefined;
    return node === ("key" in parent ? parent.key : parent.property) ? short(node.name) : undefined;
  });
}
