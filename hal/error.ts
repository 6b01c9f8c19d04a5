export type ErrorCode =
  /** An option or profile field that is unknown or out of range. */
  | "bad-option"
  /** A call's argument that is unusable. */
  | "bad-argument"
  /** A pin that is missing, repeated or unusable. */
  | "bad-wiring"
  /** A setting that would break the chip's voltage limits. */
  | "unsafe"
  /** Something that this chip or bus lacks. */
  | "unsupported"
  /** A call that the display cannot take in its present state. */
  | "not-ready"
  /** A signal from the chip that never came. */
  | "timeout";

export interface PanelbusError extends Error {
  code: ErrorCode;
}

/** Throws a plain Error with a code, because Espruino cannot subclass Error. */
export function fail(code: ErrorCode, message: string): never {
  const error = new Error(message) as PanelbusError;
  error.code = code;
  throw error;
}

/** Refuses a misspelt name, which would otherwise be ignored. */
export function checkNames(given: object, known: readonly string[], what: string): void {
  for (const name in given) {
    if (known.indexOf(name) < 0) fail("bad-option", `Unknown ${what} ${name}: use ${known}`);
  }
}

/** Refuses all but a number in the range, and a fraction unless `fractions` is set. */
export function checkRange(
  name: string,
  value: unknown,
  min: number,
  max: number,
  fractions?: boolean,
): number {
  if (typeof value !== "number" || !(value >= min && value <= max) || (!fractions && value % 1)) {
    const kind = fractions ? "" : "a whole ";
    fail("bad-option", `${name} is ${value}: use ${kind}${min} to ${max}`);
  }
  return value;
}
