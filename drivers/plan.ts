import type { BusName, OutputPin } from "../hal/contracts.js";
import { checkNames, fail } from "../hal/error.js";
import type { Chip, Format, Settings } from "./chip.js";
import type { Plan } from "./core.js";
import { type Glass, resolveGlass } from "./profile.js";

/** A panel profile: the glass, and any of the chip's own fields. */
export type Panel<Fields = object> = Partial<Glass> & Partial<Fields>;

/** The fields of a profile that are the chip's own and have a value. */
export function ownFields(chip: Chip, panel: object): object {
  const fields: Record<string, unknown> = {};
  for (const name of chip.fieldNames) {
    const value = (panel as Record<string, unknown>)[name];
    if (value !== undefined) fields[name] = value;
  }
  return fields;
}

/** Works a whole profile out and checks it. It needs no bus, so it can run on the PC. */
export function planPanel<S extends Settings>(
  chip: Chip<S>,
  busWidth: number,
  panel: Panel,
): Plan<S> {
  const glass = resolveGlass(chip, checkObject("The panel profile", panel), chip.fieldNames);
  for (const name of ["bgr", "invert"] as const) checkFlag(name, panel[name] ?? false);
  const settings = chip.settings(glass, busWidth);
  chip.tune(settings, ownFields(chip, panel));
  chip.check(settings);
  return { glass, settings };
}

/** Refuses "false", 2 and the like, which would count as true. */
export function checkFlag(name: string, value: unknown): boolean {
  if (value !== true && value !== false && value !== 0 && value !== 1) {
    fail("bad-option", `${name} is ${shown(value)}: use true or false`);
  }
  return !!value;
}

/** A value for a message. Text is quoted, or "5" would look like the number that was wanted. */
export function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** Refuses a number, a list and the like, in which no field would be found. */
function checkObject<T>(name: string, value: T): T {
  if (typeof value !== "object" || !value || Array.isArray(value)) {
    fail("bad-argument", `${name} is ${shown(value)}: give an object with named fields`);
  }
  return value;
}

/** Refuses all but an object with no other names than these. */
export function checkOptions(given: object, known: readonly string[], what: string): void {
  checkNames(checkObject(`The set of ${what}s`, given), known, what);
}

/** Refuses a pin's number or name, where an object that drives the pin is needed. */
export function checkPin(role: string, pin: OutputPin | undefined, use: string): OutputPin {
  if (typeof pin?.write !== "function") {
    fail("bad-wiring", `${use} needs the ${role} pin: give ${role} as { write(level) }`);
  }
  return pin;
}

/** Refuses now what would otherwise fail once the sequence is over. */
export function checkDone(done: unknown): void {
  if (done !== undefined && typeof done !== "function") {
    fail("bad-argument", `The callback is ${shown(done)}: give a function, or leave it out`);
  }
}

export function findFormat<S extends Settings>(
  chip: Chip<S>,
  bus: BusName,
  name: string,
  settings?: S,
): Format<S> {
  const formats = chip.formats(bus, settings);
  const names = Object.keys(formats);
  if (names.indexOf(name) < 0) {
    fail("unsupported", `${chip.name} has no ${name} format on ${bus}: use ${names.join(", ")}`);
  }
  return formats[name];
}

/** Switches settings to a format, and returns the steps that tell the chip. */
export function selectFormat<S extends Settings>(
  settings: S,
  format: Format<S>,
  busWidth: number,
): ReturnType<Format["select"]> {
  settings.pixelWords = format.layout.bytes / Math.ceil(busWidth / 8);
  return format.select(settings);
}

/** A deep copy. JSON would not do: XS cannot stringify what was preloaded. */
export function copy<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as T;
  const result = {} as T;
  for (const key in value) result[key] = copy(value[key]);
  // A typed array does not list its length.
  const { length } = value as { length?: number };
  if (length !== undefined) Object.assign(result as object, { length });
  return result;
}
