/** Cases for the rules about the supply, the low-power modes and the EPROM. */
import {
  BOOT,
  CALIBRATE,
  DISPLAY_OFF,
  FRAME_NS,
  index,
  levels,
  LINE_NS,
  LIT,
  POWER_DOWN,
  POWER_UP,
  program,
  pulse,
  READY,
  reg,
  RESET,
  START_SUPPLY,
  waitNs,
  WAKE,
} from "./support.js";

const from = (setup, trips, nearMiss) => ({ setup, trips, nearMiss });
/** `step` must wait `ns` after `setup`. */
const needs = (setup, ns, step) => from(setup, [waitNs(ns - 3000), step], [waitNs(ns), step]);
const limit = (bad, good, vci = 3.3) => ({ vci, ...from(BOOT, levels(bad), levels(good)) });
const supply = (settings, bad, good) => ({
  vci: bad,
  nearMissOptions: { vci: good },
  ...from([BOOT, levels(settings)], [], []),
});

const ASLEEP = [BOOT, reg(0x10, 2)];
const IN_STANDBY = [BOOT, reg(0x10, 1)];
const DEEP = [BOOT, reg(0x10, 4)];
const POWERED = [READY, POWER_UP];
const GON = reg(0x07, 0x0021);
const VON = reg(0x12, 0x1132);
const SHOW = reg(0x07, 0x0233);
const VPP = [BOOT, "pin vpp 1"];
const LOW = { r11: 0x0117, r12: 0x0117 };

