/** Conversions, and the ways that pixels take to the bus. */
import { expect, it } from "vitest";
import { type Bus, type Chip, createDisplay, hd66787, nju6815, tls8103 } from "../../index.js";
import { mockPanel } from "../../hal/mock/index.js";
import { from565 } from "../support/frame-buffer.js";
import { lit } from "../support/panels.js";
import { seeded } from "../support/random.js";

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const everyPixel = (count: number, bytes: number[]) =>
  Uint8Array.from(Array(count).fill(bytes).flat());

/** A display that keeps the length of each bulk write. */
function watched(chip: Chip, options = {}, more: Partial<Bus> = {}) {
  const panel = mockPanel({ chip: chip.id, bus: "8080-8" });
  const writes: number[] = [];
  const write = (bytes: Uint8Array) => {
    writes.push(bytes.length);
    panel.bus.write(bytes);
  };
  const plain = { packer: undefined, packedWriter: undefined, writeSwapped: undefined };
  const lcd = createDisplay(chip, { ...panel.bus, ...plain, write, ...more }, options);
  lcd.init();
  return { panel, lcd, writes };
}

it.each([
  ["rgb444", [4, 4, 4]],
  ["rgb332", [3, 3, 2]],
  ["rgb565", [5, 6, 5]],
])("dithers to %s by the 4x4 Bayer matrix, which stays with the glass", (format, depth) => {
  const { lcd } = lit(tls8103 as Chip, "8080-8", { format });
  for (const value of [0, 3, 23, 100, 129, 200, 251, 255]) {
    lcd.blit(1, 2, 4, 4, everyPixel(16, [value, value, value]), { format: "rgb888", dither: true });
    const seen = [...lcd.readPixels(1, 2, 4, 4, "rgb888")].map(
      (byte, at) => byte >> (8 - depth[at % 3]),
    );
    const wanted = seen.map((_, at) => {
      const pixel = Math.floor(at / 3);
      const rank = BAYER[4 * (((pixel >> 2) + 2) % 4) + ((pixel + 1) % 4)];
      return Math.floor((value * (2 ** depth[at % 3] - 1)) / 255 + (rank + 0.5) / 16);
    });
    expect(seen).toEqual(wanted);
  }
});

it("dithers to 8 colours while the chip can hold no others", () => {
  const { lcd } = lit(hd66787 as Chip, "8080-16");
  lcd.setIdle(true);
  lcd.blit(0, 0, 4, 4, everyPixel(16, [64, 128, 192]), { format: "rgb888", dither: true });
  const bytes = lcd.readPixels(0, 0, 4, 4, "rgb888");
  const full = [0, 1, 2].map(
    (channel) => bytes.filter((byte, at) => at % 3 === channel && byte).length,
  );
  expect(full).toEqual([4, 8, 12]);
});

it("sends what needs no conversion in one write, dithered or not, and the rest in pieces of 768 bytes", () => {
  const { lcd, writes } = watched(tls8103 as Chip);
  const bytes = new Uint8Array(3 * 40 * 25);
  lcd.blit(0, 0, 40, 25, bytes, { dither: true });
  lcd.blit(0, 0, 40, 25, bytes, { format: "wire", dither: true });
  lcd.blit(0, 0, 40, 25, bytes, { format: "rgb888" });
  lcd.setFormat("rgb888");
  lcd.blit(0, 0, 40, 25, bytes, { format: "rgb888" });
  expect(writes).toEqual([2000, 2000, 768, 768, 464, 3000]);
});

it.each(["rgb565", "rgb565le"] as const)(
  "gives %s pixels to a port's packer, piece by piece",
  (format) => {
    const asked: unknown[] = [];
    const packer: Bus["packer"] = (layout, littleEndian) => {
      asked.push([layout, littleEndian]);
      return (source, target, count) => {
        const words = new DataView(source.buffer, source.byteOffset);
        for (let at = 0; at < count; at++) {
          const colour = words.getUint16(2 * at, littleEndian);
          target[at] = ((colour >> 13) << 5) | (((colour >> 8) & 7) << 2) | ((colour >> 3) & 3);
        }
      };
    };
    const bytes = seeded(1).bytes(2 * 40 * 25);
    const [native, portable] = [{ packer }, {}].map((more) => {
      const rig = watched(nju6815 as Chip, { format: "rgb332" }, more);
      rig.lcd.blit(0, 0, 40, 25, bytes, { format });
      return [rig.writes, rig.panel.emulator.ram.cells.join()];
    });
    expect(asked[0]).toEqual(["332", format === "rgb565le"]);
    expect(native).toEqual(portable);
  },
);

