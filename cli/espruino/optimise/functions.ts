import type { AnyNode, CallExpression } from "acorn";
import type { Printer } from "../rewrite.js";
import { children } from "../scope.js";
import type { Binding } from "./bindings.js";
import {
  callsOf,
  type FunctionNode,
  isFixed,
  type Pass,
  plainFunction,
  type Program,
  vacancy,
  within,
} from "./pass.js";

function returns(node: AnyNode): boolean {
  return node.type === "ReturnStatement" || (!("params" in node) && children(node).some(returns));
}

/** The statement that is nothing but this call, if it runs once for each call of its function. */
function wholeStatement(call: CallExpression, { parents }: Program): AnyNode | undefined {
  let statement = parents.get(call);
  if (statement?.type === "VariableDeclarator") statement = parents.get(statement);
  const fits =
    statement?.type === "VariableDeclaration"
      ? statement.declarations.length === 1
      : statement?.type === "ExpressionStatement" || statement?.type === "ReturnStatement";
  const body = statement && parents.get(statement);
  const owner = body && parents.get(body);
  return fits && owner && "params" in owner ? statement : undefined;
}

/** Melts a function that is called from one place into its caller. */
export const inline: Pass = (binding, program, edits, claim) => {
  const fn = plainFunction(binding, program);
  const [call, ...others] = fn ? callsOf(binding, fn, program) : [];
  if (!fn || !call || others.length || !claim(fn, call)) return;

  const kept = fn.params.flatMap((parameter, i) => {
    const value: AnyNode | undefined = call.arguments[i];
    const { constant, uses } = program.bindings.get(parameter) as Binding;
    const text = `(${value ? program.textOf(value) : "void 0"})`;
    if (!constant || (value && !isFixed(value, program)))
      return [[program.textOf(parameter), text]];
    uses.forEach((use) => edits.set(use, () => text));
    return [];
  });
  const statements = children(fn.body);
  const last = statements.at(-1);
  const result = last?.type === "ReturnStatement" ? last.argument : undefined;
  const steps = last?.type === "ReturnStatement" ? statements.slice(0, -1) : statements;
  const statement = steps.some(returns) ? undefined : wholeStatement(call, program);
  const printAll = ({ print }: Printer, list: AnyNode[]): string =>
    list.map((step) => `${print(step)};`).join("");

  edits.set(fn, () => vacancy(fn));
  edits.set(call, (printer) => {
    if (statement || (!steps.length && !kept.length))
      return `(${result ? printer.print(result) : "void 0"})`;
    const [names, values] = [0, 1].map((part) => kept.map((pair) => pair[part]));
    return `(function(${names}){${printAll(printer, statements)}})(${values})`;
  });
  if (!statement) return;
  edits.set(statement, (printer) => {
    const parameters = kept.map(([name, text]) => `var ${name}=${text};`).join("");
    return parameters + printAll(printer, steps) + printer.inside(statement);
  });
};

/** Turns `function (a) { return f(a); }` into `f`, where `f` declares just those parameters. */
export const unwrap: Pass = (binding, program, edits, claim) => {
  const fn = plainFunction(binding, program);
  const { parents, textOf } = program;
  if (fn?.type !== "FunctionDeclaration") return;
  for (const use of binding.uses) {
    const call = parents.get(use);
    if (call?.type !== "CallExpression" || call.callee !== use) continue;
    const statement = parents.get(call);
    const body = statement?.type === "ReturnStatement" ? parents.get(statement) : undefined;
    const wrapper = body && children(body).length === 1 ? parents.get(body) : undefined;
    if (wrapper?.type !== "FunctionExpression" || wrapper.params.length !== fn.params.length)
      continue;
    const passesOn = `${wrapper.params.map(textOf)}` === `${call.arguments.map(textOf)}`;
    if (passesOn && claim(wrapper)) edits.set(wrapper, () => ` ${textOf(use)} `);
  }
};

/** Drops a parameter that is always the same variable, and moves the function to where it sees it. */
export const closeOver: Pass = (binding, program, edits, claim) => {
  const fn = plainFunction(binding, program);
  const calls = fn ? callsOf(binding, fn, program) : [];
  if (!fn || calls.length < 2) return;
  const { bindings, textOf } = program;
  const index = fn.params.findIndex((parameter, i) => {
    const shared = bindings.get(calls[0].arguments[i]);
    const same = (value?: AnyNode): boolean =>
      !!value && bindings.get(value) === shared && isFixed(value, program);
    return (
      shared &&
      "params" in shared.scope &&
      bindings.get(parameter)?.constant &&
      calls.every((call) => same(call.arguments[i]))
    );
  });
  if (index < 0) return;
  const shared = calls[0].arguments[index];
  const home = (bindings.get(shared)?.scope as FunctionNode).body;
  const moves = !within(fn, home);
  if ((moves && edits.has(home)) || !claim(fn, ...calls)) return;

  const others = ({ print }: Printer, list: AnyNode[], wrap: string): string =>
    list.flatMap((node, i) => (i === index ? [] : wrap.replace("@", () => print(node)))).join();
  const signature = (printer: Printer): string =>
    `(${others(printer, fn.params, "@")})${printer.print(fn.body)}`;
  const name = textOf(binding.uses[0]);
  bindings.get(fn.params[index])?.uses.forEach((use) => edits.set(use, () => textOf(shared)));
  calls.forEach((call) =>
    edits.set(call, (printer) => `${name}(${others(printer, call.arguments, "(@)")})`),
  );
  if (moves) {
    edits.set(binding.declaration, () => (fn === binding.declaration ? "" : `${name}$gone`));
    edits.set(
      home,
      (printer) => `{function ${name}${signature(printer)}${printer.inside(home).slice(1)}`,
    );
  } else edits.set(fn, (printer) => `function ${fn.id ? name : ""}${signature(printer)}`);
};
