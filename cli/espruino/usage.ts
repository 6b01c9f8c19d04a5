/** What an app asks of the library, as far as its text shows. Whatever is in doubt stays open. */
import type { AnyNode } from "acorn";
import { isInFirmware } from "./builtins.js";
import {
  identifier,
  isReference,
  literal,
  parseModern,
  property,
  requiredName,
  Variables,
} from "./tree.js";

/** A global that the app names, such as the pin `D4` or the port `SPI1`. */
export class Global {
  constructor(readonly name: string) {}
}

/** Stands for a value that only the board can work out. */
export const UNKNOWN = Symbol("unknown");
/** Stands for a new `Uint16Array`, such as a palette. */
export const BUFFER = Symbol("buffer");

export interface Position {
  line: number;
  column: number;
}

export interface Connection extends Position {
  /** Plain values, `Global`s and `UNKNOWN`s. */
  options: unknown;
}

/** A variable that holds something of the library. */
export interface Import {
  file: string;
  local: string;
  /** Whether it holds the whole module, and not one export. */
  whole: boolean;
  /** The exports that the app takes through it, and where. Undefined if it may take any. */
  taken?: Map<string, Position>;
}

export interface Usage {
  imports: Import[];
  /** The calls of `connect`. Undefined if there may be others. */
  connections?: Connection[];
  /** Whether the app may use a property of this name. */
  mentions(name: string): boolean;
  /** Whether it may pass a method at least `count` arguments. */
  passes(name: string, count: number): boolean;
}

const MAX_DEPTH = 20;

