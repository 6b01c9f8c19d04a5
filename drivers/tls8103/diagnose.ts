/** The TLS8103's checks. Its opcodes and status bytes are what tells swapped lines apart. */
import type { Bus } from "../../hal/contracts.js";
import {
  type Check,
  type Diagnosis,
  Op,
  type Plan,
  type Predictor,
  RESET,
  type Step,
  Terms,
} from "../diagnose/plan.js";
import { Colmod, Command, Madctr } from "./commands.js";
import { tls8103Core } from "./core.js";

const RDID1 = 0xda;
const RDID2 = 0xdb;
const ID = [0x55, 0x80, 0];
const ALL_LINES = 255;
const EVEN = 0x55;
const ODD = 0xaa;
const UNKNOWN = -1;

/** What the status has set after a reset: normal mode, in RDDPM and in RDDST's second byte. */
const enum Normal {
  PowerMode = 1 << 3,
  Status = 1,
}

/** The bits of MADCTR that can be read back. */
const READABLE = Madctr.MY | Madctr.MX | Madctr.MV | (1 << 3);

const HAZARDS: readonly number[] = [
  Command.SLPOUT,
  Command.MTPERS,
  Command.MTPPROG,
  Command.MTPPROGE,
  Command.MTPPROGS,
  Command.MTPPROGA,
];

/** These change the status, or what RAM gives back. */
const UNSETTLING: readonly number[] = [
  Command.SLPIN,
  Command.SLPOUT,
  Command.PTLON,
  Command.DISPON,
  Command.CASET,
  Command.RASET,
  Command.VSCSAD,
  Command.IDMON,
  Command.RMWIN,
];

/** Any two lines differ in one of these. An NJU6815 takes them for commands, and none powers it. */
const PATTERNS = [0x0f, 0xc3, 0x55, 0x8c, 0x66, 0x41, 0x2d, 0xd4, 0x0b, 0x64, 0x87, 0x58];

function predictor(hasReset: boolean): Predictor {
  let opcode: number;
  /** The bytes written or read since the opcode. */
  let at: number;
  let ram: number[];
  let madctr: number;
  let colmod: number;
  /** True while the modes and the window are as a reset leaves them. */
  let fresh: boolean;

  function reply(): readonly number[] {
    switch (opcode) {
      case Command.RDDID:
        return ID;
      case RDID1:
      case RDID2:
        return [ID[opcode - RDID1]];
      case Command.RDDPM:
        return fresh ? [Normal.PowerMode] : [];
      case Command.RDDST:
        return fresh && colmod !== UNKNOWN
          ? [madctr ? UNKNOWN : 0, (colmod << 4) | Normal.Status]
          : [];
      case Command.RDDCOLMOD:
        return [colmod];
      case Command.RDDMADCTR:
        return [madctr];
      case Command.RAMRD:
        return fresh ? ram : [];
      default:
        return [];
    }
  }

  function take(byte: number): void {
    if (opcode === Command.RAMWR) {
      if (fresh && colmod === Colmod.Bits16) ram[at] = byte;
      else ram = [];
    } else if (opcode === Command.MADCTR && !at) {
      madctr = byte & READABLE;
      ram = [];
    } else if (opcode === Command.COLMOD && !at) colmod = byte === Colmod.Bits16 ? byte : UNKNOWN;
    at++;
  }

  const chip: Predictor = {
    known: 0,
    unsure: false,
    start() {
      ram = [];
    },
    reset() {
      opcode = Command.NOP;
      fresh = hasReset;
      madctr = hasReset ? 0 : UNKNOWN;
      colmod = hasReset ? Colmod.Bits16 : UNKNOWN;
    },
    write(level, word) {
      if (level) {
        take(word);
        return false;
      }
      opcode = word;
      at = 0;
      if (word === Command.SWRESET) fresh = true;
      else if (UNSETTLING.indexOf(word) >= 0) fresh = false;
      return HAZARDS.indexOf(word) >= 0;
    },
    read(level) {
      const byte = level ? reply()[at++] : UNKNOWN;
      chip.known = byte >= 0 ? ALL_LINES : 0;
      const isStatus = opcode === Command.RDDST || opcode === Command.RDDMADCTR;
      chip.unsure = !chip.known && (opcode === Command.RAMRD || (isStatus && !hasReset));
      return byte;
    },
  };
  return chip;
}

