/** What the Poco screen and the ECMA-419 display share: a lit `Display` that owns its bus. */
import type { Chip } from "../../drivers/chip.js";
import { Power } from "../../drivers/core.js";
import { createDisplay, type Display, type DisplayOptions } from "../../drivers/display.js";
import type { ImageOptions } from "../../drivers/pixels/sources.js";
import { fail } from "../../hal/error.js";
import type { OwningBus } from "../../hal/moddable/owning-bus.js";

/** The numbers of `commodetto/Bitmap`, which ECMA-419 shares. */
export const enum PixelFormat {
  RGB565LE = 7,
  RGB565BE = 8,
  RGB24 = 9,
}

/** An ArrayBuffer, a view of one, or a host buffer such as Poco's. */
export type ByteBuffer = ArrayBufferView | { readonly byteLength: number };

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PanelSettings extends Omit<DisplayOptions<Record<string, unknown>>, "format"> {
  /** The pixel format on the wire. It is `format` elsewhere, but Moddable has taken that name. */
  wireFormat?: string;
}

export function imageOptions(format: PixelFormat): ImageOptions {
  if (format === PixelFormat.RGB24) return { format: "rgb888" };
  return { format: format === PixelFormat.RGB565LE ? "rgb565le" : "rgb565" };
}

/** A view of part of any byte buffer, with no copy. */
export function bytesOf(buffer: ByteBuffer, offset = 0, count?: number): Uint8Array {
  const length = buffer?.byteLength;
  if (length === undefined) fail("bad-argument", "send needs a buffer of pixels, or a view of one");
  count ??= length - offset;
  if (!(offset >= 0 && count >= 0 && offset + count <= length)) {
    fail("bad-argument", `${count} bytes from ${offset} on do not lie in a buffer of ${length}`);
  }
  return ArrayBuffer.isView(buffer)
    ? new Uint8Array(buffer.buffer, buffer.byteOffset + offset, count)
    : new Uint8Array(buffer as ArrayBuffer, offset, count);
}

export class Panel {
  readonly display: Display;
  readonly bus: OwningBus;

  /** `makeBus` is given the options that are not the display's. A failure leaves no pin held. */
  constructor(chip: Chip, options: PanelSettings, makeBus: (rest: object) => OwningBus) {
    const { rotation, mirror, panel, wireFormat, cautious, burst, ...rest } = options;
    this.bus = makeBus(rest);
    const settings = { rotation, mirror, panel, format: wireFormat, cautious, burst };
    this.display = createDisplay(chip, this.bus, settings);
    try {
      this.display.init();
    } catch (error) {
      this.bus.close();
      throw error;
    }
  }

  /** Powers the panel down first, as a chip whose pins float may be left driving its glass. */
  close(): void {
    try {
      if (this.display.core.power !== Power.Busy) this.display.powerOff();
    } finally {
      this.bus.close();
    }
  }
}
