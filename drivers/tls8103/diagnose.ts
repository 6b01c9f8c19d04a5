/** The TLS8103's wiring test. Its opcodes are the patterns that tell swapped lines apart. */
import type { Bench, Cause, Diagnosis } from "../diagnose/bench.js";
import { Code, countingPatterns, type Suspect } from "../diagnose/suspects.js";
import { Level, type Wire } from "../diagnose/wire.js";
import { Colmod, Command, Madctr, Wait } from "./commands.js";
import { tls8103Core } from "./core.js";

const enum Reply {
  /** Replies are the first three bytes after the dummy, the first highest. */
  Id = 0x558000,
  Status = ((Colmod.Bits16 << 4) | 1) << 8,
  PowerMode = 1 << 19,
  PixelFormat = Colmod.Bits16 << 16,
  FirstByte = 255 << 16,
  AllBytes = (1 << 24) - 1,
}

const enum Byte {
  All = 255,
  RDID1 = 0xda,
  Even = 0x55,
  Odd = 0xaa,
  /** The bits of MADCTR that can be read back. */
  Readable = Madctr.MY | Madctr.MX | Madctr.MV | (1 << 3),
}

/** What each read gives after a reset. */
const REPLIES: Record<number, number> = {
  [Command.RDDID]: Reply.Id,
  [Command.RDDST]: Reply.Status,
  [Command.RDDPM]: Reply.PowerMode,
  [Command.RDDCOLMOD]: Reply.PixelFormat,
  [Byte.RDID1]: Reply.Id & Reply.FirstByte,
};

const HAZARDS: readonly number[] = [
  Command.SLPOUT,
  Command.MTPERS,
  Command.MTPPROG,
  Command.MTPPROGE,
  Command.MTPPROGS,
  Command.MTPPROGA,
];

const lengthOf = (opcode: number): number =>
  opcode === Command.RDDID || opcode === Command.RDDST ? 3 : 1;

function query(wire: Wire, opcode: number, length: number): number {
  wire.write(Level.Low, [opcode]);
  // A fault may have made it SWRESET or SLPIN.
  wire.bus.clock.delay(Wait.Command * 1000);
  return wire.read(Level.High, 1, length) << (8 * (3 - length));
}

const gives = (wire: Wire, opcode: number): boolean =>
  [0, 1].every(() => query(wire, opcode, lengthOf(opcode)) === REPLIES[opcode]);

/** The datasheet also lists the ID as to be decided, so two reset values will do in its place. */
const givesResetValues = (wire: Wire): boolean =>
  gives(wire, Command.RDDPM) && gives(wire, Command.RDDCOLMOD);

