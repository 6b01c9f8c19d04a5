import { bits } from "../stn/bits.js";
import { type CommandName, COMMANDS, type FieldName, FIELDS } from "./commands.js";

/** What the commands without parameters switch. */
class Modes {
  awake = false;
  displayOn = false;
  partial = false;
  scrolling = false;
  inverted = false;
  idle = false;
  allPixels: "on" | "off" | undefined = undefined;
  tearing = false;
  readModifyWrite = false;
  /** Asleep through SLPIN with the on-chip regulator in use: RAM cannot be reached. */
  coreOff = false;
  /** VOPOFSETINC less VOPOFSETDEC, as a signed 7-bit count. */
  vopSteps = 0;
}

/** Everything that the host has set. */
export class Registers {
  /** The latest parameter bytes of each command. */
  readonly bytes = Object.fromEntries(
    COMMANDS.map(({ name, reset }) => [name, Uint8Array.from(reset)]),
  ) as Readonly<Record<CommandName, Uint8Array>>;
  modes = new Modes();
  /** A complete RGBSET has arrived since power-on or a hardware reset. */
  lutLoaded = false;

  get(field: FieldName): number {
    const place = FIELDS[field];
    return bits(this.bytes[place[0]][place[1]], place[2], place[3]);
  }

  get vop(): number {
    return (this.get("Vop8") << 8) | this.get("Vop7-0");
  }

  reset(kind: "hardware" | "software"): void {
    for (const { name, reset, kept } of COMMANDS) {
      if (kind === "hardware" || !kept) this.bytes[name].set(reset);
    }
    if (kind === "hardware") this.lutLoaded = false;
    this.modes = new Modes();
  }

  /** Carries out a command that only switches a mode. */
  switchMode(name: CommandName): void {
    const { modes } = this;
    switch (name) {
      case "PTLON":
      case "NORON":
        modes.partial = name === "PTLON";
        modes.scrolling = false;
        // Inferred: the datasheet gives no way out of APON and APOFF.
        modes.allPixels = undefined;
        break;
      case "INVON":
      case "INVOFF":
        modes.inverted = name === "INVON";
        break;
      case "APON":
      case "APOFF":
        modes.allPixels = name === "APON" ? "on" : "off";
        break;
      case "DISPON":
      case "DISPOFF":
        modes.displayOn = name === "DISPON";
        break;
      case "TEON":
      case "TEOFF":
        modes.tearing = name === "TEON";
        break;
      case "IDMON":
      case "IDMOFF":
        modes.idle = name === "IDMON";
        break;
      case "RMWIN":
      case "RMWOUT":
        modes.readModifyWrite = name === "RMWIN";
        break;
      case "VOPOFSETINC":
      case "VOPOFSETDEC":
        modes.vopSteps = signed7(modes.vopSteps + (name === "VOPOFSETINC" ? 1 : -1));
        break;
      case "VSCSAD":
        modes.scrolling = true;
        break;
    }
  }
}

function signed7(value: number): number {
  return (value << 25) >> 25;
}
