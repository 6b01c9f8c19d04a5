/**
 * Tables that scatter a bus word over the GPIO bits of two banks: the near one, which also has the
 * strobe, and the far one. native/panelbus_strobe.c reads the same layout.
 */

/** The fields that open a plan, an int32 each. The tables follow. */
export const enum Field {
  /** The strobe's bit while it is active, and while it rests: one of the two is zero. */
  Active,
  Idle,
  ActiveNs,
  IdleNs,
  WordBytes,
  Tables,
}

export const BANK_PINS = 32;
/** Three lanes of six bits cover the widest bus with small tables. */
export const LANE_BITS = 6;
export const LANE_SIZE = 1 << LANE_BITS;
export const FAR_LANES = 3 * LANE_SIZE;
export const BYTE_SIZE = 1 << 8;

export function bankOf(pin: number): number {
  return Math.floor(pin / BANK_PINS);
}

/** The bits that these pins have in a bank. */
export function maskOf(pins: readonly number[], bank: number): number {
  return pins.reduce((mask, pin) => (bankOf(pin) === bank ? mask | (1 << pin) : mask), 0);
}

/** Fills `table` with the bank's bits for each value of the lane whose lowest line is `pins[0]`. */
function scatter(table: Int32Array, pins: readonly number[], bank: number): void {
  for (let line = 0, size = 1; size < table.length; line++, size *= 2) {
    const bit = maskOf(pins.slice(line, line + 1), bank);
    for (let value = 0; value < size; value++) table[size + value] = table[value] | bit;
  }
}

/** A table for each byte of a word, the lowest first. All data lines must be in one bank. */
export function bytePlan(data: readonly number[]): Int32Array<ArrayBuffer> {
  const bytes = Math.ceil(data.length / 8);
  const plan = new Int32Array(Field.Tables + bytes * BYTE_SIZE);
  plan[Field.WordBytes] = bytes;
  for (let byte = 0; byte < bytes; byte++) {
    const at = Field.Tables + byte * BYTE_SIZE;
    scatter(plan.subarray(at, at + BYTE_SIZE), data.slice(8 * byte), bankOf(data[0]));
  }
  return plan;
}

/** Three lanes for the near bank, the lowest first, then three for the far one. */
export function lanePlan(
  data: readonly number[],
  near: number,
  far: number | undefined,
): Int32Array<ArrayBuffer> {
  const plan = new Int32Array(Field.Tables + 2 * FAR_LANES);
  plan[Field.WordBytes] = Math.ceil(data.length / 8);
  for (let lane = 0; lane * LANE_BITS < data.length; lane++) {
    const pins = data.slice(lane * LANE_BITS);
    const table = plan.subarray(Field.Tables + lane * LANE_SIZE);
    scatter(table.subarray(0, LANE_SIZE), pins, near);
    if (far !== undefined) scatter(table.subarray(FAR_LANES, FAR_LANES + LANE_SIZE), pins, far);
  }
  return plan;
}
