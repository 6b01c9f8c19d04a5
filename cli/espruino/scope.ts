/** Which declarations of an ES5 program depend on hoisting, which Espruino does not do. */
import type {
  AnyNode,
  Function as FunctionNode,
  FunctionDeclaration,
  Identifier,
  Node,
  VariableDeclaration,
  VariableDeclarator,
} from "acorn";

const isNode = (value: unknown): value is AnyNode =>
  typeof (value as Partial<Node> | null)?.type === "string";

/** In the order of the text. */
export function children(node: Node): AnyNode[] {
  const found: AnyNode[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) found.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) found.push(item);
  }
  return found.length > 1 ? found.sort((a, b) => a.start - b.start) : found;
}

interface Mention {
  name: string;
  at: number;
}

interface Variable {
  declarator: VariableDeclarator;
  /** End of the code that cannot run unless the declaration has. */
  reach: number;
  /** Whether every run of the scope that gets this far passes the declaration. */
  unconditional: boolean;
}

/** What one function body or program declares and mentions, inner functions by their free names. */
export interface Scope {
  functions: FunctionDeclaration[];
  /** Functions that cannot run before something names them: those above, and `var f = () => {}`. */
  dormant: Map<string, FunctionNode>;
  variables: Map<string, Variable>;
  mentions: Mention[];
}

const nameOf = (declarator: VariableDeclarator): string => (declarator.id as Identifier).name;

const freeNamesOf = new WeakMap<Node, Set<string>>();

function freeNames(fn: FunctionNode): string[] {
  let names = freeNamesOf.get(fn);
  if (!names) {
    const scope = analyse(fn.body);
    names = new Set([...scope.mentions.map((m) => m.name), ...captured(scope)]);
    for (const name of scope.variables.keys()) names.delete(name);
    for (const inner of scope.functions) names.delete(inner.id.name);
    for (const parameter of fn.params) names.delete((parameter as Identifier).name);
    if (fn.type === "FunctionExpression" && fn.id) names.delete(fn.id.name);
    freeNamesOf.set(fn, names);
  }
  return [...names];
}

const captured = (scope: Scope): string[] => [...scope.dormant.values()].flatMap(freeNames);

export function analyse(body: Node): Scope {
  const scope: Scope = { functions: [], dormant: new Map(), variables: new Map(), mentions: [] };

  function declare(node: VariableDeclaration, parent: AnyNode, grandparent?: AnyNode): void {
    const loopHead = parent.type === "ForStatement" && parent.init === node;
    const holder = loopHead && grandparent ? grandparent : parent;
    const isList = ["Program", "BlockStatement", "SwitchCase"].includes(holder.type);
    const reach = isList
      ? holder.end
      : loopHead || parent.type === "ForInStatement"
        ? parent.end
        : 0;
    for (const declarator of node.declarations) {
      if (scope.variables.has(nameOf(declarator))) visit(declarator.id, declarator);
      else
        scope.variables.set(nameOf(declarator), {
          declarator,
          reach,
          unconditional: holder === body,
        });
      const { init } = declarator;
      if (init && "params" in init && holder === body && !scope.dormant.has(nameOf(declarator))) {
        scope.dormant.set(nameOf(declarator), init);
      } else if (init) visit(init, declarator);
    }
  }

  function visit(node: AnyNode, parent: AnyNode, grandparent?: AnyNode): void {
    if (node.type === "Identifier") scope.mentions.push({ name: node.name, at: node.start });
    else if (node.type === "FunctionDeclaration" && node.id) {
      scope.functions.push(node);
      scope.dormant.set(node.id.name, node);
    } else if (node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression") {
      scope.mentions.push(...freeNames(node).map((name) => ({ name, at: node.start })));
    } else if (node.type === "CatchClause") {
      const outside = scope.mentions.splice(0);
      visit(node.body, node, parent);
      const caught = (node.param as Identifier | null)?.name;
      scope.mentions = outside.concat(scope.mentions.filter(({ name }) => name !== caught));
    } else if (node.type === "VariableDeclaration") declare(node, parent, grandparent);
    else if (node.type === "MemberExpression" && !node.computed) visit(node.object, node, parent);
    else if (node.type === "Property") visit(node.value, node, parent);
    else for (const child of children(node)) visit(child, node, parent);
  }

  const root = body as AnyNode;
  const isList = root.type === "Program" || root.type === "BlockStatement";
  for (const statement of isList ? children(root) : [root]) visit(statement, root);
  return scope;
}

/** The names that code before `position` can touch, through any function that it names. */
function reachableBefore(scope: Scope, position: number): Set<string> {
  const names = new Set(scope.mentions.filter((m) => m.at < position).map((m) => m.name));
  for (const name of names) {
    const fn = scope.dormant.get(name);
    if (fn) freeNames(fn).forEach((free) => names.add(free));
  }
  return names;
}

/** Variables that may be touched on a path that has not passed their `var`. */
export function lateVariables(scope: Scope): Map<string, VariableDeclarator> {
  const inner = new Set(captured(scope));
  const late = new Map<string, VariableDeclarator>();
  for (const [name, { declarator, reach, unconditional }] of scope.variables) {
    // Espruino creates the variable before it runs the initialiser.
    const early = reachableBefore(scope, declarator.start).has(name);
    const escapes = scope.mentions.some((m) => m.name === name && m.at >= reach);
    if (early || escapes || (inner.has(name) && !unconditional)) late.set(name, declarator);
  }
  return late;
}

/** Functions that may be named before their declaration has been passed. */
export function lateFunctions(scope: Scope, body: Node): FunctionDeclaration[] {
  const statements = children(body);
  return scope.functions.filter(
    (fn) => !statements.includes(fn) || reachableBefore(scope, fn.start).has(fn.id.name),
  );
}

/** The body of a program or function; undefined for any other node. */
export function scopeBody(node: AnyNode, parent?: AnyNode): Node | undefined {
  const inFunction = parent !== undefined && "params" in parent;
  return node.type === "Program" || (inFunction && node.type === "BlockStatement")
    ? node
    : undefined;
}
