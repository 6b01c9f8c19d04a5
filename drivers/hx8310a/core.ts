/** Himax HX8310-A, 128 x 160. */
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
  Power1 = 0x03,
  EntryMode = 0x05,
  Compare16 = 0x06,
  Power2 = 0x09,
  Interface = 0x0a,
  Power3 = 0x0c,
  Power4 = 0x0d,
  Power5 = 0x0e,
  GateScan = 0x0f,
  MaskWidth = 0x10,
  Scroll = 0x11,
  Screens = 0x14,
  Columns = 0x16,
  Rows = 0x17,
  Mask16 = 0x20,
  /** Green and blue, then red. */
  Compare18 = 0x25,
  Offset = 0x3a,
}

const enum Bit {
  /** Stops the first pump. */
  DK = 1 << 3,
  SAP = 7,
}

const enum Default {
  AllLines = 19,
  VRH = 4,
  /** VDV and VCM: a swing of 1.17 and a top of 0.98 times VGAM1OUT. */
  Vcom = 20 * Common.Upper + 30,
}

export const hx8310aCore: ChipCore<RegisterSettings> = {
  id: "hx8310a",
  width: 128,
  height: 160,
  buses: [
    "8080-8",
    "8080-9",
    "8080-16",
    "8080-18",
    "6800-8",
    "6800-9",
    "6800-16",
    "6800-18",
    "spi-startbyte",
  ],
  // The datasheet leaves every bus time open: these are the HD66787's.
  signals: (bus) => signalsFor(bus, 125),

  settings: ({ vci, bgr, invert }, busWidth) => ({
    pixelWords: busWidth > 9 ? 1 : 2,
    vci,
    frameMs: 20,
    registers: {
      [Index.DriverOutput]: Default.AllLines,
      [Index.DrivingWave]: Common.LineInversion,
      [R.Power1]: Hitachi.NominalBias << 2,
      [R.EntryMode]: bgr ? Entry.BGR : 0,
      [Index.DisplayControl]: invert ? 0 : Hitachi.REV,
      // The datasheet gives BP two reset values, and one of them is illegal.
      [Index.Porches]: Common.EvenPorches,
      [R.Power2]: Hitachi.NominalBias,
      [R.Power3]: referenceFor(vci),
      [R.Power4]: Hitachi.PON | Default.VRH,
      [R.Power5]: Hitachi.VCOMG | Default.Vcom,
      [R.Screens]: 159 * Common.Upper,
    },
  }),

  setup: (settings) =>
    load([Common.OscillatorMs, [Index.StartOscillation, 1], Common.OscillatorMs], settings, [
      R.Power1,
      Index.DisplayControl,
      R.Power2,
      R.Power3,
      R.Power4,
      R.Power5,
    ]),

  // VC comes before AP: its reset value would put 6.6 V on VLCD and 19.8 V on VGH.
  powerUp: ({ registers }) => [
    [R.Power1, 0],
    10,
    [R.Power3, registers[R.Power3]],
    [R.Power4, registers[R.Power4] & ~Hitachi.PON],
    [R.Power5, registers[R.Power5] & ~Hitachi.VCOMG],
    [R.Power2, registers[R.Power2] | Bit.DK],
    [R.Power1, registers[R.Power1]],
    [R.Power4, registers[R.Power4]],
    Hitachi.GateSupplyMs,
    [R.Power2, registers[R.Power2]],
    [R.Power5, registers[R.Power5]],
    100,
  ],

  displayOn({ registers, frameMs }) {
    const mode = registers[Index.DisplayControl];
    return [
      [Index.DisplayControl, mode | Display.Grounded],
      2 * frameMs,
      [Index.DisplayControl, mode | (Display.GON | Display.Grounded)],
      [Index.DisplayControl, mode | (Display.GON | Display.Picture)],
      2 * frameMs,
      [Index.DisplayControl, mode | (Display.GON | Display.DTE | Display.Picture)],
    ];
  },

  displayOff({ registers, frameMs }) {
    const mode = registers[Index.DisplayControl];
    return [
      [Index.DisplayControl, mode | (Display.GON | Display.DTE | Display.Unlit)],
      2 * frameMs,
      [Index.DisplayControl, mode | (Display.GON | Display.Unlit)],
      2 * frameMs,
      [Index.DisplayControl, mode],
      20,
    ];
  },

  powerDown: ({ registers }) => [
    [R.Power2, registers[R.Power2] & ~Bit.SAP],
    [R.Power1, 0],
    [R.Power4, 0],
    [R.Power5, 0],
    [R.Power1, Common.SLP],
  ],

  link: (bus, _settings, options) =>
    registerLink(bus, options, [R.EntryMode, R.Columns, R.Rows, Hitachi.Address, 127, 159]),
};
