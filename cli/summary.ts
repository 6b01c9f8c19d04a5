/** The outcome of a run, for people. */
import type { Emulator } from "../emulator/emulator.js";
import { type Finding, formatTime } from "../emulator/findings.js";

const READS_SHOWN = 32;

function describeFinding(finding: Finding): string {
  const { severity, rule, timeNs, count, message, measured, required, unit, section } = finding;
  const amount = (value: unknown): string => `${value}${unit ? ` ${unit}` : ""}`;
  const values =
    measured === undefined ? "" : `Measured ${amount(measured)}, required ${amount(required)}. `;
  return [
    `${severity} ${rule} at ${formatTime(timeNs)}${count > 1 ? `, ${count} times` : ""}`,
    `  ${message}`,
    `  ${values}Datasheet: ${section}`,
  ].join("\n");
}

function describeReads(reads: readonly number[]): string[] {
  if (reads.length === 0) return [];
  const shown = reads.slice(0, READS_SHOWN).map((value) => `0x${value.toString(16).toUpperCase()}`);
  const more = reads.length - shown.length;
  return [`Read: ${shown.join(" ")}${more ? ` and ${more} more (see --json)` : ""}`];
}

export function verdict(findings: readonly Finding[]): string {
  const count = (severity: string): string => {
    const n = findings.filter((finding) => finding.severity === severity).length;
    return `${n} ${severity}${n === 1 ? "" : "s"}`;
  };
  return findings.length ? `${count("error")}, ${count("warning")}` : "no datasheet rule broken";
}

export function summary(
  emulator: Emulator,
  reads: readonly number[],
  notes: readonly string[],
): string {
  const { findings, dark, model, bus, stats, now } = emulator;
  const lines = [
    ...findings.map(describeFinding),
    ...(dark.length ? ["The glass does not show RAM:"] : []),
    ...dark.map(({ reason, fix }, i) => `  ${i + 1}. ${reason} ${fix}`),
    ...notes.map((note) => `Note: ${note}`),
    ...describeReads(reads),
    `${model.name} on ${bus.name}: ${stats.writes} bus words in ${formatTime(now)}, ${verdict(findings)}.`,
  ];
  return `${lines.join("\n")}\n`;
}
