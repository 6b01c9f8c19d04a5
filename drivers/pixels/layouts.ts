/** How a pixel looks on the wire, whatever the chip. */

export interface Layout {
  /** What a port's native packer knows it by. */
  readonly name: string;
  /** Big-endian bytes a pixel, as a port takes them; 1.5 where two pixels share three. */
  readonly bytes: number;
  /** Packs 0xRRGGBB by dropping low bits. */
  encode(rgb: number): number;
}

/** The top bits of each channel, side by side. */
function bitFields(rgb: number, red: number, green: number, blue: number): number {
  const r = rgb >> (24 - red);
  const g = (rgb >> (16 - green)) & ((1 << green) - 1);
  const b = (rgb >> (8 - blue)) & ((1 << blue) - 1);
  return (((r << green) | g) << blue) | b;
}

function lowBits(value: number, count: number): number {
  return value & ((1 << count) - 1);
}

/** Cuts an 18-bit pixel into two words of two bytes each; the second holds `bits` of it. */
function split666(rgb: number, bits: number, shift: number): number {
  const pixel = bitFields(rgb, 6, 6, 6);
  return ((pixel >> bits) << 16) | (lowBits(pixel, bits) << shift);
}

export const RGB332: Layout = { name: "332", bytes: 1, encode: (rgb) => bitFields(rgb, 3, 3, 2) };

/** 0RGB. */
export const RGB444: Layout = { name: "444", bytes: 2, encode: (rgb) => bitFields(rgb, 4, 4, 4) };

/** RG BR GB: two pixels in three bytes. */
export const RGB444_PACKED: Layout = {
  name: "444-packed",
  bytes: 1.5,
  encode: (rgb) => bitFields(rgb, 4, 4, 4),
};

export const RGB565: Layout = { name: "565", bytes: 2, encode: (rgb) => bitFields(rgb, 5, 6, 5) };

/** 18 bits, right-aligned: one word on an 18-bit bus, or 2 + 8 + 8 bits on an 8-bit one. */
export const RGB666: Layout = { name: "666", bytes: 3, encode: (rgb) => bitFields(rgb, 6, 6, 6) };

/** Two 9-bit words. */
export const RGB666_9_9: Layout = {
  name: "666-9-9",
  bytes: 4,
  encode: (rgb) => split666(rgb, 9, 0),
};

/** Two 16-bit words: 16 bits, then 2 at the top. */
export const RGB666_16_2: Layout = {
  name: "666-16-2",
  bytes: 4,
  encode: (rgb) => split666(rgb, 2, 14),
};

/** Two 16-bit words: 2 bits at the bottom, then 16. */
export const RGB666_2_16: Layout = {
  name: "666-2-16",
  bytes: 4,
  encode: (rgb) => split666(rgb, 16, 0),
};

/** A byte a channel. It also serves chips that take only the top 5 or 6 bits of each. */
export const RGB888: Layout = { name: "888", bytes: 3, encode: (rgb) => rgb };
