import type {
  Cycle,
  PackedWriter,
  Packer,
  Signals,
  SpiPort,
  Unpacker,
  Words,
} from "../contracts.js";
import type { Spi, SpiClass, SpiOptions } from "./io.js";
import { opening, refuseClosed } from "./lines.js";
import type { TurningPort } from "./owning-bus.js";
import { type NativeModule, nativeUnpacker, quickPacker } from "./packers.js";

export interface SpiWiring {
  SPI: SpiClass;
  sck: number;
  mosi: number;
  miso?: number;
  port: number;
  /** The user's limit on the clock. */
  hz: number;
  /** The clock that the peripheral divides, if it is known. */
  sourceHz?: number;
  native?: NativeModule;
}

/** A multiple of 9, so that 9-bit words fill it, and room for what Poco renders at a time. */
const SCRATCH_BYTES = 1656;
const SCRATCH_NINE_BIT_WORDS = (SCRATCH_BYTES / 9) * 8;
/** The SDK refuses a write of 64 kB, and a transfer is one DMA transaction. */
const MAX_WRITE = 32_768;
const MAX_TRANSFER = 1024;
/** The SDK loads what it sends 32 bits at a time. */
const ALIGNMENT = 4;
const NS_PER_SECOND = 1e9;

/** The fastest clock whose two equal halves both fit the cycle. */
function clockFor(cycle: Cycle, limitHz: number, sourceHz?: number): number {
  const hz = Math.min(limitHz, NS_PER_SECOND / (2 * Math.max(cycle[0], cycle[1])));
  // ESP-IDF takes the nearest rate, even if faster, and an odd divider has unequal halves.
  return Math.floor(sourceHz ? sourceHz / (2 * Math.ceil(sourceHz / (2 * hz))) : hz);
}

/** Hardware SPI. CS is left to the bus, because the SDK's own `select` stays low between writes. */
export class HardwareSpiPort implements SpiPort, TurningPort {
  /** These are methods, or undefined: a closure for each would take RAM. */
  readonly read: SpiPort["read"];
  readonly writeSwapped: SpiPort["writeSwapped"];
  readonly write9: SpiPort["write9"];
  private readonly scratch = new Uint8Array(SCRATCH_BYTES);
  private spi?: Spi;
  private mode = 0;
  private writeHz = 0;
  private readHz = 0;

  constructor(private readonly wiring: SpiWiring) {
    const { miso, native, SPI } = wiring;
    if (miso !== undefined) this.read = this.listen;
    if ("transform" in SPI.prototype) this.writeSwapped = this.writeTransformed;
    if (native) this.write9 = this.writeNineBit;
  }

  configure(signals: Signals): void {
    const { hz, sourceHz } = this.wiring;
    const writeHz = clockFor(signals.write, hz, sourceHz);
    const same = this.spi && writeHz === this.writeHz && signals.spiMode === this.mode;
    this.mode = signals.spiMode;
    this.writeHz = writeHz;
    this.readHz = clockFor(signals.read, hz, sourceHz);
    if (!same) this.turn(false);
  }

  write(bytes: Uint8Array): void {
    const spi = this.spi ?? refuseClosed();
    const unaligned = bytes.byteOffset % ALIGNMENT;
    if (!unaligned && bytes.length <= MAX_WRITE) return spi.write(bytes);
    const step = unaligned ? SCRATCH_BYTES : MAX_WRITE;
    for (let at = 0; at < bytes.length; at += step) {
      const part = bytes.subarray(at, at + step);
      if (unaligned) this.scratch.set(part);
      spi.write(unaligned ? this.scratch.subarray(0, part.length) : part);
    }
  }

  repeat(pattern: Words, count: number): void {
    const spi = this.spi ?? refuseClosed();
    const { length } = pattern;
    const room = length > SCRATCH_BYTES ? new Uint8Array(length) : this.scratch;
    const block = room.subarray(0, length * Math.min(count, Math.floor(room.length / length)));
    block.set(pattern);
    for (let have = length; have < block.length; have *= 2) block.copyWithin(have, 0, have);
    let left = length * count;
    for (; left >= block.length; left -= block.length) spi.write(block);
    if (left) spi.write(block.subarray(0, left));
  }

  packer(layout: string, littleEndian: boolean): Packer | undefined {
    return quickPacker(layout, littleEndian);
  }

  unpacker(palette: ArrayLike<number>): Unpacker | undefined {
    const { native } = this.wiring;
    return native && nativeUnpacker(native, palette);
  }

  packedWriter(name: string, littleEndian: boolean): PackedWriter | undefined {
    const { native } = this.wiring;
    const layout = native?.findLayout(name, littleEndian) ?? -1;
    if (!native || layout < 0) return undefined;
    const { scratch } = this;
    return (pixels, flag) => {
      const spi = this.spi ?? refuseClosed();
      const step = native.fit(layout, SCRATCH_BYTES, flag !== undefined);
      for (let at = 0; 2 * at < pixels.length; at += step) {
        spi.write(scratch.subarray(0, native.pack(layout, flag, pixels, at, step, scratch)));
      }
    };
  }

  /** The clock is fixed when the peripheral is opened, and reads need a slower one. */
  turn(reading: boolean): void {
    const { SPI, sck, mosi, miso, port } = this.wiring;
    const options: SpiOptions = {
      clock: sck,
      out: mosi,
      port,
      mode: this.mode,
      hz: reading ? this.readHz : this.writeHz,
    };
    // The SDK throws on a key that is present but undefined.
    if (miso !== undefined) options.in = miso;
    this.close();
    const what = `SPI port ${port} with sck on GPIO ${sck} and mosi on GPIO ${mosi}`;
    this.spi = opening(what, () => new SPI(options));
    // The clock line may rise to its resting level only with the first transfer: a stray bit, were CS low.
    if (this.mode === 3) this.repeat([0], 1);
  }

  close(): void {
    this.spi?.close?.();
    this.spi = undefined;
  }

  private writeTransformed(bytes: Uint8Array): void {
    const spi = this.spi ?? refuseClosed();
    spi.transform = true;
    try {
      this.write(bytes);
    } finally {
      spi.transform = false;
    }
  }

  private writeNineBit(flag: number, bytes: Uint8Array): void {
    const spi = this.spi ?? refuseClosed();
    const native = this.wiring.native as NativeModule;
    const scratch = this.scratch;
    for (let at = 0; at < bytes.length; at += SCRATCH_NINE_BIT_WORDS) {
      const used = native.packNineBit(flag, bytes, at, scratch);
      spi.write(used === SCRATCH_BYTES ? scratch : scratch.subarray(0, used));
    }
  }

  private listen(count: number): number[] {
    const spi = this.spi ?? refuseClosed();
    const words: number[] = [];
    while (words.length < count) {
      const bytes = new Uint8Array(Math.min(count - words.length, MAX_TRANSFER));
      spi.transfer(bytes);
      for (const byte of bytes) words.push(byte);
    }
    return words;
  }
}
