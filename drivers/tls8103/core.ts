import type { Bus } from "../../hal/contracts.js";
import type { ChipCore, Link, Sequence, Settings } from "../chip.js";
import { Colmod, Command, ComScanDir, Madctr, Ram, Wait } from "./commands.js";

export interface Tls8103Settings extends Settings {
  vci: number;
  /** Commands with their parameters, in the order that `setup` sends them. */
  commands: number[][];
}

/** V0 = 13 V at 1/9 bias. Even full contrast then stays under 16 V. */
const enum Default {
  Vop = 235,
  Bias = 3,
  BoostX6 = 5,
  BoostX7 = 6,
  /** 100 Hz. Where the datasheet's two tables place the field differently, it is 75 Hz. */
  FrameRate = 10,
}

function link(bus: Bus): Link {
  const command = bus.command;
  const caset = [Command.CASET];
  const raset = [Command.RASET];
  const ramwr = [Command.RAMWR];
  // The window that the chip holds; -1 where that is not known.
  let left = -1;
  let top = -1;
  let right: number;
  let bottom: number;

  function put(step: readonly number[]): void {
    left = top = -1;
    command([step[0]], step.slice(1));
  }

  return {
    put,
    turn(view) {
      put([
        Command.MADCTR,
        (+view.flipY * Madctr.MY) | (+view.flipX * Madctr.MX) | (+view.swap * Madctr.MV),
      ]);
    },
    open(x1, y1, x2, y2) {
      if (x1 !== left || x2 !== right) command(caset, [(left = x1), (right = x2)]);
      if (y1 !== top || y2 !== bottom) command(raset, [(top = y1), (bottom = y2)]);
      command(ramwr);
    },
  };
}

export const tls8103Core: ChipCore<Tls8103Settings> = {
  id: "tls8103",
  width: Ram.Side,
  height: Ram.Side,
  buses: ["8080-8", "6800-8", "spi-3wire", "spi-4wire"],
  signals: (bus) => ({
    write: bus[0] === "s" ? [35, 35] : [70, 70],
    // The datasheet leaves the access time blank, so the read strobe is long.
    read: [250, 80],
    guardNs: 60,
    spiMode: 0,
    commandLevel: 0,
  }),
  settings: (glass) => ({
    pixelWords: 2,
    vci: glass.vci,
    // What is missing here has a reset value that serves.
    commands: [
      [Command.VOPSET, Default.Vop, 0],
      [Command.BIASSEL, Default.Bias],
      [Command.BSTBMPXSEL, glass.vci < 2.8 ? Default.BoostX7 : Default.BoostX6],
      [Command.COMSCANDIR, (+glass.invert * ComScanDir.SINV) | (+glass.bgr * ComScanDir.SBGR)],
      [Command.FRMSEL, Default.FrameRate, Default.FrameRate, Default.FrameRate, Default.FrameRate],
      [Command.COLMOD, Colmod.Bits16],
    ],
  }),
  softReset: [Wait.Command, [Command.SWRESET]],
  setup: (settings) => ([Wait.Sleep] as Sequence).concat(settings.commands, [[]]),
  powerUp: () => [[Command.SLPOUT], Wait.Sleep],
  displayOn: () => [[Command.DISPON]],
  displayOff: () => [[Command.DISPOFF]],
  powerDown: () => [[Command.SLPIN], Wait.Sleep],
  link,
};
