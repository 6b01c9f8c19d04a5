/** The TLS8103's commands and their bits, under the datasheet's names. */

export const enum Command {
  NOP = 0x00,
  SWRESET = 0x01,
  RDDID = 0x04,
  RDDST = 0x09,
  RDDPM = 0x0a,
  RDDMADCTR = 0x0b,
  RDDCOLMOD = 0x0c,
  RDDIM = 0x0d,
  RDDSM = 0x0e,
  SLPIN = 0x10,
  SLPOUT = 0x11,
  PTLON = 0x12,
  NORON = 0x13,
  INVOFF = 0x20,
  INVON = 0x21,
  APOFF = 0x22,
  APON = 0x23,
  WRCNTR = 0x25,
  DISPOFF = 0x28,
  DISPON = 0x29,
  CASET = 0x2a,
  RASET = 0x2b,
  RAMWR = 0x2c,
  RGBSET = 0x2d,
  RAMRD = 0x2e,
  PTLAR = 0x30,
  SCRLAR = 0x33,
  TEOFF = 0x34,
  TEON = 0x35,
  MADCTR = 0x36,
  VSCSAD = 0x37,
  IDMOFF = 0x38,
  IDMON = 0x39,
  COLMOD = 0x3a,
  DUTYSET = 0xb0,
  FIRSTCOM = 0xb1,
  OSCDIV = 0xb3,
  NLINVSET = 0xb5,
  COMSCANDIR = 0xb7,
  RMWIN = 0xb8,
  RMWOUT = 0xb9,
  VOPSET = 0xc0,
  VOPOFSETINC = 0xc1,
  VOPOFSETDEC = 0xc2,
  BIASSEL = 0xc3,
  BSTBMPXSEL = 0xc4,
  BSTEFFSEL = 0xc5,
  VOPOFFSET = 0xc7,
  MTPERS = 0xd7,
  MTPPROG = 0xe0,
  MTPPROGE = 0xe1,
  MTPPROGS = 0xe2,
  MTPPROGA = 0xe4,
  FRMSEL = 0xf0,
  TMPRNG = 0xf2,
  TMPHYS = 0xf3,
  TEMPSEL = 0xf4,
  CLUTR = 0xfb,
  CLUTG = 0xfc,
  CLUTB = 0xfd,
}

export const enum Madctr {
  MY = 0b1000_0000,
  MX = 0b0100_0000,
  MV = 0b0010_0000,
}

export const enum ComScanDir {
  SINV = 0b0010_0000,
  SBGR = 0b0000_1000,
}

export const enum Colmod {
  Bits8 = 2,
  Bits12A,
  Bits12B,
  Bits16,
  Bits18,
  Bits24,
}

export const enum Ram {
  Side = 132,
}

/** In ms. */
export const enum Wait {
  /** After a reset or a change of sleep state, before any command. */
  Command = 5,
  /** Between one change of sleep state and the next. A reset counts as one. */
  Sleep = 120,
}
