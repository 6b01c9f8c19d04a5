/** How a chip picks its rules, and the findings that read alike on every chip. */
import type { ChipHost, Rule } from "../model.js";
import { MEANINGS, type RuleId } from "./meanings.js";

const SINCE = ["reset", "power-on"] as const;

/** The rules that a capture which starts after power-up cannot be held to, by what they need. */
export type History = { readonly [Since in (typeof SINCE)[number]]?: readonly RuleId[] };

/** Takes each rule's datasheet section, grouped by severity. */
export function pickRules<Errors extends RuleId, Warnings extends RuleId>(
  sections: { error: Record<Errors, string>; warning: Record<Warnings, string> },
  history: History,
): Readonly<Record<Errors | Warnings, Rule>> {
  const rules = {} as Record<RuleId, Rule>;
  for (const severity of ["error", "warning"] as const) {
    for (const [id, section] of Object.entries(sections[severity]) as [RuleId, string][]) {
      const needsHistory = SINCE.find((since) => history[since]?.includes(id));
      rules[id] = { id, severity, section, summary: MEANINGS[id], needsHistory };
    }
  }
  return rules;
}

/** The input's end breaks no rule of a datasheet: the rest may have been yet to come. */
export function reportUnfinished(host: ChipHost, rule: Rule, what: string): void {
  host.report(rule, `The input ends inside ${what}, which may have no effect. Send the rest.`);
}

/** Reports a setting whose effect the datasheet leaves open, and what the model does with it. */
export function reportUnknown(host: ChipHost, rule: Rule, setting: string, assumed: string): void {
  host.report(
    rule,
    `The datasheet does not describe ${setting}. The emulator ${assumed}; a real chip may not.`,
  );
}
