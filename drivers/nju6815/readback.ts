/** Reading registers, which is the only way to tell that the chip is there: it has no ID. */
import { checkRange } from "../../hal/error.js";
import type { Canvas } from "../canvas.js";
import { exchange, unsupported } from "../change.js";
import { coreOf } from "../extras.js";
import { type ChannelTables, CHANNELS, tabulate } from "../stn.js";
import { ENTRIES, locate, palettesFor } from "./palettes.js";
import { readerOn } from "./pixels.js";
import { Bank4, Select } from "./registers.js";
import { decode, fieldNames, type State, valuesOf } from "./settings.js";

/** A field, or a palette entry such as `red[3]`, that is not what the driver wrote. */
export interface Mismatch {
  field: string;
  expected: number;
  actual: number;
}

/** Gives a register's four bits, after sending any commands of `first`. */
type Reader = (select: number, register: number, first?: readonly number[]) => number;

function reading<T>(
  lcd: Canvas<State>,
  what: string,
  body: (nibble: Reader, settings: State) => T,
): T {
  const core = coreOf(lcd, what, "nju6815");
  const read =
    readerOn(core.bus) ?? unsupported(core, "register reads (they need a parallel bus with rd)");
  const nibble: Reader = (select, register, first = []) => {
    core.link.put(first.concat(Select.Bank4, Bank4.ReadAddress | (register >> 4), select));
    // The second read is right whether or not the first is a dummy.
    return read(2, true)[1] & 15;
  };
  return exchange(core, () => body(nibble, core.settings));
}

function palettes(nibble: Reader): number[][] {
  return tabulate(CHANNELS.length, (field) =>
    tabulate(ENTRIES, (entry) => {
      const { half, select, low, high } = locate(field, entry);
      return nibble(select, low, half) | ((nibble(select, high) & 1) << 4);
    }),
  );
}

/** A register's four bits. Those that it does not use may be anything. */
export function readRegister(lcd: Canvas<State>, bank: number, register: number): number {
  const select = Select.Bank0 + checkRange("bank", bank, 0, Select.Bank5 - Select.Bank0);
  checkRange("register", register, 0, 15);
  return reading(lcd, "readRegister", (nibble) => nibble(select, register << 4));
}

export function readPalettes(lcd: Canvas<State>): ChannelTables {
  const tables = reading(lcd, "readPalettes", palettes);
  return { red: tables[0], green: tables[1], blue: tables[2] };
}

/** Reads every setting back. Empty if the chip is there and holds what it was told. */
export function verifyRegisters(lcd: Canvas<State>): Mismatch[] {
  return reading(lcd, "verifyRegisters", (nibble, settings) => {
    const expected = valuesOf(settings);
    const actual = decode(nibble);
    // The lean settings leave the band's lines unwritten until there is a band.
    const names = fieldNames().filter((name) => expected.LREV || (name !== "LS" && name !== "LE"));
    const all: Mismatch[] = names.map((field) => ({
      field,
      expected: expected[field],
      actual: actual[field],
    }));
    const wanted = settings.palettes ?? palettesFor(undefined, false);
    palettes(nibble).forEach((palette, field) => {
      palette.forEach((level, entry) => {
        all.push({
          field: `${CHANNELS[field]}[${entry}]`,
          expected: wanted[field][entry],
          actual: level,
        });
      });
    });
    return all.filter((item) => item.expected !== item.actual);
  });
}
