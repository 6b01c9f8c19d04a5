import type { Bus } from "../hal/contracts.js";
import { checkNames, checkRange, fail } from "../hal/error.js";
import { type Band, canScroll, toBand, toRows } from "./bands.js";
import { Canvas, whole } from "./canvas.js";
import {
  beginSequence,
  change,
  exchange,
  type FullCore,
  replaceSettings,
  suspend,
  unsupported,
} from "./change.js";
import type { Chip, Features, LinkOptions, Sequence, Settings } from "./chip.js";
import {
  checkBus,
  createCore,
  darken,
  init,
  Power,
  requireAwake,
  sleep,
  transition,
  wake,
} from "./core.js";
import { canSync, enableSync, waitForFrame } from "./frame-sync.js";
import { orient, type Rotation } from "./orientation.js";
import {
  checkDone,
  checkFlag,
  checkOptions,
  copy,
  findFormat,
  ownFields,
  type Panel,
  planPanel,
  selectFormat,
} from "./plan.js";
import { blockingRunner } from "./runner.js";

export interface DisplayOptions<Fields = object> extends LinkOptions {
  rotation?: Rotation;
  /** Flips left and right, before rotating. */
  mirror?: boolean;
  panel?: Panel<Fields>;
  /** The pixel format on the wire: one of the display's `formats`. */
  format?: string;
}

const CHIP_FEATURES = "invert partial idle gamma contrast frameRate standby adjust";

export type Feature =
  | "invert"
  | "scroll"
  | "scrollArea"
  | "partial"
  | "idle"
  | "gamma"
  | "contrast"
  | "frameRate"
  | "standby"
  | "adjust"
  | "readPixel"
  | "readId"
  | "waitForFrame"
  | "backlight";

const MAX_FRAME_RATE_HZ = 1000;

/**
 * One panel. Calls that return a boolean return true when they had to clear the picture.
 * `done` is for runtimes that wait on timers; elsewhere a call is done when it returns.
 */
export class Display<
  S extends Settings = Settings,
  Fields = object,
  Gamma = unknown,
