/**
 * The power state machine that every display has, small enough for an Espruino module.
 * It avoids `?.` and `??`, which are long in ES5.
 */
import type { Bus, BusName, OutputPin } from "../hal/contracts.js";
import { fail } from "../hal/error.js";
import type { ChipCore, Link, LinkOptions, Settings } from "./chip.js";
import type { View } from "./orientation.js";
import type { Glass } from "./profile.js";
import type { Job, Runner } from "./runner.js";

export const enum Power {
  Off,
  /** In mid-sequence or mid-transfer. It stays so if the bus throws: the chip may be out of step. */
  Busy,
  Asleep,
  Awake,
}

/** A panel profile, worked out. It is plain JSON. */
export interface Plan<S extends Settings = Settings> {
  glass: Glass;
  settings: S;
}

export interface Core<S extends Settings = Settings> extends Plan<S> {
  chip: ChipCore<S>;
  bus: Bus;
  view: View;
  options: LinkOptions;
  runner: Runner;
  /** The profile's, so that a ready-made module need not keep the whole profile in RAM. */
  extraWaitMs: number;
  link: Link;
  power: Power;
  /** The backlight's level while the display is on. */
  light: number;
  /** While in a state deeper than sleep: the way out, to where `setup` can follow. */
  resume?: readonly Job[];
}

/** Every chip's shortest reset pulse is 1 ms or less. */
const RESET_MS = 2;

export function checkBus(chip: ChipCore, bus: BusName): void {
  if (chip.buses.indexOf(bus) < 0) {
    fail("unsupported", `${chip.id} has no ${bus} bus: use ${chip.buses}`);
  }
}

/** Takes a bus that has passed `checkBus`. No pin moves. */
export function createCore<S extends Settings>(
  chip: ChipCore<S>,
  bus: Bus,
  plan: Plan<S>,
  view: View,
  runner: Runner,
  options: LinkOptions,
): Core<S> {
  if (!bus.reset && !chip.softReset) fail("bad-wiring", `${chip.id} needs the rst pin`);
  const { glass, settings } = plan;
  return {
    chip,
    bus,
    glass,
    settings,
    view,
    options,
    runner,
    extraWaitMs: glass.extraWaitMs,
    link: chip.link(bus, settings, options),
    power: Power.Off,
    light: 1,
  };
}

export function requireAwake(core: Core): void {
  if (core.power === Power.Awake) return;
  const remedy = [
    "off: call init()",
    "busy or a transfer failed: wait, or call init()",
    "asleep: call wake()",
  ];
  fail("not-ready", `The display is ${remedy[core.power]}`);
}

function clear(core: Core): void {
  const { chip, view } = core;
  const { width, height } = chip;
  core.link.turn(view);
  core.link.open(0, 0, (view.swap ? height : width) - 1, (view.swap ? width : height) - 1);
  core.bus.fill([0], width * height * core.settings.pixelWords);
}

function drive(pin: OutputPin | undefined, level: number): undefined {
  if (pin) pin.write(level);
}

/** Puts the backlight at its level if the display is on, and out if not. */
export function relight(core: Core): void {
  drive(core.bus.backlight, core.power === Power.Awake && !core.settings.blanked ? core.light : 0);
}

/**
 * Queues a change of state. `steps` is asked only in its turn, so calls can follow each other at
 * once; it returns nothing if there is nothing to do.
 */
export function transition(
  core: Core,
  to: Power,
  steps: () => readonly Job[] | undefined,
  done?: () => void,
): void {
  function arrive(): undefined {
    if (to === Power.Awake) core.link.turn(core.view);
    core.power = to;
    relight(core);
  }
  function start(): Job[] | undefined {
    const jobs = steps();
    if (!jobs) return undefined;
    core.power = Power.Busy;
    if (to !== Power.Awake) relight(core);
    return jobs.concat(arrive);
  }
  const send = (step: readonly number[]): void => (step.length ? core.link.put(step) : clear(core));
  core.runner([start, () => void (done && done())], send, core.extraWaitMs);
}

/** From sleep, or through `setup` after `first`, to a lit display. */
function lightUp(core: Core, first?: readonly Job[]): Job[] {
  const { chip, settings } = core;
  function relink(): undefined {
    core.resume = undefined;
    core.link = chip.link(core.bus, settings, core.options);
  }
  const jobs = first ? first.concat(relink, chip.setup(settings)) : [];
  return jobs.concat(chip.powerUp(settings), settings.blanked ? [] : chip.displayOn(settings));
}

/** Resets the chip from any state, powers it up, clears it and switches the display on. */
export function init(core: Core, done?: () => void): void {
  const { chip, bus } = core;
  const { reset } = bus;
  function rest(): undefined {
    relight(core);
    bus.configure(chip.signals(bus.name));
  }
  const pulse = reset
    ? [() => drive(reset, 0), RESET_MS, () => drive(reset, 1)]
    : (chip.softReset as Job[]);
  // A chip in a deep state is brought out first, as a reset there may be barred.
  const steps = (): Job[] => lightUp(core, ([rest] as Job[]).concat(core.resume || [], pulse));
  transition(core, Power.Awake, steps, done);
}

/** The steps that switch an awake display off. */
export function darken(core: Core): readonly Job[] {
  requireAwake(core);
  return core.settings.blanked ? [] : core.chip.displayOff(core.settings);
}

export function sleep(core: Core, done?: () => void): void {
  const steps = (): Job[] | undefined =>
    core.power === Power.Asleep
      ? undefined
      : darken(core).concat(core.chip.powerDown(core.settings));
  transition(core, Power.Asleep, steps, done);
}

export function wake(core: Core, done?: () => void): void {
  const steps = (): Job[] | undefined =>
    core.power === Power.Asleep ? lightUp(core, core.resume) : void requireAwake(core);
  transition(core, Power.Awake, steps, done);
}
