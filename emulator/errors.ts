/** A bad option or bad input. The message names the cause and the remedy. */
export class EmulatorError extends Error {
  override readonly name: string = "EmulatorError";
}

/** A name without its letter case and punctuation, so that `HX8310-A` is `hx8310a`. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, "");
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

const LONGEST_QUOTE = 40;

/** A user's value for a message: short, and with no control characters. */
export function quote(value: unknown): string {
  if (typeof value !== "string") return String(value).slice(0, LONGEST_QUOTE);
  const text = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value;
  return JSON.stringify(text);
}

/** Says that `name` is not a known `what`, with the nearest choice if it looks like a typo. */
export function unknownName(what: string, name: unknown, choices: readonly string[]): string {
  const opening = `Unknown ${what} ${quote(name)}.`;
  if (choices.length === 0) return `${opening} There are none to set.`;
  const plain = plainName(String(name)).slice(0, LONGEST_QUOTE);
  const distances = choices.map((choice) => editDistance(plain, plainName(choice)));
  const least = Math.min(...distances);
  const near = least <= Math.max(1, Math.ceil(plain.length / 3));
  const hint = near ? ` Did you mean ${choices[distances.indexOf(least)]}?` : "";
  return `${opening}${hint} Choose from: ${choices.join(", ")}.`;
}

export function refuseUnknownKeys(what: string, given: object, known: readonly string[]): void {
  if (typeof given !== "object" || given === null) {
    throw new EmulatorError(`Expected an object with a key for each ${what}, not ${quote(given)}.`);
  }
  for (const key of Object.keys(given)) {
    if (!known.includes(key)) throw new EmulatorError(unknownName(what, key, known));
  }
}

export function requireNumber(what: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw new EmulatorError(
    `${what} must be a number from ${least} to ${most}, not ${quote(value)}.`,
  );
}

export function requireInteger(what: string, value: unknown, least: number, most: number): number {
  if (Number.isInteger(value)) return requireNumber(what, value, least, most);
  throw new EmulatorError(`${what} must be a whole number, not ${quote(value)}.`);
}
