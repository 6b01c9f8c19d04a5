import type { SpiPort, Words } from "../contracts.js";
import type { Framing } from "./framing.js";

/** Eight 9-bit words fill nine bytes exactly, so only a transfer's last chunk has spare bits. */
const CHUNK_WORDS = 192;

/** Packs `flag` and each byte into 9-bit words, with zero bits to spare. Returns the bytes used. */
export function packNineBit(flag: number, source: Uint8Array, target: Uint8Array): number {
  const top = flag << 8;
  let bits = 0;
  let held = 0;
  let used = 0;
  for (let i = 0; i < source.length; i++) {
    bits = (bits << 9) | top | source[i];
    target[used++] = bits >> ++held;
    if (held === 8) {
      target[used++] = bits;
      held = 0;
    }
  }
  if (held) target[used++] = bits << (8 - held);
  return used;
}

/** 3-wire SPI. Spare bits are harmless: a chip drops an unfinished word when CS rises. */
export function nineBitFraming(port: SpiPort, spol: number): Framing {
  const chunk = new Uint8Array(CHUNK_WORDS);
  const packed = new Uint8Array(port.write9 ? 0 : (CHUNK_WORDS * 9) / 8);
  let flag = 0;

  function write(bytes: Uint8Array): void {
    if (port.write9) return port.write9(flag, bytes);
    for (let at = 0; at < bytes.length; at += CHUNK_WORDS) {
      const part = bytes.subarray(at, Math.min(at + CHUNK_WORDS, bytes.length));
      port.write(packed.subarray(0, packNineBit(flag, part, packed)));
    }
  }

  function repeat(pattern: Words, count: number): void {
    const total = pattern.length * count;
    const sameEachTime = CHUNK_WORDS % pattern.length === 0;
    for (let at = 0; at < total; at += CHUNK_WORDS) {
      const length = Math.min(CHUNK_WORDS, total - at);
      if (at === 0 || !sameEachTime) {
        for (let i = 0; i < length; i++) chunk[i] = pattern[(at + i) % pattern.length];
      }
      write(chunk.subarray(0, length));
    }
  }

  return {
    start(level) {
      flag = level ^ spol;
    },
    write,
    repeat,
  };
}
