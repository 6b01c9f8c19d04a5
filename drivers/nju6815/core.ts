import type { Bus } from "../../hal/contracts.js";
import type { ChipCore, Link, Sequence, Settings } from "../chip.js";
import type { View } from "../orientation.js";
import type { Glass } from "../profile.js";
import {
  Bank0,
  Bank4,
  Bank5,
  DataLength,
  Display1,
  Display2,
  Increment,
  Ram,
  Select,
  Supply,
  Wait,
} from "./registers.js";

export interface Nju6815Settings extends Settings {
  /** The VEE supply. */
  vci: number;
  /** The "Display control 1" command, with ON clear. */
  display: number;
  /** The "Power control" command of a running display. */
  supply: number;
  /** The other commands. Each list starts by selecting its bank, as every step does. */
  banks: number[][];
}

const enum Default {
  Vlcd = 12,
  /** 1/10. */
  Bias = 5,
  /** Unused until NLIN is set, but 0 is forbidden. */
  N = 6,
}

function settings(glass: Glass, busWidth: number): Nju6815Settings {
  // VOUT may not pass 18 V, and 5 times a low supply does not reach the LCD voltage.
  const boost = glass.vci < 2.9 ? 6 : 5;
  const dv = Math.round((254 * Default.Vlcd) / (0.9 * glass.vci * boost)) - 127;
  return {
    pixelWords: 16 / busWidth,
    vci: glass.vci,
    display: Bank0.Display1,
    supply: Bank0.Power | Supply.AMPON | Supply.DCON,
    banks: [
      [
        Select.Bank4,
        Bank4.StartCom,
        Bank4.Duty,
        Bank4.Gradation,
        Bank4.DataLength | (busWidth > 8 ? DataLength.WLS : 0),
        Bank4.Oscillator,
        // The low half makes both take effect, so it goes last.
        Bank4.DVHigh | (dv >> 4),
        Bank4.DVLow | (dv & 15),
      ],
      [
        Select.Bank0,
        Bank0.LALow,
        Bank0.LAHigh,
        Bank0.NLow | Default.N,
        Bank0.NHigh,
        Bank0.Display2 | (+glass.invert * Display2.REV) | (+glass.bgr * Display2.SWAP),
        Bank0.Duty,
        Bank0.Boost | (boost - 1),
        Bank0.Bias | Default.Bias,
      ],
      [Select.Bank5, Bank5.LineReverse, Bank5.Pwm],
    ],
  };
}

/** `increment` is the "Increment control" command that each window starts with. */
export function windowLink(bus: Bus, increment: number): Link {
  const command = bus.command;
  let view: View;

  function open(x1: number, y1: number, x2: number, y2: number): void {
    // Start and end must differ on both axes. So a side of one pixel becomes the slow axis and
    // takes in its neighbour, which the pixels never reach.
    const down = view.swap !== (x1 === x2);
    if (x1 === x2) x2 ^= 1;
    if (y1 === y2) y2 ^= 1;
    let ax = view.swap ? y1 : x1;
    let ay = view.swap ? x1 : y1;
    let ex = view.swap ? y2 : x2;
    let ey = view.swap ? x2 : y2;
    if (view.flipX) {
      ax = Ram.Width - 1 - ax;
      ex = Ram.Width - 1 - ex;
    }
    if (view.flipY) {
      ay = Ram.Height - 1 - ay;
      ey = Ram.Height - 1 - ey;
    }
    // The datasheet asks for the whole procedure before each access, so nothing is skipped.
    command([
      Select.Bank0,
      increment |
        (down ? Increment.HV : 0) |
        (ax > ex ? Increment.XD : 0) |
        (ay > ey ? Increment.YD : 0),
      ax & 15,
      Bank0.AXHigh | (ax >> 4),
      Bank0.AYLow | (ay & 15),
      Bank0.AYHigh | (ay >> 4),
      Select.Bank5,
      ex & 15,
      Bank5.EXHigh | (ex >> 4),
      Bank5.EYLow | (ey & 15),
      Bank5.EYHigh | (ey >> 4),
    ]);
  }

  return {
    put: command,
    turn(turned) {
      view = turned;
    },
    open,
  };
}

function displayOff(settings: Nju6815Settings): Sequence {
  return [[Select.Bank0, settings.display]];
}

export const nju6815Core: ChipCore<Nju6815Settings> = {
  id: "nju6815",
  width: Ram.Width,
  height: Ram.Height,
  buses: ["8080-8", "8080-16", "6800-8", "6800-16", "spi-3wire", "spi-4wire"],
  signals: (bus) => ({
    write: bus[0] === "s" ? [25, 25] : [45, 45],
    read: [90, 90],
    guardNs: 20,
    spiMode: 0,
    commandLevel: 1,
  }),
  settings,
  setup: (settings) =>
    ([Wait.Reset] as Sequence).concat(settings.banks, displayOff(settings), [[]]),
  powerUp: (settings) => [
    [Select.Bank0, settings.supply & ~Supply.AMPON],
    Wait.Booster,
    [Select.Bank0, settings.supply],
    Wait.Levels,
  ],
  displayOn: (settings) => [[Select.Bank0, settings.display | Display1.ON]],
  displayOff,
  powerDown: (settings) => [[Select.Bank0, settings.supply | Supply.HALT]],
  link: (bus) => windowLink(bus, Bank0.Increment),
};
