import { expect, it } from "vitest";
import { nju6815Model } from "../../../emulator/chips/nju6815/index.js";
import { describeRules, type Rig, type RigOptions, type Steps } from "../support/index.js";
import {
  band,
  bank,
  chip,
  CLEAR,
  contrast,
  LIT,
  POWER,
  READY,
  RESET,
  WHOLE,
  window,
} from "./bench.js";

const when = (trips: Steps, nearMiss: Steps, setup: Steps = READY) =>
  ({ bus: "8080-16", setup, trips, nearMiss }) as const;
const onBytes = (trips: Steps, nearMiss: Steps) =>
  ({ bus: "8080-8", setup: [RESET, WHOLE], trips, nearMiss }) as const;
const board = (options: RigOptions, nearMissOptions: RigOptions, steps: Steps = []) => ({
  ...when([], [], [READY, steps]),
  ...options,
  nearMissOptions,
});
const filled = (...area: Parameters<typeof window>) => [window(...area), "data 0"];

/** Clocks zero bits in one CSb period. */
const clocks =
  (count: number, idle: 0 | 1 = 0) =>
  (r: Rig) => {
    const move = (pin: "cs" | "sck", level: 0 | 1) => {
      r.emu.setPin(pin, level);
      r.emu.wait(500);
    };
    move("sck", idle);
    move("cs", 0);
    for (let i = 0; i < count; i++) {
      move("sck", idle ? 0 : 1);
      move("sck", idle);
    }
    move("cs", 1);
  };

describeRules(nju6815Model, {
  "command.unknown": [
    ...[1, 2, 3].map((number) => when(bank(number, 0xe0), bank(number, 0xd0))),
    when(bank(5, 0xb0), bank(5, 0xa0)),
  ],
  "command.too-soon": [
    when("cmd 0xf0 0xb1 0xf0", "cmd 0xf0 0xb1\nwait 5us\ncmd 0xf0"),
    when("wait 120us\ncmd 0xf0", "wait 126us\ncmd 0xf0", [RESET, bank(0, 0x84, 0xb1)]),
  ],
  "bank.unknown": when(bank(6), bank(5)),
  "bank.test-mode": when(bank(8), bank(0)),
  "register.prohibited-value": [
    when(bank(0, 0xcf), bank(0, 0xce)),
    when(bank(0, 0xd6), bank(0, 0xd5)),
    when(bank(4, 0xd7), bank(4, 0xd6)),
    when(bank(0, 0x60, 0x70), bank(0, 0x60, 0x71)),
    when(bank(0, 0x94), bank(0, 0x61, 0x70, 0x94)),
    when("cmd 0x60", "cmd 0x60 0x71", [READY, bank(0, 0x66, 0x70, 0x94)]),
  ],
  "window.out-of-range": [0, 5].map((n) => when(bank(n, 0x00, 0x15), bank(n, 0x0f, 0x14))),
  "address.row-bit-7": [0, 5].map((n) => when(bank(n, 0x20, 0x38), bank(n, 0x2f, 0x37))),
  "address.high-first": [
    ...[0x00, 0x20].map((low) => when(bank(0, low + 0x10, low), bank(0, low, low + 0x10))),
    ...[0x00, 0x20, 0x40, 0x60].map((low) => when(bank(5, low + 0x10), bank(5, low))),
    when(bank(0, 0x00, 0x10, 0x11), bank(0, 0x51, 0x40)),
  ],
  "contrast.low-first": [
    when(bank(4, 0xa1, 0xb1), contrast(17)),
    when([contrast(17), "cmd 0xa2"], [contrast(17), contrast(18)]),
  ],
  "window.end-missing": [
    when("data 0", [WHOLE, "data 0"]),
    when([READY, "read 1"], "read 1", [READY, WHOLE]),
  ],
  "window.reversed": [
    when(filled(5, 0, 4, 9), filled(5, 0, 4, 9, 2)),
    when(filled(0, 4, 9, 5, 1), filled(0, 5, 9, 4, 1)),
    when(filled(5, 0, 4, 9), [window(5, 0, 4, 9), filled(5, 0, 6, 9)]),
  ],
  "window.one-wide": [
    when(filled(5, 0, 5, 9), filled(5, 0, 6, 9)),
    when(filled(0, 5, 9, 5), filled(0, 5, 9, 6)),
  ],
  "window.order": [
    when([WHOLE[1], WHOLE[0], "data 0"], [WHOLE, "data 0"]),
    when([WHOLE, bank(0, 0xa4), "data 0"], [WHOLE, bank(0, 0xa8), "data 0"]),
  ],
  "window.in-part": when([WHOLE[0], "data 0"], [bank(0), "data 0"], [READY, WHOLE, "data 0"]),
  "window.overrun": [
    when("data 0*5", "data 0*4", [READY, window(0, 0, 1, 1)]),
    when("read 6", "read 5", [READY, window(0, 0, 1, 1)]),
  ],
  "format.c256-16-bit": when([bank(4, 0x84), WHOLE, "data 0"], [bank(4, 0x84, 0x80), CLEAR]),
  "format.wrong-bus": [
    when([bank(4, 0x94), WHOLE, "data 0"], [WHOLE, "data 0"]),
    onBytes([bank(4, 0x91), "data 0"], [bank(4, 0x91, 0x90), "data 0 0"]),
  ],
  "bus.word-cut-short": [
    onBytes(["data 0", WHOLE], ["data 0 0", WHOLE]),
    onBytes("data 0\nread 1", "data 0 0\nread 1"),
    onBytes(["read 2", WHOLE], ["read 3", WHOLE]),
    onBytes("read 4\ndata 0 0", "read 1\ndata 0 0"),
  ],
  "model.unknown-behaviour": onBytes("data 0\ncmd 0xf0\ndata 0", "data 0 0\ncmd 0xf0\ndata 0 0"),
  "input.unfinished": onBytes("data 0 0 0", "data 0 0"),
  "read.modify-two-bytes": onBytes([bank(0, 0xa8), "read 3"], "read 3"),
  "read.no-register": when("cmd 0xf5\nstatus 1", "cmd 0xf0\nstatus 1", [READY, bank(4, 0xcb)]),
  "spi.partial-word": [
    { bus: "spi-4wire", setup: RESET, trips: clocks(15), nearMiss: clocks(16) },
    // Sixteen clocks are one word and its padding to whole bytes.
    { bus: "spi-3wire", setup: RESET, trips: clocks(15), nearMiss: clocks(16) },
    { bus: "spi-3wire", setup: RESET, trips: clocks(8), nearMiss: clocks(9) },
  ],
  "voltage.absolute-maximum": board({ vci: 4.1 }, { vci: 4 }),
  "voltage.vci": [
    board({ vci: 3.4 }, { vci: 3.3 }),
    board({ vci: 2.3 }, { vci: 2.4 }),
    board({ options: { vref: 2 } }, { options: { vref: 2.1 } }),
  ],
  "voltage.vout": [
    when(bank(0, 0xd5, 0xb2), bank(0, 0xd5, 0xd4, 0xb2)),
    board({ vci: 3.01 }, { vci: 3 }, bank(0, 0xb2, 0xd5)),
  ],
  "voltage.vreg": board({ options: { vref: 3 } }, { options: { vref: 2.97 } }, POWER),
  "voltage.vlcd": [
    when(
      [contrast(15), bank(0, 0x81)],
      [contrast(16), bank(0, 0x81)],
      [READY, bank(0, 0xd2, 0xba)],
    ),
    board({ options: { externalVlcd: 18.1 } }, { options: { externalVlcd: 18 } }, bank(0, 0x81)),
  ],
  "display.without-supply": [
    when(bank(0, 0x81), [POWER, bank(0, 0x81)]),
    when(bank(0, 0xb0), bank(0, 0x80, 0xb0), LIT),
  ],
  "supply.discharge-while-on": [
    when([POWER, bank(4, 0xe1)], [POWER, bank(0, 0xb0), bank(4, 0xe3)]),
    when([bank(4, 0xe2), bank(0, 0xb8)], [bank(4, 0xe2, 0xe0), bank(0, 0xb8)]),
  ],
  "supply.removed-while-on": [
    when("pin vdd 0", [bank(0, 0xb0), "pin vdd 0"], [READY, POWER]),
    when("pin vee 0", "pin rst 0\npin vee 0\npin vdd 0", [READY, POWER]),
  ],
  "supply.vdd-before-vee": { options: { vee: 3 }, ...when("pin vdd 0", "pin vee 0\npin vdd 0") },
  "sleep.display-on": [
    when(bank(0, 0x81, 0xb4), bank(0, 0x81, 0xb0)),
    when(bank(0, 0xb4, 0x81, 0xb0), bank(0, 0xb4, 0xb0, 0x81)),
  ],
  "clock.missing": board({}, { options: { externalClockHz: 600_000 } }, bank(4, 0x92)),
  "band.reversed": [
    when([band(9, 8), "cmd 0x81"], [band(9, 8), "cmd 0x80"]),
    when(band(40, 30), band(40, 50), [READY, band(1, 2), "cmd 0x81"]),
  ],
  "band.one-line": when([band(8, 8), "cmd 0x81"], [band(8, 9), "cmd 0x81"]),
  "ram.unwritten-shown": [
    when([POWER, bank(0, 0x81)], [POWER, CLEAR, bank(0, 0x81)]),
    {
      glass: { offsetX: 2, offsetY: 1, width: 3, height: 2 },
      ...when("cmd 0x41", "cmd 0x40", [
        READY,
        POWER,
        window(2, 1, 4, 2),
        "data 0*6",
        bank(0, 0x81),
      ]),
    },
  ],
  "ram.stale-format": [
    when(bank(0, 0x92), [bank(0, 0x92), CLEAR], LIT),
    when(bank(4, 0x84), bank(4, 0x84, 0x80), LIT),
  ],
});

