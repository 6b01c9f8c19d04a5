/**
 * Espruino keeps a function's whole scope for as long as any closure from it lives. So what
 * `connect` needs only while it runs shares variables, and the large ones are emptied at its end.
 */
import { parse, type AnyNode } from "acorn";
import { rewrite } from "../rewrite.js";
import { type Binding, type Resolution, resolve } from "./bindings.js";
import { callsOf, type FunctionNode, plainFunction } from "./pass.js";

/** Anything else is a number or little more, and not worth the bytes. */
const LARGE = /^(Array|Object|Function)Expression$|^FunctionDeclaration$/;

function isLarge({ declaration }: Binding, code: string): boolean {
  const value = declaration.type === "VariableDeclarator" ? declaration.init : declaration;
  return !!value && (LARGE.test(value.type) || code.endsWith('.split(" ")', value.end));
}

function ancestors(node: AnyNode, { parents }: Resolution): AnyNode[] {
  const found = [];
  for (let at = parents.get(node); at; at = parents.get(at)) found.push(at);
  return found;
}

const functionAround = (node: AnyNode, program: Resolution): AnyNode =>
  ancestors(node, program).find((outer) => "params" in outer) as AnyNode;

/** Those variables of `connect` that nothing can use once it has returned. */
function spentVariables(connect: AnyNode, program: Resolution): Binding[] {
  const variables = [...new Set(program.bindings.values())].filter(
    ({ scope }) => scope === connect,
  );
  const calls = new Map<AnyNode, AnyNode[]>();
  for (const binding of variables) {
    const fn = plainFunction(binding, program);
    if (fn) calls.set(fn, callsOf(binding, fn, program));
  }
  function mayRunLater(node: AnyNode, seen: AnyNode[]): boolean {
    const fn = functionAround(node, program);
    if (fn === connect) return false;
    const parent = program.parents.get(fn);
    const callers =
      parent?.type === "CallExpression" && parent.callee === fn ? [fn] : calls.get(fn);
    if (!callers?.length || seen.includes(fn)) return true;
    return callers.some((caller) => mayRunLater(caller, [...seen, fn]));
  }
  return variables.filter(({ uses }) => uses.length && !uses.some((use) => mayRunLater(use, [])));
}

/** Where in the text a variable is needed, if only `connect`'s own statements use it. */
function lifetime(binding: Binding, program: Resolution): [from: number, to: number] | undefined {
  const { declaration, uses, scope } = binding;
  if (declaration.type !== "VariableDeclarator" || !declaration.init) return undefined;
  const elsewhere = (use: AnyNode): boolean =>
    use.start < declaration.end || functionAround(use, program) !== scope;
  if (uses.some(elsewhere)) return undefined;
  const loops = uses.flatMap((use) =>
    ancestors(use, program).filter(({ type }) => /^For|While/.test(type)),
  );
  return [declaration.end, Math.max(...[...uses, ...loops].map(({ end }) => end))];
}

/** Gives a variable the name of one whose last use is behind it. */
function share(variables: Binding[], program: Resolution): Map<Binding, string> {
  const names = new Map<Binding, string>();
  const busyUntil = new Map<string, number>();
  for (const binding of variables.sort((a, b) => a.declaration.start - b.declaration.start)) {
    const span = lifetime(binding, program);
    if (!span) continue;
    const [name] = [...busyUntil].find(([, end]) => end <= span[0]) ?? [binding.uses[0].name];
    busyUntil.set(name, span[1]);
    names.set(binding, name);
  }
  return names;
}

/** Takes and returns ES5 in which no two variables have one name. Acts on `exports.connect`. */
export function release(code: string): string {
  const tree = parse(code, { ecmaVersion: 5 });
  const program = resolve(tree);
  const connect = [...program.parents.keys()].find(
    (node) => node.type === "FunctionExpression" && code.endsWith("exports.connect=", node.start),
  ) as FunctionNode | undefined;
  const last = connect?.body.type === "BlockStatement" ? connect.body.body.at(-1) : undefined;
  const result = last?.type === "ReturnStatement" ? last.argument : undefined;
  const value = result?.type === "SequenceExpression" ? result.expressions.at(-1) : result;
  if (!connect || value?.type !== "Identifier") return code;

  const returned = program.bindings.get(value);
  const spent = spentVariables(connect, program).filter((binding) => binding !== returned);
  const large = spent.filter((binding) => isLarge(binding, code));
  const names = share(spent, program);
  const emptied = large
    .filter((binding) => !names.has(binding))
    .map(({ uses }) => `${uses[0].name}=`);
  return rewrite(code, tree, (node) =>
    node === value && emptied.length
      ? `(${emptied.join("")}0,${value.name})`
      : names.get(program.bindings.get(node) as Binding),
  );
}
