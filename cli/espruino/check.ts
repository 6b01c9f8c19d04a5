/** Finds what Espruino gets wrong: in a program as written, and in the final ES5. */
import { parse, type AnyNode, type MemberExpression, type Node } from "acorn";
import {
  ABSENT_ARRAY_METHODS,
  ABSENT_GLOBALS,
  ABSENT_METHODS,
  ABSENT_STATICS,
  EMPTY_PROTOTYPES,
} from "./builtins.js";
import { analyse, children, lateFunctions, lateVariables, scopeBody } from "./scope.js";
import {
  boundNames,
  identifier,
  isReference,
  parseModern,
  property,
  Variables,
  walk,
} from "./tree.js";

export interface Problem {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
  /** The cause, then the remedy. */
  message: string;
}

/** Names that the program supplies or tests for itself, and that are therefore not Espruino's. */
function ownNames(program: AnyNode): { variables: Set<string>; properties: Set<string> } {
  const variables = new Set<string>();
  const properties = new Set<string>();
  const bind = (pattern?: AnyNode | null): void =>
    boundNames(pattern).forEach((name) => variables.add(name));
  walk(program, (node) => {
    if ("id" in node) bind(node.id);
    if ("local" in node) bind(node.local);
    if ("params" in node) node.params.forEach(bind);
    if ("key" in node) properties.add(identifier(node.key));
    const tested = node.type === "UnaryExpression" && node.operator === "typeof" && node.argument;
    const supplied = tested || (node.type === "AssignmentExpression" && node.left);
    if (tested) variables.add(identifier(tested));
    if (supplied && supplied.type === "MemberExpression") properties.add(property(supplied));
  });
  return { variables, properties };
}

export function regexFault(pattern: string, flags: string): string | undefined {
  const escapes = pattern.match(/\\./g)?.find((escape) => /[bB1-9]/.test(escape));
  const operators = pattern.replace(/\\.|\[(\\.|[^\]])*\]/g, "_");
  const part = /\?|\{\d[\d,]*\}|\)[+*]/.exec(operators)?.[0] ?? escapes;
  const remedy = "spell the cases out with |, or use indexOf and split";
  if (!part && /\([^)]*\||\|[^(]*\)/.test(operators)) {
    return "on Espruino a `|` inside ( ) divides the whole expression: write each case out in full";
  }
  if (part) return `\`${part}\` never matches in Espruino's regular expressions: ${remedy}`;
  const flag = /[^gi]/.exec(flags)?.[0];
  return flag && `Espruino's regular expressions have no flag ${flag}: use only g and i`;
}

/** Espruino takes no bare comma inside `[ ]` or after `case`. */
export function isBareCommaPlace(node: AnyNode, parent?: AnyNode): boolean {
  if (node.type !== "SequenceExpression") return false;
  if (parent?.type === "SwitchCase") return parent.test === node;
  return parent?.type === "MemberExpression" && parent.property === node;
}

