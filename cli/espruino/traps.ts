/** What runs on Espruino but gives another result. It shows only where a value's kind is known. */
import type { AnyNode, CallExpression, MemberExpression, NewExpression } from "acorn";
import { NATIVES } from "./builtins.js";
import { type Problem, regexFault } from "./check.js";
import {
  boundNames,
  identifier,
  literal,
  parseModern,
  pathOf,
  property,
  Variables,
} from "./tree.js";

export interface Trap extends Problem {
  /** The program may well be right, so the build goes on. */
  harmless?: boolean;
}

type Verdict = Pick<Trap, "message" | "harmless"> | undefined;

const fault = (message: string): Verdict => ({ message });
const doubt = (message: string): Verdict => ({ message, harmless: true });

const MAX_ARGUMENTS = 256;
const MAX_VIEW_OFFSET = 65535;
const TYPED_ARRAY = /^(Uint|Int|Float)\d+(Clamped)?Array$/;
const NATIVE_CLASS = /^(\w*Error|\w*Array|Date|Promise|RegExp|Graphics)$/;
const FUNCTION = /^(Function|Class|ArrowFunction)(Declaration|Expression)$/;
const TYPED_ARRAY_FIELDS = ["length", "buffer", "byteLength", "byteOffset"];
const ONLINE = "needs the Web IDE's online compiler: write it in JavaScript";

function numberOf(node: AnyNode | undefined, variables: Variables): number {
  const value = node && variables.valueOf(node);
  if (value?.type !== "BinaryExpression") return Number(literal(value));
  const [a, b] = [value.left, value.right].map((side) => Number(literal(variables.valueOf(side))));
  if (value.operator !== "*") return value.operator === "+" ? a + b : NaN;
  return value.left.type === "BinaryExpression" ? numberOf(value.left, variables) * b : a * b;
}

function typedArray(node: AnyNode, variables: Variables): NewExpression | undefined {
  const value = variables.valueOf(node);
  const isTyped = value.type === "NewExpression" && TYPED_ARRAY.test(identifier(value.callee));
  return isTyped ? value : undefined;
}

function lengthOf(node: AnyNode, variables: Variables): number {
  const value = variables.valueOf(node);
  if (value.type === "ArrayExpression") return value.elements.length;
  return numberOf(typedArray(value, variables)?.arguments[0], variables);
}

function inheritsStatic(type: AnyNode, name: string, variables: Variables): boolean {
  const owners: boolean[] = [];
  const seen = new Set<AnyNode>();
  for (let at = type; at.type === "ClassDeclaration" || at.type === "ClassExpression";) {
    owners.push(at.body.body.some((m) => "key" in m && m.static && identifier(m.key) === name));
    if (!at.superClass || seen.has(at)) break;
    seen.add(at);
    at = variables.valueOf(at.superClass);
  }
  return owners.indexOf(true) > 0;
}

function member(node: MemberExpression, variables: Variables): Verdict {
  const name = property(node);
  const parent = variables.parents.get(node);
  const owner = variables.valueOf(node.object);
  const assigned = parent?.type === "AssignmentExpression" && parent.left === node;
  if (name === "name" && !assigned && owner.type === "CatchClause") {
    return doubt("an error has no name on Espruino: use its type");
  }
  const ofConstructor = owner.type === "MemberExpression" && property(owner) === "constructor";
  if (name === "name" && !assigned && (ofConstructor || FUNCTION.test(owner.type))) {
    return doubt("a function or class has no name on Espruino: keep the name in a string");
  }
  if (!assigned && inheritsStatic(owner, name, variables)) {
    return fault(`Espruino's classes inherit no statics: take ${name} from the base class`);
  }
  const isTyped = !!typedArray(owner, variables);
  if (name && assigned && (isTyped || typeof literal(owner) === "string")) {
    return fault(`typed arrays and strings take no new property on Espruino: keep ${name} apart`);
  }
  const negated = parent?.type === "UnaryExpression" && parent.operator === "!";
  if (name && isTyped && negated && !TYPED_ARRAY_FIELDS.includes(name)) {
    return fault(`testing a typed array for ${name} can throw on Espruino: use typeof`);
  }
  return undefined;
}

function construction(node: CallExpression | NewExpression, variables: Variables): Verdict {
  const type = identifier(node.callee);
  const [first, second, third] = node.arguments;
  if (node.type === "NewExpression" && node.arguments.some((a) => a.type === "SpreadElement")) {
    return fault("`new` cannot take spread arguments on Espruino: list them");
  }
  if (type === "RegExp" && first) {
    const pattern = literal(variables.valueOf(first));
    const message = typeof pattern === "string" && regexFault(pattern, `${literal(second) ?? ""}`);
    return message ? fault(message) : undefined;
  }
  if (!TYPED_ARRAY.test(type)) return undefined;
  if (numberOf(second, variables) > MAX_VIEW_OFFSET) return farView();
  if (numberOf(third, variables) !== 0) return undefined;
  return fault("a view of length 0 covers all the rest on Espruino: use subarray(n, n)");
}

