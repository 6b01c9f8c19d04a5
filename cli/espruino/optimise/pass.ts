/** What the flattening passes share. They work on ES5 in which no name is declared twice. */
import type { AnyNode, CallExpression, Function as AnyFunction } from "acorn";
import type { Printer } from "../rewrite.js";
import { type Binding, type Resolution, usesOwnFrame } from "./bindings.js";

export type FunctionNode = AnyFunction & AnyNode;

export interface Program extends Resolution {
  textOf(node: AnyNode): string;
  usesThis: boolean;
}

/** The new text for some nodes. */
export type Edits = Map<AnyNode, (printer: Printer) => string>;

/** Looks at one variable. `claim` refuses nodes that overlap those of an earlier edit. */
export type Pass = (
  binding: Binding,
  program: Program,
  edits: Edits,
  claim: (...nodes: AnyNode[]) => boolean,
) => void;

export const within = (inner: AnyNode, outer: AnyNode): boolean =>
  inner.start >= outer.start && inner.end <= outer.end;

/** A literal, or a variable that already has its final value. */
export function isFixed(value: AnyNode, { bindings, parents }: Program): boolean {
  if (value.type === "Literal") return !value.regex;
  const binding = bindings.get(value);
  if (!binding?.constant) return false;
  const { declaration } = binding;
  if (declaration.type !== "VariableDeclarator" || declaration.end <= value.start) return true;
  // An inner function may stand above the declaration; that it runs later is what `const` demands.
  let scope = parents.get(value);
  while (scope && !("params" in scope)) scope = parents.get(scope);
  return !!scope && scope !== binding.scope;
}

/** The function that a variable holds for good, unless it uses `this` or `arguments`. */
export function plainFunction(
  binding: Binding,
  { bindings }: Resolution,
): FunctionNode | undefined {
  const { declaration, constant } = binding;
  const named = "id" in declaration && declaration.id && bindings.get(declaration.id) === binding;
  const fn = declaration.type === "VariableDeclarator" ? declaration.init : declaration;
  if (!constant || !named || !fn || !("params" in fn) || usesOwnFrame(fn)) return undefined;
  return fn === declaration || !fn.id ? fn : undefined;
}

/** Every call of a function, if it is only ever called, and from outside itself. */
export function callsOf(binding: Binding, fn: FunctionNode, program: Resolution): CallExpression[] {
  const calls = binding.uses.flatMap((use) => {
    const call = program.parents.get(use);
    const direct = call?.type === "CallExpression" && call.callee === use;
    return direct && call.arguments.length <= fn.params.length && !within(call, fn) ? [call] : [];
  });
  return calls.length === binding.uses.length ? calls : [];
}

/** The text that takes the place of a function that has moved. */
export const vacancy = (fn: FunctionNode): string => (fn.type === "FunctionDeclaration" ? "" : "0");
