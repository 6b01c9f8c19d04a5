/** Rewrites what is valid ES5 but goes wrong on Espruino. */
import { parse, type AnyNode, type Node } from "acorn";
import { contains, rewrite } from "./rewrite.js";
import { analyse, lateFunctions, lateVariables, scopeBody } from "./scope.js";

const EFFECTS = ["CallExpression", "NewExpression", "AssignmentExpression", "UpdateExpression"];

const hasEffect = (tree: AnyNode): boolean => contains(tree, (node) => EFFECTS.includes(node.type));

/**
 * Moves late declarations to the top of their function, and spells out `p += f()`, in which
 * Espruino reads `p` only after `f` has run.
 */
export function hoist(code: string): string {
  const moved = new Set<Node>();
  return rewrite(code, parse(code, { ecmaVersion: 5 }), (node, parent, { print, inside }) => {
    if (moved.has(node)) return ";";
    if (scopeBody(node, parent)) {
      const scope = analyse(node);
      const functions = lateFunctions(scope, node);
      const variables = lateVariables(scope);
      [...functions, ...variables.values()].forEach((late) => moved.add(late));
      const names = variables.size ? `var ${[...variables.keys()].join()};` : "";
      const top = names + functions.map(inside).join("");
      return node.type === "Program" ? top + inside(node) : `{${top}${inside(node).slice(1)}`;
    }
    if (node.type === "VariableDeclaration") {
      const keyword = node.declarations.every((declarator) => moved.has(declarator)) ? " " : "var ";
      const end = code[node.end - 1] === ";" ? ";" : "";
      return keyword + node.declarations.map(inside).join() + end;
    }
    if (node.type === "AssignmentExpression" && node.operator !== "=") {
      if (!hasEffect(node.right) || hasEffect(node.left)) return undefined;
      const target = print(node.left, node);
      return `${target}=${target}${node.operator.slice(0, -1)}(${print(node.right, node)})`;
    }
    return undefined;
  });
}
