/** Arrows are the one thing beyond ES5 in a finished file: they run, and save a tenth of its size. */
import { parse, type AnyNode } from "acorn";
import { usesOwnFrame } from "./bindings.js";
import { contains, rewrite } from "../rewrite.js";

/** Whether `name` is used as only a `function` can be. */
function isConstructor(scope: AnyNode, name: string): boolean {
  const named = (node: AnyNode): boolean => node.type === "Identifier" && node.name === name;
  return contains(
    scope,
    (node) =>
      (node.type === "NewExpression" && named(node.callee)) ||
      (node.type === "MemberExpression" &&
        named(node.object) &&
        "name" in node.property &&
        node.property.name === "prototype"),
  );
}

/** Takes ES5 that no longer depends on hoisting. */
export function toArrows(code: string): string {
  const program = parse(code, { ecmaVersion: 5 });
  return rewrite(code, program, (node, parent, { print }) => {
    if (node.type !== "FunctionDeclaration" && node.type !== "FunctionExpression") return undefined;
    const declared = node.type === "FunctionDeclaration";
    const holder =
      parent?.type === "VariableDeclarator"
        ? parent.id
        : parent?.type === "AssignmentExpression"
          ? parent.left
          : node.id;
    if (usesOwnFrame(node) || (node.id && !declared)) return undefined;
    if (parent?.type === "NewExpression" && parent.callee === node) return undefined;
    if (parent?.type === "Property" && parent.kind !== "init") return undefined;
    if (holder?.type === "Identifier" && isConstructor(program, holder.name)) return undefined;
    const [only, ...others] = node.body.body;
    const value = only?.type === "ReturnStatement" && !others.length && only.argument;
    const body = value ? `(${print(value, only)})` : print(node.body, node);
    const arrow = `((${node.params.map((parameter) => print(parameter)).join()})=>${body})`;
    return declared ? `var ${node.id?.name}=${arrow};` : arrow;
  });
}
