/** Resolves every variable of an ES5 program to its declaration. */
import type { AnyNode, Identifier } from "acorn";
import { children } from "../scope.js";

export interface Binding {
  /** The function declaration, declarator, function (for a parameter) or catch clause. */
  declaration: AnyNode;
  /** The function or program that it lives in. */
  scope: AnyNode;
  /** Where it is read or assigned, other than in its declaration. */
  uses: Identifier[];
  /** Whether it holds one value for as long as its function's call lasts. */
  constant: boolean;
}

export interface Resolution {
  /** For every identifier that is a variable, unless it is a global of the runtime. */
  bindings: Map<AnyNode, Binding>;
  parents: Map<AnyNode, AnyNode>;
}

type Names = Map<string, Binding>;

export function isVariable(node: AnyNode, parent?: AnyNode): node is Identifier {
  if (node.type !== "Identifier" || !parent) return false;
  if (parent.type === "MemberExpression") return parent.computed || parent.object === node;
  return parent.type !== "Property" || parent.value === node;
}

export function isAssigned(node: AnyNode, parent?: AnyNode): boolean {
  const assigns = parent?.type === "AssignmentExpression" || parent?.type === "ForInStatement";
  return (assigns && parent.left === node) || parent?.type === "UpdateExpression";
}

export function resolve(program: AnyNode): Resolution {
  const bindings = new Map<AnyNode, Binding>();
  const parents = new Map<AnyNode, AnyNode>();
  let scope = program;

  function declare(names: Names, id: AnyNode, declaration: AnyNode, constant: boolean): void {
    const { name } = id as Identifier;
    const binding = names.get(name) ?? { declaration, scope, uses: [], constant };
    if (names.has(name)) {
      binding.constant = false;
      binding.uses.push(id as Identifier);
    }
    names.set(name, binding);
    bindings.set(id, binding);
  }

  function collect(node: AnyNode, names: Names, inLoop: boolean): void {
    for (const child of children(node)) {
      if (child.type === "VariableDeclarator") declare(names, child.id, child, !inLoop);
      if (child.type === "FunctionDeclaration" && child.id) declare(names, child.id, child, true);
      const repeats = /For|While/.test(node.type) && !("init" in node && child === node.init);
      if (!("params" in child)) collect(child, names, inLoop || repeats);
    }
  }

  function visit(node: AnyNode, outer: Names[]): void {
    const names: Names = new Map();
    const around = scope;
    if ("params" in node) scope = node;
    if (node.type === "Program") collect(node, names, false);
    if (node.type === "CatchClause" && node.param) declare(names, node.param, node, false);
    if ("params" in node) {
      node.params.forEach((parameter) => declare(names, parameter, node, true));
      collect(node.body, names, false);
      if (node.type === "FunctionExpression" && node.id) declare(names, node.id, node, false);
    }
    const scopes = names.size ? [names, ...outer] : outer;
    for (const child of children(node)) {
      parents.set(child, node);
      if (!isVariable(child, node)) visit(child, scopes);
      else if (!bindings.has(child)) {
        const binding = scopes.find((known) => known.has(child.name))?.get(child.name);
        if (!binding) continue;
        bindings.set(child, binding);
        binding.uses.push(child);
        if (isAssigned(child, node)) binding.constant = false;
      }
    }
    scope = around;
  }

  visit(program, []);
  return { bindings, parents };
}

/** Whether a function's own code uses `this` or `arguments`. */
export function usesOwnFrame(node: AnyNode): boolean {
  if (node.type === "ThisExpression") return true;
  if (node.type === "Identifier") return node.name === "arguments";
  return children(node).some((child) => !child.type.startsWith("Function") && usesOwnFrame(child));
}
