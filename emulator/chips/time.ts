/** Virtual time is in nanoseconds. */
import type { ChipHost, Rule } from "../model.js";

export const MS = 1e6;
export const NS_PER_SECOND = 1e9;

/** Reports `rule` unless `waitNs` have passed since `sinceNs`. Returns whether they have. */
export function requireWait(
  host: ChipHost,
  rule: Rule,
  sinceNs: number,
  waitNs: number,
  message: string,
): boolean {
  const measured = Math.round(host.now - sinceNs);
  const required = Math.floor(waitNs);
  if (measured < required) host.report(rule, message, { measured, required, unit: "ns" });
  return measured >= required;
}
