import type { Canvas } from "../canvas.js";
import { exchange, unsupported } from "../change.js";
import { coreOf } from "../extras.js";
import { Command, Madctr } from "./commands.js";
import { queryOn } from "./link.js";
import type { State } from "./settings.js";

/** What the chip says of itself. */
export interface Status {
  boosterOn: boolean;
  awake: boolean;
  showing: boolean;
  idle: boolean;
  partial: boolean;
  scrolling: boolean;
  inverted: boolean;
  allPixelsOn: boolean;
  allPixelsOff: boolean;
  tearingEffect: "off" | "every-fourth-frame" | "every-frame";
  MY: boolean;
  MX: boolean;
  MV: boolean;
  COLMOD: number;
  /** The four bytes as they came, first byte highest. The datasheet contradicts itself on some bits. */
  RDDST: number;
}

const enum PowerMode {
  Booster = 0b1000_0000,
  Idle = 0b0100_0000,
  Partial = 0b0010_0000,
  Awake = 0b0001_0000,
  DisplayOn = 0b0000_0100,
}

const enum ImageMode {
  Scrolling = 0b1000_0000,
  Inverted = 0b0010_0000,
  AllOn = 0b0001_0000,
  AllOff = 0b0000_1000,
}

const enum SignalMode {
  On = 0b1000_0000,
  EveryFrame = 0b0100_0000,
}

export function readStatus(lcd: Canvas<State>): Status {
  const core = coreOf(lcd, "readStatus", "tls8103");
  const query =
    queryOn(core.bus) ?? unsupported(core, "status reads (they need a parallel bus with rd)");
  return exchange(core, () => {
    const power = query(Command.RDDPM, 1)[0];
    const image = query(Command.RDDIM, 1)[0];
    const signal = query(Command.RDDSM, 1)[0];
    const madctr = query(Command.RDDMADCTR, 1)[0];
    const pulses = signal & SignalMode.EveryFrame ? "every-frame" : "every-fourth-frame";
    return {
      boosterOn: !!(power & PowerMode.Booster),
      awake: !!(power & PowerMode.Awake),
      showing: !!(power & PowerMode.DisplayOn),
      idle: !!(power & PowerMode.Idle),
      partial: !!(power & PowerMode.Partial),
      scrolling: !!(image & ImageMode.Scrolling),
      inverted: !!(image & ImageMode.Inverted),
      allPixelsOn: !!(image & ImageMode.AllOn),
      allPixelsOff: !!(image & ImageMode.AllOff),
      tearingEffect: signal & SignalMode.On ? pulses : "off",
      MY: !!(madctr & Madctr.MY),
      MX: !!(madctr & Madctr.MX),
      MV: !!(madctr & Madctr.MV),
      COLMOD: query(Command.RDDCOLMOD, 1)[0] & 7,
      RDDST: query(Command.RDDST, 4).reduce((word, byte) => word * 256 + byte),
    };
  });
}