function evaluate(node: AnyNode | null, variables: Variables, depth = 0): unknown {
  const inner = (child: AnyNode | null): unknown => evaluate(child, variables, depth + 1);
  // A variable may be declared as itself.
  if (!node || depth > MAX_DEPTH) return UNKNOWN;
  switch (node.type) {
    case "Literal":
      return node.regex ? UNKNOWN : node.value;
    case "Identifier": {
      const variable = variables.find(node);
      if (!variable) return node.name === "undefined" ? undefined : new Global(node.name);
      const value = inner(variable.value ?? null);
      // Through a second mention, an object may be changed.
      const mutable = typeof value === "object" && !(value instanceof Global);
      return mutable && variable.uses.length > 1 ? UNKNOWN : value;
    }
    case "UnaryExpression": {
      const value = inner(node.argument);
      return node.operator === "-" && typeof value === "number" ? -value : UNKNOWN;
    }
    case "NewExpression":
      if (identifier(node.callee) === "Uint16Array") return BUFFER;
      return identifier(node.callee) === "SPI" ? new Global("SPI1") : UNKNOWN;
    case "ArrayExpression":
      return node.elements.some((each) => each?.type === "SpreadElement")
        ? UNKNOWN
        : node.elements.map(inner);
    case "ObjectExpression": {
      const entries: [string, unknown][] = [];
      for (const each of node.properties) {
        if (each.type === "SpreadElement") {
          const spread = inner(each.argument);
          if (!isRecord(spread)) return UNKNOWN;
          entries.push(...Object.entries(spread));
        } else if (each.computed || each.kind !== "init") return UNKNOWN;
        else entries.push([identifier(each.key) || `${literal(each.key)}`, inner(each.value)]);
      }
      return Object.fromEntries(entries);
    }
    default:
      return UNKNOWN;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value?.constructor === Object;
}

const positionOf = (node: AnyNode): Position => node.loc?.start ?? { line: 1, column: 0 };

/** The places where a value ends up, through any variables that only hold it. */
function flow(node: AnyNode, variables: Variables): AnyNode[] {
  const parent = variables.parents.get(node);
  const holder = parent?.type === "VariableDeclarator" ? variables.find(parent.id) : undefined;
  return holder?.value === node ? holder.uses.flatMap((use) => flow(use, variables)) : [node];
}

interface Take extends Position {
  name: string;
  /** Where the export's value ends up. Undefined if that is not known. */
  ends?: AnyNode[];
}

/** The exports that one mention of a module takes. Undefined if it may take any. */
function takes(mention: AnyNode, variables: Variables): Take[] | undefined {
  const parent = variables.parents.get(mention);
  if (parent?.type === "MemberExpression" && property(parent)) {
    return [{ name: property(parent), ...positionOf(parent), ends: flow(parent, variables) }];
  }
  if (parent?.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern") return undefined;
  const found: Take[] = [];
  for (const each of parent.id.properties) {
    if (each.type !== "Property" || each.computed || !identifier(each.key)) return undefined;
    const uses = variables.find(each.value)?.uses.filter((use) => use !== each.value);
    const ends = uses?.flatMap((use) => flow(use, variables));
    found.push({ name: identifier(each.key), ...positionOf(each), ends });
  }
  return found;
}

function allOrNone<T>(lists: (T[] | undefined)[]): T[] | undefined {
  return lists.includes(undefined) ? undefined : (lists.flat() as T[]);
}

function connectionsOf({ name, ends }: Take, variables: Variables): Connection[] | undefined {
  if (name !== "connect" || !ends) return ends && [];
  return allOrNone(
    ends.map((end) => {
      const call = variables.parents.get(end);
      if (call?.type !== "CallExpression" || call.callee !== end) return undefined;
      return [{ options: evaluate(call.arguments[0] ?? null, variables), ...positionOf(call) }];
    }),
  );
}

/** For each property, the most arguments that it is called with: Infinity if it is used otherwise. */
function propertyUses(variables: Variables): Map<string, number> {
  const most = new Map<string, number>();
  for (const [node, parent] of variables.parents) {
    const text = node.type === "TemplateElement" ? node.value.cooked : literal(node);
    const name =
      typeof text === "string" ? text : isReference(node, parent) ? "" : identifier(node);
    const user = parent && variables.parents.get(parent);
    const called = user?.type === "CallExpression" && user.callee === parent;
    const plain = called && user.arguments.every((each) => each.type !== "SpreadElement");
    most.set(name, Math.max(most.get(name) ?? 0, plain ? user.arguments.length : Infinity));
  }
  return most;
}

/** Whether the app can call a method that it does not name, or lets other code do so. */
function isOpen(variables: Variables): boolean {
  return [...variables.parents].some(([node, parent]) => {
    if (node.type === "MemberExpression" && node.computed) {
      const called = parent?.type === "CallExpression" && parent.callee === node;
      const list = variables.valueOf(node.object).type === "ArrayExpression";
      return called && !list && node.property.type !== "Literal";
    }
    const required = requiredName(node);
    if (required !== undefined) return !isInFirmware(required);
    const forInit = parent?.type === "MemberExpression" && property(parent) === "onInit";
    return /^(global|globalThis|eval)$/.test(identifier(node)) && !forInit;
  });
}

/** Takes the app's own code as one module, which imports the library. */
export function findUsage(code: string): Usage {
  const program = parseModern(code);
  const variables = new Variables(program);
  const imports: Import[] = [];
  const calls: (Connection[] | undefined)[] = [];
  for (const node of program.body) {
    if (node.type !== "ImportDeclaration") continue;
    for (const each of node.specifiers) {
      const whole = each.type === "ImportNamespaceSpecifier";
      const name = each.type === "ImportSpecifier" ? identifier(each.imported) : "default";
      const ends = variables.find(each.local)?.uses.flatMap((use) => flow(use, variables)) ?? [];
      const found = whole
        ? allOrNone(ends.map((end) => takes(end, variables)))
        : [{ name, ...positionOf(ends[0] ?? each), ends }];
      const taken = found && new Map(found.map((take) => [take.name, take]));
      imports.push({ file: `${node.source.value}`, local: each.local.name, whole, taken });
      calls.push(found && allOrNone(found.map((take) => connectionsOf(take, variables))));
    }
  }
  const most = propertyUses(variables);
  const open = isOpen(variables);
  return {
    imports,
    connections: allOrNone(calls),
    mentions: (name) => open || most.has(name),
    passes: (name, count) => open || (most.get(name) ?? 0) >= count,
  };
}
