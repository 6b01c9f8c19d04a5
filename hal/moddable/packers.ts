import type { Packer, Unpacker } from "../contracts.js";
import type Native from "./native.js";

export type NativeModule = typeof Native;

/** Exchanges each pair of bytes with built-ins alone, at half the cost of a loop. */
function swap565(source: Uint8Array, target: Uint8Array, count: number): void {
  const bytes = target.subarray(0, 2 * count);
  bytes.set(source.subarray(0, 2 * count));
  bytes.reverse();
  new Uint16Array(target.buffer, target.byteOffset, count).reverse();
}

/** A packer in TypeScript that beats the portable one, if there is any. */
export function quickPacker(layout: string, littleEndian: boolean): Packer | undefined {
  return layout === "565" && littleEndian ? swap565 : undefined;
}

export function nativeUnpacker(native: NativeModule, palette: ArrayLike<number>): Unpacker {
  const colours = new Uint16Array(palette).buffer;
  return (source, first, count, target) => native.unpack(colours, source, first, count, target);
}
