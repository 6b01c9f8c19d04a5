/** The NJU6815's six banks of 4-bit registers ("(31) Instruction table"). */

export const WIDTH = 80;
export const HEIGHT = 128;
export const PALETTE_ENTRIES = 16;
export const TOP_LEVEL = 31;
/** This register number is the RE flag in every bank. */
export const RE_FLAG = 15;
export const BANKS = 6;
export const PER_BANK = 16;

/** Each register's bank, number and title. `AX_LOW` and `AX_HIGH` are the halves of AX. */
const TABLE = {
  AX_LOW: [0, 0x0, "Column address, low"],
  AX_HIGH: [0, 0x1, "Column address, high"],
  AY_LOW: [0, 0x2, "Row address, low"],
  AY_HIGH: [0, 0x3, "Row address, high"],
  LA_LOW: [0, 0x4, "Initial display line, low"],
  LA_HIGH: [0, 0x5, "Initial display line, high"],
  N_LOW: [0, 0x6, "N-line inversion, low"],
  N_HIGH: [0, 0x7, "N-line inversion, high"],
  DISPLAY_1: [0, 0x8, "Display control (1)"],
  DISPLAY_2: [0, 0x9, "Display control (2)"],
  INCREMENT: [0, 0xa, "Increment control"],
  POWER: [0, 0xb, "Power control"],
  DUTY: [0, 0xc, "Duty cycle ratio"],
  BOOST: [0, 0xd, "Boost level"],
  BIAS: [0, 0xe, "LCD bias ratio"],
  INITIAL_COM: [4, 0x6, "Initial COM line"],
  DISPLAY_CLOCK: [4, 0x7, "Display clock / Duty-1"],
  GRADATION: [4, 0x8, "Gradation mode control"],
  BUS_LENGTH: [4, 0x9, "Data bus length"],
  DV_LOW: [4, 0xa, "EVR control, low"],
  DV_HIGH: [4, 0xb, "EVR control, high"],
  READ_ADDRESS: [4, 0xc, "Instruction register address"],
  FREQUENCY: [4, 0xd, "Frequency control"],
  DISCHARGE: [4, 0xe, "Discharge ON/OFF"],
  EX_LOW: [5, 0x0, "Window end column, low"],
  EX_HIGH: [5, 0x1, "Window end column, high"],
  EY_LOW: [5, 0x2, "Window end row, low"],
  EY_HIGH: [5, 0x3, "Window end row, high"],
  LS_LOW: [5, 0x4, "Initial reverse line, low"],
  LS_HIGH: [5, 0x5, "Initial reverse line, high"],
  LE_LOW: [5, 0x6, "Last reverse line, low"],
  LE_HIGH: [5, 0x7, "Last reverse line, high"],
  REVERSE_LINE: [5, 0x8, "Reverse line display ON/OFF"],
  PALETTE_HALF: [5, 0x9, "Gradation palette setting control"],
  PWM_CONTROL: [5, 0xa, "PWM control"],
} as const;

export type RegisterName = keyof typeof TABLE;

