/** Random drawing calls, made alike on a display and on the plain frame buffer. */
import type { Display, ImageOptions } from "../../index.js";
import { type FrameBuffer, from565, type Rgb } from "./frame-buffer.js";
import type { Random } from "./random.js";

interface Image {
  bytes: Uint8Array;
  options: ImageOptions;
  bits: number;
  pixel(index: number): Rgb;
}

/** A view into the middle of a larger buffer, as programs often have. */
function view(random: Random, length: number) {
  return random.bytes(length + 5).subarray(3, 3 + length);
}

export function randomImage(random: Random, pixels: number): Image {
  const kind = random.pick(["rgb565", "rgb565", "rgb565le", "rgb888", "palette"] as const);
  if (kind === "palette") {
    const bits = random.pick([1, 2, 4, 8]);
    const palette = Uint16Array.from({ length: 2 ** bits }, () => random.int(0, 0xffff));
    const bytes = view(random, Math.ceil((pixels * bits) / 8));
    const text = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
    const pixel = (i: number) =>
      from565(palette[parseInt(text.slice(i * bits, (i + 1) * bits), 2)]);
    return { bytes, options: { palette }, bits, pixel };
  }
  const bits = kind === "rgb888" ? 24 : 16;
  const bytes = view(random, (pixels * bits) / 8);
  const words = new DataView(bytes.buffer, bytes.byteOffset);
  const pixel = (i: number): Rgb =>
    kind === "rgb888"
      ? [bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2]]
      : from565(words.getUint16(2 * i, kind === "rgb565le"));
  return { bytes, options: { format: kind }, bits, pixel };
}

/** Often thin, often across an edge, sometimes empty or wholly outside. */
function randomRect(random: Random, lcd: Display): [number, number, number, number] {
  const size = () =>
    random.pick([0, 1, 1, 2, 3, random.int(4, 12), random.int(4, 12), random.int(13, 45)]);
  const start = (limit: number, length: number) =>
    random.pick([
      random.int(-length - 1, 1),
      limit - random.int(-1, length + 1),
      random.int(0, limit),
      random.int(0, limit),
    ]);
  const [width, height] = [size(), size()];
  return [start(lcd.width, width), start(lcd.height, height), width, height];
}

export function drawAtRandom(random: Random, lcd: Display, model: FrameBuffer) {
  const [x, y, width, height] = randomRect(random, lcd);
  const kind = random.pick(["fill", "pixels", "blit", "stream"]);
  if (kind === "fill") {
    const colour = random.pick([0, 0xffff, random.int(0, 0xffff), random.int(0, 0xffff)]);
    lcd.fillRect(x, y, width, height, colour);
    return model.fillRect(x, y, width, height, colour);
  }
  if (kind === "pixels") {
    let [px, py, dx, dy] = [x, y, 1, 0];
    for (let i = 0; i <= width; i++) {
      const colour = random.int(0, 0xffff);
      lcd.setPixel(px, py, colour);
      model.fillRect(px, py, 1, 1, colour);
      if (random.int(0, 2) === 0) [dx, dy] = [random.int(-1, 1), random.int(-1, 1)];
      [px, py] = [px + dx, py + dy];
    }
    return;
  }
  const image = randomImage(random, width * height);
  if (kind === "blit") {
    lcd.blit(x, y, width, height, image.bytes, image.options);
    return model.draw(x, y, width, height, image.pixel);
  }
  const sent = random.pick([
    image.bytes.length,
    image.bytes.length,
    random.int(0, image.bytes.length),
  ]);
  lcd.beginWindow(x, y, width, height, image.options);
  for (let at = 0; at < sent;) {
    const end = Math.min(sent, at + random.pick([1, 2, 3, 7, 50, 400]));
    lcd.writePixels(image.bytes.subarray(at, end));
    at = end;
  }
  lcd.endWindow();
  model.draw(x, y, width, height, (i) =>
    (i + 1) * image.bits <= sent * 8 ? image.pixel(i) : undefined,
  );
}
