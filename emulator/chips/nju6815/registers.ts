import { bits } from "../stn/bits.js";
import {
  BANKS,
  BY_ADDRESS,
  type FieldName,
  FIELDS,
  type PairName,
  PALETTE_ENTRIES,
  type PaletteSlot,
  paletteSlot,
  PER_BANK,
  RE_FLAG,
  type Register,
  REGISTERS,
} from "./instructions.js";

const RESET_PALETTE = Array.from({ length: PALETTE_ENTRIES }, (_, i) => (i === 0 ? 0 : 2 * i + 1));

/** The address of each pair's low half; the high half is the next register. */
const LOW_ADDRESS = Object.fromEntries(
  Object.values(REGISTERS).flatMap(({ pair, address }) =>
    pair && !pair.high ? [[pair.name, address]] : [],
  ),
) as Record<PairName, number>;

/** Everything that the host has set. A register with no documented reset value starts at 0. */
export class Registers {
  /** TST0 and the bank. */
  reFlag = 0;
  /** The contrast in force. Its high half waits in its register until the low half is written. */
  dv = 0;
  readonly palettes = [0, 1, 2].map(() => Uint8Array.from(RESET_PALETTE));
  private readonly nibbles = new Uint8Array(BANKS * PER_BANK);

  get bank(): number {
    return bits(this.reFlag, 2, 0);
  }

  get(field: FieldName): number {
    const place = FIELDS[field];
    return bits(this.nibbles[REGISTERS[place[0]].address], place[1], place[2]);
  }

  set(field: FieldName, value: number): void {
    const [name, , low] = FIELDS[field];
    this.nibbles[REGISTERS[name].address] += (value - this.get(field)) << low;
  }

  pair(name: PairName): number {
    const low = LOW_ADDRESS[name];
    return (this.nibbles[low + 1] << 4) | this.nibbles[low];
  }

  setPair(name: PairName, value: number): void {
    this.nibbles.set([bits(value, 3, 0), value >> 4], LOW_ADDRESS[name]);
  }

  /** Returns the value replaced. */
  store({ address, mask }: Register, value: number): number {
    const before = this.nibbles[address];
    this.nibbles[address] = value & mask;
    return before;
  }

  storeLevel({ channel, entry, high }: PaletteSlot, value: number): void {
    const level = this.palettes[channel][entry];
    this.palettes[channel][entry] = high
      ? (bits(value, 0, 0) << 4) | bits(level, 3, 0)
      : (bits(level, 4, 4) << 4) | value;
  }

  /** The register of that number in the current bank, if there is one. */
  read(number: number): number | undefined {
    if (number === RE_FLAG) return this.reFlag;
    const register = BY_ADDRESS.get(this.bank * PER_BANK + number);
    if (register) return this.nibbles[register.address];
    const slot = paletteSlot(this.bank, number, this.get("PS"));
    if (!slot) return undefined;
    const level = this.palettes[slot.channel][slot.entry];
    return slot.high ? level >> 4 : bits(level, 3, 0);
  }

  reset(): void {
    this.reFlag = this.dv = 0;
    this.nibbles.fill(0);
    for (const palette of this.palettes) palette.set(RESET_PALETTE);
  }
}
