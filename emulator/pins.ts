/** Buses and pins, as the emulator names them. */

export const BUS_NAMES = [
  "8080-8",
  "8080-9",
  "8080-16",
  "8080-18",
  "6800-8",
  "6800-9",
  "6800-16",
  "6800-18",
  "spi-startbyte",
  "spi-3wire",
  "spi-4wire",
] as const;

export type BusName = (typeof BUS_NAMES)[number];
export type Level = 0 | 1;

export interface BusInfo {
  readonly name: BusName;
  readonly kind: "8080" | "6800" | "spi-startbyte" | "spi-3wire" | "spi-4wire";
  readonly serial: boolean;
  /** Bits in one value: the data lines in use, or 8 on every serial bus. */
  readonly width: number;
}

export function busInfo(name: BusName): BusInfo {
  if (name.startsWith("spi"))
    return { name, kind: name as BusInfo["kind"], serial: true, width: 8 };
  const [kind, width] = name.split("-");
  return { name, kind: kind as BusInfo["kind"], serial: false, width: Number(width) };
}

/** The chip's single inputs, each a bit of one word so that several can change at one instant. */
export const PIN = {
  cs: 1 << 0,
  dc: 1 << 1,
  rst: 1 << 2,
  wr: 1 << 3,
  rd: 1 << 4,
  /** The 6800 strobe and direction. */
  e: 1 << 5,
  rw: 1 << 6,
  sck: 1 << 7,
  mosi: 1 << 8,
  vsync: 1 << 9,
  hsync: 1 << 10,
  dotclk: 1 << 11,
  enable: 1 << 12,
  dack: 1 << 13,
  vld: 1 << 14,
  /** Supplies, high when present: logic, the booster's input, and the programming voltage. */
  vdd: 1 << 15,
  vee: 1 << 16,
  vpp: 1 << 17,
} as const;

export type PinName = keyof typeof PIN;

/** The pins that are not part of a host bus. A model is told of every change on them. */
export const EXTRA_PINS = [
  "vsync",
  "hsync",
  "dotclk",
  "enable",
  "dack",
  "vld",
  "vdd",
  "vee",
  "vpp",
] as const satisfies readonly PinName[];

export type ExtraPin = (typeof EXTRA_PINS)[number];

/** The level of every pin that nothing drives: e, sck, mosi, vld and vpp low, the rest high. */
export const IDLE_PINS = ((PIN.vpp << 1) - 1) & ~(PIN.e | PIN.sck | PIN.mosi | PIN.vld | PIN.vpp);

/** The chip's serial output. It sits beside the inputs in a recording and in a decoder's input. */
export const MISO = PIN.vpp << 1;
