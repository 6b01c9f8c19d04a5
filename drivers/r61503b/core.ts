/** Renesas R61503B, 176 x 220. */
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

export const enum R {
  EntryMode = 0x03,
  Resizing = 0x04,
  NonLitDrive = 0x09,
  Interface = 0x0c,
  Polarity = 0x0f,
  Power1 = 0x10,
  Power2 = 0x11,
  Power3 = 0x12,
  Power4 = 0x13,
  Power5 = 0x14,
  Sequencer = 0x18,
  Address = 0x20,
  UserId = 0x28,
  FirstVcm = 0x29,
  SecondVcm = 0x2a,
  Amplitude = 0x38,
  AmplitudeTrim = 0x3a,
  Columns = 0x50,
  Rows = 0x52,
  GateScan = 0x70,
  BaseImage = 0x71,
  Scroll = 0x7a,
  /** Three registers for each image: its line, its first row and its last row. */
  PartialImages = 0x80,
  LineClocks = 0x90,
  GateGap = 0x91,
  SourceDelay = 0x92,
  RgbLineClocks = 0x93,
  RgbGateGap = 0x94,
  RgbSourceDelay = 0x95,
  SourceOrder = 0x98,
  /** Positive polarity, then negative. */
  SourcePeriods = 0x99,
  RgbSourcePeriods = 0x9b,
  EpromControl = 0xa0,
  EpromData = 0xa1,
  Calibration = 0xa4,
}

export const enum Bit {
  BASEE = 1 << 9,
  SAP = 1 << 12,
  APE = 1 << 7,
  AP = 3 << 4,
  DSTB = 1 << 2,
  DC0 = 7 << 4,
  VON = 1 << 12,
  VCMR = 1 << 8,
  PSON = 1 << 5,
  PON = 1 << 4,
  VCOMG = 1 << 15,
}

const enum Default {
  /** VGH = 5 x Vci1 and VGL = -3 x Vci1: the most that suits every supply. */
  BT = 5 * Common.Upper,
  PumpClocks = 1 * Common.Upper + (1 << 4),
  PumpsStopped = 6 * Common.Upper + (6 << 4),
  /** VDV and VCM: a swing of 0.90 and a top of 0.85 times VREG1OUT. */
  Vcom = 10 * Common.Upper + 16,
  AllLines = 27 * Common.Upper,
  /** The reset value, 9 + 9 clocks, does not fit in a line of 16. */
  SourcePeriods = 8 * Common.Upper + 7,
}

export const r61503bCore: ChipCore<RegisterSettings> = {
  id: "r61503b",
  width: 176,
  height: 220,
  buses: ["8080-8", "8080-9", "8080-16", "8080-18", "spi-startbyte"],
  signals: (bus) => signalsFor(bus, 60),

  settings({ vci, bgr, invert }, busWidth) {
    // Vci1 stays under 3 V, and VREG1OUT comes as near to 4.8 V as DDVDH allows.
    const VC = vci > 3.15 ? 1 : vci > 2.9 ? 0 : 7;
    const VRH = Math.min(7, 96.2 / vci - 27);
    return {
      pixelWords: busWidth > 9 ? 1 : 2,
      vci,
      frameMs: 20,
      registers: {
        [Index.DrivingWave]: Common.LineInversion,
        [R.EntryMode]: bgr ? Entry.BGR : 0,
        [Index.DisplayControl]: Bit.BASEE,
        [R.Power1]: Bit.SAP | Default.BT | Bit.APE | Bit.AP,
        [R.Power2]: Default.PumpClocks | VC,
        [R.Power3]: Bit.VCMR | Bit.PON | VRH,
        [R.Power4]: Bit.VCOMG | Default.Vcom,
        [R.GateScan]: Default.AllLines,
        [R.BaseImage]: +!invert,
        [R.SourcePeriods]: Default.SourcePeriods,
        [R.SourcePeriods + 1]: Default.SourcePeriods,
      },
    };
  },

  // Four indexes of zero are the transfer synchronisation, on a bus of any width.
  setup: (settings) =>
    load([Common.OscillatorMs, [0], [0], [0], [0], [R.Calibration, 1], 1], settings, [
      Index.DisplayControl,
      R.Power1,
      R.Power2,
      R.Power3,
      R.Power4,
    ]),

  // The pumps stay stopped until Power2 brings VC, and VREG1OUT stays off until Power3.
  powerUp: ({ registers, frameMs, blanked }) => [
    [R.Power1, 0],
    1,
    [Index.DisplayControl, Display.Grounded],
    [R.Sequencer, 1],
    [R.Power1, registers[R.Power1]],
    [R.Power2, registers[R.Power2]],
    [R.Power4, registers[R.Power4]],
    [R.Power3, registers[R.Power3]],
    [R.Power3, registers[R.Power3] | Bit.PSON],
    8 * frameMs,
    [Index.DisplayControl, blanked ? 0 : Display.Grounded],
  ],

  // Half a frame covers the eight lines that each later step needs, however few are driven.
  displayOn: ({ registers, frameMs }) => [
    [Index.DisplayControl, Display.Grounded],
    2 * frameMs,
    [Index.DisplayControl, Display.GON | Display.Grounded],
    frameMs / 2,
    [R.Power3, registers[R.Power3] | (Bit.PSON | Bit.VON)],
    frameMs / 2,
    [
      Index.DisplayControl,
      registers[Index.DisplayControl] | (Display.GON | Display.DTE | Display.Picture),
    ],
  ],

  displayOff: ({ registers, frameMs }) => [
    [Index.DisplayControl, Display.Unlit],
    [R.Power3, registers[R.Power3] | Bit.PSON],
    2 * frameMs,
    [Index.DisplayControl, 0],
  ],

  powerDown: ({ registers, frameMs }) => [
    [R.Power1, registers[R.Power1] & ~(Bit.SAP | Bit.AP)],
    [R.Power2, Default.PumpsStopped],
    [R.Power3, 0],
    [R.Power4, 0],
    frameMs,
    [R.Power1, 0],
    [R.Power1, Common.SLP],
  ],

  link: (bus, _settings, options) =>
    registerLink(bus, options, [R.EntryMode, R.Columns, R.Rows, R.Address, 175, 219]),
};
