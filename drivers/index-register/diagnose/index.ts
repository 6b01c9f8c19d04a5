/** The checks of the index-register family. */
import type { Bus } from "../../../hal/contracts.js";
import {
  type Check,
  joined,
  Op,
  type Plan,
  RESET,
  type Step,
  Terms,
  walkingPatterns,
} from "../../diagnose/plan.js";
import { isSerial } from "../../diagnose/wire.js";
import { Entry, Index } from "../core.js";
import { Bits, FORWARD, type RegisterMap, registerPredictor, spread } from "./predictor.js";

const WIDTHS = [8, 9, 16, 18];

/** No chip has a register here. It leaves lines high, so that an echo cannot pass for the status. */
const NO_REGISTER = 0x7f;

const enum Pattern {
  Even = 0x5555,
  Odd = 0xaaaa,
  /** With an empty low byte, these start nothing in any register. */
  FirstGentle = 0x5a00,
  SecondGentle = 0xa500,
}

const enum Dummies {
  SerialRegister = 1,
  SerialPixel = 5,
}

export function registerPlan(bus: Bus, map: RegisterMap): Plan {
  const { width } = bus;
  const serial = isSerial(bus);
  /** Bus words in a register word or pixel. */
  const cycles = width < 16 ? 2 : 1;
  const ones = (1 << width) - 1;
  const pixelOnes = (1 << (width * cycles)) - 1;
  const readable = map.readable || {};

  const onLines = (word: number): number => (width % 9 ? word : spread(word));
  const split = (lines: number): number[] =>
    cycles > 1 ? [lines >> width, lines & ones] : [lines];
  const write = (op: number, lines: number): Step => [op].concat(split(lines));
  const select = (index: number): Step => write(Op.Low | Op.Steered, onLines(index));
  const put = (index: number, value: number): Check => [
    select(index),
    write(Op.High | Op.Steered, onLines(value)),
  ];
  const paint = (pixel: number): Step => write(Op.High, pixel);
  const seek = (x: number, y: number): Check =>
    (map.address.length > 1
      ? put(map.address[0], x).concat(put(map.address[1], y))
      : put(map.address[0], y * 256 + x)
    ).concat([select(Index.Gram)]);

  /** Index 0, which is the same in any order of lines. Four zeros also synchronise a narrow bus. */
  const synchronise: Step = serial ? [Op.Low, 0, 0] : [Op.Low, 0, 0, 0, 0];
  const status: Step = [
    Op.Read | Op.Low | Op.Steady | Op.Status,
    serial ? Dummies.SerialRegister : 0,
    cycles,
  ];
  const register: Step = [Op.Read | Op.High | Op.Steady, status[1], cycles];
  const pixel: Step = [Op.Read | Op.High, serial ? Dummies.SerialPixel : cycles, cycles];
  const check = (parts: readonly Check[]): Check => joined([[synchronise] as Check].concat(parts));

  const echo = (sent: number): Check => joined([seek(0, 0), [paint(sent)], seek(0, 0), [pixel]]);
  const marks = [onLines(Pattern.FirstGentle), onLines(Pattern.SecondGentle)];
  const even = ((Pattern.Even << 2) | 1) & ones;
  /** Each line moves at every word. The serial dummy count is in doubt, and equal bytes suit any. */
  const toggling = serial
    ? [Pattern.Even, Pattern.Odd]
    : [cycles > 1 ? (even << width) | (even ^ ones) : even].map((first) => [
        first,
        first ^ pixelOnes,
      ])[0];

  /** A reset takes the address back to the pixel, so this needs no other index than GRAM's. */
  const echoByReset = (sent: number): Check => {
    const gram = write(Op.Low, onLines(Index.Gram));
    return [gram, paint(sent), RESET, synchronise, gram, pixel];
  };

  /**
   * A read-back undoes a swap, but the address counter steps without the lines' help. So a mark is
   * carried onto a power of two from the address below, and then asked for by its own address.
   */
  const ruler = (x: number, y: number): Check =>
    joined([
      y ? put(map.entryMode, FORWARD | Entry.AM) : [],
      seek(x, y),
      [paint(marks[0])],
      seek(x && x - 1, y && y - 1),
      [paint(marks[1]), paint(marks[1])],
      seek(x, y),
      [pixel],
    ]);

  const offerReads: Plan["offer"] = (run) => {
    // The status between two reads makes the lines move.
    const reads = [status, register, status, register, status, register];
    run(Terms.Gentle, check([reads]));
    if (serial) return;
    run(
      Terms.Gentle | Terms.IfStrange,
      check([[write(Op.Low, onLines(NO_REGISTER)), status, status]]),
    );
    if (map.gentleIndex)
      run(
        Terms.Gentle | Terms.IfStrange,
        check([[write(Op.Low, onLines(map.gentleIndex))], reads]),
      );
    const presets = Object.keys(readable).map((index) => [select(+index), register, status]);
    if (presets.length) run(Terms.Guarded, check(presets));
    // The device code comes back for an index of one line, if that line is lost or does not count.
    for (let line = 0; line < width; line++) {
      run(Terms.IfFaulty, check([[write(Op.Low, 1 << line)], reads]));
    }
  };

  const offerPixels: Plan["offer"] = (run) => {
    const pair = serial ? toggling : marks;
    run(Terms.Gentle | Terms.Echo, check(pair.concat(pair).map(echoByReset)));
    // A reset, and then the address register, must each lead back from the second pixel.
    const back = (first: number, second: number): Check =>
      joined([
        [RESET, synchronise],
        seek(0, 0),
        [paint(first), paint(second), paint(second)],
        seek(0, 0),
        [paint(first), RESET, synchronise, select(Index.Gram), pixel, paint(first)],
        seek(0, 0),
        [pixel],
      ]);
    run(Terms.Echo, check([back(pair[0], pair[1]), back(pair[1], pair[0])]));
    if (serial) return;
    const walk = walkingPatterns(width * cycles);
    const flicker = toggling.concat(toggling, toggling);
    run(Terms.Echo, check(walk.map(echo)));
    run(Terms.Echo, check(flicker.map(echo)));
    run(Terms.IfFaulty, check(walk.concat(flicker).map(echoByReset)));
    // BGR moves red's lines to blue's, which also shows whether a channel has five bits or six.
    const risingOnly = walk.filter((_, at) => at % 2 === 0);
    run(
      Terms.Guarded,
      check([put(map.entryMode, FORWARD | Entry.BGR)].concat(risingOnly.map(echo))),
    );
    for (let x = 1; x <= map.lastX; x *= 2) run(Terms.Guarded, check([ruler(x, 0)]));
    if (cycles > 1 || map.address.length > 1) return;
    for (let y = 1; y <= map.lastY; y *= 2) run(Terms.Guarded, check([ruler(0, y)]));
  };

  /** On a wide bus some lines carry no bit of an index or address, and BGR leaves them in place. */
  const offerSpareLines: Plan["offer"] = (run) => {
    for (const index in readable) {
      const upper = readable[+index][1] & ~Bits.Byte;
      if (!upper || readable[+index][0]) continue;
      const reread = [select(+index), register];
      const flip = joined([put(+index, upper), reread, put(+index, 1), reread]);
      run(Terms.Guarded, check([flip, flip, flip, flip, flip]));
    }
    if (!map.writeMask || width !== 18) return;
    const { values } = map.writeMask;
    const masking = Object.keys(values).map((index) => put(+index, values[+index]));
    run(Terms.Guarded, check([echo(0)].concat(masking, [echo(pixelOnes)])));
  };

  return {
    otherWidths: WIDTHS.filter((other) => other !== width),
    commandLevel: Op.Low,
    commandLines: onLines(map.indexBits),
    predictor: () => registerPredictor(map, width),
    identities: [check([[register, register]])],
    offer(run) {
      offerReads(run);
      offerPixels(run);
      if (cycles === 1) offerSpareLines(run);
    },
    race() {
      const row = toggling.concat(toggling);
      const burst = row.reduce((step, each) => step.concat(split(each)), [Op.High | Op.Fast]);
      const fastPixel = [pixel[0] | Op.Fast, pixel[1], pixel[2]];
      // A lost strobe leaves half a word behind, so a reset comes before and after each fast step.
      const reads = row.map((_, x) => joined([[RESET, synchronise], seek(x, 0), [fastPixel]]));
      return check([seek(0, 0), row.map(() => paint(0)), seek(0, 0), [burst]].concat(reads));
    },
  };
}