/** Each field's register, and its highest and lowest bit there. */
export const FIELDS = {
  "AX3-0": ["AX_LOW", 3, 0],
  "AX7-4": ["AX_HIGH", 3, 0],
  "AY3-0": ["AY_LOW", 3, 0],
  "AY6-4": ["AY_HIGH", 2, 0],
  "LA3-0": ["LA_LOW", 3, 0],
  "LA6-4": ["LA_HIGH", 2, 0],
  "N3-0": ["N_LOW", 3, 0],
  "N6-4": ["N_HIGH", 2, 0],
  SHIFT: ["DISPLAY_1", 3, 3],
  MON: ["DISPLAY_1", 2, 2],
  ALLON: ["DISPLAY_1", 1, 1],
  ON: ["DISPLAY_1", 0, 0],
  REV: ["DISPLAY_2", 3, 3],
  NLIN: ["DISPLAY_2", 2, 2],
  SWAP: ["DISPLAY_2", 1, 1],
  AIM: ["INCREMENT", 3, 3],
  HV: ["INCREMENT", 2, 2],
  XD: ["INCREMENT", 1, 1],
  YD: ["INCREMENT", 0, 0],
  AMPON: ["POWER", 3, 3],
  HALT: ["POWER", 2, 2],
  DCON: ["POWER", 1, 1],
  ACL: ["POWER", 0, 0],
  DS: ["DUTY", 3, 0],
  VU: ["BOOST", 2, 0],
  B: ["BIAS", 2, 0],
  SC: ["INITIAL_COM", 3, 0],
  DSE: ["DISPLAY_CLOCK", 1, 1],
  SON: ["DISPLAY_CLOCK", 0, 0],
  PWM: ["GRADATION", 3, 3],
  C256: ["GRADATION", 2, 2],
  ABS: ["BUS_LENGTH", 2, 2],
  CKS: ["BUS_LENGTH", 1, 1],
  WLS: ["BUS_LENGTH", 0, 0],
  "DV3-0": ["DV_LOW", 3, 0],
  "DV6-4": ["DV_HIGH", 2, 0],
  RA: ["READ_ADDRESS", 3, 0],
  RF: ["FREQUENCY", 2, 0],
  DIS2: ["DISCHARGE", 1, 1],
  DIS: ["DISCHARGE", 0, 0],
  "EX3-0": ["EX_LOW", 3, 0],
  "EX7-4": ["EX_HIGH", 3, 0],
  "EY3-0": ["EY_LOW", 3, 0],
  "EY6-4": ["EY_HIGH", 2, 0],
  "LS3-0": ["LS_LOW", 3, 0],
  "LS6-4": ["LS_HIGH", 2, 0],
  "LE3-0": ["LE_LOW", 3, 0],
  "LE6-4": ["LE_HIGH", 2, 0],
  BT: ["REVERSE_LINE", 1, 1],
  LREV: ["REVERSE_LINE", 0, 0],
  PS: ["PALETTE_HALF", 0, 0],
  PWMS: ["PWM_CONTROL", 3, 3],
  PWMA: ["PWM_CONTROL", 2, 2],
  PWMB: ["PWM_CONTROL", 1, 1],
  PWMC: ["PWM_CONTROL", 0, 0],
} as const satisfies Record<string, readonly [RegisterName, number, number]>;

export type FieldName = keyof typeof FIELDS;

/** The values that span two registers. */
export type PairName = "AX" | "AY" | "LA" | "N" | "DV" | "EX" | "EY" | "LS" | "LE";

export interface Register {
  readonly name: RegisterName;
  readonly title: string;
  /** `bank * PER_BANK + number`. */
  readonly address: number;
  /** The bits that some field uses. */
  readonly mask: number;
  readonly pair?: { readonly name: PairName; readonly high: boolean };
}

function register(name: RegisterName): Register {
  const [bank, number, title] = TABLE[name];
  const mask = Object.values(FIELDS)
    .filter(([owner]) => owner === name)
    .reduce((sum, [, high, low]) => sum + (2 << high) - (1 << low), 0);
  const half = /^(\w+)_(LOW|HIGH)$/.exec(name);
  const pair = half ? { name: half[1] as PairName, high: half[2] === "HIGH" } : undefined;
  return { name, title, address: bank * PER_BANK + number, mask, pair };
}

export const REGISTERS = Object.fromEntries(
  Object.keys(TABLE).map((name) => [name, register(name as RegisterName)]),
) as Readonly<Record<RegisterName, Register>>;

export const BY_ADDRESS: ReadonlyMap<number, Register> = new Map(
  Object.values(REGISTERS).map((entry) => [entry.address, entry]),
);

/** One of the two registers of a palette entry: level bits 3-0, or bit 4. */
export interface PaletteSlot {
  /** 0 to 2 for A to C. */
  channel: number;
  entry: number;
  high: boolean;
}

const SLOTS_PER_BANK = 7;
const HALF_PALETTE = PALETTE_ENTRIES / 2;

/** Half of each palette, as PS selects, fills banks 1 to 3 and the start of bank 4. */
export function paletteSlot(bank: number, number: number, ps: number): PaletteSlot | undefined {
  const slot = (bank - 1) * SLOTS_PER_BANK + (number >> 1);
  if (bank < 1 || number >> 1 >= SLOTS_PER_BANK || slot >= 3 * HALF_PALETTE) return undefined;
  return {
    channel: Math.floor(slot / HALF_PALETTE),
    entry: ps * HALF_PALETTE + (slot % HALF_PALETTE),
    high: number % 2 === 1,
  };
}

/** What a dummy read returns, and what fills the undefined bits of any other. */
export const POISON = 0x5a5a;
