/** Shorthands for the entries of a rule table. */
import type { Rule } from "../../model.js";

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
export const sinceReset = (spec: Spec): Spec => ({ ...spec, needsHistory: "reset" });
export const sincePowerOn = (spec: Spec): Spec => ({ ...spec, needsHistory: "power-on" });
