import { expect, it } from "vitest";
import { tls8103Model } from "../../../emulator/chips/tls8103/index.js";
import { describeRules, type Steps } from "../support/index.js";
import { AWAKE, awake, chip, CLEAR, dot, LUT, RESET, send, window } from "./bench.js";

const when = (trips: Steps, nearMiss: Steps, setup: Steps = AWAKE) => ({ setup, trips, nearMiss });
const gap = (first: number, ms: number, second: number, setup: Steps) =>
  when(
    `cmd ${first}\nwait ${ms * 1000 - 10}us\ncmd ${second}`,
    `cmd ${first}\nwait ${ms}ms\ncmd ${second}`,
    setup,
  );
const vop = (value: number) => send(0xc0, value & 0xff, value >> 8);
const ramp = (length: number, step: number) =>
  Array.from({ length }, (_, i) => Math.min(127, i * step));
const ASLEEP = [AWAKE, "cmd 0x10\nwait 120ms"];
const allowed = { options: { allowProgramming: true } };

describeRules(tls8103Model, {
  "command.too-soon": [0x01, 0x10, 0x11].map((opcode) => gap(opcode, 5, 0, AWAKE)),
  "command.unknown": when("cmd 0x03", "cmd 0x00"),
  "command.cut-short": [
    when([send(0x2a, 1), "cmd 0x2c"], [send(0x2a, 1), "cmd 0"]),
    when("cmd 0x3a 0x29", [send(0x3a, 5), "cmd 0x29"]),
  ],
  "command.abandoned": [when([send(0x2a, 1), "cmd 0"], [send(0x2a, 1, 2), "cmd 0"])],
  "input.unfinished": [
    when(send(0x33, 0, 132), send(0x33, 0, 132, 0)),
    when(send(0x2c, 1), send(0x2c, 1, 2)),
  ],
  "data.unexpected": [
    when(send(0x2a, 0, 0, 0, 9), send(0x2a, 0, 9)),
    when("cmd 0x2c 0\ndata 1 2", "cmd 0 0x2c\ndata 1 2"),
    when("data 0", "cmd 0", RESET),
  ],
  "sleep.out-after-reset": [
    gap(0x01, 120, 0x11, AWAKE),
    when([AWAKE, "cmd 1\nwait 5ms\ncmd 0x11"], "cmd 1\nwait 5ms\ncmd 0x11", RESET),
  ],
  "sleep.in-too-soon": [
    gap(0x11, 120, 0x10, RESET),
    when([RESET, "cmd 0x11\nwait 5ms\ncmd 0x10"], "cmd 0x11\nwait 5ms\ncmd 0x10"),
  ],
  "sleep.out-too-soon": [
    gap(0x10, 120, 0x11, AWAKE),
    when("wait 5ms\ncmd 0x11", [RESET, "cmd 0x11"], [AWAKE, "cmd 0x10"]),
  ],
  "sleep.access": [
    when(dot(0, 0, 0), [RESET, dot(0, 0, 0)], ASLEEP),
    when("cmd 0x2e\nread 3", "cmd 0x0a\nread 2", ASLEEP),
    when([ASLEEP, dot(0, 0, 0)], ["cmd 0x10\nwait 5ms", dot(0, 0, 0)], RESET),
  ],
  "window.reversed": [
    when(send(0x2a, 6, 5), send(0x2a, 5, 5)),
    when([send(0x2b, 50), "cmd 0 0x2c"], send(0x2b, 50, 60), [AWAKE, send(0x2b, 0, 9)]),
  ],
  "window.out-of-range": [0x2a, 0x2b].map((opcode) =>
    when(send(opcode, 0, 132), send(opcode, 0, 131)),
  ),
  "format.undefined": when(send(0x3a, 1), send(0x3a, 2)),
  "lut.missing": [
    when(send(0x2c, 0), [send(0x2d, ...LUT), send(0x2c, 0)], [AWAKE, send(0x3a, 2)]),
    when(
      [RESET, send(0x3a, 4), send(0x2c, 0, 0)],
      [send(0x3a, 4), send(0x2c, 0, 0)],
      [AWAKE, send(0x2d, ...LUT)],
    ),
  ],
  "lut.cut-short": when("cmd 0x2d\ndata 0*47\ncmd 0", "cmd 0x2d\ndata 0*48\ncmd 0"),
  "bus.word-cut-short": when([send(0x2c, 1, 2, 3), "cmd 0"], [send(0x2c, 1, 2), "cmd 0"]),
  "pixel.half-pair": when(send(0x2c, 1, 2), send(0x2c, 1, 2, 3), [AWAKE, send(0x3a, 3)]),
  "ram.unwritten-shown": [
    when("cmd 0x29", [CLEAR, "cmd 0x29"]),
    {
      glass: { offsetX: 2, offsetY: 1, width: 3, height: 2 },
      ...when(send(0x37, 1), send(0x37, 0), [
        AWAKE,
        window(2, 4, 1, 2),
        "cmd 0x2c\ndata 0*12\ncmd 0x29",
      ]),
    },
  ],
  "ram.unwritten-read": when("cmd 0x2e\nread 3", [dot(0, 0, 0), "cmd 0x2e\nread 3"]),
  "ram.read-modify-write": when(["cmd 0xb8", dot(0, 0, 0)], ["cmd 0xb8 0xb9", dot(0, 0, 0)]),
  "read.unexpected": when("cmd 0x2c\nread 1", "cmd 0x2e\nread 1"),
  "read.command-level": when("cmd 0x0a\nstatus 2", "cmd 0x0a\nread 2"),
  "read.past-end": when("cmd 0x04\nread 5", "cmd 0x04\nread 4"),
  "read.serial-ram": { bus: "spi-4wire", ...when("cmd 0x2e", "cmd 0x04") },
  "read.serial-register": { bus: "spi-3wire", ...when("cmd 0x04", "cmd 0x00") },
  "scroll.area-sum": when(send(0x33, 0, 130, 0), send(0x33, 1, 130, 1)),
  "scroll.out-of-range": [
    when(send(0x37, 9), send(0x37, 10), [AWAKE, send(0x33, 10, 100, 22)]),
    when(send(0x37, 110), send(0x37, 109), [AWAKE, send(0x33, 10, 100, 22)]),
  ],
  "scroll.in-partial": when(["cmd 0x12", send(0x37, 1)], ["cmd 0x12 0x13", send(0x37, 1)]),
  "model.unknown-behaviour": [
    when(send(0xb1, 4), [send(0xb1, 4), send(0xb0, 127)], [AWAKE, "cmd 0x29"]),
    when("cmd 0x12", "cmd 0x13", [AWAKE, "cmd 0x29", send(0x30, 20, 10)]),
    when("cmd 0x29", "cmd 0x28", [AWAKE, send(0xb7, 0x10)]),
  ],
  "partial.geometry": when(send(0x30, 132, 0), send(0x30, 131, 0)),
  "register.prohibited-value": [
    when(send(0xb0, 3), send(0xb0, 4)),
    when(send(0xb0, 132), send(0xb0, 131)),
    when(send(0xb1, 132), send(0xb1, 131)),
    when(send(0x25, 128), send(0x25, 127)),
  ],
  "voltage.vci": [
    { vci: 3.4, nearMissOptions: { vci: 3.3 }, ...when([], []) },
    { vci: 2.4, nearMissOptions: { vci: 2.5 }, ...when([], []) },
  ],
  "voltage.vop": when(vop(411), vop(410), RESET),
  "voltage.v0": [
    when(vop(361), vop(360)),
    when("cmd 0xc1", "cmd 0xc2", [AWAKE, vop(360)]),
    when("cmd 0x11", [send(0x25, 0), "cmd 0x11"], [RESET, vop(400)]),
    // The new low byte and the old high bit would make 496.
    when([send(0xc0, 240), "cmd 0"], vop(240), [AWAKE, vop(256)]),
  ],
  "voltage.v0-when-cold": when(vop(241), vop(240), [AWAKE, "cmd 0xf4\ndata 0xff*8"]),
  "supply.booster-low": when(send(0xc4, 2), send(0xc4, 3)),
  "gamma.end-points": [
    when(send(0xfd, ...ramp(32, 4)), send(0xfd, ...ramp(32, 5))),
    when(send(0xfb, 1, ...ramp(32, 5).slice(1)), send(0xfb, ...ramp(32, 5))),
  ],
  "gamma.step": [
    when(send(0xfb, ...ramp(32, 16)), send(0xfb, ...ramp(32, 15))),
    when(send(0xfc, ...ramp(64, 8)), send(0xfc, ...ramp(64, 7))),
  ],
  "temperature.order": [
    when(send(0xf2, 40, 40, 80), send(0xf2, 40, 41, 80)),
    when(send(0xf2, 0, 9, 8), send(0xf2, 0, 0, 0)),
  ],
  "temperature.hysteresis": [
    when(send(0xf3, 5), send(0xf3, 4), [AWAKE, send(0xf2, 40, 45, 80)]),
    when("cmd 0", send(0xf3, 0), [AWAKE, send(0xf3, 15), send(0xf2, 40, 45, 80)]),
  ],
  "otp.not-allowed": [send(0xd7, 0), "cmd 0xe0", "cmd 0xe1", "cmd 0xe2", send(0xe4, 0)].map(
    (step) => ({ nearMissOptions: allowed, ...when(step, step) }),
  ),
  "otp.address": { ...allowed, ...when(send(0xe4, 1), send(0xe4, 0)) },
  "otp.no-voltage": [
    { straps: { VDD_EN: 0 }, ...when("cmd 0xe0 0xe2 0xe1", "pin vpp 1\ncmd 0xe0 0xe2 0xe1") },
    {
      nearMissOptions: { straps: { VDD_EN: 0 } },
      ...when([], [], "pin vpp 1\ncmd 0xe0 0xe2 0xe1"),
    },
  ],
  "straps.csel": { straps: { CSEL: 1 }, nearMissOptions: { straps: {} }, ...when([], []) },
  "straps.external-clock": { straps: { CLS: 0 }, nearMissOptions: { straps: {} }, ...when([], []) },
});

