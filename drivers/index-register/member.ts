/** What a chip tells the family about itself, and how its settings are read. */
import type { BusName, Cycle } from "../../hal/contracts.js";
import type { ChipCore, Features, Rows } from "../chip.js";
import { type Field, getField, type Registers, setField } from "../fields.js";
import type { Layout } from "../pixels/layouts.js";
import type { RegisterSettings } from "./core.js";

/** The interface register's bits, which all the chips place alike. */
export const enum Interface {
  RM = 1 << 8,
  DM = 3 << 4,
  /** The values of DM. */
  Rgb = 1 << 4,
  Vsync = 2 << 4,
  RIM = 3,
}

/** TRI and DFM, in whichever register the chip has them. */
export const enum Transfer {
  TRI = 1 << 15,
  DFM = 3 << 13,
}

/** Lit lines. They show their own rows, or those from `row`. */
export interface Screen extends Rows {
  row?: number;
  /** Left out of scrolling. */
  fixed?: boolean;
}

/** All but `registers` is optional, so that a lean core's settings serve as they are. */
export interface IndexSettings extends RegisterSettings {
  fosc?: number;
  readDummies?: number;
  inverted?: boolean;
  scroll?: number;
  /** From top to bottom; absent while every line is lit. */
  screens?: Screen[];
  /** Every line is unlit, with the scan and the supply running. */
  hidden?: boolean;
  /** The frame rate of the external VSYNC signal, if given. */
  syncHz?: number;
  /** The part of GRAM that the RGB port fills, inclusive. */
  rgbWindow?: [x1: number, y1: number, x2: number, y2: number];
  vci1?: number;
  noC22?: boolean;
}

/** Profile fields of every chip of the family that are in no register. */
export interface BoardFields {
  /** The oscillator's frequency in Hz, which a resistor on the module sets. */
  fosc?: number;
  /** Dummy bytes before a pixel that is read over SPI. */
  readDummies?: number;
}

/** A chip's drive voltages. */
export interface Rails {
  /** The input of the first pump, which doubles it. */
  input: number;
  gateHigh: number;
  gateLow: number;
  /** The top of the grey-level ladder. */
  reference: number;
  /** One value; the extremes if it comes from EPROM; none if a resistor sets it. */
  vcomHigh: readonly number[];
  /** Absent while the low level is held at ground. */
  swing?: number;
}

export type Range = readonly [min: number, max: number];

export interface Supply {
  /** The registers that the power sequences write. The last holds only Vcom and may be trimmed live. */
  registers: readonly number[];
  names: Record<"input" | "source" | "reference" | "vcomHigh" | "vcomLow", string>;
  limits: Record<"source" | "gate" | "reference" | "vcomHigh" | "swing", Range>;
  /** The first pump must run at least as fast as the second. */
  orderedPumps: boolean;
  rails(settings: IndexSettings): Rails;
  /**
   * Refuses gamma settings that take a grey level too near to ground. None can come too near to
   * the source supply: the reference's own margin sees to that.
   */
  checkGamma?(registers: Registers, reference: number): void;
}

/** A pixel format with TRI set. */
export type LongFormat = readonly [layout: Layout, DFM: number, redAndBlueBits: number];

type Shared = "SS" | "NL" | "BGR" | "REV" | "FP" | "BP" | "DC0" | "DC1";

export interface Member {
  name: string;
  core: ChipCore<RegisterSettings>;
  deviceCode: number;
  /** Four zero writes bring its count of half words back into step. */
  synchronises: boolean;
  /** The profile fields, gamma included. */
  fields: Readonly<Record<Shared, Field> & Record<string, Field>>;
  gammaNames: readonly string[];
  /** Further profile fields, in no register, and what stores them. */
  board?: { names: readonly string[]; tune(settings: IndexSettings, fields: object): void };
  /** Reset values other than zero, of registers that the lean settings leave alone. */
  resets: Readonly<Registers>;
  /** Registers that reset to zero and that standby may corrupt. */
  volatile: readonly number[];
  /** Registers that change only with the display off. */
  quiet: readonly number[];
  /** Where RM, DM and RIM are, and where TRI and DFM are. */
  interfaceRegister: number;
  transferRegister: number;
  /** The bits of the display control register that a showing display adds to its modes. */
  lit: number;
  /** Its bits that switch on screens which must not overlap, and the registers of those screens. */
  split: { bits: number; registers: readonly number[] };
  /** How 8-colour mode starts: at once, with the display off, or also with GRAM cleared. */
  idle: "live" | "dark" | "cleared";
  /** Fields that keep pixels from being stored. */
  filters: readonly Field[];
  /** The one of those that rules out high-speed writes. */
  compare?: Field;
  equalise?: Field;
  clock: {
    DIV: Field;
    RTN: Field;
    /** The nominal oscillator frequency, and the share of it that the waits allow for. */
    fosc: number;
    slowest: number;
    leastLineClocks?(settings: IndexSettings): number;
  };
  burst: {
    /** Rows are padded to a multiple of this. */
    group: number;
    minWidth: number;
    /** The write cycle with HWM set, where it is shorter. */
    cycle(bus: BusName): Cycle | undefined;
  };
  supply: Supply;
  beforeReset?: Features["beforeReset"];
  longFormats(bus: BusName): Record<string, LongFormat>;
  /** Works out the scroll and screen registers from `scroll`, `screens` and `hidden`. */
  arrange(settings: IndexSettings): void;
  /** Refuses the chip's own illegal combinations. */
  check(settings: IndexSettings): void;
}

/** What the chip holds, reset values included. */
export function registersOf(member: Member, settings: IndexSettings): Registers {
  return { ...member.resets, ...settings.registers };
}

export function get(member: Member, settings: IndexSettings, field: Field): number {
  return getField(field[0] in settings.registers ? settings.registers : member.resets, field);
}

/** Leaves a register out of the settings while it has its reset value. */
export function set(member: Member, settings: IndexSettings, field: Field, value: number): void {
  if (get(member, settings, field) === value) return;
  settings.registers[field[0]] = registersOf(member, settings)[field[0]] ?? 0;
  setField(settings.registers, field, value);
}

/** The number of lines that the chip drives. */
export function linesOf(member: Member, settings: IndexSettings): number {
  return Math.min(8 * (get(member, settings, member.fields.NL) + 1), member.core.height);
}

/** The interface register: RM, DM and RIM, among others. */
export function modeOf(member: Member, settings: IndexSettings): number {
  return settings.registers[member.interfaceRegister] ?? 0;
}

/** The whole numbers from `first` to `last`. */
export function through(first: number, last: number): number[] {
  const values: number[] = [];
  for (let value = first; value <= last; value++) values.push(value);
  return values;
}
