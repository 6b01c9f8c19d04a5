/**
 * Tells swapped lines apart. A plain read-back undoes a swap, so each check here makes the chip do
 * something that depends on which of its own lines a bit came in by.
 */
import type { Bench } from "../../diagnose/bench.js";
import { Code, countingPatterns, type Suspect } from "../../diagnose/suspects.js";
import { Level } from "../../diagnose/wire.js";
import { Entry } from "../core.js";
import { Fate, type Port, type RegisterMap, Word } from "./port.js";

const enum Mark {
  /** A ruler's marks are this, plus the weight's line in the address. */
  First = 0x6d20,
}

const enum Field {
  Five = 31,
  Six = 63,
  /** A 16-bit word leaves these bits of an 18-bit pixel undriven. Blue's then moves to red's. */
  Undriven = (1 << 9) | (1 << 12),
}

/** What BGR does to a pixel whose outer fields are `field` wide and `distance` apart. */
function exchange(pixel: number, field: number, distance: number): number {
  const differ = (pixel ^ (pixel >> distance)) & field;
  return pixel ^ differ ^ (differ << distance);
}

const exchange565 = (pixel: number): number => exchange(pixel, Field.Five, 11);
const exchange666 = (pixel: number): number => exchange(pixel, Field.Six, 12);

/** BGR moves red's lines to blue's as a pixel is written. It also shows how wide the fields are. */
function checkColourOrder(bench: Bench, port: Port, map: RegisterMap, via: Suspect): boolean {
  port.start(via);
  if (!port.put(map.entryMode, Entry.BGR)) return false;
  const ones = (1 << port.bits) - 1;
  const sent = countingPatterns(port.bits);
  const heard = sent.map(port.echo);
  if (heard.indexOf(-1) >= 0) return false;
  const wide = port.bits > 16;
  const widen = (word: number): number => ((word >> 8) << 10) | ((word & Word.Byte) << 1);
  const narrow = (word: number): number => ((word >> 10) << 8) | ((word >> 1) & Word.Byte);

  bench.keep((suspect) => {
    if (port.fate(suspect) !== Fate.Returns) return true;
    const exchanged = sent.every((pixel, at) => {
      if (suspect !== Code.Width) {
        const stored = (wide ? exchange666 : exchange565)(bench.carry(suspect, pixel) & ones);
        return bench.hears(suspect, stored, ones, heard[at]);
      }
      if (wide) return bench.hears(suspect, widen(exchange565(narrow(pixel))), ones, heard[at]);
      const stored = narrow(exchange666(widen(pixel)));
      return bench.hears(suspect, stored, ones & ~narrow(Field.Undriven), heard[at]);
    });
    const mode = port.index(suspect, map.entryMode) === map.entryMode;
    const value = mode ? port.value(suspect, Entry.BGR) : 0;
    return value === Entry.BGR ? exchanged : !!(value & Entry.BGR) || !exchanged;
  });
  return false;
}

/**
 * The address counter steps without the lines' help. So a ruler is painted from address 0, and the
 * mark at each power of two is then asked for by its address. `unit` is one step of the address.
 */
function checkRuler(
  bench: Bench,
  port: Port,
  map: RegisterMap,
  via: Suspect,
  unit: number,
): boolean {
  const down = unit > 1;
  const last = down ? map.lastY : map.lastX;
  const arrives = (suspect: Suspect): boolean =>
    port.fate(suspect) === Fate.Returns &&
    (!down || port.index(suspect, map.columns as number) === map.columns);
  port.start(via);
  // Pixels of any value follow, so every suspect that is left must take them to GRAM.
  if (bench.some((suspect) => !bench.reorders(suspect) || !arrives(suspect))) return false;
  if (down) port.put(map.columns as number, 0);
  port.seek(0);
  port.paint(0, 1);
  const steps: number[] = [];
  const markOf = (at: number): number => Mark.First + at + (down ? 8 : 0);
  for (let step = 1; step <= last; step *= 2) {
    port.paint(markOf(steps.length), 2 * step > last ? 1 : step);
    steps.push(step * unit);
  }
  const found = steps.map((address, at) => port.seek(address) && port.pixel() === markOf(at));
  bench.keep((suspect) =>
    steps.every((address, at) => (port.value(suspect, address) === address) === found[at]),
  );
  return false;
}

/** A bit that is sent to one that a register lacks does not come back. */
function checkLatches(bench: Bench, port: Port, map: RegisterMap, via: Suspect): boolean {
  port.start(via);
  (map.latches || []).forEach((latch) => {
    const index = latch[0];
    const bit = latch[1];
    if (bench.some((each) => !bench.reorders(each) || port.index(each, index) !== index)) return;
    const heard = [bit, 0].map((value) => (port.put(index, value) ? port.read(Level.High) : 0));
    const kept = !!((heard[0] ^ heard[1]) & bench.steer(via, port.spread(bit), ~0));
    bench.keep((suspect) => !!(port.value(suspect, bit) & latch[2]) === kept);
  });
  return false;
}

/** The write mask's register has a bit of a pixel on another line than the pixel itself has. */
function checkWriteMask(bench: Bench, port: Port, map: RegisterMap, via: Suspect): boolean {
  const mask = map.writeMask;
  if (!mask || bench.bus.width !== 18) return true;
  const ones = (1 << port.bits) - 1;
  const garbles = (suspect: Suspect): boolean =>
    port.fate(suspect) !== Fate.Returns ||
    mask.writes.some(
      (write) =>
        port.index(suspect, write[0]) !== write[0] || port.value(suspect, write[1]) !== write[1],
    );
  port.start(via);
  if (bench.some(garbles)) return false;
  port.echo(0);
  mask.writes.forEach((write) => port.put(write[0], write[1]));
  const heard = port.echo(ones);
  bench.keep((suspect) =>
    bench.hears(suspect, bench.carry(suspect, ones) & ~(1 << mask.line), ones, heard),
  );
  return true;
}

export function checkOrder(bench: Bench, port: Port, map: RegisterMap): void {
  const across = (via: Suspect): boolean => checkRuler(bench, port, map, via, 1);
  // The ruler goes first: it settles the lines that the other checks' indexes travel on.
  bench.sift(across);
  bench.sift((via) => checkColourOrder(bench, port, map, via));
  if (port.cycles > 1) return;
  if (map.columns) bench.sift((via) => checkRuler(bench, port, map, via, 1 << 8));
  if (map.latches) bench.sift((via) => checkLatches(bench, port, map, via));
  bench.sift((via) => checkWriteMask(bench, port, map, via));
}
