/** Gives the shortest names to the most used variables; terser gives them to the first declared. */
import { parse, type AnyNode } from "acorn";
import { rewrite } from "../rewrite.js";
import { type Binding, isVariable, resolve } from "./bindings.js";

/** `E` is Espruino's own. */
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDFGHIJKLMNOPQRSTUVWXYZ$_"];
const KEYWORDS = ["do", "if", "in"];

function nameAt(n: number): string {
  const first = n < LETTERS.length ? "" : nameAt(Math.floor(n / LETTERS.length) - 1);
  return first + LETTERS[n % LETTERS.length];
}

export function rename(code: string): string {
  const program = parse(code, { ecmaVersion: 5 });
  const { bindings, parents } = resolve(program);
  const barred = new Set(KEYWORDS);
  const isScope = (node: AnyNode): boolean => "params" in node || node.type === "Program";

  /** A variable's name is taken in each scope from its own down to those that use it. */
  const reach = new Map<Binding, Set<AnyNode>>();
  for (const [node, parent] of parents) {
    const binding = bindings.get(node);
    if (!binding) {
      if (isVariable(node, parent)) barred.add(node.name);
      continue;
    }
    const scopes = reach.get(binding) ?? new Set();
    reach.set(binding, scopes);
    for (let at: AnyNode | undefined = parent; at; at = parents.get(at)) {
      if (isScope(at)) scopes.add(at);
      if (at === binding.scope) break;
    }
  }

  const taken = new Map<AnyNode, Set<string>>();
  const names = new Map<Binding, string>();
  for (const [binding, scopes] of [...reach].sort(([a], [b]) => b.uses.length - a.uses.length)) {
    const isFree = (name: string): boolean =>
      !barred.has(name) && ![...scopes].some((scope) => taken.get(scope)?.has(name));
    let n = 0;
    while (!isFree(nameAt(n))) n++;
    names.set(binding, nameAt(n));
    scopes.forEach((scope) =>
      taken.set(scope, (taken.get(scope) ?? new Set<string>()).add(nameAt(n))),
    );
  }
  return rewrite(code, program, (node) => names.get(bindings.get(node) as Binding));
}