> extends Canvas<S> {
  private formatName: string;
  private syncing = false;

  /** `fresh` gives the settings that `init` starts from. Programs use `createDisplay`. */
  constructor(
    core: FullCore<S>,
    private readonly fresh: () => S,
    private turned: { rotation: Rotation; mirror: boolean },
    format = Object.keys(core.chip.formats(core.bus.name))[0],
  ) {
    super(core, findFormat(core.chip, core.bus.name, format, core.settings));
    this.formatName = format;
  }

  get rotation(): Rotation {
    return this.turned.rotation;
  }

  get mirror(): boolean {
    return this.turned.mirror;
  }

  get format(): string {
    return this.formatName;
  }

  get formats(): string[] {
    return Object.keys(this.peek.chip.formats(this.peek.bus.name));
  }

  /** The axis along which `scroll` and `setPartial` count, in the present rotation. */
  get scrollAxis(): "x" | "y" {
    return this.peek.view.swap ? "x" : "y";
  }

  /** The nominal frame rate, in Hz. */
  get frameRate(): number {
    return this.peek.chip.frameRate(this.peek.settings);
  }

  /** The drive voltages that the settings ask for. */
  get voltages(): Record<string, number> {
    return this.peek.chip.voltages(this.peek.settings);
  }

  supports(feature: Feature): boolean {
    const core = this.peek;
    const answers: Record<string, unknown> = {
      scroll: canScroll(core),
      scrollArea: core.chip.features.scrollAreas,
      readPixel: core.link.read,
      readId: core.link.readId,
      waitForFrame: canSync(core),
      backlight: core.bus.backlight,
    };
    for (const name of CHIP_FEATURES.split(" "))
      answers[name] = core.chip.features[name as keyof Features];
    checkNames({ [feature]: true }, Object.keys(answers), "feature");
    return !!answers[feature];
  }

  /** Resets, powers up, clears to black and switches on, from any state. Keeps rotation and format. */
  init(done?: () => void): void {
    checkDone(done);
    const settings = this.fresh();
    const core = this.peek;
    selectFormat(settings, this.pixels.format, core.bus.width);
    // What a stream still holds is dropped: the bus may be the very thing that failed.
    core.power = Power.Off;
    this.syncing = false;
    // A reset ends standby by itself, and after a power cut no word may come before it.
    if (core.bus.reset) core.resume = core.chip.features.beforeReset?.(core.bus);
    replaceSettings(this.core, settings);
    init(core, done);
  }

  /** Keeps the picture. */
  sleep(done?: () => void): void {
    beginSequence(this.peek, done);
    sleep(this.peek, done);
  }

  /** Saves more than `sleep`, and loses the picture. */
  standby(done?: () => void): void {
    const standby = this.feature("standby");
    const core = this.peek;
    checkDone(done);
    if (core.power === Power.Asleep && core.resume) return done?.();
    suspend(core, standby.enter(core.settings), standby.leave(core.settings), done);
  }

  wake(done?: () => void): boolean {
    const core = this.peek;
    beginSequence(core, done);
    const lost = !!core.resume;
    wake(core, done);
    return lost;
  }

  /** Makes it safe to remove the supplies. Only `init` may follow. */
  powerOff(done?: () => void): void {
    const core = this.peek;
    const { chip, settings } = core;
    beginSequence(core, done);
    if (core.power === Power.Off) return done?.();
    if (core.power === Power.Asleep && chip.features.shutdown) wake(core);
    const steps = chip.features.shutdown?.(settings) ?? chip.powerDown(settings);
    transition(
      core,
      Power.Off,
      () => (core.power === Power.Asleep ? [] : darken(core).concat(steps)),
      done,
    );
  }

  /** What is on the glass stays; only later drawing is turned. */
  setRotation(rotation: Rotation, mirror = this.mirror): void {
    const view = orient(this.peek.chip, this.peek.glass, rotation, checkFlag("mirror", mirror));
    const { core } = this;
    core.view = view;
    this.turned = { rotation, mirror: !!mirror };
    if (core.power === Power.Awake) exchange(core, () => core.link.turn(view));
  }

  setFormat(name: string, done?: () => void): boolean {
    const core = this.peek;
    const { chip, bus } = core;
    const format = findFormat(chip, bus.name, name, core.settings);
    const edit = (settings: S): Sequence => selectFormat(settings, format, bus.width);
    // Before the steps, as `done` may run at their end and draw.
    return change(core, edit, done, () => {
      this.pixels.format = format;
      this.formatName = name;
    });
  }

  /** Blanks or shows the picture. Drawing goes on either way. */
  setDisplayOn(on: boolean, done?: () => void): void {
    const { chip } = this.peek;
    const blanked = !checkFlag("on", on);
    change(
      this.peek,
      (settings) => {
        if (blanked === !!settings.blanked) return [];
        settings.blanked = blanked;
        return blanked ? chip.displayOff(settings) : chip.displayOn(settings);
      },
      done,
    );
  }

  setInvert(on: boolean): void {
    const invert = this.feature("invert");
    change(this.peek, (settings) => invert(settings, checkFlag("on", on)));
  }

  /** Shows at each line what was drawn `offset` lines further along `scrollAxis`, wrapping around. */
  scroll(offset: number, area?: Band): void {
    const core = this.peek;
    const scroll = this.feature("scroll");
    if (!canScroll(core)) unsupported(core, "scrolling on a glass with fewer rows than its RAM");
    if (area !== undefined && !core.chip.features.scrollAreas) unsupported(core, "scroll areas");
    const rows = toRows(core, area ?? { start: 0, length: core.glass.height });
    const lines = (whole("offset", offset) % rows.count) * (core.view.flipY ? -1 : 1);
    change(core, (settings) => scroll(settings, (lines + rows.count) % rows.count, rows));
  }

  /** Lights only a band, or with none the whole glass. Returns the band, widened to what the chip can do. */
  setPartial(band?: Band, done?: () => void): Band {
    const core = this.peek;
    const partial = this.feature("partial");
    const rows = band === undefined ? band : toRows(core, band);
    change(core, (settings) => partial(settings, rows), done);
    return rows ? toBand(core, rows) : { start: 0, length: core.glass.height };
  }

  /** 8-colour mode: each channel is off or on, by its top bit. */
  setIdle(on: boolean, done?: () => void): boolean {
    const idle = this.feature("idle");
    return change(this.peek, (settings) => idle(settings, checkFlag("on", on)), done);
  }

  setGamma(gamma: Gamma): void {
    const edit = this.feature("gamma");
    change(this.peek, (settings) => edit(settings, gamma));
  }

  /** From 0 to 1. */
  setContrast(level: number): void {
    const contrast = this.feature("contrast");
    change(this.peek, (settings) => contrast(settings, checkRange("contrast", level, 0, 1, true)));
  }

  /** Returns the nearest rate that the chip can make, which it now has. */
  setFrameRate(hz: number): number {
    const edit = this.feature("frameRate");
    checkRange("The frame rate", hz, 1, MAX_FRAME_RATE_HZ, true);
    change(this.peek, (settings) => edit(settings, hz));
    return this.frameRate;
  }

  /** Changes the chip's own profile fields until the next `init`. */
  adjust(fields: Partial<Fields>, done?: () => void): boolean {
    const core = this.peek;
    const adjust = this.feature("adjust");
    checkOptions(fields, core.chip.fieldNames, "field");
    return change(
      core,
      (settings) => {
        core.chip.tune(settings, ownFields(core.chip, fields));
        return adjust(settings, copy(core.settings));
      },
      done,
    );
  }

  /** From 0 to 1. The light is off whenever the display is. */
  setBacklight(level: number): void {
    const core = this.peek;
    const pin = core.bus.backlight ?? unsupported(core, "backlight pin");
    if (checkRange("The backlight level", level, 0, 1, true) % 1 && !pin.dimmable) {
      fail("unsupported", "The backlight pin cannot dim: use 0 or 1, or give a dimmable pin");
    }
    core.light = level;
    if (core.power === Power.Awake && !core.settings.blanked) pin.write(level);
  }

  /** Returns as a frame begins, so that an update started now does not tear. */
  waitForFrame(): void {
    const core = this.peek;
    requireAwake(core);
    if (!this.syncing) enableSync(core);
    // After a timeout the next call switches the signal on again.
    this.syncing = false;
    waitForFrame(core);
    this.syncing = true;
  }

  readId(): number {
    const core = this.peek;
    return exchange(core, core.link.readId ?? unsupported(core, "readable ID"));
  }

  private feature<K extends keyof Features>(name: K): NonNullable<Features<S>[K]> {
    return this.peek.chip.features[name] ?? unsupported(this.peek, name);
  }
}

