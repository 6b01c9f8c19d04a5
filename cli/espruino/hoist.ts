/** Lowers to ES5, and rewrites what is valid there but goes wrong on Espruino. */
import { parse, type AnyNode, type Node } from "acorn";
import ts from "typescript";
import { contains, rewrite } from "./rewrite.js";
import { analyse, lateFunctions, lateVariables, scopeBody } from "./scope.js";

export function toEs5(code: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES5,
    removeComments: true,
    useDefineForClassFields: false,
  };
  // The helper for `[...list]` looks for `slice` where Espruino does not keep it.
  return ts
    .transpileModule(code, { compilerOptions, fileName: "bundle.js" })
    .outputText.replaceAll("Array.prototype.slice.call(from", "[].slice.call(from");
}

const EFFECTS = ["CallExpression", "NewExpression", "AssignmentExpression", "UpdateExpression"];

const hasEffect = (tree: AnyNode): boolean => contains(tree, (node) => EFFECTS.includes(node.type));

/** Spells out `p += f()`, in which Espruino reads `p` only after `f` has run. Terser undoes this. */
export function spellOutSums(code: string): string {
  return rewrite(code, parse(code, { ecmaVersion: 2015 }), (node, _, { print }) => {
    if (node.type !== "AssignmentExpression" || node.operator === "=") return undefined;
    if (!hasEffect(node.right) || hasEffect(node.left)) return undefined;
    const target = print(node.left, node);
    return `${target}=${target}${node.operator.slice(0, -1)}(${print(node.right, node)})`;
  });
}

/** Moves late declarations to the top of their function, after `spellOutSums`. */
export function hoist(source: string): string {
  const code = spellOutSums(source);
  const moved = new Set<Node>();
  return rewrite(code, parse(code, { ecmaVersion: 5 }), (node, parent, { inside }) => {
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
    return undefined;
  });
}
