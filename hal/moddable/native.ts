/**
 * The binding of the C module, which the manifest links as "panelbus/native" on ESP32.
 * Only XS can run it. Each body must keep this exact shape to become a direct call.
 */
import type { Gpio } from "./io.js";

declare function native<Result = undefined>(name: string): (...args: unknown[]) => Result;

// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export default class Native {
  /** The ESP32 variant of this build, if the module knows it. */
  static soc(): string | undefined {
    return native<string | undefined>("panelbus_soc").call(this);
  }

  /** The number by which `pack` knows a layout and byte order, or -1. */
  static findLayout(name: string, littleEndian: boolean): number {
    return native<number>("panelbus_find_layout").call(this, name, littleEndian);
  }

  /** How many pixels to give `pack` at a time, for a target of so many bytes. */
  static fit(layout: number, bytes: number, nineBit: boolean): number {
    return native<number>("panelbus_fit").call(this, layout, bytes, nineBit);
  }

  /** Packs up to `most` pixels from `start` on, with a `flag` as 9-bit words. Returns the bytes used. */
  static pack(
    layout: number,
    flag: number | undefined,
    source: Uint8Array,
    start: number,
    most: number,
    target: Uint8Array,
  ): number {
    return native<number>("panelbus_pack").call(this, layout, flag, source, start, most, target);
  }

  /** Packs as many 9-bit words from `start` on as `target` holds. Returns the bytes used. */
  static packNineBit(flag: number, source: Uint8Array, start: number, target: Uint8Array): number {
    return native<number>("panelbus_pack_nine_bit").call(this, flag, source, start, target);
  }

  /** Looks pixels up in 2, 4, 16 or 256 colours, which are in the processor's byte order. */
  static unpack(
    palette: ArrayBuffer,
    source: Uint8Array,
    first: number,
    count: number,
    target: Uint8Array,
  ): void {
    return native("panelbus_unpack").call(this, palette, source, first, count, target);
  }

  /** Whether C can write to this bank, which it cannot if the bank is written in JavaScript. */
  static drives(bank: Gpio): boolean {
    return native<boolean>("panelbus_drives").call(this, bank);
  }

  /** Strobes big-endian words out, all of them `times` times. strobe-plan.ts makes the plan. */
  static strobe(
    near: Gpio,
    far: Gpio | undefined,
    plan: ArrayBuffer,
    bytes: Uint8Array,
    times: number,
    swapped: boolean,
  ): void {
    return native("panelbus_strobe").call(this, near, far, plan, bytes, times, swapped);
  }

  /** Packs pixels to a layout and strobes them out. */
  static strobePixels(
    near: Gpio,
    far: Gpio | undefined,
    plan: ArrayBuffer,
    pixels: Uint8Array,
    layout: number,
  ): void {
    return native("panelbus_strobe_pixels").call(this, near, far, plan, pixels, layout);
  }
}
