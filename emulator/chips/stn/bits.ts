/** Bits `high` down to `low` of a value. */
export function bits(value: number, high: number, low: number): number {
  return (value >> low) & ((2 << (high - low)) - 1);
}

/** A byte as both datasheets print it, such as "2Ah". */
export function hex(byte: number): string {
  return `${byte.toString(16).toUpperCase().padStart(2, "0")}h`;
}
