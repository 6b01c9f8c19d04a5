/** Script lines, and what the shared tests must know of each chip. Scripts are for a 16-bit bus. */
import type { ChipModel } from "../../../emulator/model.js";
import { rig, type RigOptions, type Steps } from "../support/index.js";

export const RESET = "reset\nwait 10ms";
export const [RED, GREEN, BLUE, WHITE] = [0xf800, 0x07e0, 0x001f, 0xffff];

export const reg = (index: number, value: number) => `cmd ${index}\ndata ${value}`;
export const span = (index: number, start: number, end: number) => reg(index, (end << 8) | start);
export const at = (x: number, y: number) => reg(0x21, (y << 8) | x);
export const pixels = (...values: (number | string)[]) => `cmd 0x22\ndata ${values.join(" ")}`;
export const readAt = (x: number, y: number) => [at(x, y), "cmd 0x22\nread 2"];
export const pulse = (pin: string) => `pin ${pin} 0\npin ${pin} 1`;
/** A sync pulse as the RGB interface needs it: with a clock inside. */
export const clocked = (pin: string) => `pin ${pin} 0\nrgb 0\npin ${pin} 1`;
export const rgbLine = (values: string) => `pin enable 0\nrgb ${values}\npin enable 1`;
/** Pixels whose green channels count 1, 2, 3... */
export const counting = (count: number) =>
  pixels(...Array.from({ length: count }, (_, n) => (n + 1) << 5));

export interface Supply {
  AP?: number;
  BT?: number;
  DK?: number;
  SAP?: number;
}

export interface Bench {
  model: ChipModel;
  deviceCode: number;
  /** The indexes that differ between the chips. */
  R: Record<
    | "entry"
    | "interface"
    | "power"
    | "vc"
    | "vrh"
    | "vcom"
    | "scroll"
    | "screen1"
    | "screen2"
    | "x"
    | "y"
    | "offset",
    number
  >;
  /** R07's gate bits while the picture is shown. */
  gates: number;
  /** R01 for the whole glass. */
  allLines: number;
  /** Sets the named fields, and the rest as for a running supply. */
  supply(fields: Supply): Steps;
  /** From the reset state: levels, pumps up to PON, and the rest after 40 ms. */
  levels: Steps;
  pumps: Steps;
  rails: Steps;
  displayOn: Steps;
  displayOff: Steps;
  powerOff: Steps;
  polarity(bits: { VSPL?: number; DPL?: number; EPL?: number }): Steps;
  mask18(red: number, green: number, blue: number): Steps;
}

/** Longer sequences, built from a bench. */
export function sequences(bench: Bench) {
  const { model, R } = bench;
  const { width, height } = model.ram;
  const window = (left: number, right: number, top: number, bottom: number) => [
    span(R.x, left, right),
    span(R.y, top, bottom),
  ];
  const whole = window(0, width - 1, 0, height - 1);
  const ready = [RESET, whole, reg(0x01, bench.allLines), span(R.screen1, 0, height - 1)];
  const powerUp = [bench.levels, bench.pumps, "wait 40ms", bench.rails, "wait 160ms"];
  /** Stands in for a clear over the bus where the clear is not what is tested. */
  const cleared: Steps = ({ emu }) => emu.ram.cells.fill(0);
  const lit = [ready, powerUp, cleared, bench.displayOn];
  return {
    width,
    height,
    window,
    whole,
    ready,
    powerUp,
    cleared,
    lit,
    down: [bench.displayOff, bench.powerOff],
    /** R07 with the picture on in true colour, plus `bits`. */
    display: (bits: number) => reg(0x07, bench.gates | 0x0007 | bits),
    run: (...steps: Steps[]) => rig(model, {}, ...steps),
    runWith: (options: RigOptions, ...steps: Steps[]) => rig(model, options, ...steps),
  };
}

/** Bits of R07, and of the entry mode and interface registers. */
export const [VLE2, VLE1, SPT, CL] = [0x0400, 0x0200, 0x0100, 0x0008];
export const [BGR, HWM, FORWARD, AM] = [0x1000, 0x0200, 0x0030, 0x0008];
export const [RGB_MODE, VSYNC_MODE] = [0x0110, 0x0020];
