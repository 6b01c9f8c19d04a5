import type { AnyNode } from "acorn";
import { children } from "./scope.js";

export interface Printer {
  /** A node's text, rewritten. */
  print(node: AnyNode, parent?: AnyNode): string;
  /** A node's own text, with only its children rewritten. */
  inside(node: AnyNode): string;
}

/** Reprints `code` with each node for which `rule` returns a text replaced by it. */
export function rewrite(
  code: string,
  program: AnyNode,
  rule: (node: AnyNode, parent: AnyNode | undefined, printer: Printer) => string | undefined,
): string {
  const printer: Printer = {
    print: (node, parent) => rule(node, parent, printer) ?? printer.inside(node),
    inside(node) {
      let text = "";
      let position = node.start;
      for (const child of children(node)) {
        // A shorthand property's key and value are the same text.
        if (child.start < position) continue;
        text += code.slice(position, child.start) + printer.print(child, node);
        position = child.end;
      }
      return text + code.slice(position, node.end);
    },
  };
  return printer.print(program);
}

export const contains = (node: AnyNode, test: (node: AnyNode) => boolean): boolean =>
  test(node) || children(node).some((child) => contains(child, test));
