/** Numbers as the datasheets print them. */

export function hexDigits(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** A register's value, such as "0x0233". */
export function hex(value: number, digits = 4): string {
  return `0x${hexDigits(value, digits)}`;
}

/** A command or parameter byte, such as "2Ah". */
export function hexByte(byte: number): string {
  return `${hexDigits(byte, 2)}h`;
}