/** Checks everything and moves no pin: `init()` does. */
export function createDisplay<S extends Settings, Fields extends object, Gamma>(
  chip: Chip<S, Fields, Gamma>,
  bus: Bus,
  options: DisplayOptions<Fields> = {},
): Display<S, Fields, Gamma> {
  if (!chip?.features)
    fail("bad-argument", "createDisplay needs a chip, such as the r61503b export");
  if (!bus?.command) fail("bad-argument", "createDisplay needs a bus, such as gpioBus() makes");
  checkOptions(options, "rotation mirror panel format cautious burst".split(" "), "option");
  const { rotation = 0, cautious = false, burst } = options;
  const mirror = checkFlag("mirror", options.mirror ?? false);
  const link = {
    cautious: checkFlag("cautious", cautious),
    burst: burst === undefined ? burst : checkFlag("burst", burst),
  };
  checkBus(chip, bus.name);
  const plan = planPanel(chip, bus.width, options.panel ?? {});
  const panel = copy(options.panel ?? {});
  const view = orient(chip, plan.glass, rotation, mirror);
  const core = createCore(chip, bus, plan, view, blockingRunner(bus.clock), link) as FullCore<S>;
  const fresh = (): S => planPanel(chip, bus.width, panel).settings;
  return new Display(core, fresh, { rotation, mirror }, options.format);
}