function examine(bench: Bench): Cause[] {
  const { carry, hears } = bench;
  const arrival = (suspect: Suspect, word: number): number => carry(suspect, word) & Byte.All;
  const safe = (word: number): boolean =>
    !bench.some((suspect) => HAZARDS.indexOf(arrival(suspect, word)) >= 0);
  /** How many bytes of known replies have come. */
  let evidence = 0;

  function ask(opcode: number, via: Suspect): boolean {
    const word = bench.steer(via, opcode, Byte.All);
    if (!safe(word)) return false;
    const length = lengthOf(opcode);
    const heard = [query(bench, word, length), query(bench, word, length)];
    const fits = (suspect: Suspect, asked: number): boolean => {
      const mask = length > 1 && lengthOf(asked) > 1 ? Reply.AllBytes : Reply.FirstByte;
      return heard.every((each) => hears(suspect, REPLIES[asked], mask, each));
    };
    bench.keep((suspect) => {
      const arrived = arrival(suspect, word);
      const steady = bench.bus.reset || arrived === Command.RDDID || arrived === Byte.RDID1;
      if (REPLIES[arrived] !== undefined) return !steady || fits(suspect, arrived);
      // One byte may match by chance, or by being the last thing on the lines.
      return length === 1 || !fits(suspect, opcode);
    });
    const answered = bench.some((each) => arrival(each, word) === opcode && fits(each, opcode));
    if (answered) evidence += length;
    return answered;
  }

  /** Sends values after one opcode and reads them back after another. */
  function echo(
    via: Suspect,
    opcodes: number[],
    sent: number[],
    size: number,
    mask: number,
  ): boolean {
    const words = opcodes.map((opcode) => bench.steer(via, opcode, Byte.All));
    if (!words.every(safe)) return false;
    const heard = sent.map((value) => {
      bench.bus.command([words[0]], size > 1 ? [value, value] : [value]);
      return query(bench, words[1], size) >> 16;
    });
    let reached = false;
    bench.keep((suspect) => {
      const back = sent.every((value, at) =>
        hears(suspect, carry(suspect, value), mask, heard[at]),
      );
      const arrives = words.every((word, at) => arrival(suspect, word) === opcodes[at]);
      // RDDST holds MADCTR too, and nothing else both takes a value and gives it back.
      const may = arrival(suspect, words[0]) === opcodes[0] && size === 1;
      if (back && arrives) reached = true;
      return arrives ? back : !back || (may && arrival(suspect, words[1]) === Command.RDDST);
    });
    const wrong = sent.reduce((all, value, at) => all | (value ^ heard[at]), 0);
    if (reached && size > 1) bench.acquit(Byte.All & ~wrong);
    return reached;
  }

  if (gives(bench, Command.RDDID) || !givesResetValues(bench)) ask(Command.RDDID, Code.Sound);
  if (!bench.sound() || !evidence) {
    [Command.RDDPM, Command.RDDCOLMOD, Command.RDDST].forEach((each) => ask(each, Code.Sound));
    if (!bench.sound()) {
      bench.sift((via) => bench.reorders(via) && ask(Command.RDDID, via));
      if (!bench.settled() || !evidence) ask(Byte.RDID1, Code.Sound);
    }
  }
  if (!evidence) return bench.silence();
  // Parameters are commands to an NJU6815, so one byte is too little to go on.
  if (evidence < 2 || bench.settled()) return [];

  const madctr = [Command.MADCTR, Command.RDDMADCTR];
  const flags = [Byte.Even & Byte.Readable, Byte.Odd & Byte.Readable];
  bench.sift((via) => echo(via, madctr, flags, 1, Byte.Readable));
  bench.reset();
  if (bench.sound() && bench.bus.reset && query(bench, Command.RDDMADCTR, 1) >> 16 === flags[1]) {
    bench.keep(() => false);
    return ["rst"];
  }
  if (!bench.bus.reset && !prepare(bench, safe)) return [];
  const rising = countingPatterns(8);
  const patterns = rising.concat(rising.map((pattern) => pattern ^ Byte.All));
  bench.sift((via) => echo(via, [Command.RAMWR, Command.RAMRD], patterns, 2, Byte.All));
  return bench.sound() ? race(bench) : [];
}

/** Stands in for the reset line, so that RAM can be reached and holds what it is given. */
function prepare(bench: Bench, safe: (word: number) => boolean): boolean {
  const opcodes = [Command.SWRESET, Command.COLMOD, Command.MADCTR, Colmod.Bits16];
  const garbles = (suspect: Suspect): boolean =>
    opcodes.some((word) => (bench.carry(suspect, word) & Byte.All) !== word);
  if (!opcodes.every(safe) || (!bench.sound() && bench.some(garbles))) return false;
  bench.write(Level.Low, [Command.SWRESET]);
  bench.bus.clock.delay(Wait.Sleep * 1000);
  bench.bus.command([Command.COLMOD], [Colmod.Bits16]);
  bench.bus.command([Command.MADCTR], [0]);
  return true;
}

function race(bench: Bench): Cause[] {
  const pair = (Byte.Even << 8) | Byte.Odd;
  return bench.race((hurry) => {
    bench.bus.command([Command.RAMWR], [0, 0, 0, 0]);
    bench.write(Level.Low, [Command.RAMWR]);
    hurry(true);
    bench.bus.fill([Byte.Even, Byte.Odd], 2);
    hurry(false);
    bench.write(Level.Low, [Command.RAMRD]);
    hurry(true);
    const heard = [bench.read(Level.High, 1, 2), bench.read(Level.High, 0, 2)];
    hurry(false);
    return heard[0] === pair && heard[1] === pair;
  });
}

export const tls8103Diagnosis: Diagnosis = {
  chip: tls8103Core,
  name: "TLS8103",
  // No single fault turns these three opcodes into a hazard, as one could RDDST.
  answers: (wire) => gives(wire, Command.RDDID) || givesResetValues(wire),
  examine,
};
