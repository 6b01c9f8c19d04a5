/** Renesas HD66787, 176 x 240. */
import type { ChipCore } from "../chip.js";
import {
  Common,
  Display,
  Entry,
  Index,
  load,
  registerLink,
  type RegisterSettings,
  signalsFor,
} from "../index-register/core.js";
import { Hitachi, referenceFor } from "../index-register/hitachi-core.js";

export const enum R {
  EntryMode = 0x03,
  /** Green and blue, then red. */
  Compare = 0x04,
  Interface = 0x0c,
  PanelTiming = 0x0d,
  Power1 = 0x10,
  Power2 = 0x11,
  Power3 = 0x12,
  Power4 = 0x13,
  Amplitude = 0x38,
  Scroll = 0x41,
  Screens = 0x42,
  Columns = 0x44,
  Rows = 0x45,
}

export const enum Bit {
  SAP = 7 << 12,
  /** Stops the first pump. */
  DK = 1 << 2,
}

const enum Default {
  AllLines = 29,
  /** VGH = 4 x Vci1 and VGL = -3 x Vci1: the mildest, and it needs no C22. */
  BT = 7 * Common.Upper,
  VRH = 3,
  /** VDV and VCM: a swing of 1.02 and a top of 0.88 times VREG1OUT. */
  Vcom = 14 * Common.Upper + 25,
}

export const hd66787Core: ChipCore<RegisterSettings> = {
  id: "hd66787",
  width: 176,
  height: 240,
  buses: ["8080-8", "8080-9", "8080-16", "8080-18", "spi-startbyte"],
  signals: (bus) => signalsFor(bus, 125),

  settings: ({ vci, bgr, invert }, busWidth) => ({
    pixelWords: busWidth > 9 ? 1 : 2,
    vci,
    frameMs: 21,
    registers: {
      [Index.DriverOutput]: Default.AllLines,
      [Index.DrivingWave]: Common.LineInversion,
      [R.EntryMode]: bgr ? Entry.BGR : 0,
      [Index.DisplayControl]: invert ? 0 : Hitachi.REV,
      [R.Power1]: (Hitachi.NominalBias << 12) | Default.BT | (Hitachi.NominalBias << 4),
      [R.Power2]: referenceFor(vci),
      [R.Power3]: Hitachi.PON | Default.VRH,
      [R.Power4]: Hitachi.VCOMG | Default.Vcom,
      [R.Screens]: 239 * Common.Upper,
    },
  }),

  // Four indexes of zero are the transfer synchronisation, on a bus of any width.
  setup: (settings) =>
    load(
      [Common.OscillatorMs, [0], [0], [0], [0], [Index.StartOscillation, 1], Common.OscillatorMs],
      settings,
      [Index.DisplayControl, R.Power1, R.Power2, R.Power3, R.Power4],
    ),

  // VC comes before AP: its reset value would put 6.6 V on DDVDH.
  powerUp: ({ registers }) => [
    [R.Power1, Bit.DK],
    [R.Power2, registers[R.Power2]],
    [R.Power3, registers[R.Power3] & ~Hitachi.PON],
    [R.Power4, registers[R.Power4] & ~Hitachi.VCOMG],
    [R.Power1, (registers[R.Power1] & ~Bit.SAP) | Bit.DK],
    [R.Power3, registers[R.Power3]],
    Hitachi.GateSupplyMs,
    [R.Power1, registers[R.Power1] & ~Bit.SAP],
    [R.Power4, registers[R.Power4]],
    160,
  ],

  displayOn: ({ registers, frameMs }) => [
    [R.Power1, registers[R.Power1]],
    [Index.DisplayControl, registers[Index.DisplayControl] | Display.Grounded],
    2 * frameMs,
    [Index.DisplayControl, registers[Index.DisplayControl] | Display.Picture],
    2 * frameMs,
    [Index.DisplayControl, registers[Index.DisplayControl] | (Display.DTE | Display.Picture)],
  ],

  displayOff: ({ registers, frameMs }) => [
    [Index.DisplayControl, registers[Index.DisplayControl] | (Display.DTE | Display.Unlit)],
    2 * frameMs,
    [Index.DisplayControl, registers[Index.DisplayControl] | Display.Unlit],
    2 * frameMs,
    [Index.DisplayControl, 0],
  ],

  powerDown: ({ registers }) => [
    [R.Power1, Bit.DK],
    [R.Power3, registers[R.Power3] & ~Hitachi.PON],
    [R.Power4, registers[R.Power4] & ~Hitachi.VCOMG],
    [R.Power1, Bit.DK | Common.SLP],
  ],

  link: (bus, _settings, options) =>
    registerLink(bus, options, [R.EntryMode, R.Columns, R.Rows, Hitachi.Address, 175, 239]),
};