function commaFault(code: string, node: AnyNode, parent?: AnyNode): string | undefined {
  if (!isBareCommaPlace(node, parent) || /\(\s*$/.test(code.slice(parent?.start, node.start))) {
    return undefined;
  }
  return "Espruino rejects a comma in `a[x, y]` or `case x, y`: write a[x][y], or one case for each";
}

function syntaxFault(node: AnyNode, ancestors: AnyNode[]): string | undefined {
  const parent = ancestors[0];
  if (node.type === "LabeledStatement") {
    return "Espruino has no labels: move the loops into a function and return from it";
  }
  if (node.type === "SwitchCase" && !node.test && children(parent).at(-1) !== node) {
    return "Espruino allows no case after `default`: make `default` the last clause";
  }
  const waits = node.type === "AwaitExpression" && !ancestors.some((a) => "params" in a);
  if (waits || ("async" in node && node.async)) {
    return "Espruino has no async or await: use callbacks or Promise.then";
  }
  if ("generator" in node && node.generator) return "Espruino has no generators: use a loop";
  if (node.type === "PrivateIdentifier" && "key" in parent) {
    return "#private members need WeakMap, which Espruino lacks: use a plain property";
  }
  if (node.type === "ImportExpression" || node.type === "MetaProperty") {
    return "Espruino has no import(), import.meta or new.target: import at the top of the file";
  }
  if (node.type === "Literal" && node.bigint) return "Espruino has no BigInt: use a number";
  if (node.type === "Literal" && node.regex)
    return regexFault(node.regex.pattern, node.regex.flags);
  return undefined;
}

function memberFault(
  node: MemberExpression,
  parent: AnyNode,
  own: ReturnType<typeof ownNames>,
): string | undefined {
  const name = property(node);
  const { object } = node;
  const called = parent.type === "CallExpression" && parent.callee === node;
  if (own.properties.has(name) || own.variables.has(identifier(object))) {
    if (!called || own.properties.has(name)) return undefined;
  } else {
    const path = `${identifier(object)}.${name}`;
    if (ABSENT_STATICS.has(path)) return `Espruino has no ${path}: ${ABSENT_STATICS.get(path)}`;
  }
  if (called && ABSENT_METHODS.has(name)) {
    return `Espruino has no ${name}() method: ${ABSENT_METHODS.get(name)}`;
  }
  return undefined;
}

function arrayFault(
  node: MemberExpression,
  parent: AnyNode,
  variables: Variables,
): string | undefined {
  const name = property(node);
  const { type } = variables.valueOf(node.object);
  if (type === "ArrayExpression" && ABSENT_ARRAY_METHODS.has(name)) {
    return `Espruino's arrays have no ${name}(): use a loop`;
  }
  const assigned = parent.type === "AssignmentExpression" && parent.left === node;
  const changed = assigned || parent.type === "UpdateExpression";
  const isObject = type === "ThisExpression" || type === "ObjectExpression";
  if (name !== "length" || !changed || isObject) return undefined;
  return "an array's length cannot be assigned on Espruino: use splice";
}

function prototypeFault(node: MemberExpression, supplied: Set<string>): string | undefined {
  const name = property(node);
  if (name === "BYTES_PER_ELEMENT") return `Espruino has no ${name}: write the size out`;
  if (node.object.type !== "MemberExpression" || property(node.object) !== "prototype")
    return undefined;
  const type = identifier(node.object.object);
  if (!EMPTY_PROTOTYPES.has(type) || supplied.has(name)) return undefined;
  return `${type}.prototype.${name} is undefined on Espruino: take the method from a value, as in [].slice`;
}

function find(
  code: string,
  program: AnyNode,
  extra: (node: AnyNode, ancestors: AnyNode[], report: Report) => void,
): Problem[] {
  const own = ownNames(program);
  const problems: Problem[] = [];
  const report: Report = (node, message) => {
    if (message && node.loc) problems.push({ ...node.loc.start, message });
  };
  walk(program, (node, ancestors) => {
    const parent = ancestors[0];
    report(node, syntaxFault(node, ancestors) ?? commaFault(code, node, parent));
    if (node.type === "MemberExpression") {
      report(node.property, memberFault(node, parent, own) ?? prototypeFault(node, own.properties));
    }
    const name = identifier(node);
    if (ABSENT_GLOBALS.has(name) && !own.variables.has(name) && isReference(node, parent)) {
      report(node, `Espruino has no ${name}: ${ABSENT_GLOBALS.get(name)}`);
    }
    extra(node, ancestors, report);
  });
  return problems;
}

type Report = (node: Node, message: string | undefined) => void;

/** Checks a bundled program before it is lowered, for the faults that no later pass can mend. */
export function checkSource(code: string): Problem[] {
  const program = parseModern(code);
  const variables = new Variables(program);
  return find(code, program, (node, ancestors, report) => {
    if (node.type !== "MemberExpression") return;
    report(node.property, arrayFault(node, ancestors[0], variables));
    if (property(node) !== "length") return;
    const fn = ancestors.find((a) => "params" in a && a.type !== "ArrowFunctionExpression");
    if (identifier(node.object) === "arguments" && fn && "params" in fn && fn.params.length) {
      report(
        node,
        "Espruino's arguments.length counts declared parameters too: test for undefined",
      );
    }
  });
}

/** Beyond ES5, a finished file may hold only arrows with plain parameters. */
function newSyntax(node: AnyNode, parent?: AnyNode): boolean {
  if (node.type === "VariableDeclaration") return node.kind !== "var";
  if (node.type === "Property") return node.computed || node.shorthand || node.method;
  if (node.type === "ArrowFunctionExpression" && parent?.type === "NewExpression")
    return parent.callee === node;
  return /Class|Template|Pattern|Spread|Rest|ForOf|Super/.test(node.type);
}

/** Checks a finished file: plain syntax, nothing absent, and nothing that depends on hoisting. */
export function checkBundle(code: string): Problem[] {
  const remedy = "compile the file with panelbus build";
  let program;
  try {
    program = parse(code, { ecmaVersion: 2015, locations: true });
  } catch (error) {
    const { loc, message } = error as SyntaxError & { loc: { line: number; column: number } };
    return [{ ...loc, message: `${message}: ${remedy}` }];
  }
  return find(code, program, (node, ancestors, report) => {
    if (newSyntax(node, ancestors[0])) report(node, `This ${node.type} is not ES5: ${remedy}`);
    if (!scopeBody(node, ancestors[0])) return;
    const scope = analyse(node);
    for (const [name, declarator] of lateVariables(scope)) {
      report(declarator, `Espruino does not hoist \`var ${name}\`: declare it before any use`);
    }
    for (const fn of lateFunctions(scope, node)) {
      report(fn, `Espruino does not hoist function ${fn.id.name}: declare it before any use`);
    }
  });
}
