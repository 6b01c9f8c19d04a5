/** Bits `high` down to `low` of a value. */
export function bits(value: number, high: number, low: number): number {
  return (value >> low) & ((2 << (high - low)) - 1);
}
