/** The driver of a made-up chip, the XC6432: 64x32, RGB565, one-byte commands with parameters. */
import { type Chip, layouts, type Link, type Settings } from "panelbus";

const enum Command {
  Power = 1,
  Show = 2,
  Drive = 3,
  Order = 4,
  Window = 5,
  Invert = 6,
}

export interface Xc6432Fields {
  /** The LCD voltage is 5 V plus 0.1 V for each step. */
  VOP: number;
}

interface Xc6432Settings extends Settings, Xc6432Fields {
  inverted: boolean;
}

const MAX_VOLTS = 12;
const lcdVolts = ({ VOP }: Xc6432Settings): number => 5 + VOP / 10;

function refuse(code: string, message: string): never {
  throw Object.assign(new Error(message), { code });
}

export const xc6432: Chip<Xc6432Settings, Xc6432Fields> = {
  id: "xc6432",
  name: "XC6432",
  width: 64,
  height: 32,
  buses: ["8080-8", "spi-4wire"],
  signals: () => ({ write: [60, 60], read: [200, 200], guardNs: 20, spiMode: 0, commandLevel: 0 }),

  settings: () => ({ pixelWords: 2, VOP: 40, inverted: false }),
  fieldNames: ["VOP"],
  tune(settings, { VOP = settings.VOP }) {
    if (VOP !== (VOP & 127)) refuse("bad-option", `VOP is ${VOP}: use 0 to 127`);
    settings.VOP = VOP;
  },
  check(settings) {
    if (lcdVolts(settings) > MAX_VOLTS) refuse("unsafe", `VLCD is over ${MAX_VOLTS} V: lower VOP`);
  },
  voltages: (settings) => ({ VLCD: lcdVolts(settings) }),
  frameRate: () => 60,

  // A number is a wait in ms, a list is a command with its parameters, and [] clears RAM.
  setup: ({ VOP, inverted }) => [5, [Command.Drive, VOP], [Command.Invert, +inverted], []],
  powerUp: () => [[Command.Power, 1], 20],
  displayOn: () => [[Command.Show, 1]],
  displayOff: () => [[Command.Show, 0]],
  powerDown: () => [[Command.Power, 0]],

  link: ({ command }): Link => ({
    put: (step) => command([step[0]], step.slice(1)),
    turn: ({ swap, flipX, flipY }) => command([Command.Order], [4 * +swap + 2 * +flipX + +flipY]),
    open: (x1, y1, x2, y2) => command([Command.Window], [x1, y1, x2, y2]),
  }),
  formats: () => ({ rgb565: { layout: layouts.RGB565, depth: [5, 6, 5], select: () => [] } }),
  features: {
    invert(settings, on) {
      settings.inverted = on;
      return [[Command.Invert, +on]];
    },
  },
};
