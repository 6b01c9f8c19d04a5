/** Drops the methods of the library's classes that nothing names, which a bundler cannot. */
import type { AnyNode } from "acorn";
import { rewrite } from "./rewrite.js";
import { identifier, isReference, literal, parseModern, walk } from "./tree.js";

/** The language calls these by itself. */
const IMPLICIT = ["constructor", "toString", "valueOf", "toJSON"];

const methodName = (node: AnyNode): string =>
  node.type === "MethodDefinition" && !node.computed ? identifier(node.key) : "";

/** `wanted` tells the names that code outside may use. */
export function pruneMethods(code: string, wanted: (name: string) => boolean): string {
  const program = parseModern(code);
  /** The properties that each method names, and under "" those that other code does. */
  const named = new Map<string, Set<string>>();
  const methods = new Set<string>();
  walk(program, (node, ancestors) => {
    const [parent] = ancestors;
    methods.add(methodName(node));
    const defines = parent && "key" in parent && ancestors[1].type !== "ObjectPattern";
    const text = literal(node);
    const name =
      typeof text === "string"
        ? text
        : isReference(node, parent) || defines
          ? ""
          : identifier(node);
    if (!name) return;
    const owner = ancestors.map(methodName).find(Boolean) ?? "";
    named.set(owner, (named.get(owner) ?? new Set<string>()).add(name));
  });
  const live = new Set(["", ...IMPLICIT, ...[...methods].filter(wanted)]);
  for (const name of live) named.get(name)?.forEach((next) => live.add(next));
  return rewrite(code, program, (node) => (live.has(methodName(node)) ? undefined : ""));
}