it("needs a reset before any access, and a clock that rests low", () => {
  expect(chip({}, bank(0)).errors()).toEqual(["reset.missing"]);
  const r = chip({ bus: "spi-4wire" }, RESET, clocks(8, 1));
  expect(r.errors()).toContain("spi.clock-idle");
});

it.each([
  [0, "command"],
  [1, "data"],
] as const)("with SPOL = %i takes a first bit of 1 as %s", (SPOL, meaning) => {
  const allOnes = [(r: Rig) => r.emu.setPin("mosi", 1), "wait 1us", clocks(9)];
  const r = chip({ bus: "spi-3wire", straps: { SPOL } }, RESET, allOnes);
  expect(r.errors()).toContain(meaning === "command" ? "bank.unknown" : "window.end-missing");
});

it.each([
  [3.3, 35, 34],
  [2.5, 35, 34],
  [2.4, 70, 69],
  [2.1, 80, 79],
])("at %f V takes a write strobe of %i ns but not %i", (vci, enough, tooShort) => {
  const strobe = (ns: number) => (r: Rig) => {
    r.emu.setData(0xf0);
    r.emu.setPin("cs", 0);
    r.emu.wait(500);
    r.emu.setPin("wr", 0);
    r.emu.wait(ns);
    r.emu.setPin("wr", 1);
  };
  expect(chip({ vci }, RESET, strobe(enough)).errors()).toEqual([]);
  expect(chip({ vci }, RESET, strobe(tooShort)).errors()).toEqual(["timing.write-active"]);
});
