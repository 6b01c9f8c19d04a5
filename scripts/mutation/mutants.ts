/** Finds the places in a source file that can be mutated, and what to put there. */
import ts from "typescript";

export const KINDS = [
  "drop-wait",
  "drop-step",
  "swap-steps",
  "drop-statement",
  "flip-bit",
] as const;
export type Kind = (typeof KINDS)[number];

export interface Mutant {
  kind: Kind;
  file: string;
  line: number;
  start: number;
  end: number;
  text: string;
  /** The function that holds it, as `functionKey` names it; none at the top level. */
  within?: string;
  description: string;
}

const WAIT = /Ms\b|_MS\b|\bWait\./;
/** Calls that put something on the bus, and so count as steps. */
const SENDS =
  /(^|\.)(put|command|write|fill|repeat|open|openExactly|frame|seek|span|pair|update|turn|settle|configure|goTo|setHighSpeed)$/;
/** The first value of a step, as against a row of a table. */
const OPCODE = /^(Index|R|Command|Select|member)\.|^(index|power|entry|wanted)$|^0$/;

export function functionKey(node: ts.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}`;
}

const brief = (node: ts.Node): string => node.getText().replace(/\s+/g, " ").slice(0, 70);

function isStep(node: ts.Node): boolean {
  if (!ts.isArrayLiteralExpression(node) || !ts.findAncestor(node, ts.isFunctionLike)) return false;
  return node.elements.length === 0 || OPCODE.test(node.elements[0].getText());
}

function isWait(node: ts.Expression, siblings: readonly ts.Expression[]): boolean {
  if (ts.isNumericLiteral(node)) return siblings.some(isStep);
  const plain = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  return (plain || ts.isBinaryExpression(node)) && WAIT.test(node.getText());
}

function calleeOf(node: ts.Node | undefined): string {
  const call = node && ts.isExpressionStatement(node) ? node.expression : undefined;
  return call && ts.isCallExpression(call) ? call.expression.getText() : "";
}

/** A fraction is flipped as its digits are written: 0.94 as 94. */
function flip(value: number, random: () => number): number {
  const scale = 10 ** (`${value}`.split(".")[1]?.length ?? 0);
  const digits = BigInt(Math.round(value * scale));
  const bit = Math.floor(random() * digits.toString(2).length);
  return Number(digits ^ (1n << BigInt(bit))) / scale;
}

export function findMutants(file: string, source: string, random: () => number): Mutant[] {
  const tree = ts.createSourceFile(file, source, ts.ScriptTarget.ES2022, true);
  const found: Mutant[] = [];

  function add(kind: Kind, node: ts.Node, end: number, text: string, description: string): void {
    const start = node.getStart();
    const line = tree.getLineAndCharacterOfPosition(start).line + 1;
    const holder = ts.findAncestor(node.parent, ts.isFunctionLike);
    found.push({
      kind,
      file,
      line,
      start,
      end,
      text,
      description,
      within: holder && functionKey(holder),
    });
  }

  function swap(a: ts.Node, b: ts.Node): void {
    if (a.getText() === b.getText()) return;
    const text = b.getText() + source.slice(a.end, b.getStart()) + a.getText();
    add("swap-steps", a, b.end, text, `${brief(a)} <> ${brief(b)}`);
  }

  function sequence({ elements }: ts.ArrayLiteralExpression): void {
    const kinds = elements.map((element) => {
      if (isWait(element, elements)) return "drop-wait";
      return isStep(element) ? "drop-step" : undefined;
    });
    elements.forEach((element, at) => {
      const kind = kinds[at];
      if (kind) add(kind, element, element.end, "...[]", brief(element));
      if (kind && kinds[at + 1]) swap(element, elements[at + 1]);
    });
  }

  function statement(node: ts.ExpressionStatement): void {
    const callee = calleeOf(node);
    if (callee === "super") return;
    const sends = SENDS.test(callee);
    const kind = callee.endsWith("delay") ? "drop-wait" : sends ? "drop-step" : "drop-statement";
    add(kind, node, node.end, ";", brief(node));
    if (!sends || !ts.isBlock(node.parent)) return;
    const next = node.parent.statements[node.parent.statements.indexOf(node) + 1];
    if (SENDS.test(calleeOf(next))) swap(node, next);
  }

  function visit(node: ts.Node): void {
    // Types do not run, and a template is the wording of a message.
    if (ts.isTypeNode(node) || ts.isTemplateExpression(node)) return;
    if (ts.isArrayLiteralExpression(node)) sequence(node);
    if (ts.isExpressionStatement(node)) statement(node);
    if (ts.isNumericLiteral(node)) {
      const value = flip(Number(node.text), random);
      add(
        "flip-bit",
        node,
        node.end,
        `${value}`,
        `${node.getText()} > ${value} in ${brief(node.parent)}`,
      );
    }
    ts.forEachChild(node, visit);
  }

  visit(tree);
  return found;
}