const farView = (): Verdict =>
  fault(`a view cannot start past byte ${MAX_VIEW_OFFSET} on Espruino: use two smaller buffers`);

function typedCall(node: CallExpression, callee: MemberExpression, variables: Variables): Verdict {
  const method = property(callee);
  if (method === "slice") {
    return doubt("slice() of a typed array is a plain Array on Espruino, and large: use subarray");
  }
  if (method !== "subarray") return undefined;
  const [from, to] = node.arguments.map((each) => numberOf(each, variables));
  if (from > MAX_VIEW_OFFSET) return farView();
  if (!(to > lengthOf(callee.object, variables))) return undefined;
  return fault("subarray does not stop at the end on Espruino: keep it within the length");
}

function hidesProperty(descriptor?: AnyNode): boolean {
  return (
    descriptor?.type === "ObjectExpression" &&
    descriptor.properties.some(
      (each) =>
        each.type === "Property" &&
        ["writable", "enumerable"].includes(identifier(each.key)) &&
        literal(each.value) === false,
    )
  );
}

function call(node: CallExpression, variables: Variables): Verdict {
  const { callee } = node;
  const path = pathOf(callee);
  const method = callee.type === "MemberExpression" ? property(callee) : "";
  const [first, second, third] = node.arguments;
  const lists = node.arguments.flatMap((a) => (a.type === "SpreadElement" ? [a.argument] : []));
  if (method === "apply" && second) lists.push(second as (typeof lists)[0]);
  if (lists.some((list) => lengthOf(list, variables) > MAX_ARGUMENTS)) {
    return fault(`a call takes at most ${MAX_ARGUMENTS} arguments on Espruino: use a loop`);
  }
  if (method === "toFixed" && (!first || numberOf(first, variables) === 0)) {
    return doubt("toFixed(0) cuts the fraction off on Espruino: use Math.round");
  }
  if (path === "Object.defineProperty" && hidesProperty(third)) {
    return doubt("Espruino ignores writable and enumerable: use a getter, or a variable");
  }
  if (path === "E.compiledC" || path === "E.asm") return fault(`${path} ${ONLINE}`);
  if (/^set(Timeout|Interval|Watch)$/.test(path) && typeof literal(first) === "string") {
    return fault("the build cannot tell what code in a string needs: pass a function");
  }
  if (/^Object\.(keys|values|entries)$/.test(path) && first) return keyOrder(first, variables);
  if (callee.type === "MemberExpression" && typedArray(callee.object, variables)) {
    return typedCall(node, callee, variables);
  }
  return undefined;
}

function keyOrder(node: AnyNode, variables: Variables): Verdict {
  const object = variables.valueOf(node);
  if (object.type !== "ObjectExpression") return undefined;
  const keys = object.properties.map((each) => Number("key" in each ? literal(each.key) : NaN));
  if (!keys.some((key, i) => key < keys[i - 1])) return undefined;
  return doubt("Espruino lists number keys as they were added: write them in rising order");
}

/** An app's top-level names are globals on the board. */
function hidesNative(pattern: AnyNode | null, variables: Variables): Verdict {
  const name = boundNames(pattern).find((each) => [...NATIVES, "Pin"].includes(each));
  const isGlobal = name && pattern && variables.find(pattern, name) === variables.global(name);
  return isGlobal
    ? fault(`this hides Espruino's own ${name} from every module: rename it`)
    : undefined;
}

function judge(node: AnyNode, variables: Variables): Verdict {
  switch (node.type) {
    case "MemberExpression":
      return member(node, variables);
    case "NewExpression":
      return construction(node, variables);
    case "CallExpression":
      return construction(node, variables) ?? call(node, variables);
    case "VariableDeclarator":
    case "FunctionDeclaration":
      return hidesNative(node.id, variables);
    case "ForInStatement":
      return keyOrder(node.right, variables);
    case "ExpressionStatement":
      return node.directive === "compiled" ? fault(`"compiled" ${ONLINE}`) : undefined;
    case "ClassDeclaration":
    case "ClassExpression": {
      const base = node.superClass;
      if (!base || !NATIVE_CLASS.test(identifier(base)) || variables.find(base)) return undefined;
      return fault(`a class cannot extend ${identifier(base)} on Espruino: make one and add to it`);
    }
    default:
      return undefined;
  }
}

export function findTraps(code: string): Trap[] {
  const variables = new Variables(parseModern(code));
  return [...variables.parents.keys()].flatMap((node) => {
    const verdict = judge(node, variables);
    return verdict && node.loc ? [{ ...node.loc.start, ...verdict }] : [];
  });
}
