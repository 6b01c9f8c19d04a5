/** The wiring test of the index-register family, from what only reads to what writes. */
import type { Bench, Cause, Diagnosis } from "../../diagnose/bench.js";
import { Code, countingPatterns, type Suspect } from "../../diagnose/suspects.js";
import { Level } from "../../diagnose/wire.js";
import { Index } from "../core.js";
import { Fate, layoutOn, type Port, portOn, type RegisterMap, Word } from "./port.js";
import { checkOrder } from "./order.js";

/** No chip has a register here, and no single fault turns it into one that can be read. */
const NO_REGISTER = 0x7f;

const enum Pattern {
  Even = 0x5555,
  Odd = 0xaaaa,
  /** With an empty low byte, these start nothing in any register. */
  FirstGentle = 0x5a00,
  SecondGentle = 0xa500,
}

/** The pixel with every other line high, and its opposite: each line moves at every word. */
function toggling(bench: Bench, port: Port): number[] {
  const { width } = bench.bus;
  const ones = (1 << width) - 1;
  const even = ((Pattern.Even << 2) | 1) & ones;
  if (bench.serial) return [Pattern.Even, Pattern.Odd];
  const odd = even ^ ones;
  return port.cycles > 1 ? [(even << width) | odd, (odd << width) | even] : [even, odd];
}

/** Each half of the code twice, or one half at a time, is a chip of twice or half the width. */
function misfits(port: Port, code: number, heard: number[]): boolean {
  const first = port.gather(heard[0]);
  const upper = code >> 8;
  if (port.cycles > 1) return first === ((upper << 8) | upper);
  return first >> 8 === upper && port.gather(heard[1]) >> 8 === (code & Word.Byte);
}

/** Reads an index. A suspect that takes it to no known register must not give `unlikely`. */
function peek(bench: Bench, port: Port, map: RegisterMap, index: number, unlikely: number): void {
  const mask = port.spread(Word.All);
  port.select(index);
  const heard = port.read(Level.High);
  bench.keep((suspect) => {
    const arrived = port.index(suspect, index);
    const known = arrived ? map.presets && map.presets[arrived] : map.deviceCode;
    if (known !== undefined) return bench.hears(suspect, port.spread(known), mask, heard);
    return !bench.hears(suspect, port.spread(unlikely), mask, heard);
  });
}

/** Two pixels go to GRAM and back. Returns true if both did, as some suspect would have it. */
function reach(bench: Bench, port: Port, via: Suspect): boolean {
  port.start(via);
  const ones = (1 << port.bits) - 1;
  // The HD66787's datasheet gives both 4 and 5 serial dummy bytes: equal halves suit either.
  const sent = bench.serial
    ? [Pattern.Even, Pattern.Odd]
    : [Pattern.FirstGentle, Pattern.SecondGentle].map(port.spread);
  const heard = sent.map(port.echo);
  if (heard.indexOf(-1) >= 0) return false;
  let reached = false;
  bench.keep((suspect) => {
    const back = sent.every((pixel, at) =>
      bench.hears(suspect, bench.carry(suspect, pixel), ones, heard[at]),
    );
    const fate = port.fate(suspect);
    if (back && fate !== Fate.Lost) reached = true;
    return fate !== (back ? Fate.Lost : Fate.Returns);
  });
  return reached;
}

/** Finds stuck, open and shorted lines. Swapped ones cancel out here. */
function walk(bench: Bench, port: Port): void {
  const { width } = bench.bus;
  const ones = (1 << port.bits) - 1;
  const rising = countingPatterns(port.bits);
  const sent = rising.concat(rising.map((pattern) => pattern ^ ones));
  const heard = sent.map(port.echo);
  if (heard.indexOf(-1) >= 0) return;
  const wrong = sent.reduce((all, pixel, at) => all | (pixel ^ heard[at]), 0);
  bench.acquit(~(wrong | (wrong >> width)) & ((1 << width) - 1));
  bench.keep((suspect) => {
    const fits = (pixel: number, at: number): boolean =>
      bench.hears(suspect, bench.carry(suspect, pixel), ones, heard[at]);
    // Having reached GRAM, a suspect that only reorders lines needs no working out.
    return (!wrong && bench.reorders(suspect)) || sent.every(fits);
  });
}

