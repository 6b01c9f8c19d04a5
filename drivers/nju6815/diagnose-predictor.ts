/** What an NJU6815 replies: its first palette registers in bank 4, and the first pixels of RAM. */
import type { Predictor } from "../diagnose/plan.js";
import { Bank0, Bank4, Bank5, DataLength, Select, Supply } from "./registers.js";

export const enum Bits {
  Nibble = 15,
  Byte = 255,
  /** In "Data bus length": 444 pixels in the low 12 bits. */
  ABS = 4,
  /** In a bank command: the maker's test mode. */
  TST0 = 8,
  /** The bits of a pixel that count, with ABS clear and with it set. */
  Spread = 0xf79e,
  Packed = 0x0fff,
}

/** Bank 4 opens with three palette entries, a low and a high register each. The low ones hold: */
export const PALETTE = [11, 13, 15];

const UNKNOWN = -1;

const moved = (word: number, from: number, to: number): number =>
  ((word >> from) & Bits.Nibble) << to;
const pack = (word: number): number => moved(word, 12, 8) | moved(word, 7, 4) | moved(word, 1, 0);
const spread = (word: number): number => moved(word, 8, 12) | moved(word, 4, 7) | moved(word, 0, 1);

export function nju6815Predictor(): Predictor {
  let wired: number;
  let ram: number[];
  let bank: number;
  let palette: number[];
  let readAddress: number;
  let format: number;
  let lastColumn: number;
  /** Bus words written or read since the address was set. */
  let at: number;
  let firstByte: number;
  /** False once a register has been written whose effect on pixels is not followed here. */
  let tracked: boolean;

  function command(register: number, value: number): boolean {
    if (register === Select.Bank0) {
      bank = register | (value & ~Bits.TST0);
      return value >= Bits.TST0;
    }
    if (bank === Select.Bank0 && register <= Bank0.AYHigh && !value) at = 0;
    else if (bank === Select.Bank4 && register < Bank4.StartCom) palette[register >> 4] = value;
    else if (bank === Select.Bank4 && register === Bank4.ReadAddress) readAddress = value;
    else if (bank === Select.Bank4 && register === Bank4.DataLength) format = value;
    else if (bank === Select.Bank5 && register === Bank5.EXLow) lastColumn = value;
    else if (value && !(bank === Select.Bank5 && register === Bank5.EYLow)) tracked = false;
    if (bank !== Select.Bank0 || register !== Bank0.Power) return false;
    return !!(value & (Supply.AMPON | Supply.DCON)) && !(value & Supply.HALT);
  }

  /** The column that the next bus word belongs to, if that is certain. */
  function nextColumn(): number {
    const column = format & DataLength.WLS ? at : at >> 1;
    at++;
    return tracked && column <= lastColumn ? column : UNKNOWN;
  }

  function store(word: number): void {
    const column = nextColumn();
    const whole = format & DataLength.WLS ? word : (firstByte << 8) | (word & Bits.Byte);
    firstByte = word & Bits.Byte;
    if (!(format & DataLength.WLS) && at % 2) return;
    if (column === UNKNOWN) ram = [];
    else ram[column] = format & Bits.ABS ? whole & Bits.Packed : pack(whole);
  }

  function fetch(): number {
    const pixel = ram[nextColumn()];
    const whole = format & DataLength.WLS;
    const shift = !whole && at % 2 ? 8 : 0;
    const used = format & Bits.ABS ? Bits.Packed : Bits.Spread;
    chip.unsure = pixel === undefined;
    chip.known = chip.unsure ? 0 : (used >> shift) & (whole ? wired : Bits.Byte);
    return (format & Bits.ABS ? pixel : spread(pixel)) >> shift;
  }

  const chip: Predictor = {
    known: 0,
    unsure: false,
    start(width) {
      wired = (1 << width) - 1;
      ram = [];
    },
    reset() {
      bank = Select.Bank0;
      palette = [PALETTE[0], UNKNOWN, PALETTE[1], UNKNOWN, PALETTE[2]];
      readAddress = UNKNOWN;
      format = lastColumn = at = 0;
      tracked = true;
    },
    write(level, word) {
      if (level) return command(word & (Bits.Nibble << 4), word & Bits.Nibble);
      store(word & wired);
      return false;
    },
    read(level) {
      if (!level) return fetch();
      const value = bank === Select.Bank4 ? palette[readAddress] : UNKNOWN;
      // A high register has one bit.
      const bits = readAddress % 2 ? 1 : Bits.Nibble;
      chip.known = value >= 0 ? bits : 0;
      return value;
    },
  };
  return chip;
}
