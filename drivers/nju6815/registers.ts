/**
 * A command is one byte: a register in the high nibble and its value in the low one. What the
 * register is depends on the bank. Values of more than four bits take a low and a high register.
 */

/** The commands that select a bank. They work in every bank. */
export const enum Select {
  Bank0 = 0xf0,
  Bank1,
  Bank4 = 0xf4,
  Bank5,
}

export const enum Bank0 {
  AXLow = 0x00,
  AXHigh = 0x10,
  AYLow = 0x20,
  AYHigh = 0x30,
  LALow = 0x40,
  LAHigh = 0x50,
  NLow = 0x60,
  NHigh = 0x70,
  Display1 = 0x80,
  Display2 = 0x90,
  Increment = 0xa0,
  Power = 0xb0,
  Duty = 0xc0,
  Boost = 0xd0,
  Bias = 0xe0,
}

export const enum Bank4 {
  StartCom = 0x60,
  Duty = 0x70,
  Gradation = 0x80,
  DataLength = 0x90,
  DVLow = 0xa0,
  DVHigh = 0xb0,
  ReadAddress = 0xc0,
  Oscillator = 0xd0,
  Discharge = 0xe0,
}

export const enum Bank5 {
  EXLow = 0x00,
  EXHigh = 0x10,
  EYLow = 0x20,
  EYHigh = 0x30,
  LSLow = 0x40,
  LELow = 0x60,
  LineReverse = 0x80,
  PaletteHalf = 0x90,
  Pwm = 0xa0,
}

export const enum Display1 {
  ON = 1,
}

export const enum Display2 {
  REV = 8,
  SWAP = 2,
}

export const enum Increment {
  AIM = 8,
  HV = 4,
  XD = 2,
  YD = 1,
}

export const enum Supply {
  AMPON = 8,
  HALT = 4,
  DCON = 2,
  ACL = 1,
}

export const enum DataLength {
  WLS = 1,
}

export const enum Discharge {
  DIS2 = 2,
  DIS = 1,
}

export const enum Ram {
  Width = 80,
  Height = 128,
}

/** In ms. The datasheet gives no settling times, so those are generous. */
export const enum Wait {
  Reset = 1,
  Booster = 50,
  /** For the LCD levels to rise, or to drain. */
  Levels = 100,
}
