/** Voltages against their limits. */
import type { ChipHost, Rule, StateItem } from "../model.js";

export interface VoltageRange {
  readonly min?: number;
  readonly max?: number;
  /** Limits that the level must not even reach. */
  readonly over?: number;
  readonly under?: number;
}

interface VoltageLimit extends VoltageRange {
  readonly rule: Rule;
  readonly name: string;
  readonly volts: number;
  /** Which settings to change. */
  readonly remedy: string;
}

/** Keeps the rounding of a product from tipping a level that sits exactly on its limit. */
const SLACK_VOLTS = 1e-9;

/** To the millivolt, so that a product such as 6 x 3.0 V compares equal to its limit. */
export function roundVolts(volts: number): number {
  return Math.round(volts * 1000) / 1000;
}

export function voltsItem(name: string, volts: number): StateItem {
  return { name, value: roundVolts(volts), unit: "V" };
}

export function checkVoltage(host: ChipHost, limit: VoltageLimit): void {
  const { rule, name, volts, min, max, over, under, remedy } = limit;
  const report = (relation: string, bound: number): void => {
    const [measured, required] = [roundVolts(volts), roundVolts(bound)];
    host.report(
      rule,
      `${name} is ${measured} V at Vci = ${host.config.vci} V, and must be ${relation} ${required} V. ${remedy}`,
      { measured, required, unit: "V" },
    );
  };
  if (max !== undefined && volts > max + SLACK_VOLTS) report("at most", max);
  if (min !== undefined && volts < min - SLACK_VOLTS) report("at least", min);
  if (under !== undefined && volts > under - SLACK_VOLTS) report("under", under);
  if (over !== undefined && volts < over + SLACK_VOLTS) report("over", over);
}
