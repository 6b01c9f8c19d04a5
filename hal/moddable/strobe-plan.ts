/**
 * Tables that scatter a bus word over the GPIO bits of two banks: the near one, which also has the
 * strobe, and the far one. native/panelbus_strobe.c reads the same layout.
 */

/** The fields that open a plan, an int32 each. The tables follow. */
export const enum Field {
  /** The strobe's bit. The first table has it at its active level. */
  Strobe,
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

export interface Strobe {
  pin: number;
  /** Its bit if it is active high, and zero if not. */
  active: number;
}

/** Fills `table` with the bank's bits for each value of the lane whose lowest line is `pins[0]`. */
function scatter(table: Int32Array, pins: readonly number[], bank: number): void {
  for (let line = 0, size = 1; size < table.length; line++, size *= 2) {
    const bit = maskOf(pins.slice(line, line + 1), bank);
    for (let value = 0; value < size; value++) table[size + value] = table[value] | bit;
  }
}

function blankPlan(entries: number, lines: number, strobe: Strobe): Int32Array<ArrayBuffer> {
  const plan = new Int32Array(Field.Tables + entries);
  plan[Field.Strobe] = 1 << strobe.pin;
  plan[Field.WordBytes] = Math.ceil(lines / 8);
  plan[Field.Tables] = strobe.active;
  return plan;
}

/** A table for each byte of a word, the lowest first. All data lines must be in the near bank. */
export function bytePlan(data: readonly number[], strobe: Strobe): ArrayBuffer {
  const bytes = Math.ceil(data.length / 8);
  const plan = blankPlan(bytes * BYTE_SIZE, data.length, strobe);
  for (let byte = 0; byte < bytes; byte++) {
    const at = Field.Tables + byte * BYTE_SIZE;
    scatter(plan.subarray(at, at + BYTE_SIZE), data.slice(8 * byte), bankOf(strobe.pin));
  }
  return plan.buffer;
}

/** Three lanes for the near bank, the lowest first, then three for the far one if there is one. */
export function lanePlan(data: readonly number[], strobe: Strobe, far?: number): ArrayBuffer {
  const banks = far === undefined ? [bankOf(strobe.pin)] : [bankOf(strobe.pin), far];
  const plan = blankPlan(banks.length * FAR_LANES, data.length, strobe);
  banks.forEach((bank, n) => {
    for (let lane = 0; lane * LANE_SIZE < FAR_LANES; lane++) {
      const at = Field.Tables + n * FAR_LANES + lane * LANE_SIZE;
      scatter(plan.subarray(at, at + LANE_SIZE), data.slice(lane * LANE_BITS), bank);
    }
  });
  return plan.buffer;
}
