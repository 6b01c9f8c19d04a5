/**
 * Dissolves the layers of a program: functions with one caller, parameters with one value, and
 * objects that only carry variables about. They then cost an Espruino neither bytes nor look-ups,
 * and terser can fold the constants that they passed on.
 */
import { parse, type AnyNode } from "acorn";
import { rewrite } from "../rewrite.js";
import { resolve } from "./bindings.js";
import { closeOver, inline, unwrap } from "./functions.js";
import { type Edits, type Pass, type Program, within } from "./pass.js";
import { dropCopy, dropUndefined, splitObject } from "./variables.js";

/** With no name used twice, code can move without capturing another's variable. */
export function uniqueNames(code: string): string {
  const program = parse(code, { ecmaVersion: 5 });
  const { bindings } = resolve(program);
  const numbers = new Map([...new Set(bindings.values())].map((binding, n) => [binding, n]));
  return rewrite(code, program, (node) => {
    const binding = bindings.get(node);
    return binding && `$$${numbers.get(binding)}`;
  });
}

/** Runs the first pass that finds anything to do. */
function step(code: string, passes: Pass[]): string {
  const tree = parse(code, { ecmaVersion: 5 });
  const resolution = resolve(tree);
  const program: Program = {
    ...resolution,
    textOf: (node) => code.slice(node.start, node.end),
    usesThis: [...resolution.parents.keys()].some((node) => node.type === "ThisExpression"),
  };
  const edits: Edits = new Map();
  const claimed: AnyNode[] = [];
  function claim(...nodes: AnyNode[]): boolean {
    const free = nodes.every(
      (node) => !claimed.some((other) => within(node, other) || within(other, node)),
    );
    if (free) claimed.push(...nodes);
    return free;
  }
  for (const pass of passes) {
    for (const binding of new Set(program.bindings.values())) pass(binding, program, edits, claim);
    if (edits.size) return rewrite(code, tree, (node, _, printer) => edits.get(node)?.(printer));
  }
  return code;
}

/** Takes and returns ES5. */
export function flatten(code: string): string {
  let flat = uniqueNames(code);
  for (let before; before !== flat;) {
    flat = step((before = flat), [dropCopy, dropUndefined, splitObject, inline, closeOver, unwrap]);
  }
  return flat;
}