/** A reset takes the address from the second pixel back to the first. */
function resets(bench: Bench, port: Port): boolean {
  const pixels = toggling(bench, port);
  port.seek(0);
  port.paint(pixels[1], 2);
  port.seek(0);
  port.paint(pixels[0], 1);
  port.start(Code.Sound);
  port.select(Index.Gram);
  return port.pixel() !== pixels[1];
}

function race(bench: Bench, port: Port): Cause[] {
  const pixels = toggling(bench, port);
  const run = pixels.concat(pixels);
  const words = run.reduce((all: number[], pixel) => all.concat(port.split(pixel)), []);
  return bench.race((hurry) => {
    port.synchronise();
    port.seek(0);
    port.paint(0, run.length);
    port.seek(0);
    hurry(true);
    bench.write(Level.High, words);
    hurry(false);
    return run.every((pixel, x) => {
      port.seek(x);
      hurry(true);
      const heard = port.pixel();
      hurry(false);
      return heard === pixel;
    });
  });
}

function examine(bench: Bench, map: RegisterMap): Cause[] {
  const port = portOn(bench, map);
  const code = port.spread(map.deviceCode);
  const mask = port.spread(Word.All);
  port.synchronise();
  const heard = [port.read(Level.High), port.read(Level.High)];
  const misfit: Cause[] = !bench.serial && misfits(port, map.deviceCode, heard) ? ["width"] : [];
  const isCode = (suspect: Suspect): boolean =>
    bench.hears(suspect, code, mask, heard[0]) && bench.hears(suspect, code, mask, heard[1]);
  // A line that is held high selects another register, which may read as anything.
  const selects = (suspect: Suspect): boolean => !port.index(suspect, 0);
  bench.keep((suspect) => !selects(suspect) || isCode(suspect));

  // The status has an empty low byte. Lines that were left high show if the chip misses any.
  if (!bench.some(selects)) port.select(NO_REGISTER);
  const status = port.read(Level.Low);
  const lowByte = port.spread(Word.Byte);
  bench.keep((suspect) => bench.hears(suspect, 0, lowByte, status));
  if (!bench.some(selects)) {
    const dcDead = status === heard[0] && !((status ^ code) & mask);
    const dcWorks = status !== heard[0] && heard[0] === heard[1] && bench.suspects().length > 0;
    if (dcDead || misfit.length) bench.keep(() => false);
    if (dcDead) return ["dc"];
    if (misfit.length) return misfit;
    // A line that reads high against a status of zeros is proof enough.
    if (dcWorks && status & lowByte) return [];
    return bench.silence().filter((cause) => !dcWorks || cause !== "dc");
  }

  for (const index in map.presets) {
    const preset = map.presets[+index];
    if (preset && !bench.settled()) peek(bench, port, map, +index, preset);
  }
  let reached = bench.sound() && reach(bench, port, Code.Sound);
  let deaf: Cause[] = [];
  if (
    !reached &&
    !bench.serial &&
    (misfit.length || !bench.settled() || !bench.suspects().length)
  ) {
    port.start(Code.Sound);
    port.select(NO_REGISTER);
    if (port.read(Level.High) === heard[0]) deaf = misfit.length ? misfit : bench.deaf();
    // The code comes back for an index of one bit if that bit is lost, or lands where none counts.
    for (let bit = 1; bit <= map.indexBits && !deaf.length && !bench.settled(); bit *= 2) {
      peek(bench, port, map, bit, map.deviceCode);
    }
    // Another width, or writes that never arrive, would leave the index at 0 whatever is sent.
    if (deaf.length) bench.keep(() => false);
    reached = bench.sift((via) => reach(bench, port, via));
  }
  if (!reached || bench.settled()) return deaf;

  if (!bench.serial) walk(bench, port);
  if (bench.sound() && !resets(bench, port)) {
    bench.keep(() => false);
    return ["rst"];
  }
  if (!bench.serial) checkOrder(bench, port, map);
  port.start(Code.Sound);
  return bench.sound() ? race(bench, port) : [];
}

export function registerDiagnosis(
  chip: Diagnosis["chip"],
  name: string,
  map: RegisterMap,
): Diagnosis {
  return {
    chip,
    name,
    sharedLines: (_bus, width) => (width % 8 ? ~(1 | (1 << 9)) : ~0) & ((1 << width) - 1),
    answers(wire) {
      const layout = layoutOn(wire);
      const isCode = (): boolean => layout.gather(layout.read(Level.High)) === map.deviceCode;
      layout.synchronise();
      return isCode() && isCode();
    },
    examine: (bench) => examine(bench, map),
  };
}
