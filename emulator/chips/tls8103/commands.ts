/** The TLS8103's commands, their parameters and the fields in them ("COMMAND TABLE"). */

/** Columns and rows of RAM. */
export const SIZE = 132;
export const LAST = SIZE - 1;
export const TOP_GAMMA_LEVEL = 127;
export const NEUTRAL_EV = 0x3f;
export const NEUTRAL_VOS = 0x7f;
/** Entries per colour in the RGBSET table. */
export const LUT_ENTRIES = 16;

interface CommandSpec {
  readonly opcode: number;
  /** The parameter bytes, as they are after a reset. */
  readonly reset?: readonly number[];
  /** SWRESET leaves the parameters alone. */
  readonly kept?: true;
  readonly kind?: "status" | "mtp";
}

const table = (size: number, entry: (index: number) => number): number[] =>
  Array.from({ length: size }, (_, index) => entry(index));

const RAMP_32 = table(32, (i) => (i === 0 ? 0 : i === 31 ? TOP_GAMMA_LEVEL : 4 * i + 2));
const RAMP_64 = table(64, (i) => (i === 0 ? 0 : 2 * i + 1));
/** The silicon starts with a random table; any jumble shows that, and this one repeats. */
const JUMBLE = table(3 * LUT_ENTRIES, (i) => (i * i * 29 + i * 11 + 19) % 61);

const SPECS = {
  NOP: { opcode: 0x00 },
  SWRESET: { opcode: 0x01 },
  RDDID: { opcode: 0x04, kind: "status" },
  RDDST: { opcode: 0x09, kind: "status" },
  RDDPM: { opcode: 0x0a, kind: "status" },
  RDDMADCTR: { opcode: 0x0b, kind: "status" },
  RDDCOLMOD: { opcode: 0x0c, kind: "status" },
  RDDIM: { opcode: 0x0d, kind: "status" },
  RDDSM: { opcode: 0x0e, kind: "status" },
  SLPIN: { opcode: 0x10 },
  SLPOUT: { opcode: 0x11 },
  PTLON: { opcode: 0x12 },
  NORON: { opcode: 0x13 },
  INVOFF: { opcode: 0x20 },
  INVON: { opcode: 0x21 },
  APOFF: { opcode: 0x22 },
  APON: { opcode: 0x23 },
  WRCNTR: { opcode: 0x25, reset: [NEUTRAL_EV] },
  DISPOFF: { opcode: 0x28 },
  DISPON: { opcode: 0x29 },
  CASET: { opcode: 0x2a, reset: [0, LAST] },
  RASET: { opcode: 0x2b, reset: [0, LAST] },
  RAMWR: { opcode: 0x2c },
  RGBSET: { opcode: 0x2d, reset: JUMBLE, kept: true },
  RAMRD: { opcode: 0x2e },
  PTLAR: { opcode: 0x30, reset: [0, LAST] },
  SCRLAR: { opcode: 0x33, reset: [0, SIZE, 0] },
  TEOFF: { opcode: 0x34 },
  TEON: { opcode: 0x35, reset: [0] },
  MADCTR: { opcode: 0x36, reset: [0], kept: true },
  VSCSAD: { opcode: 0x37, reset: [0] },
  IDMOFF: { opcode: 0x38 },
  IDMON: { opcode: 0x39 },
  COLMOD: { opcode: 0x3a, reset: [5], kept: true },
  DUTYSET: { opcode: 0xb0, reset: [LAST] },
  FIRSTCOM: { opcode: 0xb1, reset: [0] },
  OSCDIV: { opcode: 0xb3, reset: [0] },
  NLINVSET: { opcode: 0xb5, reset: [0x80] },
  COMSCANDIR: { opcode: 0xb7, reset: [0] },
  RMWIN: { opcode: 0xb8 },
  RMWOUT: { opcode: 0xb9 },
  VOPSET: { opcode: 0xc0, reset: [0xeb, 0] },
  VOPOFSETINC: { opcode: 0xc1 },
  VOPOFSETDEC: { opcode: 0xc2 },
  BIASSEL: { opcode: 0xc3, reset: [6] },
  BSTBMPXSEL: { opcode: 0xc4, reset: [6] },
  BSTEFFSEL: { opcode: 0xc5, reset: [1] },
  VOPOFFSET: { opcode: 0xc7, reset: [NEUTRAL_VOS] },
  MTPERS: { opcode: 0xd7, reset: [0], kind: "mtp" },
  RDID1: { opcode: 0xda, kind: "status" },
  RDID2: { opcode: 0xdb, kind: "status" },
  RDID3: { opcode: 0xdc, kind: "status" },
  MTPPROG: { opcode: 0xe0, kind: "mtp" },
  MTPPROGE: { opcode: 0xe1, kind: "mtp" },
  MTPPROGS: { opcode: 0xe2, kind: "mtp" },
  MTPPROGA: { opcode: 0xe4, reset: [0], kind: "mtp" },
  FRMSEL: { opcode: 0xf0, reset: [0, 0, 0, 0] },
  TMPRNG: { opcode: 0xf2, reset: [0, 0, 0] },
  TMPHYS: { opcode: 0xf3, reset: [0] },
  TEMPSEL: { opcode: 0xf4, reset: table(8, () => 0) },
  CLUTR: { opcode: 0xfb, reset: RAMP_32, kept: true },
  CLUTG: { opcode: 0xfc, reset: RAMP_64, kept: true },
  CLUTB: { opcode: 0xfd, reset: RAMP_32, kept: true },
} satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof SPECS;

