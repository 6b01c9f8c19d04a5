/**
 * The NJU6815's checks. The chip has no ID, takes commands at a high D/C, and has a command in
 * every byte, so nearly any fault makes another command of one. Bank 4 holds nothing that powers up.
 */
import type { Bus } from "../../hal/contracts.js";
import {
  type Check,
  type Diagnosis,
  joined,
  Op,
  type Plan,
  RESET,
  type Step,
  Terms,
  walkingPatterns,
} from "../diagnose/plan.js";
import { nju6815Core } from "./core.js";
import { Bits, nju6815Predictor, PALETTE } from "./diagnose-predictor.js";
import { Bank0, Bank4, Bank5, DataLength, Select } from "./registers.js";

/**
 * A gamma register on the index-register chips and MADCTR on the TLS8103, so that what follows at a
 * high D/C is harmless to them. It is more than one fault away from each of their hazards.
 */
const PARKING = 0x36;

/** Any two lines differ in one of these. As commands to other chips, no fault makes them harmful. */
const PATTERNS = [0x0f, 0x33, 0x55, 0x3c, 0x5a, 0x99];
/** As harmless, and each line moves at every one. */
const TOGGLES = [0x6b, 0x94, 0x6b, 0x94, 0x6b, 0x94, 0x6b, 0x94, 0x6b, 0x94, 0x6b, 0x94];

/** A window of 16 columns at the first pixel. It ends in bank 5, where nothing powers up either. */
const WINDOW = [
  Select.Bank0,
  Bank0.Increment,
  Bank0.AXLow,
  Bank0.AXHigh,
  Bank0.AYLow,
  Bank0.AYHigh,
  Select.Bank5,
  Bank5.EXLow | Bits.Nibble,
  Bank5.EXHigh,
  Bank5.EYLow | 1,
  Bank5.EYHigh,
];

const commands = (words: number[], op = Op.Steered): Step => [Op.High | op].concat(words);

/** The second read is right whether or not the first is a dummy. */
const READ_REGISTER: Step = [Op.Read | Op.High, 1, 1];

const selectRegister = (number: number, op?: Op): Step =>
  commands([Select.Bank4, Bank4.ReadAddress | number], op);

/** The read address goes last, so that an echo differs from the value. Other chips want pairs. */
const latch = (number: number, value: number, op?: Op): Check => [
  commands([(number << 4) | value, Bank4.ReadAddress | number], op),
  READ_REGISTER,
];

/** Reads each low palette register, turns its bits, and turns them back. */
const signature = (op: Op): Check =>
  joined(
    PALETTE.map((value, entry) =>
      [selectRegister(2 * entry, op), READ_REGISTER].concat(
        latch(2 * entry, value ^ Bits.Nibble, op),
        latch(2 * entry, value, op),
      ),
    ),
  );

/** Needs no command, but rests on RAM outlasting a reset. The zero spoils an echo. */
const echoByReset = (word: number): Check => [
  [Op.Low, word, word],
  [Op.High, 0],
  RESET,
  [Op.Read | Op.Low, 1, 2],
  RESET,
];

const offerRegisters: Plan["offer"] = (run) => {
  run(Terms.Guarded, signature(Op.Steered));
  // In bank 1, what a fault has made "Power control" of is only a palette write.
  run(Terms.IfFaulty, [commands([Select.Bank1], Op.Low)].concat(signature(Op.Steered)));
  const first = selectRegister(0);
  run(
    Terms.Guarded,
    [first].concat(latch(0, 0), [RESET, first, READ_REGISTER], latch(0, PALETTE[0])),
  );
  // Only a high register tells line 0 from line 3.
  const flips = TOGGLES.map(() => latch(1, 1).concat(latch(1, 0)));
  run(Terms.Guarded, [selectRegister(1)].concat(joined(flips)));
};

function plan(bus: Bus): Plan {
  const wide = bus.width > 8;
  const length = Bank4.DataLength | (wide ? DataLength.WLS : 0);
  const doubled = (byte: number): number => (byte << 8) | byte;
  const everywhere = (byte: number): number => (wide ? doubled(byte) : byte);
  /** In both halves of two words, so that it is the index whatever width another chip is set for. */
  const park: Step = [Op.Low, everywhere(PARKING), everywhere(PARKING)];
  const open = (layout: number): Step => commands([Select.Bank4, length | layout].concat(WINDOW));
  const split = (pixel: number): number[] => (wide ? [pixel] : [pixel >> 8, pixel & Bits.Byte]);
  const paint = (pixels: number[], op: number): Step =>
    pixels.reduce((step, pixel) => step.concat(split(pixel)), [op]);
  const read = (pixels: number[], op: number): Step => [
    Op.Read | op,
    1,
    pixels.length * (wide ? 1 : 2),
  ];
  const toggling = TOGGLES.slice(0, 6).map(doubled);

  return {
    otherWidths: wide ? [8] : [],
    commandLevel: Op.High,
    commandLines: Bits.Byte,
    predictor: nju6815Predictor,
    identities: [[park].concat(signature(Op.Low))],
    offer(run) {
      const words = PATTERNS.concat(TOGGLES).map(everywhere);
      run(Terms.Gentle | Terms.IfFaulty, joined(words.map(echoByReset)));
      offerRegisters(run);
      // If D/C is stuck these pixels are commands, and the reads give a register.
      const mild = PATTERNS.concat(TOGGLES)
        .slice(0, Bits.Nibble + 1)
        .map(doubled);
      run(Terms.Guarded, [
        open(0),
        paint(mild, Op.Low),
        open(0),
        selectRegister(0),
        read(mild, Op.Low),
      ]);
      // Written in one layout and read in the other, a swap cannot cancel out.
      const walk = walkingPatterns(16).concat(toggling);
      [0, Bits.ABS].forEach((layout) =>
        run(Terms.Guarded, [
          open(layout),
          paint(walk, Op.Low),
          open(layout ^ Bits.ABS),
          read(walk, Op.Low),
        ]),
      );
    },
    race() {
      const burst = wide ? toggling : toggling.map((pixel) => pixel ^ Bits.Byte);
      const blank = paint(
        burst.map(() => 0),
        Op.Low,
      );
      return [open(0), blank, open(0), paint(burst, Op.Fast), open(0), read(burst, Op.Fast)];
    },
  };
}

export const nju6815Diagnosis: Diagnosis = {
  id: nju6815Core.id,
  name: "NJU6815",
  buses: nju6815Core.buses,
  signals: nju6815Core.signals,
  plan,
};
