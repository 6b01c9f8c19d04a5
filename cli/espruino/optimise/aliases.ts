/** Names a long string, property or native once, in a variable, where that saves bytes. */
import { parse, type AnyNode } from "acorn";
import { isVariable, resolve } from "./bindings.js";
import { rewrite } from "../rewrite.js";

/** Globals that every Espruino has, and that work under another name. */
const NATIVES = ["digitalWrite", "Graphics", "Math", "Uint8Array", "Uint16Array"];

/** A variable also costs RAM and a slower look-up, so a small gain is not worth one. */
const LEAST_GAIN = 2;

export function addAliases(code: string): string {
  const program = parse(code, { ecmaVersion: 5 });
  const { bindings, parents } = resolve(program);
  const groups = new Map<string, { nodes: AnyNode[]; gain: number }>();

  function note(value: string, node: AnyNode, gain: number): void {
    const group = groups.get(value) ?? { nodes: [], gain: -`a=${value},`.length };
    groups.set(value, { nodes: [...group.nodes, node], gain: group.gain + gain });
  }

  for (const [node, parent] of parents) {
    if (node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier") {
      const { name } = node.property;
      note(JSON.stringify(name), node, `.${name}`.length - "[a]".length);
    } else if (node.type === "Literal" && typeof node.value === "string") {
      const isKey = parent.type === "Property" && parent.key === node;
      // The upload tool finds modules by the literal in `require("name")`.
      const isModule =
        parent.type === "CallExpression" && code.startsWith("require(", parent.start);
      if (!isKey && !isModule && !("directive" in parent)) {
        note(JSON.stringify(node.value), node, node.end - node.start - 1);
      }
    } else if (isVariable(node, parent) && !bindings.has(node) && NATIVES.includes(node.name)) {
      note(node.name, node, node.name.length - 1);
    }
  }

  const chosen = [...groups].filter(([, { gain }]) => gain >= LEAST_GAIN);
  const names = new Map(
    chosen.flatMap(([, { nodes }], n) => nodes.map((node) => [node, `$alias${n}`])),
  );
  const body = rewrite(code, program, (node, _, { print }) => {
    const name = names.get(node);
    if (!name) return undefined;
    return node.type === "MemberExpression"
      ? `(${print(node.object, node)})[${name}]`
      : ` ${name} `;
  });
  return chosen.map(([value], n) => `var $alias${n}=${value};`).join("") + body;
}
