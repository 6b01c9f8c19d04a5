/** What the `connect` of every ready-made module does. */
import type { ChipCore } from "../../drivers/chip.js";
import {
  checkBus,
  type Core,
  createCore,
  init,
  type Plan,
  relight,
  requireAwake,
  sleep,
  wake,
} from "../../drivers/core.js";
import { orient } from "../../drivers/orientation.js";
import { resolveGlass } from "../../drivers/profile.js";
import type { BusName } from "../../hal/contracts.js";
import { checkRange, fail } from "../../hal/error.js";
import { type Framing, type NativeBus, nativeBus, type Wiring } from "../../hal/espruino/bus.js";
import { bufferedGraphics } from "./buffered.js";
import { type Callbacks, directGraphics } from "./direct.js";
import { mayBuffer, mayControl, mayDrawDirectly } from "./fixed.js";
import type { DrawingOptions, PanelGraphics } from "./panel-graphics.js";
import type { Pixels } from "./pixels.js";
import { timerRunner } from "./timers.js";

/** What makes one module differ from another. */
export interface Parts<W> {
  name: string;
  chip: ChipCore;
  buses: BusName[];
  framing: Framing<W>;
  pixels: (bus: NativeBus) => Pixels;
  callbacks: (core: Core, pixels: Pixels, wiring: W) => Callbacks;
  /** Whether words.ts is in the module. Those with 9- and 18-bit buses have no room for it. */
  byWords: boolean;
}

/** The chip as one module has it. Naming each part lets the build drop all the others. */
function narrow<W>({ name, buses, chip }: Parts<W>): ChipCore {
  const { width, height, minVci, signals, settings, softReset } = chip;
  const { setup, powerUp, displayOn, displayOff, powerDown } = chip;
  const link: ChipCore["link"] = (bus, current, options) => {
    const whole = chip.link(bus, current, options);
    return { put: whole.put, turn: whole.turn, open: whole.open };
  };
  // prettier-ignore
  return { id: name, buses, width, height, minVci, signals, settings, softReset, setup, powerUp, displayOn, displayOff, powerDown, link };
}

/** Settings for the part of a profile that every chip has. Other fields are refused by name. */
function planGlass(chip: ChipCore, busWidth: number, panel: object): Plan {
  const glass = resolveGlass(chip, panel, ["or the _full module"]);
  return { glass, settings: chip.settings(glass, busWidth) };
}

export function connectPanel<W extends Wiring>(
  options: W & DrawingOptions,
  ready: (() => void) | undefined,
  parts: Parts<W>,
): PanelGraphics {
  const chip = narrow(parts);
  checkBus(chip, options.bus);
  const bus = nativeBus(
    options,
    parts.framing,
    "bus rotation mirror panel palette slowdown".split(" "),
  );
  const plan = planGlass(chip, bus.width, options.panel || {});
  const view = orient(chip, plan.glass, options.rotation || 0, !!options.mirror);
  const runner = timerRunner(options);
  const core = createCore(chip, bus, plan, view, runner, {});
  const pixels = parts.pixels(bus);
  const { palette } = options;
  const g =
    mayBuffer && (!mayDrawDirectly || palette)
      ? bufferedGraphics(core, pixels, palette as Uint16Array)
      : directGraphics(core, pixels, parts.callbacks(core, pixels, options), parts.byWords);
  if (mayControl) {
    g.getDisplay = (full) => {
      requireAwake(core);
      return full.attach(g, options, core.light);
    };
    g.init = (done) => init(core, done);
    g.sleep = (done) => sleep(core, done);
    g.wake = (done) => wake(core, done);
    g.setBacklight = (level) => {
      if (!bus.backlight) fail("bad-wiring", "backlight needs a pin");
      core.light = checkRange("backlight", level, 0, 1, true);
      relight(core);
    };
  }
  init(core, ready);
  return g;
}
