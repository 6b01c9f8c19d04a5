/** Ways to read a program in today's JavaScript. */
import { type AnyNode, type MemberExpression, parse, type Program } from "acorn";
import { children } from "./scope.js";

export function parseModern(code: string): Program {
  return parse(code, {
    ecmaVersion: "latest",
    locations: true,
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
  });
}

/** `ancestors` starts with the parent, and is reused between calls. */
export type Visitor = (node: AnyNode, ancestors: AnyNode[]) => void;

export function walk(node: AnyNode, visit: Visitor, ancestors: AnyNode[] = []): void {
  visit(node, ancestors);
  ancestors.unshift(node);
  for (const child of children(node)) walk(child, visit, ancestors);
  ancestors.shift();
}

export const identifier = (node?: AnyNode | null): string =>
  node?.type === "Identifier" ? node.name : "";

export const property = (node: MemberExpression): string =>
  node.computed ? "" : identifier(node.property);

/** `a` or `a.b`; empty for anything longer. */
export function pathOf(node: AnyNode): string {
  if (node.type !== "MemberExpression") return identifier(node);
  return identifier(node.object) && `${identifier(node.object)}.${property(node)}`;
}

export const literal = (node?: AnyNode | null): unknown =>
  node?.type === "Literal" ? node.value : undefined;

/** The names that a declaration or an assignment binds. */
export function boundNames(pattern?: AnyNode | null): string[] {
  if (!pattern || pattern.type === "MemberExpression") return [];
  if (pattern.type === "Identifier") return [pattern.name];
  if (pattern.type === "AssignmentPattern") return boundNames(pattern.left);
  if (pattern.type === "Property") return boundNames(pattern.value);
  return children(pattern).flatMap(boundNames);
}

/** Whether an identifier names a variable, and not a property. */
export function isReference(node: AnyNode, parent?: AnyNode): boolean {
  if (node.type !== "Identifier") return false;
  if (!parent || !("computed" in parent) || parent.computed) return true;
  return node !== ("key" in parent ? parent.key : parent.property);
}

/** The name in `require("name")`. */
export function requiredName(node: AnyNode): string | undefined {
  if (node.type !== "CallExpression" || identifier(node.callee) !== "require") return undefined;
  const [name] = node.arguments;
  if (name?.type === "TemplateLiteral" && !name.expressions.length) {
    return name.quasis[0].value.cooked ?? undefined;
  }
  return typeof literal(name) === "string" ? (literal(name) as string) : undefined;
}

/** Whether a `var` can be in scope though its initialiser never ran. */
function maySkip([declaration, holder, owner]: AnyNode[]): boolean {
  const isVar = declaration.type === "VariableDeclaration" && declaration.kind === "var";
  return isVar && holder.type !== "Program" && !(owner && "params" in owner);
}

export interface Variable {
  /** What it is declared as and always stays. Undefined if that may change or is not known. */
  value?: AnyNode;
  /** Every mention but the declaration. */
  uses: AnyNode[];
}

/** A program's variables. Blocks count as part of their function, which errs towards "not known". */
export class Variables {
  readonly parents = new Map<AnyNode, AnyNode | undefined>();
  private readonly scopes = new Map<AnyNode | undefined, Map<string, Variable>>();

  constructor(program: AnyNode) {
    const declarations = new Set<AnyNode>();
    walk(program, (node, ancestors) => {
      const [parent] = ancestors;
      this.parents.set(node, parent);
      if (parent && "params" in parent && parent.params.some((each) => each === node)) {
        this.declare(node, node);
      }
      if (node.type === "CatchClause") this.declare(node.param, node, node);
      else if (node.type === "VariableDeclarator") {
        this.declare(node.id, node, maySkip(ancestors) ? undefined : node.init);
      } else if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") {
        this.declare(node.id, node, node);
      } else if ("local" in node && node.type !== "ExportSpecifier") {
        this.declare(node.local, node, node);
        declarations.add(node.local);
      }
      if ("id" in node && node.id) declarations.add(node.id);
    });
    for (const [node, parent] of this.parents) {
      if (isReference(node, parent) && !declarations.has(node)) this.find(node)?.uses.push(node);
      const loops = node.type === "ForInStatement" || node.type === "ForOfStatement";
      const assigns = loops || node.type === "AssignmentExpression";
      const target = assigns ? node.left : node.type === "UpdateExpression" ? node.argument : null;
      for (const name of boundNames(target)) delete this.find(node, name)?.value;
    }
  }

  /** Undefined for a global. */
  find(at: AnyNode, name = identifier(at)): Variable | undefined {
    for (let scope = this.scopeOf(at); ; scope = this.scopeOf(scope)) {
      const variable = this.scopes.get(scope)?.get(name);
      if (variable || !scope) return variable;
    }
  }

  /** A variable that the program declares outside any function. */
  global(name: string): Variable | undefined {
    return this.scopes.get(undefined)?.get(name);
  }

  /** An expression, or what it stands for if it names a variable that never changes. */
  valueOf(node: AnyNode): AnyNode {
    const seen = new Set([node]);
    for (let value; (value = this.find(node)?.value) && !seen.has(value); node = value) {
      seen.add(value);
    }
    return node;
  }

  private scopeOf(node: AnyNode): AnyNode | undefined {
    let scope = this.parents.get(node);
    while (scope && !("params" in scope)) scope = this.parents.get(scope);
    return scope;
  }

  private declare(pattern: AnyNode | null | undefined, at: AnyNode, value?: AnyNode | null): void {
    const scope = this.scopeOf(at);
    const known = this.scopes.get(scope) ?? new Map<string, Variable>();
    this.scopes.set(scope, known);
    for (const name of boundNames(pattern)) {
      const single = pattern?.type === "Identifier" && !known.has(name);
      known.set(name, { value: (single && value) || undefined, uses: [] });
    }
  }
}
