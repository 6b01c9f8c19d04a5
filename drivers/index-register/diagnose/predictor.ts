/** What an index-register chip replies. It works on the pads DB17-0, which every width shares. */
import type { Predictor } from "../../diagnose/plan.js";
import { Entry, Index } from "../core.js";

/** What the checks need to know of a chip's registers. */
export interface RegisterMap {
  deviceCode: number;
  /** The bits of an index that count. */
  indexBits: number;
  entryMode: number;
  /** One register for both coordinates, or one for x and then one for y. */
  address: readonly number[];
  /** The last column and row that are in both GRAM and the window after a reset. */
  lastX: number;
  lastY: number;
  /** Registers whose low byte can start a supply or the scan, stop the chip, or program it. */
  hazards: readonly number[];
  /** Registers that can be read, and the bits that they keep. */
  readable?: Record<number, readonly [resetValue: number, bits: number]>;
  /** One of them whose index no single fault makes a hazard of, on any chip. */
  gentleIndex?: number;
  /** The register values that together put the write mask on one pad, and that pad. */
  writeMask?: { values: Record<number, number>; pad: number };
}

export const enum Bits {
  Byte = 255,
  Word = 65535,
}

const enum Pads {
  Count = 18,
  Half = 9,
  LowerHalf = (1 << Half) - 1,
  All = (1 << Count) - 1,
}

export const FORWARD = Entry.ID1 | Entry.ID0;
const UNKNOWN = -1;

/** Each byte of a 16-bit word sits above one spare pad. */
export const spread = (word: number): number => ((word >> 8) << 10) | ((word & Bits.Byte) << 1);
const gather = (pads: number): number => ((pads >> 10) << 8) | ((pads >> 1) & Bits.Byte);

/** Exchanges the outer fields of a pixel, which are `bits` wide and `distance` apart. */
function exchange(pixel: number, bits: number, distance: number): number {
  const differ = (pixel ^ (pixel >> distance)) & ((1 << bits) - 1);
  return pixel ^ differ ^ (differ << distance);
}

export function registerPredictor(map: RegisterMap, hostWidth: number): Predictor {
  const readable = map.readable || {};
  const maskValues = map.writeMask ? map.writeMask.values : {};
  const toPads = (word: number): number =>
    hostWidth === 16 ? spread(word) : word << (Pads.Count - hostWidth);
  const toHost = (pads: number): number =>
    hostWidth === 16 ? gather(pads) : pads >> (Pads.Count - hostWidth);

  let narrow: boolean;
  let pixelPads: number;
  let gram: Record<number, number>;
  let registers: Record<number, number>;
  let index: number;
  let x: number;
  let y: number;
  /** False once a register has been written whose effect on pixels is not followed here. */
  let tracked: boolean;
  /** On a narrow bus: the first half of a word being written, and the second of one being read. */
  let held: number;
  let owed: number;
  let heldLevel: number;
  let known: number;

  const placed = (): boolean => x >= 0 && x <= map.lastX && y >= 0 && y <= map.lastY;

  function store(pads: number): void {
    const entry = registers[map.entryMode];
    const cell = y * 256 + x;
    let pixel = pads;
    if (entry & Entry.BGR) {
      pixel =
        pixelPads === Pads.All ? exchange(pads, 6, 12) : spread(exchange(gather(pads), 5, 11));
    }
    if (map.writeMask && Object.keys(maskValues).every((each) => registers[+each])) {
      const kept = 1 << map.writeMask.pad;
      pixel = (pixel & ~kept) | (gram[cell] & kept);
    }
    if (tracked && placed()) gram[cell] = pixel;
    else gram = {};
    if (entry & Entry.AM) y += entry & Entry.ID1 ? 1 : -1;
    else x += entry & Entry.ID0 ? 1 : -1;
  }

  function configure(value: number): boolean {
    const axis = map.address.indexOf(index);
    registers[index] = value;
    if (axis > 0) y = value;
    else if (!axis) {
      x = value & Bits.Byte;
      if (map.address.length < 2) y = value >> 8;
    } else if (index === map.entryMode) {
      if (value & ~(Entry.BGR | Entry.AM | FORWARD)) tracked = false;
    } else if (value && maskValues[index] !== value) tracked = false;
    return !!(value & Bits.Byte) && (index === UNKNOWN || map.hazards.indexOf(index) >= 0);
  }

  /** Also sets `known`. */
  function fetch(level: number): number {
    const register = readable[index];
    known = 0;
    // The status has the scan line above an empty byte.
    if (!level) known = spread(Bits.Byte);
    else if (index === Index.StartOscillation) {
      known = spread(Bits.Word);
      return spread(map.deviceCode);
    } else if (register) {
      known = spread(register[1]);
      return spread(registers[index] === undefined ? register[0] : registers[index]);
    } else if (index === Index.Gram && placed()) {
      chip.unsure = !tracked || gram[y * 256 + x] === undefined;
      if (!chip.unsure) known = pixelPads;
      return gram[y * 256 + x];
    }
    return 0;
  }

  const chip: Predictor = {
    known: 0,
    unsure: false,
    start(width) {
      narrow = width < 16;
      pixelPads = width % 9 ? spread(Bits.Word) : Pads.All;
      gram = {};
    },
    reset(guess) {
      registers = {};
      registers[map.entryMode] = FORWARD;
      index = guess ? Index.StartOscillation : UNKNOWN;
      held = owed = UNKNOWN;
      x = y = 0;
      tracked = true;
    },
    write(level, word) {
      let pads = toPads(word);
      owed = UNKNOWN;
      if (narrow) {
        if (held === UNKNOWN) {
          held = pads & ~Pads.LowerHalf;
          heldLevel = level;
          return false;
        }
        pads = held | (pads >> Pads.Half);
        held = UNKNOWN;
        // The chips differ on what becomes of a word whose halves do not belong together.
        if (level !== heldLevel) {
          index = UNKNOWN;
          return true;
        }
      }
      if (!level) index = gather(pads) & map.indexBits;
      else if (index === Index.Gram) store(pads);
      else return configure(gather(pads));
      return false;
    },
    read(level) {
      if (held !== UNKNOWN) index = UNKNOWN;
      const second = owed !== UNKNOWN && level === heldLevel;
      heldLevel = level;
      const pads = second ? owed : fetch(level);
      const shift = second ? Pads.Half : 0;
      const driven = narrow ? Pads.All - Pads.LowerHalf : Pads.All;
      owed = narrow && !second ? pads : UNKNOWN;
      chip.known = toHost((known << shift) & driven);
      return toHost((pads << shift) & driven);
    },
  };
  return chip;
}
