import type { AnyNode, MemberExpression } from "acorn";
import { isAssigned } from "./bindings.js";
import { isFixed, type Pass, type Program } from "./pass.js";

/** Whether a declarator is passed on every way through its function. */
function isUnconditional(declarator: AnyNode, { parents }: Program): boolean {
  const up = (node?: AnyNode): AnyNode | undefined => node && parents.get(node);
  const body = up(up(declarator));
  const owner = up(body);
  return body?.type === "Program" || (!!owner && "params" in owner);
}

/** The longest literal that is worth repeating in place of a variable. */
const SHORT_LITERAL = "void 0".length;

/** After `var a = b`, where neither changes, uses `b`. */
export const dropCopy: Pass = ({ declaration, constant, uses }, program, edits, claim) => {
  if (!constant || declaration.type !== "VariableDeclarator" || !declaration.init) return;
  const { init, id } = declaration;
  const text = program.textOf(init);
  const small = init.type === "Identifier" || text.length <= SHORT_LITERAL;
  if (!small || !(isFixed(init, program) || text === "void 0")) return;
  if (!isUnconditional(declaration, program) || !uses.every((use) => isFixed(use, program))) return;
  if (!claim(declaration, ...uses)) return;
  uses.forEach((use) => edits.set(use, () => `(${text})`));
  edits.set(declaration, () => program.textOf(id));
};

/** Drops a variable that is never set to anything but `undefined`. */
export const dropUndefined: Pass = ({ declaration, uses }, program, edits, claim) => {
  const { parents, textOf } = program;
  if (declaration.type !== "VariableDeclarator" || !declaration.init) return;
  const isUndefined = (node: AnyNode): boolean => textOf(node) === "void 0";
  if (!isUndefined(declaration.init) || !isUnconditional(declaration, program)) return;
  const places = uses.map((use) => (isAssigned(use, parents.get(use)) && parents.get(use)) || use);
  const neverSet = places.every((place) =>
    place.type === "AssignmentExpression"
      ? place.operator === "=" && isUndefined(place.right)
      : place.type === "Identifier" && parents.get(place)?.type !== "VariableDeclarator",
  );
  if (!neverSet || !claim(declaration, ...places)) return;
  places.forEach((place) => edits.set(place, () => "(void 0)"));
  edits.set(declaration, () => textOf(declaration.id));
};

function keyOf(key: AnyNode, computed: boolean): string | undefined {
  const name =
    key.type === "Literal" ? String(key.value) : !computed && key.type === "Identifier" && key.name;
  return name && /^[\w$]+$/.test(name) && !(name in Object.prototype) ? name : undefined;
}

function entriesOf(literal?: AnyNode | null): [string | undefined, AnyNode][] | undefined {
  if (literal?.type === "ArrayExpression") {
    return literal.elements.map((value, i) => [value ? `${i}` : undefined, value ?? literal]);
  }
  if (literal?.type !== "ObjectExpression") return undefined;
  return literal.properties.map((entry) =>
    entry.type === "Property" && entry.kind === "init"
      ? [keyOf(entry.key, false), entry.value]
      : [undefined, entry],
  );
}

/** Gives each property a variable, where nothing ever holds the object itself. */
export const splitObject: Pass = ({ declaration, constant, uses }, program, edits, claim) => {
  if (!constant || declaration.type !== "VariableDeclarator" || !uses.length) return;
  const entries = entriesOf(declaration.init);
  if (!entries || entries.some(([key]) => !key)) return;
  const keys = new Set(entries.map(([key]) => key));
  const members = new Map<MemberExpression, string>();
  for (const use of uses) {
    const member = program.parents.get(use);
    if (member?.type !== "MemberExpression" || member.object !== use) return;
    const key = keyOf(member.property, member.computed);
    const parent = program.parents.get(member);
    const isMethod = parent?.type === "CallExpression" && parent.callee === member;
    const deleted = parent?.type === "UnaryExpression" && parent.operator === "delete";
    const changesArray =
      declaration.init?.type === "ArrayExpression" &&
      (!keys.has(key) || isAssigned(member, parent));
    if (!key || deleted || changesArray || (isMethod && program.usesThis)) return;
    members.set(member, key);
  }
  if (!claim(declaration.id, ...members.keys())) return;

  const name = program.textOf(declaration.id);
  const missing = [...new Set(members.values())].filter((key) => !keys.has(key));
  members.forEach((key, member) => edits.set(member, () => `${name}_${key}`));
  edits.set(declaration, ({ print }) =>
    [
      ...missing.map((key) => `${name}_${key}=void 0`),
      ...entries.map(([key, value]) => `${name}_${key}=(${print(value)})`),
    ].join(),
  );
};