export interface Command extends CommandSpec {
  readonly name: CommandName;
  readonly reset: readonly number[];
}

export const COMMANDS: readonly Command[] = Object.entries<CommandSpec>(SPECS).map(
  ([name, { opcode, reset = [], kept, kind }]) => ({
    name: name as CommandName,
    opcode,
    reset,
    kept,
    kind,
  }),
);

export const BY_OPCODE: ReadonlyMap<number, Command> = new Map(
  COMMANDS.map((command) => [command.opcode, command]),
);

/** Each field's command, parameter number, and highest and lowest bit. */
export const FIELDS = {
  EV: ["WRCNTR", 0, 6, 0],
  XS: ["CASET", 0, 7, 0],
  XE: ["CASET", 1, 7, 0],
  YS: ["RASET", 0, 7, 0],
  YE: ["RASET", 1, 7, 0],
  PS: ["PTLAR", 0, 7, 0],
  PE: ["PTLAR", 1, 7, 0],
  TFA: ["SCRLAR", 0, 7, 0],
  VSA: ["SCRLAR", 1, 7, 0],
  BFA: ["SCRLAR", 2, 7, 0],
  TEM: ["TEON", 0, 0, 0],
  MY: ["MADCTR", 0, 7, 7],
  MX: ["MADCTR", 0, 6, 6],
  MV: ["MADCTR", 0, 5, 5],
  RGB: ["MADCTR", 0, 3, 3],
  SSA: ["VSCSAD", 0, 7, 0],
  P: ["COLMOD", 0, 2, 0],
  DU: ["DUTYSET", 0, 7, 0],
  F: ["FIRSTCOM", 0, 7, 0],
  CLD: ["OSCDIV", 0, 1, 0],
  M: ["NLINVSET", 0, 7, 7],
  N: ["NLINVSET", 0, 6, 0],
  SMY: ["COMSCANDIR", 0, 7, 7],
  SMX: ["COMSCANDIR", 0, 6, 6],
  SINV: ["COMSCANDIR", 0, 5, 5],
  SML: ["COMSCANDIR", 0, 4, 4],
  SBGR: ["COMSCANDIR", 0, 3, 3],
  CSD1: ["COMSCANDIR", 0, 1, 1],
  CSD0: ["COMSCANDIR", 0, 0, 0],
  "Vop7-0": ["VOPSET", 0, 7, 0],
  Vop8: ["VOPSET", 1, 0, 0],
  BIAS: ["BIASSEL", 0, 2, 0],
  BST: ["BSTBMPXSEL", 0, 2, 0],
  BTF: ["BSTEFFSEL", 0, 1, 0],
  VOS: ["VOPOFFSET", 0, 7, 0],
  ERS: ["MTPERS", 0, 5, 5],
  ADR: ["MTPPROGA", 0, 1, 0],
  FA: ["FRMSEL", 0, 3, 0],
  FB: ["FRMSEL", 1, 3, 0],
  FC: ["FRMSEL", 2, 3, 0],
  FD: ["FRMSEL", 3, 3, 0],
  TA: ["TMPRNG", 0, 6, 0],
  TB: ["TMPRNG", 1, 6, 0],
  TC: ["TMPRNG", 2, 6, 0],
  TH: ["TMPHYS", 0, 3, 0],
} as const satisfies Record<string, readonly [CommandName, number, number, number]>;

export type FieldName = keyof typeof FIELDS;

/** The values of COLMOD's field P. */
export const FORMAT = { BPP8: 2, BPP12_A: 3, BPP12_B: 4, BPP16: 5, BPP18: 6, BPP24: 7 } as const;

export const FORMAT_BYTES: Readonly<Record<number, number | undefined>> = {
  [FORMAT.BPP8]: 1,
  [FORMAT.BPP12_A]: 1.5,
  [FORMAT.BPP12_B]: 2,
  [FORMAT.BPP16]: 2,
  [FORMAT.BPP18]: 3,
  [FORMAT.BPP24]: 3,
};

export const FORMAT_NAMES: Readonly<Record<number, string | undefined>> = {
  [FORMAT.BPP8]: "8 bpp",
  [FORMAT.BPP12_A]: "12 bpp type A",
  [FORMAT.BPP12_B]: "12 bpp type B",
  [FORMAT.BPP16]: "16 bpp",
  [FORMAT.BPP18]: "18 bpp",
  [FORMAT.BPP24]: "24 bpp",
};

/** What a dummy or undefined read returns: no status byte that a host could hope for. */
export const POISON = 0xdb;
