/** Named bit fields in a table of register values, for any chip whose settings hold one. */
import { checkRange, fail } from "../hal/error.js";

export type Registers = Record<number, number>;

/** A field's register, its highest and lowest bit, and the values that the datasheet bars. */
export type Field = readonly [
  register: number,
  high: number,
  low: number,
  prohibited?: readonly number[],
];

function maximum(field: Field): number {
  return (2 << (field[1] - field[2])) - 1;
}

/** A register that the table lacks reads as zero. */
export function getField(registers: Registers, field: Field): number {
  return ((registers[field[0]] ?? 0) >> field[2]) & maximum(field);
}

export function setField(registers: Registers, field: Field, value: number): void {
  const others = (registers[field[0]] ?? 0) & ~(maximum(field) << field[2]);
  registers[field[0]] = others | (value << field[2]);
}

/** Refuses a value that does not fit the field or is barred. */
export function checkField(name: string, field: Field, value: unknown): number {
  const code = checkRange(name, value, 0, maximum(field));
  const prohibited = field[3] ?? [];
  if (prohibited.indexOf(code) >= 0) {
    fail(
      "bad-option",
      `${name} is ${code}, which is not allowed: use 0 to ${maximum(field)} but for ${prohibited.join(", ")}`,
    );
  }
  return code;
}

/** Checks and stores each of `values` that the table names, and leaves the rest to the caller. */
export function setFields(
  registers: Registers,
  table: Readonly<Record<string, Field>>,
  values: object,
): void {
  for (const name in table) {
    const value = (values as Record<string, unknown>)[name];
    if (value !== undefined) setField(registers, table[name], checkField(name, table[name], value));
  }
}

/** Every field of the table, by name. */
export function getFields<Name extends string>(
  registers: Registers,
  table: Readonly<Record<Name, Field>>,
): Record<Name, number> {
  const values = {} as Record<Name, number>;
  for (const name in table) values[name] = getField(registers, table[name]);
  return values;
}

/** Refuses a voltage outside its limits. A limit itself passes, whatever rounding did to it. */
export function checkVoltage(
  name: string,
  volts: number,
  min: number,
  max: number,
  remedy: string,
): void {
  const rounding = 1e-9;
  if (volts >= min - rounding && volts <= max + rounding) return;
  const limit = volts < min ? `below ${min.toFixed(2)}` : `above ${max.toFixed(2)}`;
  fail("unsafe", `${name} would be ${volts.toFixed(2)} V, ${limit} V: ${remedy}`);
}
