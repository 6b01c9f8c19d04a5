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
const PATTERNS = [0x0f, 0x3c, 0x55, 0xaa, 0x66, 0x8d];
/** Each line moves at every one of these. */
const TOGGLES = [0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa];

/** The command that writes the first palette entry's high register. */
const HIGH = 1 << 4;

const ALTERNATE = 0x5555;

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

/** Reads each palette register, and again with its bits turned. Words go in pairs, as others want. */
const signature = (op: Op): Check =>
  joined(
    PALETTE.map((value, entry) => [
      commands([Select.Bank4, Bank4.ReadAddress | (2 * entry)], op),
      READ_REGISTER,
      commands([Select.Bank4, ((2 * entry) << 4) | (value ^ Bits.Nibble)], op),
      READ_REGISTER,
      commands([Select.Bank4, ((2 * entry) << 4) | value], op),
      READ_REGISTER,
    ]),
  );

function plan(bus: Bus): Plan {
  const wide = bus.width > 8;
  /** In both halves of two words, so that it is the index whatever width another chip is set for. */
  const parked = wide ? PARKING * 257 : PARKING;
  const park: Step = [Op.Low, parked, parked];
  const open = (packed: boolean): Step =>
    commands(
      [
        Select.Bank4,
        Bank4.DataLength | (packed ? Bits.ABS : 0) | (wide ? DataLength.WLS : 0),
      ].concat(WINDOW),
    );
  const paint = (pixels: number[], op: Op): Step =>
    pixels.reduce(
      (step, pixel) => step.concat(wide ? pixel : [pixel >> 8, pixel & Bits.Byte]),
      [op as number],
    );
  const readPixels = (count: number, op: Op): Step => [Op.Read | op, 1, wide ? count : 2 * count];
  const first = wide ? ALTERNATE : ALTERNATE ^ Bits.Byte;
  const second = first ^ (Bits.Spread | Bits.Packed);
  const toggling = [first, second, first, second, first, second];
  const burst = wide ? toggling : [first, first, second, second];

  /** Needs no command, but rests on RAM outlasting a reset. The zero spoils an echo. */
  const echoByReset = (byte: number): Check => [
    [Op.Low, byte, byte],
    [Op.High, 0],
    RESET,
    [Op.Read | Op.Low, 1, 2],
    RESET,
  ];

  /** Written in one layout and read in the other, a swap cannot cancel out. */
  function convert(packed: boolean): Check {
    const pixels = walkingPatterns(16).concat(toggling);
    return [open(packed), paint(pixels, Op.Low), open(!packed), readPixels(pixels.length, Op.Low)];
  }

  return {
    otherWidths: wide ? [8] : [],
    commandLines: Bits.Byte,
    predictor: nju6815Predictor,
    identities: [[park].concat(signature(Op.Low))],
    offer(run) {
      run(Terms.Gentle | Terms.IfFaulty, joined(PATTERNS.concat(TOGGLES).map(echoByReset)));
      run(Terms.Guarded, signature(Op.Steered));
      // From bank 1, a bank command that a fault has made "Power control" is a palette write.
      run(Terms.IfFaulty, [commands([Select.Bank1], Op.Low)].concat(signature(Op.Steered)));
      const firstEntry = commands([Select.Bank4, Bank4.ReadAddress]);
      const changed = commands([Select.Bank4, Bank4.ReadAddress, 0]);
      const restored = commands([Select.Bank4, PALETTE[0]]);
      run(Terms.Guarded, [changed, RESET, firstEntry, READ_REGISTER, restored]);
      // Only a high register tells line 0 from line 3.
      const flips = TOGGLES.map(() => [
        commands([HIGH | 1]),
        READ_REGISTER,
        commands([HIGH]),
        READ_REGISTER,
      ]);
      run(
        Terms.Guarded,
        joined([[commands([Select.Bank4, Bank4.ReadAddress | 1])] as Check].concat(flips)),
      );
      // If D/C is stuck these pixels are commands, and the reads give a register.
      const mild = PATTERNS.concat(TOGGLES.slice(2)).map((byte) => byte * 257);
      run(Terms.Guarded, [
        open(false),
        paint(mild, Op.Low),
        open(false),
        firstEntry,
        readPixels(mild.length, Op.Low),
      ]);
      run(Terms.Guarded, convert(false));
      run(Terms.Guarded, convert(true));
    },
    race: () => [
      open(false),
      paint(
        burst.map(() => 0),
        Op.Low,
      ),
      open(false),
      paint(burst, Op.Fast),
      open(false),
      readPixels(burst.length, Op.Fast),
    ],
  };
}

export const nju6815Diagnosis: Diagnosis = {
  id: nju6815Core.id,
  name: "NJU6815",
  buses: nju6815Core.buses,
  signals: nju6815Core.signals,
  plan,
};
