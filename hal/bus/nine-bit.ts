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
export class NineBitFraming implements Framing {
  flag = 0;

  constructor(
    private readonly port: SpiPort,
    private readonly spol: number,
  ) {}

  start(level: number): void {
    this.flag = level ^ this.spol;
  }

  write(bytes: Uint8Array): void {
    const port = this.port;
    if (port.write9) return port.write9(this.flag, bytes);
    const packed = new Uint8Array(Math.ceil((Math.min(CHUNK_WORDS, bytes.length) * 9) / 8));
    for (let at = 0; at < bytes.length; at += CHUNK_WORDS) {
      const part = bytes.subarray(at, at + CHUNK_WORDS);
      port.write(packed.subarray(0, packNineBit(this.flag, part, packed)));
    }
  }

  repeat(pattern: Words, count: number): void {
    const total = pattern.length * count;
    const chunk = new Uint8Array(Math.min(CHUNK_WORDS, total));
    const sameEachTime = CHUNK_WORDS % pattern.length === 0;
    for (let at = 0; at < total; at += CHUNK_WORDS) {
      const length = Math.min(CHUNK_WORDS, total - at);
      if (at === 0 || !sameEachTime) {
        for (let i = 0; i < length; i++) chunk[i] = pattern[(at + i) % pattern.length];
      }
      this.write(chunk.subarray(0, length));
    }
  }
}
