/** Voltages against their limits. */
import type { ChipHost, Rule } from "../../model.js";

export interface VoltageLimit {
  readonly rule: Rule;
  readonly name: string;
  readonly volts: number;
  readonly min?: number;
  readonly max?: number;
  /** Which settings to change. */
  readonly remedy: string;
}

/** Keeps the rounding of a product from tipping a level that sits exactly on its limit. */
const SLACK_VOLTS = 1e-9;

export function roundVolts(volts: number): number {
  return Math.round(volts * 1000) / 1000;
}

export function checkVoltage(host: ChipHost, limit: VoltageLimit): void {
  const { rule, name, volts, min = -Infinity, max = Infinity, remedy } = limit;
  const high = volts > max + SLACK_VOLTS;
  if (!high && volts >= min - SLACK_VOLTS) return;
  const measured = roundVolts(volts);
  const required = roundVolts(high ? max : min);
  host.report(
    rule,
    `${name} is ${measured} V at Vci = ${host.config.vci} V, ` +
      `${high ? "above" : "below"} its limit of ${required} V. ${remedy}`,
    { measured, required, unit: "V" },
  );
}