/** A fault may turn any opcode into SWRESET or SLPIN, which need a rest. */
const command = (opcode: number, op = Op.Steered): Step => [Op.Low | Op.Pause | op, opcode];
const set = (opcode: number, value: number): Check => [
  command(opcode),
  [Op.High | Op.Steered, value],
];
const ask = (opcode: number, count: number, op?: Op): Check => [
  command(opcode, op),
  [Op.Read | Op.High, 1, count],
];
const twice = (check: Check): Check => check.concat(check);
const echo = (bytes: number[], op: Op): Check =>
  [command(Command.RAMWR, op), [Op.High].concat(bytes)].concat(
    ask(Command.RAMRD, bytes.length, op),
  );
const flags = (value: number): Check =>
  set(Command.MADCTR, value & READABLE).concat(ask(Command.RDDMADCTR, 1));

function plan(bus: Bus): Plan {
  const hasReset = !!bus.reset;
  const unturn = set(Command.MADCTR, 0);
  /** Stands in for the reset pin. SWRESET leaves two registers as they are. */
  const opening = hasReset
    ? []
    : [command(Command.SWRESET)].concat(set(Command.COLMOD, Colmod.Bits16), unturn);
  const id = twice(ask(Command.RDDID, ID.length));
  const resetValues = twice(ask(Command.RDDPM, 1).concat(ask(Command.RDDCOLMOD, 1)));
  const toggling = [EVEN, ODD, EVEN, ODD, EVEN, ODD, EVEN, ODD];

  return {
    otherWidths: [],
    commandLevel: Op.Low,
    commandLines: ALL_LINES,
    predictor: () => predictor(hasReset),
    // The datasheet also lists the ID as to be decided, so the reset values go first.
    identities: hasReset ? [resetValues, id] : [id],
    offer(run) {
      const doubtful = Terms.Gentle | Terms.IfFaulty;
      run(Terms.Gentle, hasReset ? resetValues : twice(twice(id)));
      run(doubtful, id);
      // Unsteered, as another order of its lines is the NJU6815's power command.
      run(doubtful, twice(twice(ask(RDID1, 1, Op.Low).concat(ask(Command.RDDPM, 1, Op.Low)))));
      run(Terms.IfFaulty, twice(ask(RDID2, 1)));
      run(Terms.Gentle, echo(PATTERNS, Op.Low));
      run(
        hasReset ? Terms.Early : Terms.Guarded,
        opening.concat(twice(twice(ask(Command.RDDST, 2)))),
      );
      run(Terms.Guarded, twice(twice(flags(EVEN).concat(flags(ODD)))).concat(unturn));
      if (hasReset)
        run(Terms.Guarded, flags(READABLE).concat([RESET], ask(Command.RDDMADCTR, 1), unturn));
      run(Terms.Guarded, opening.concat(echo(PATTERNS.concat(toggling), Op.Steered)));
    },
    race: () =>
      opening.concat([
        command(Command.RAMWR),
        [Op.High].concat(toggling.map(() => 0)),
        command(Command.RAMWR),
        [Op.High | Op.Fast].concat(toggling),
        command(Command.RAMRD),
        [Op.Read | Op.High | Op.Fast, 1, toggling.length],
      ]),
  };
}

export const tls8103Diagnosis: Diagnosis = {
  id: tls8103Core.id,
  name: "TLS8103",
  buses: tls8103Core.buses,
  signals: tls8103Core.signals,
  softReset: true,
  plan,
};
