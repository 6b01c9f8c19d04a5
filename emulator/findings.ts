import type { Measurement } from "./model.js";
import type { Rule, Severity } from "./rules.js";

/** A broken datasheet rule. */
export interface Finding {
  severity: Severity;
  rule: string;
  message: string;
  /** When it was first broken. */
  timeNs: number;
  measured?: number | string;
  required?: number | string;
  unit?: string;
  /** The datasheet's section. */
  section: string;
  /** How many times it was broken. */
  count: number;
}

/** Further breaches of a rule are counted on its last finding, so that memory stays flat. */
const MESSAGES_PER_RULE = 16;

export function addFinding(
  findings: Finding[],
  rule: Rule,
  message: string,
  timeNs: number,
  values?: Measurement,
): void {
  let stored = 0;
  for (const finding of findings) {
    if (finding.rule !== rule.id) continue;
    if (finding.message === message || ++stored === MESSAGES_PER_RULE) {
      finding.count++;
      return;
    }
  }
  const { severity, id, section } = rule;
  findings.push({ severity, rule: id, message, timeNs, ...values, section, count: 1 });
}

/** Counts one more breach of a rule that is already reported; false if it is not. */
export function countAgain(findings: Finding[], id: string): boolean {
  const finding = findings.find((each) => each.rule === id);
  if (finding) finding.count++;
  return finding !== undefined;
}

/** A time in the unit that reads best. */
export function formatTime(ns: number): string {
  const size = Math.abs(ns);
  const [scale, unit] = size >= 1e6 ? [1e6, "ms"] : size >= 1e3 ? [1e3, "us"] : [1, "ns"];
  return `${Number((ns / scale).toFixed(3))} ${unit}`;
}
