/** The whole `Display` and a `Graphics` on one panel: what each `_full` module holds. */
import type { FullCore } from "../../drivers/change.js";
import type { Chip, LinkOptions, Settings } from "../../drivers/chip.js";
import { checkBus, createCore, Power } from "../../drivers/core.js";
import { Display } from "../../drivers/display.js";
import { orient } from "../../drivers/orientation.js";
import { WHITE_565 } from "../../drivers/pixels/colour.js";
import { copy, type Panel, planPanel } from "../../drivers/plan.js";
import type { Bus } from "../../hal/contracts.js";
import { wholeBus, type WholeWiring } from "../../hal/espruino/whole-bus.js";
import { bufferedGraphics } from "./buffered.js";
import { type Callbacks, directGraphics } from "./direct.js";
import type { Attach, Connect, DrawingOptions, PanelGraphics } from "./panel-graphics.js";
import type { Pixels } from "./pixels.js";
import { timerRunner } from "./timers.js";

type Options = WholeWiring & LinkOptions & DrawingOptions;

export interface FullModule<D, Fields> {
  /** As the ready-made modules' `connect`, on any bus and with all of the chip's profile fields. */
  connect: Connect<WholeWiring & LinkOptions, Panel<Fields>, PanelGraphics & { display: D }>;
  /** For `g.getDisplay`. */
  attach: Attach<D>;
}

const busFor = (options: Options): Bus =>
  wholeBus(options, "rotation mirror panel palette cautious burst".split(" "));

function displayOn<S extends Settings>(chip: Chip<S>, bus: Bus, options: Options): Display<S> {
  const { rotation = 0, cautious, burst } = options;
  const mirror = !!options.mirror;
  const panel = copy(options.panel || {});
  const plan = planPanel(chip, bus.width, panel);
  const view = orient(chip, plan.glass, rotation, mirror);
  const core = createCore(chip, bus, plan, view, timerRunner(options), { cautious, burst });
  const fresh = (): S => planPanel(chip, bus.width, panel).settings;
  return new Display(core as FullCore<S>, fresh, { rotation, mirror });
}

/** They follow the display's format and state, whatever it is told. */
function callbacksFor(display: Display): Callbacks {
  return {
    fillRect: (x1, y1, x2, y2, colour) =>
      display.fillRect(x1, y1, x2 - x1 + 1, y2 - y1 + 1, colour & WHITE_565),
    setPixel: (x, y, colour) => display.setPixel(x, y, colour & WHITE_565),
  };
}

function handOver(g: PanelGraphics, display: Display): void {
  g.display = display;
  g.getDisplay = <D>() => display as D;
  g.init = (done) => display.init(done);
  g.sleep = (done) => display.sleep(done);
  g.wake = (done) => display.wake(done);
  g.setBacklight = (level) => display.setBacklight(level);
}

function connect(chip: Chip, options: Options, ready?: () => void): PanelGraphics {
  checkBus(chip, options.bus);
  const display = displayOn(chip, busFor(options), options);
  // With a display, every strip goes through it.
  const unused = undefined as unknown as Pixels;
  const g = options.palette
    ? bufferedGraphics(display.core, unused, options.palette)
    : directGraphics(display.core, unused, callbacksFor(display), true);
  handOver(g, display);
  display.init(ready);
  return g;
}

function attach(chip: Chip, g: PanelGraphics, options: Options, light: number): Display {
  const bus = busFor(options);
  let live = false;
  const command: Bus["command"] = (words, parameters) => live && bus.command(words, parameters);
  const display = displayOn(chip, { ...bus, command }, options);
  const { core } = display;
  const { link, settings } = core;
  // The new link learns what the chip holds by going through the power-up with the bus silent.
  chip
    .setup(settings)
    .concat(chip.powerUp(settings), chip.displayOn(settings))
    .forEach((step) => typeof step === "object" && step.length && link.put(step));
  live = true;
  bus.configure(chip.signals(bus.name));
  link.turn(core.view);
  core.power = Power.Awake;
  core.light = light;
  if (!options.palette) {
    const { setPixel, fillRect } = callbacksFor(display);
    Object.assign(g, { iSetPixel: setPixel, iFillRect: fillRect });
  }
  handOver(g, display);
  return display;
}

export function fullModule<S extends Settings, Fields extends object, Gamma>(
  chip: Chip<S, Fields, Gamma>,
): FullModule<Display<S, Fields, Gamma>, Fields> {
  const anyChip = chip as unknown as Chip;
  return {
    connect: (options, ready) => connect(anyChip, options, ready) as never,
    attach: (g, options, light) => attach(anyChip, g, options, light) as never,
  };
}