it("gives the measured and required values, and the section", () => {
  expect(awake(vop(385)).emu.findings[0]).toMatchObject({
    rule: "voltage.v0",
    measured: 19,
    required: "at most 18",
    section: "ABSOLUTE MAXIMUM RATING",
  });
});

it("only warns of a serial register read, and needs no reset pin", () => {
  const r = chip({ bus: "spi-4wire" }, "cmd 1\nwait 5ms\ncmd 0x04\nread 4");
  expect(r.rules()).toContain("read.serial-register");
  expect(r.errors()).toEqual([]);
});

it("ignores a reset pulse under 3 us", () => {
  expect(awake("pin rst 0\npin rst 1").state("Power")).toBe("awake");
  expect(awake("pin rst 0\nwait 4us\npin rst 1").state("Power")).toBe("asleep");
});

it.each([
  [40, 100, []],
  [39, 101, ["timing.write-active"]],
  [101, 39, ["timing.write-idle"]],
  [40, 99, ["timing.write-cycle"]],
])("judges write strobes %i ns low and %i ns high", (low, high, errors) => {
  const r = chip({}, RESET, "cmd 0\npin cs 0");
  for (let i = 0; i < 3; i++) {
    r.emu.setPin("wr", 0);
    r.emu.wait(low);
    r.emu.setPin("wr", 1);
    r.emu.wait(high);
  }
  expect(r.errors()).toEqual(errors);
});

it.each([
  [send(0x29, 0), "DISPON takes no parameters,"],
  [send(0x3a, 5, 5), "COLMOD takes one parameter,"],
  [send(0x2a, 0, 0, 0), "CASET takes 2 parameters,"],
])("says how many parameters a command takes when more come", (steps, text) => {
  const finding = awake(steps).emu.findings.find(({ rule }) => rule === "data.unexpected");
  expect(finding?.message).toContain(text);
});
