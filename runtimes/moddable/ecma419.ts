import type { Chip } from "../../drivers/chip.js";
import type { Display } from "../../drivers/display.js";
import type { Rotation } from "../../drivers/orientation.js";
import { fail, type PanelbusError } from "../../hal/error.js";
import { connect, type Connections } from "./connections.js";
import {
  type Area,
  type ByteBuffer,
  bytesOf,
  imageOptions,
  Panel,
  type PanelSettings,
  PixelFormat,
} from "./panel.js";

export interface Ecma419Options extends Connections, PanelSettings {
  /** Becomes the instance's `target`. */
  target?: unknown;
}

export interface Ecma419Configuration {
  /** 7 is RGB565 with the low byte first, 8 with the high byte first, and 9 is 24-bit RGB. */
  format: number;
  rotation: Rotation;
  flip: "" | "h" | "v" | "hv";
  /** From 0 to 1. Present only with a backlight pin; a Digital one is on for all but 0. */
  brightness?: number;
}

/** The standard asks for a RangeError; the code is the one that panelbus gives everywhere. */
function outOfRange(message: string): never {
  const error = new RangeError(message) as PanelbusError;
  error.code = "bad-argument";
  throw error;
}

function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  const shown = choices.map((choice) => (typeof choice === "string" ? `"${choice}"` : choice));
  outOfRange(`${name} is ${value}: use ${shown.join(", ")}`);
}

function checkSpan(name: string, start: number, length: number, limit: number): void {
  const whole = Number.isInteger(start) && Number.isInteger(length);
  if (whole && start >= 0 && length > 0 && start + length <= limit) return;
  outOfRange(`${length} pixels from ${name} = ${start} do not lie in the panel's ${limit}`);
}

/** A Display as ECMA-419 defines it. Each `embedded:display/LCD/<chip>` is one with its chip set. */
export class Ecma419Display {
  declare target?: unknown;
  #panel?: Panel;
  #configuration: Ecma419Configuration;
  /** The open update's bytes: in a row, and still to come. */
  #update?: { row: number; missing: number };

  constructor(chip: Chip, options: Ecma419Options) {
    if (typeof options !== "object" || !options) {
      fail("bad-argument", "The display needs options: give the bus's name and its connections");
    }
    const { target, ...rest } = options;
    this.#panel = new Panel(chip, rest, (connections) => connect(connections as Connections));
    const { rotation, mirror } = this.display;
    this.#configuration = { format: PixelFormat.RGB565LE, rotation, flip: mirror ? "h" : "" };
    if (options.backlight) this.#configuration.brightness = 1;
    if ("target" in options) this.target = target;
  }

  /** Beyond the standard: everything else that the panel can do. */
  get display(): Display {
    return this.#panel?.display ?? fail("not-ready", "The display is closed: make a new one");
  }

  get width(): number {
    return this.display.width;
  }

  get height(): number {
    return this.display.height;
  }

  get configuration(): Ecma419Configuration {
    void this.display;
    return { ...this.#configuration };
  }

  /** Changes all that is given or, if any of it is refused, nothing. */
  configure(options: Partial<Ecma419Configuration>): void {
    const { display } = this;
    const now = this.#configuration;
    const { format = now.format, rotation = now.rotation, flip = now.flip, brightness } = options;
    checkChoice("format", format, [PixelFormat.RGB565LE, PixelFormat.RGB565BE, PixelFormat.RGB24]);
    checkChoice("rotation", rotation, [0, 90, 180, 270]);
    checkChoice("flip", flip, ["", "h", "v", "hv"]);
    if (brightness !== undefined) {
      if (typeof brightness !== "number" || !(brightness >= 0 && brightness <= 1)) {
        outOfRange(`brightness is ${brightness}: use 0 to 1`);
      }
      if (now.brightness === undefined) fail("unsupported", "brightness needs a backlight pin");
    }
    const turned = rotation !== now.rotation || flip !== now.flip;
    if (this.#update && (turned || format !== now.format)) {
      fail("not-ready", "An update is open: call end() before changing format, rotation or flip");
    }
    if (turned) {
      // Top to bottom is left to right and half a turn.
      const angle = (rotation + (flip.includes("v") ? 180 : 0)) % 360;
      display.setRotation(angle as Rotation, flip.length === 1);
    }
    Object.assign(now, { format, rotation, flip });
    if (brightness === undefined) return;
    display.setBacklight(this.#panel?.bus.backlight?.dimmable ? brightness : Math.ceil(brightness));
    now.brightness = brightness;
  }

  begin(options: Partial<Area> & { continue?: boolean } = {}): void {
    const { display } = this;
    if (typeof options !== "object") fail("bad-argument", "begin takes { x, y, width, height }");
    if (this.#update && !options.continue) {
      fail("not-ready", "An update is open: call end() first, or give continue: true");
    }
    const { x = 0, y = 0, width = display.width - x, height = display.height - y } = options;
    checkSpan("x", x, width, display.width);
    checkSpan("y", y, height, display.height);
    const { format } = this.#configuration;
    display.beginWindow(x, y, width, height, imageOptions(format));
    const row = width * (format === PixelFormat.RGB24 ? 3 : 2);
    this.#update = { row, missing: row * height };
  }

  /** Whole rows, with no padding. */
  send(buffer: ByteBuffer): void {
    const { display } = this;
    const update = this.#update ?? fail("not-ready", "No update is open: call begin() first");
    const bytes = bytesOf(buffer);
    const { length } = bytes;
    if (length % update.row || length > update.missing) {
      outOfRange(`${length} bytes sent: use rows of ${update.row}, up to ${update.missing} in all`);
    }
    if (length) display.writePixels(bytes);
    update.missing -= length;
  }

  end(): void {
    const { display } = this;
    this.#update = undefined;
    display.endWindow();
  }

  /** Any area will do as it is. */
  adaptInvalid(area: Area): void;
  adaptInvalid(): void {
    void this.display;
  }

  close(): void {
    const panel = this.#panel;
    this.#panel = this.#update = undefined;
    panel?.close();
  }
}