export const POWER_RULES = {
  "oscillator.unstable": needs([IN_STANDBY, reg(0, 1)], 10e6, reg(0x10, 0)),
  "oscillator.start-wait": needs([BOOT, reg(0, 1)], 10e6, reg(0x01, 0)),
  "oscillator.not-started": from(IN_STANDBY, reg(0x10, 0), [reg(0, 1), "wait 10ms", reg(0x10, 0)]),
  "sleep.access": [
    from(ASLEEP, reg(0x03, 0x0030), [index(0x03), reg(0x10, 0)]),
    from(ASLEEP, [index(0x22), "data 0"], [reg(0x10, 0), index(0x22), "data 0"]),
    from(ASLEEP, reg(0x10, 0x0502), reg(0x10, 2)),
  ],
  "standby.access": [
    from(IN_STANDBY, reg(0x20, 0), reg(0, 1)),
    from(BOOT, [reg(0x10, 1), index(0x22), "read 2"], [reg(0x10, 2), index(0x22), "read 2"]),
  ],
  "sleep.display-on": [1, 2, 4].map((mode) =>
    from(LIT, reg(0x10, mode), [DISPLAY_OFF, reg(0x10, mode)]),
  ),
  "sleep.supply-on": [2, 0x15b2].map((r10) =>
    from([LIT, DISPLAY_OFF], reg(0x10, r10), [POWER_DOWN, reg(0x10, 2)]),
  ),
  "deep-standby.reset": from(DEEP, RESET, [WAKE, RESET]),
  "deep-standby.access": [
    from(DEEP, index(0x10), index(0)),
    from(DEEP, "data 0", [WAKE, reg(0x20, 0)]),
    from(DEEP, "read 1", [WAKE, index(0), "read 1"]),
  ],
  "deep-standby.wake-too-fast": [
    needs([DEEP, pulse("cs"), pulse("cs")], 1e6, pulse("cs")),
    from(DEEP, "cmd 0*6", ["cmd 0*2", "wait 1ms", "cmd 0*4"]),
  ],
  "deep-standby.shared-pulse": from(
    [DEEP, "cmd 0", "cmd 0", "wait 1ms"],
    "cmd 0*4",
    Array(4).fill("cmd 0"),
  ),
  "supply.not-armed": [
    from(BOOT, reg(0x12, 0x0020), [reg(0x18, 1), reg(0x12, 0x0020)]),
    from([POWERED, reg(0x12, 0x0112)], reg(0x12, 0x0132), [reg(0x18, 1), reg(0x12, 0x0132)]),
  ],
  "supply.not-calibrated": from(RESET, START_SUPPLY, [CALIBRATE, RESET, START_SUPPLY]),
  "supply.not-settled": [
    needs([READY, START_SUPPLY], 8 * FRAME_NS, SHOW),
    from(READY, [levels(), "wait 200ms", SHOW], SHOW),
    from([LIT, DISPLAY_OFF, POWER_DOWN], [levels(), SHOW], [POWER_UP, SHOW]),
  ],
  "display.without-supply": from(READY, SHOW, reg(0x07, 1)),
  "supply.pump-clocks": limit({ r11: 0x0131 }, { r11: 0x0121 }),
  "sequence.order": [
    from(POWERED, VON, [GON, VON]),
    from([POWERED, reg(0x07, 0)], reg(0x07, 0x0020), GON),
    from(LIT, POWER_DOWN, [DISPLAY_OFF, POWER_DOWN]),
  ],
  "sequence.wait-short": [
    needs([RESET, reg(0xa4, 1)], LINE_NS / 2, reg(0x01, 0)),
    needs([ASLEEP, reg(0x10, 0)], LINE_NS / 16, reg(0x01, 0)),
    needs([POWERED, reg(0x07, 0), reg(0x07, 1)], 2 * FRAME_NS, GON),
    needs([POWERED, GON], 8 * LINE_NS, VON),
    needs([POWERED, GON, "wait 1ms", VON], 8 * LINE_NS, SHOW),
    needs([LIT, reg(0x07, 2)], 2 * FRAME_NS, reg(0x07, 0)),
    needs([POWERED, reg(0x10, 0x0580)], FRAME_NS, reg(0x10, 0x0500)),
  ],
  "voltage.absolute-maximum": [
    limit({ r11: 0x0117 }, { r11: 0x0110 }),
    limit({ r10: 0x13b0 }, { r10: 0x16b0 }),
  ],
  "voltage.vci": [supply({}, 3.35, 3.3), supply(LOW, 2.45, 2.5)],
  "voltage.doubled-rail": [supply({ r11: 0x0117 }, 3.01, 3), supply({ r11: 0x0114 }, 2.95, 2.97)],
  "voltage.vgh": supply({ ...LOW, r10: 0x12b0 }, 2.51, 2.5),
  "voltage.vgl": supply({ ...LOW, r10: 0x16b0 }, 2.51, 2.5),
  "voltage.gate-span": supply({ ...LOW, r10: 0x11b0 }, 2.81, 2.8),
  "voltage.grey-reference": limit({ ...LOW, r12: 0x0119 }, { ...LOW, r12: 0x0118 }, 2.5),
  "voltage.vcomh": limit({ ...LOW, r12: 0x0111 }, { ...LOW, r12: 0x0112 }, 2.5),
  "voltage.vcom-swing": limit(
    { r11: 0x0117, r12: 0x0011, r13: 0x8010 },
    { r11: 0x0117, r12: 0x0011, r13: 0x8110 },
    2.5,
  ),
  // Only a VREG1OUT beyond its own limit can push these two out.
  "voltage.vcoml": limit(
    { r11: 0x0114, r12: 0x011f, r13: 0x8f00 },
    { r11: 0x0114, r12: 0x011f, r13: 0x8f03 },
  ),
  "voltage.grey-level": from([BOOT, reg(0x38, 0x000a)], levels({ r12: 0x0116 }), [
    reg(0x39, 0x000a),
    levels({ r12: 0x0116 }),
  ]),
  "otp.not-allowed": from(VPP, program(0, 1), reg(0xa0, 0x00a0)),
  "otp.no-voltage": [
    from(BOOT, program(0, 1), ["pin vpp 1", program(0, 1)]),
    from([VPP, reg(0xa0, 0x0090)], "pin vpp 0", [reg(0xa0, 0), "pin vpp 0"]),
  ],
  "otp.pulse": [
    from(VPP, program(0, 1, 99), program(0, 1, 100)),
    from(VPP, program(0, 1, 201), program(0, 1, 199)),
  ],
  "otp.valid-bit": from(VPP, program(1, 0x10), [program(0, 0x01), program(1, 0x90)]),
  "otp.order": from(VPP, program(2, 0x90), [program(1, 0x90), program(2, 0x90)]),
};
