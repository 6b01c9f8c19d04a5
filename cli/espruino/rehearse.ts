/** Calls a module's own `connect` on the PC, so that it refuses a bad option before the upload. */
import { runInNewContext } from "node:vm";
import { NATIVES } from "./builtins.js";
import { Global, isRecord } from "./usage.js";

class Pin {
  constructor(private readonly name: string) {}
  write(): void {}
  toString(): string {
    return this.name;
  }
}

/** Takes any call and any property, and does nothing. */
const inert: unknown = new Proxy(() => inert, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => 0 : inert),
});

/** A value as the board would have it, or a symbol if only the board knows. */
function onBoard(value: unknown): unknown {
  if (value instanceof Global) {
    if (/^[A-H]\d+$/.test(value.name)) return new Pin(value.name);
    return /^SPI\d$/.test(value.name) ? inert : Symbol();
  }
  if (!Array.isArray(value)) return value;
  const items = value.map(onBoard);
  return items.find((item) => typeof item === "symbol") ?? items;
}

/**
 * Takes a module as CommonJS, and throws what its `connect` throws for the options other than
 * those to `skip`. Returns false if they are not all known.
 */
export function rehearse(module: string, options: unknown, skip: string[]): boolean {
  if (!isRecord(options)) return false;
  const entries = Object.entries(options)
    .filter(([name]) => !skip.includes(name))
    .map(([name, value]) => [name, onBoard(value)]);
  if (entries.some(([, value]) => typeof value === "symbol")) return false;
  const natives = Object.fromEntries(NATIVES.map((name) => [name, inert]));
  const given = Object.fromEntries(entries);
  runInNewContext(`${module}\nexports.connect(given);`, { ...natives, Pin, given, exports: {} });
  return true;
}
