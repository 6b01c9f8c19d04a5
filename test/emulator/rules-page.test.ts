import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { MEANINGS } from "../../emulator/chips/meanings.js";
import { MODELS } from "../../emulator/index.js";
import { RULES_PAGE, rulesPage } from "../../scripts/rules.js";

const page = readFileSync(RULES_PAGE, "utf8");
const cells = (id: string) =>
  page
    .split("\n")
    .find((line) => line.startsWith(`| \`${id}\``))
    ?.split("|");

it("docs/rules.md is current: if not, run `npm run rules`", () => {
  expect(page).toBe(rulesPage());
});

it.each(MODELS)("lists $name under the severity of each of its rules", ({ name, rules }) => {
  const misplaced = Object.values(rules).filter(
    ({ id, severity, section }) =>
      !cells(id)?.[severity === "error" ? 3 : 4].includes(`**${name}** ${section}`),
  );
  expect(misplaced).toEqual([]);
});

it.each([
  ["bus.write-only", ["NJU6815", "TLS8103"]],
  ["reset.missing", ["R61503B", "HD66787", "HX8310-A", "NJU6815"]],
])("lists %s only for the chips on which it can be broken", (id, chips) => {
  const listed = MODELS.map(({ name }) => name).filter((name) => cells(id)?.join().includes(name));
  expect(listed).toEqual(chips);
});

it("has no meaning that no chip uses", () => {
  const unused = Object.keys(MEANINGS).filter((id) => !MODELS.some(({ rules }) => id in rules));
  expect(unused).toEqual([]);
});