it("clips packed wire pixels, even through a pair", () => {
  const { lcd, model, expectMatch } = lit(tls8103 as Chip, "8080-8", { format: "rgb444-packed" });
  const bytes = seeded(2).bytes(18);
  const nibbles = [...bytes].flatMap((byte) => [17 * (byte >> 4), 17 * (byte & 15)]);
  for (const x of [-1, 20, 129]) {
    lcd.blit(x, 3, 4, 3, bytes, { format: "wire" });
    model.draw(x, 3, 4, 3, (at) => nibbles.slice(3 * at, 3 * at + 3) as [number, number, number]);
  }
  expectMatch();
});

it("passes the pieces of an unclipped stream on as they are, and ends it with its last byte", () => {
  const pieces: Uint8Array[] = [];
  const { lcd } = watched(tls8103 as Chip, {}, { write: (bytes) => pieces.push(bytes) });
  const given = [6, 10, 8].map((length) => new Uint8Array(length));
  lcd.beginWindow(1, 1, 4, 3);
  for (const piece of given) lcd.writePixels(piece);
  expect(pieces.slice(1).map((piece, at) => piece === given[at + 1])).toEqual([true, true]);
  expect(() => lcd.writePixels(new Uint8Array(0))).toThrow("No window is open");
});

it("widens each RGB565 channel by repeating its top bits", () => {
  const sent: number[][] = [];
  const { lcd } = watched(
    tls8103 as Chip,
    { format: "rgb888" },
    { write: (bytes) => sent.push([...bytes]) },
  );
  for (let level = 0; level < 64; level++) {
    const colour = ((level >> 1) << 11) | (level << 5) | (level & 31);
    lcd.blit(0, 0, 1, 1, Uint8Array.of(colour >> 8, colour));
    expect(sent.pop()).toEqual(from565(colour));
  }
});

it("knows where a pixel without a partner lies, after pieces that took the short way", () => {
  const { lcd, model, expectMatch } = lit(tls8103 as Chip, "8080-8", { format: "rgb444-packed" });
  const packer: Bus["packer"] = () => (source, target, count) =>
    target.fill(source[0], 0, 1.5 * count);
  Object.assign(lcd.core.bus, { packer });
  lcd.beginWindow(3, 4, 4, 3);
  for (const length of [4, 4, 4, 2]) lcd.writePixels(new Uint8Array(length).fill(255));
  lcd.endWindow();
  model.draw(3, 4, 4, 3, (at) => (at < 7 ? [255, 255, 255] : undefined));
  expectMatch();
});

it("takes packed wire pixels in pieces that cut a pair", () => {
  const { lcd, model, expectMatch } = lit(tls8103 as Chip, "8080-8", { format: "rgb444-packed" });
  const bytes = seeded(3).bytes(12);
  const nibbles = [...bytes].flatMap((byte) => [17 * (byte >> 4), 17 * (byte & 15)]);
  lcd.beginWindow(2, 3, 4, 2, { format: "wire" });
  for (const [start, end] of [
    [0, 1],
    [1, 5],
    [5, 12],
  ])
    lcd.writePixels(bytes.subarray(start, end));
  model.draw(2, 3, 4, 2, (at) => nibbles.slice(3 * at, 3 * at + 3) as [number, number, number]);
  expectMatch();
});

it("dithers each channel of an RGB565 image that loses bits", () => {
  const { lcd } = lit(tls8103 as Chip, "8080-8", { format: "rgb444" });
  lcd.blit(0, 0, 4, 4, everyPixel(16, [0x84, 0x10]), { dither: true });
  const bytes = lcd.readPixels(0, 0, 4, 4, "rgb888");
  const shades = [0, 1, 2].map(
    (channel) => new Set(bytes.filter((_, at) => at % 3 === channel)).size,
  );
  expect(shades).toEqual([2, 2, 2]);
});

it("gives palette pixels to a port's unpacker, piece by piece", () => {
  let unpacked = 0;
  const unpacker: Bus["unpacker"] = (palette) => (source, first, count, target) => {
    unpacked += count;
    for (let at = 0; at < count; at++) {
      const colour = palette[source[first + at]];
      target.set([colour >> 8, colour], 2 * at);
    }
  };
  const palette = Uint16Array.from({ length: 256 }, (_, at) => 251 * at);
  const [native, portable] = [unpacker, undefined].map((given) => {
    const rig = watched(tls8103 as Chip, {}, { unpacker: given });
    rig.lcd.blit(0, 0, 40, 25, seeded(4).bytes(1000), { palette });
    return [rig.writes, rig.panel.emulator.ram.cells.join()];
  });
  expect([unpacked, native]).toEqual([1000, portable]);
});

it("gives a port no word that is wider than the bus", () => {
  const patterns: number[][] = [];
  const { lcd } = watched(
    tls8103 as Chip,
    {},
    { fill: (pattern) => patterns.push(Array.from(pattern)) },
  );
  lcd.fillRect(0, 0, 2, 2, 0x1234);
  expect(patterns.at(-1)).toEqual([0x12, 0x34]);
});
