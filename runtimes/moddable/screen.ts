import Modules from "modules";
import type { Chip } from "../../drivers/chip.js";
import type { Display } from "../../drivers/display.js";
import type { Rotation } from "../../drivers/orientation.js";
import { fail } from "../../hal/error.js";
import { type ModdableBusOptions, sdkBus } from "../../hal/moddable/bus.js";
import {
  type Area,
  type ByteBuffer,
  bytesOf,
  imageOptions,
  Panel,
  type PanelSettings,
  PixelFormat,
} from "./panel.js";

/** The `panelbus` object of an app's `config`. */
export interface ScreenOptions extends ModdableBusOptions, PanelSettings {
  /** An id, a name as printed on the part, or a chip's description. */
  chip: string | Chip;
}

interface Config {
  format?: string;
  panelbus?: Partial<ScreenOptions>;
}

/** Each `send` has a fixed cost, which Poco's default of two rows would spread too thin. */
const RENDER_PIXELS = 720;
/** What a bus saves on buffers of its own goes to Poco's. */
const LEAN_RENDER_PIXELS = 1600;
const PIXEL_BYTES = 2;
const CHIP_MODULES = "panelbus/chips/";

function findChip(chip: string | Chip | undefined): Chip {
  if (typeof chip === "object" && chip) return chip;
  const name = CHIP_MODULES + String(chip).toLowerCase().replace("-", "");
  if (Modules.has(name)) return Modules.importNow(name) as Chip;
  const linked = Modules.host
    .filter((module) => module.startsWith(CHIP_MODULES))
    .map((module) => module.slice(CHIP_MODULES.length));
  return fail("bad-option", `chip is ${chip}, but this build has only ${linked.join(", ")}`);
}

function findPixelFormat(name = "RGB565LE"): PixelFormat {
  if (name === "RGB565LE") return PixelFormat.RGB565LE;
  if (name === "RGB565BE") return PixelFormat.RGB565BE;
  return fail("unsupported", `The app is built for ${name} pixels: use mcconfig -f rgb565be`);
}

/**
 * The `screen` of Poco and Piu. It takes whatever they do: a `begin` inside an update, an update
 * with no pixels, an area that makes no sense. Piu's setup subclasses it, so state is private.
 */
export default class Screen {
  /** The SDK's PixelsOut type has these. Poco takes their absence to mean plain method calls. */
  declare readonly c_dispatch: undefined;
  declare clut: unknown;
  readonly #panel: Panel;
  readonly #display: Display;
  readonly #format: PixelFormat;
  /** The area of an update that has had no pixels yet. Only pixels show that it is real. */
  #pending?: Area;

  /** Without a `bus`, as the SDK's setup calls it, the options are laid over the app's config. */
  constructor(options: Partial<ScreenOptions> = {}) {
    // A static import would be a cycle: mc/config imports this module.
    const config = Modules.importNow("mc/config") as Config;
    const { chip = config.panelbus?.chip, ...rest } = options.bus
      ? options
      : { ...config.panelbus, ...options };
    if (rest.bus === undefined) {
      fail(
        "bad-option",
        'No panel is set: give chip, bus and pins in "config": { "panelbus": {} }',
      );
    }
    this.#format = findPixelFormat(config.format);
    this.#panel = new Panel(findChip(chip), rest, (bus) => sdkBus(bus as ModdableBusOptions));
    this.#display = this.#panel.display;
  }

  /** Everything else that the panel can do: sleep, scrolling, the backlight, read-back. */
  get display(): Display {
    return this.#display;
  }

  get width(): number {
    return this.#display.width;
  }

  get height(): number {
    return this.#display.height;
  }

  get pixelFormat(): number {
    return this.#format;
  }

  get async(): boolean {
    return false;
  }

  get rotation(): Rotation {
    return this.#display.rotation;
  }

  set rotation(value: Rotation) {
    this.#display.setRotation(value);
  }

  /** The size of Poco's render buffer: what the app asks for, and a row in any rotation. */
  pixels(wanted = this.#panel.bus.lean ? LEAN_RENDER_PIXELS : RENDER_PIXELS): number {
    return Math.max(wanted, this.width, this.height);
  }

  pixelsToBytes(count: number): number {
    return count * PIXEL_BYTES;
  }

  /** Any area will do as it is. */
  adaptInvalid(area: Area): void;
  adaptInvalid(): void {}

  /** The app's manifests decide whether Poco and Piu give four numbers or one object. */
  begin(area?: Partial<Area>): void;
  begin(x: number, y: number, width: number, height: number): void;
  begin(first: number | Partial<Area> = {}, top?: number, across?: number, down?: number): void {
    const given =
      typeof first === "number" ? { x: first, y: top, width: across, height: down } : first;
    const { x = 0, y = 0, width = this.width - x, height = this.height - y } = given;
    this.#pending = { x, y, width, height };
  }

  /** `offset` and `count` are in bytes. */
  send(pixels: ByteBuffer, offset?: number, count?: number): void {
    const bytes = bytesOf(pixels, offset, count);
    if (!bytes.length) return;
    const area = this.#pending;
    if (area) {
      const { x, y, width, height } = area;
      this.#display.beginWindow(x, y, width, height, imageOptions(this.#format));
      this.#pending = undefined;
    }
    this.#display.writePixels(bytes);
  }

  continue(): void {
    this.end();
  }

  end(): void {
    this.#pending = undefined;
    this.#display.endWindow();
  }

  /** Powers the panel down and frees its pins. It may be called again. */
  close(): void {
    this.#panel.close();
  }
}
