/** Shorthands for the entries of a rule table. */
import type { ChipHost, Rule } from "../model.js";

type Spec = Omit<Rule, "id">;
export const error = (section: string, summary: string): Spec => ({
  severity: "error",
  section,
  summary,
});
export const warning = (section: string, summary: string): Spec => ({
  severity: "warning",
  section,
  summary,
});
/** The input's end breaks no rule of a datasheet: the rest may have been yet to come. */
export const INPUT_UNFINISHED = "The input does not end inside a word, a pixel or a burst.";

export function reportUnfinished(host: ChipHost, rule: Rule, what: string): void {
  host.report(rule, `The input ends inside ${what}, which may have no effect. Send the rest.`);
}

export const sinceReset = (spec: Spec): Spec => ({ ...spec, needsHistory: "reset" });
export const sincePowerOn = (spec: Spec): Spec => ({ ...spec, needsHistory: "power-on" });
