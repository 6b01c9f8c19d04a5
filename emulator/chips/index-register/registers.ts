/** Sixteen-bit registers as a table of named fields, their contents, and the checks on one write. */
import type { Measurement } from "../../model.js";
import { hex, hexDigits } from "../hex.js";

/** One bit, or the highest and lowest bit of a field. */
type Bits = number | readonly [number, number];

interface RegisterSpec {
  readonly title: string;
  /** A field's name must be unique on its chip. */
  readonly fields: Readonly<Record<string, Bits>>;
  readonly reset?: number;
  /** Values that a field must never be given. */
  readonly prohibited?: Readonly<Record<string, readonly number[]>>;
  /** Bits outside the fields that must be written as 1, and those that may be anything. */
  readonly ones?: readonly number[];
  readonly ignored?: Bits;
  readonly readable?: boolean;
}

interface Field<Name extends string> {
  readonly name: Name;
  readonly shift: number;
  readonly mask: number;
  readonly prohibited: readonly number[];
}

export interface Register<Id extends string = string, Name extends string = string> {
  /** `R` and the index in two hex digits, such as `"R0C"`. */
  readonly id: Id;
  readonly index: number;
  /** The id and the title. */
  readonly name: string;
  readonly fields: readonly Field<Name>[];
  readonly reset: number;
  readonly readable: boolean;
  readonly fieldMask: number;
  readonly onesMask: number;
  readonly reservedMask: number;
}

/** By index; an index that the chip does not assign has no entry. */
export type RegisterMap<Id extends string = string, Name extends string = string> = ReadonlyMap<
  number,
  Register<Id, Name>
>;

type FieldNames<Table extends Record<string, RegisterSpec>> = {
  [Id in keyof Table]: keyof Table[Id]["fields"] & string;
}[keyof Table];

/** The `RegisterFile` that goes with a map. */
export type FileOf<Map> =
  Map extends RegisterMap<infer Id, infer Name> ? RegisterFile<Id, Name> : never;

const WORD_MASK = 2 ** 16 - 1;

export function registerId(index: number): string {
  return `R${hexDigits(index, 2)}`;
}

/** The whole numbers from `first` to `last`, for a run of prohibited values. */
export function through(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

function maskOf(bits: Bits): number {
  const [high, low] = typeof bits === "number" ? [bits, bits] : bits;
  return 2 ** (high + 1) - 2 ** low;
}

/** Builds a map from a table keyed by register id. */
export function defineRegisters<const Table extends Record<string, RegisterSpec>>(
  table: Table,
): RegisterMap<keyof Table & string, FieldNames<Table>> {
  const map = new Map<number, Register<keyof Table & string, FieldNames<Table>>>();
  for (const [id, spec] of Object.entries<RegisterSpec>(table)) {
    const fields = Object.entries(spec.fields).map(([name, bits]) => ({
      name: name as FieldNames<Table>,
      shift: typeof bits === "number" ? bits : bits[1],
      mask: maskOf(bits),
      prohibited: spec.prohibited?.[name] ?? [],
    }));
    const fieldMask = fields.reduce((all, field) => all | field.mask, 0);
    const onesMask = (spec.ones ?? []).reduce((all, bit) => all | maskOf(bit), 0);
    const ignoredMask = spec.ignored === undefined ? 0 : maskOf(spec.ignored);
    const index = Number.parseInt(id.slice(1), 16);
    map.set(index, {
      id,
      index,
      name: `${id} ${spec.title}`,
      fields,
      reset: spec.reset ?? 0,
      readable: spec.readable ?? false,
      fieldMask,
      onesMask,
      reservedMask: WORD_MASK & ~(fieldMask | onesMask | ignoredMask),
    });
  }
  return map;
}

/** The fields of a value for this register, by name. */
export function splitFields<Name extends string>(
  register: Register<string, Name>,
  value: number,
): Partial<Record<Name, number>> {
  const values: Partial<Record<Name, number>> = {};
  for (const { name, shift, mask } of register.fields) values[name] = (value & mask) >> shift;
  return values;
}

/** What a chip's registers hold. */
export class RegisterFile<Id extends string, Name extends string> {
  /** Every field by name. Assign to one for a bit that the chip sets or clears by itself. */
  readonly fields: Record<Name, number>;

  constructor(readonly map: RegisterMap<Id, Name>) {
    const names = [...map.values()].flatMap((register) => register.fields);
    this.fields = Object.fromEntries(names.map(({ name }) => [name, 0])) as Record<Name, number>;
    this.reset();
  }

  reset(): void {
    for (const register of this.map.values()) this.store(register, register.reset);
  }

  store(register: Register<Id, Name>, value: number): void {
    for (const { name, shift, mask } of register.fields) {
      this.fields[name] = (value & mask) >> shift;
    }
  }

  load(register: Register<Id, Name>): number {
    let value = register.onesMask;
    for (const { name, shift } of register.fields) value |= this.fields[name] << shift;
    return value;
  }
}

/** A chip's rules, or the way to them. */
export interface Reporter<Id extends string> {
  report(rule: Id, message: string, values?: Measurement): void;
}

type WriteRule = "register.reserved-bit" | "register.fixed-bit" | "register.prohibited-value";

/** Reports what the table alone shows to be wrong with a value. */
export function checkWrite(chip: Reporter<WriteRule>, register: Register, value: number): void {
  const reserved = value & register.reservedMask;
  if (reserved) {
    chip.report(
      "register.reserved-bit",
      `${register.name} was written with ${bitList(reserved)} set, where this chip has no field. ` +
        "Write 0 there; a value like this often comes from another controller's init.",
      { measured: hex(value), required: hex(value & ~reserved) },
    );
  }
  const cleared = ~value & register.onesMask;
  if (cleared) {
    chip.report(
      "register.fixed-bit",
      `${register.name} was written with ${bitList(cleared)} clear. Always write 1 there.`,
      { measured: hex(value), required: hex(value | cleared) },
    );
  }
  for (const { name, shift, mask, prohibited } of register.fields) {
    const setting = (value & mask) >> shift;
    if (!prohibited.includes(setting)) continue;
    const legal = runs(through(0, mask >> shift).filter((each) => !prohibited.includes(each)));
    chip.report(
      "register.prohibited-value",
      `${name}=${setting} in ${register.name} is a prohibited setting. Use ${legal}.`,
      { measured: setting, required: legal },
    );
  }
}

function bitList(mask: number): string {
  const bits = through(0, 15).filter((bit) => mask & (1 << bit));
  return `${bits.length > 1 ? "bits" : "bit"} ${runs(bits)}`;
}

/** Ascending numbers as text, such as `0-4, 6`. */
function runs(numbers: readonly number[]): string {
  const starts = numbers.filter((each, at) => numbers[at - 1] !== each - 1);
  const ends = numbers.filter((each, at) => numbers[at + 1] !== each + 1);
  return starts
    .map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`))
    .join(", ");
}
