/** Ports that move several pins at once, as a board's peripherals do. */
import { PIN } from "../../emulator/pins.js";
import type { Cycle, ParallelPort, SpiPort } from "../contracts.js";
import { type Board, pinBit, withBit } from "./board.js";

const { sck: SCK, mosi: MOSI } = PIN;

/** The driver's times in whole ns, stretched evenly if the port cannot go that fast. */
function paced([active, idle]: Cycle, cycleNs: number): Cycle {
  const spare = Math.max(0, cycleNs - active - idle) / 2;
  return [Math.ceil(active + spare), Math.ceil(idle + spare)];
}

export function bulkParallelPort(board: Board, cycleNs: number, readable: boolean): ParallelPort {
  const { bus } = board;
  const is6800 = bus.kind === "6800";
  const [wr, rd] = [pinBit(bus, "wr"), pinBit(bus, "rd")];
  const bytesPerWord = Math.ceil(bus.width / 8);
  let [activeNs, idleNs] = [0, 0];
  let readCycle: Cycle = [0, 0];

  function rest(): void {
    const { far } = board;
    far.set(withBit(far.levels, wr | rd, is6800 ? 0 : 1), far.data);
  }

  function put(word: number): void {
    const { far } = board;
    far.set(far.levels ^ wr, word);
    far.wait(activeNs);
    far.set(far.levels ^ wr, word);
    far.wait(idleNs);
  }

  /** `swap` is 1 to exchange each pair of bytes. */
  function write(bytes: Uint8Array, swap: number): void {
    for (let at = 0; at < bytes.length;) {
      let word = 0;
      for (let i = 0; i < bytesPerWord; i++) word = (word << 8) | bytes[at++ ^ swap];
      put(word);
    }
  }

  function read(count: number): number[] {
    const { far } = board;
    const strobe = is6800 ? wr : rd;
    const words: number[] = [];
    if (is6800) far.set(far.levels | rd, far.data);
    far.wait(readCycle[1]);
    while (words.length < count) {
      far.set(far.levels ^ strobe, far.data);
      far.wait(readCycle[0]);
      words.push(board.sample());
      far.set(far.levels ^ strobe, far.data);
      far.wait(readCycle[1]);
    }
    rest();
    return words;
  }

  return {
    minCycleNs: cycleNs,
    configure(signals) {
      [activeNs, idleNs] = paced(signals.write, cycleNs);
      readCycle = paced(signals.read, cycleNs);
      rest();
    },
    write: (bytes) => write(bytes, 0),
    writeSwapped: (bytes) => write(bytes, 1),
    repeat(pattern, count) {
      for (let n = 0; n < count; n++) for (let i = 0; i < pattern.length; i++) put(pattern[i]);
    },
    read: readable ? read : undefined,
  };
}

/** Clocks out one word, and with `listens` returns the word that came back. */
export function shiftWord(
  board: Board,
  word: number,
  bits: number,
  cycle: Cycle,
  listens = false,
): number {
  const { far } = board;
  let heard = 0;
  for (let bit = bits - 1; bit >= 0; bit--) {
    far.set((far.levels & ~(SCK | MOSI)) | ((word >> bit) & 1 ? MOSI : 0), 0);
    far.wait(cycle[0]);
    if (listens) heard = (heard << 1) | board.sample();
    far.set(far.levels | SCK, 0);
    far.wait(cycle[1]);
  }
  return heard;
}

export function restClock({ far }: Board, spiMode: number): void {
  far.set(withBit(far.levels, SCK, spiMode >> 1), 0);
}

/** With `bytesOnly` it is a plain SPI peripheral: 8-bit words and a square clock. */
export function bulkSpiPort(
  board: Board,
  cycleNs: number,
  readable: boolean,
  bytesOnly: boolean,
): SpiPort {
  let writeCycle: Cycle = [0, 0];
  let readCycle: Cycle = [0, 0];
  let spiMode = 0;

  function shaped(cycle: Cycle): Cycle {
    const half = Math.max(...cycle);
    return paced(bytesOnly ? [half, half] : cycle, cycleNs);
  }

  function write(bytes: Uint8Array, swap: number, top: number, bits: number): void {
    for (let i = 0; i < bytes.length; i++)
      shiftWord(board, top | bytes[i ^ swap], bits, writeCycle);
    restClock(board, spiMode);
  }

  function read(count: number): number[] {
    board.far.wait(readCycle[1]);
    const words = Array.from({ length: count }, () => shiftWord(board, 0, 8, readCycle, true));
    restClock(board, spiMode);
    return words;
  }

  return {
    minCycleNs: cycleNs,
    configure(signals) {
      writeCycle = shaped(signals.write);
      readCycle = shaped(signals.read);
      spiMode = signals.spiMode;
      restClock(board, spiMode);
    },
    write: (bytes) => write(bytes, 0, 0, 8),
    writeSwapped: bytesOnly ? undefined : (bytes) => write(bytes, 1, 0, 8),
    write9: bytesOnly ? undefined : (flag, bytes) => write(bytes, 0, flag << 8, 9),
    repeat(pattern, count) {
      for (let n = 0; n < count; n++) {
        for (let i = 0; i < pattern.length; i++) shiftWord(board, pattern[i], 8, writeCycle);
      }
      restClock(board, spiMode);
    },
    read: readable ? read : undefined,
  };
}
