/** A case that trips, and a near miss, for each rule that both chips have. */
import type { RuleTable, Steps } from "../support/index.js";
import {
  AM,
  at,
  type Bench,
  clocked,
  FORWARD,
  HWM,
  pixels,
  pulse,
  readAt,
  reg,
  RESET,
  RGB_MODE,
  rgbLine,
  sequences,
  span,
  SPT,
  VLE1,
  VLE2,
  VSYNC_MODE,
} from "./bench.js";

export const pair = (setup: Steps, trips: Steps, nearMiss: Steps) => ({ setup, trips, nearMiss });

/** Steps that differ in one number. */
export function either(setup: Steps, steps: (value: number) => Steps, bad: number, good: number) {
  return pair(setup, steps(bad), steps(good));
}

/** A register, a value that trips and one that does not. */
export const written = (index: number, bad: number, good: number, setup: Steps = RESET) =>
  either(setup, (value) => reg(index, value), bad, good);

export function accessCases(bench: Bench): RuleTable {
  const { R } = bench;
  const { ready, lit, down, powerUp, cleared, window, width, height } = sequences(bench);
  const [sleep, standby] = [reg(R.power, 0x0002), reg(R.power, 0x0001)];
  const leaveStandby = [reg(0x00, 1), "wait 10ms", reg(R.power, 0)];
  const burst = [ready, reg(R.entry, HWM | FORWARD)];
  return {
    "bus.word-cut-short": [
      { bus: "8080-8", ...pair(RESET, "cmd 0x21\ndata 0 0", "cmd 0 0x21\ndata 0 0") },
      {
        bus: "8080-9",
        ...pair([RESET, "cmd 0 0x42"], "data 0\nstatus 2", "data 0\ndata 0\nstatus 2"),
      },
      { bus: "spi-startbyte", ...pair(RESET, "frame 0x70 0", "frame 0x70 0 0x21") },
    ],
    "index.missing": pair(RESET, "data 0", at(0, 0)),
    "register.write-only": either(RESET, (index) => `cmd ${index}\nread 1`, 0x01, 0x00),
    "oscillator.start-wait": either(
      [RESET, reg(0x00, 1)],
      (us) => [`wait ${us}us`, at(0, 0)],
      9900,
      10_000,
    ),
    "oscillator.reset-wait": either(
      "wait 20ms\nreset",
      (us) => [`wait ${us}us`, at(0, 0)],
      9900,
      10_000,
    ),
    "sleep.access": [
      pair([ready, sleep], at(0, 0), [reg(R.power, 0), at(0, 0)]),
      pair([ready, sleep], pixels(0), "cmd 0x22"),
      pair([ready, sleep], "cmd 0x22\nread 1", "cmd 0\nread 1\nstatus 1"),
    ],
    "sleep.display-on": pair(lit, sleep, [down, sleep]),
    "sleep.supply-on": pair([lit, bench.displayOff], standby, [bench.powerOff, standby]),
    "standby.access": [
      pair([ready, standby], at(0, 0), [leaveStandby, at(0, 0)]),
      pair([ready, standby], pixels(0), "cmd 0x22"),
      pair([ready, standby], "status 1", "cmd 0\nread 1"),
      pair([ready, standby], reg(0x7f, 0), reg(0x00, 1)),
    ],
    "window.reversed": [written(R.x, 0x0405, 0x0505), written(R.y, 0x0405, 0x0505)],
    "window.out-of-range": [
      written(R.x, width << 8, (width - 1) << 8),
      written(R.y, height << 8, (height - 1) << 8),
    ],
    "address.outside-window": [
      either([ready, window(4, 9, 4, 9)], (x) => [at(x, 4), pixels(0)], 3, 4),
      either([ready, window(4, 9, 4, 9)], (y) => readAt(4, y), 10, 9),
      either([burst, window(6, 15, 0, 9)], (x) => [at(x, 0), pixels("0*4")], 0, 4),
    ],
    "ram.unwritten-read": either([ready, pixels(0)], (x) => readAt(x, 0), 1, 0),
    "ram.unwritten-shown": pair([ready, powerUp], bench.displayOn, [cleared, bench.displayOn]),
    "ram.stale": [
      either(
        [ready, pixels(0, 0), standby, leaveStandby, at(0, 0), pixels(0)],
        (x) => readAt(x, 0),
        1,
        0,
      ),
      pair(
        [lit, down],
        [standby, leaveStandby, powerUp, bench.displayOn],
        [sleep, reg(R.power, 0), powerUp, bench.displayOn],
      ),
    ],
    "burst.vertical": either(
      ready,
      (mode) => [reg(R.entry, mode), at(0, 0), pixels("0*4")],
      HWM | FORWARD | AM,
      FORWARD | AM,
    ),
    "burst.misaligned": [
      either(burst, (x) => [at(x, 0), pixels("0*4")], 5, 4),
      either([ready, reg(R.entry, HWM)], (x) => [at(x, 0), pixels("0*4")], 4, 7),
    ],
    "read.high-speed": pair(burst, readAt(0, 0), [reg(R.entry, FORWARD), readAt(0, 0)]),
    "burst.incomplete": [
      either([burst, at(0, 0)], (count) => [pixels(`0*${count}`), "cmd 0x21"], 7, 8),
    ],
    "input.unfinished": [
      either([burst, at(0, 0)], (count) => pixels(`0*${count}`), 5, 4),
      { bus: "8080-9", ...pair([RESET, "cmd 0 0x42"], "data 0", "data 0\ndata 0") },
    ],
    "address.not-set": [
      pair(burst, pixels("0*4"), [at(0, 0), pixels("0*4")]),
      either(
        [burst, at(0, 0)],
        (mode) => [reg(R.entry, mode), pixels("0*4")],
        FORWARD,
        HWM | FORWARD,
      ),
    ],
  };
}

export function powerCases(bench: Bench): RuleTable {
  const { R, levels, pumps, rails, supply } = bench;
  const { ready, powerUp, lit } = sequences(bench);
  const up = [ready, powerUp];
  const pumping = [ready, levels, pumps];
  return {
    "voltage.vci": {
      ...pair(ready, powerUp, powerUp),
      vci: 3.4,
      nearMissOptions: { vci: 3.3 },
    },
    "voltage.absolute-maximum": [
      pair(ready, supply({}), [levels, supply({})]),
      written(R.vc, 1, 2, up),
    ],
    "voltage.vci1": written(R.vc, 2, 3, up),
    "voltage.doubled-rail": [
      written(R.vc, 2, 3, up),
      { ...written(R.vc, 4, 2, [ready, reg(R.vc, 2), supply({})]), vci: 2.8 },
    ],
    "voltage.vgh": either([up, supply({ BT: 5 }), reg(R.vc, 2)], (BT) => supply({ BT }), 2, 5),
    "voltage.grey-reference": written(R.vrh, 0x16, 0x15, up),
    "voltage.vcom-swing": [
      written(R.vcom, 0x361e, 0x341e, [up, reg(R.vc, 3), reg(R.vrh, 0x15)]),
      written(R.vcom, 0x361e, 0x161e, [up, reg(R.vc, 3), reg(R.vrh, 0x15)]),
    ],
    "voltage.vcoml": [written(R.vcom, 0x201e, 0x2a1e, up), written(R.vcom, 0x3600, 0x360f, up)],
    "voltage.grey-level": either(lit, (VRH) => reg(R.vrh, 0x10 | VRH), 6, 5),
    "supply.dk-not-held": either([ready, levels], (DK) => supply({ DK }), 0, 1),
    "supply.vcomg-without-pon": [
      pair([ready, levels, supply({ DK: 1 })], reg(R.vcom, 0x2e19), [
        reg(R.vrh, 0x13),
        reg(R.vcom, 0x2e19),
      ]),
      pair(up, reg(R.vrh, 0x03), [supply({ AP: 0 }), reg(R.vrh, 0x03)]),
    ],
    "sequence.order": [
      pair([ready, levels], [reg(R.vrh, 0x13), supply({ DK: 1 })], pumps),
      pair([ready, levels, supply({ DK: 1 })], supply({}), [reg(R.vrh, 0x13), supply({})]),
      pair(pumping, reg(R.vcom, 0x2e19), rails),
      pair(pumping, reg(R.vrh, 0x03), bench.powerOff),
      pair(up, reg(0x07, bench.gates | 7), bench.displayOn),
      pair(lit, reg(0x07, 0), bench.displayOff),
    ],
    "sequence.wait-short": [
      either(pumping, (ms) => [`wait ${ms}ms`, rails], 39, 40),
      either([pumping, "wait 40ms", rails], (ms) => [`wait ${ms}ms`, bench.displayOn], 50, 160),
      either(
        [lit, reg(0x07, bench.gates | 6)],
        (ms) => [`wait ${ms}ms`, reg(0x07, (bench.gates & ~0x10) | 6)],
        18,
        34,
      ),
      either(lit, (RTN) => [reg(0x0b, RTN), bench.displayOff], 1, 0),
    ],
    "display.without-supply": [
      pair(ready, reg(0x07, 1), [powerUp, bench.displayOn]),
      pair(lit, bench.powerOff, [bench.displayOff, bench.powerOff]),
    ],
  };
}

export function displayCases(bench: Bench): RuleTable {
  const { R } = bench;
  const { ready, lit, display, height } = sequences(bench);
  const mode = (value: number) => reg(R.interface, value);
  const rgb = [ready, reg(R.entry, HWM | FORWARD), at(0, 0), mode(RGB_MODE)];
  const tick = [pulse("vsync"), pulse("hsync"), "rgb 0"];
  return {
    "porch.too-long": written(0x08, 0x0809, 0x020e),
    "screen.order": [
      written(R.screen1, 0x0809, 0x0909, lit),
      either(
        [lit, span(R.screen1, 0, 9)],
        (start) => [span(R.screen2, start, 20), display(SPT)],
        9,
        10,
      ),
      // Two screens move one register at a time, so only what lasts is judged.
      either(
        [lit, span(R.screen1, 0, 9), span(R.screen2, 10, 19), display(SPT)],
        (ms) => [span(R.screen1, 0, 29), `wait ${ms}ms`, span(R.screen2, 30, 39)],
        20,
        1,
      ),
    ],
    "scroll.both-screens": written(0x07, VLE1 | VLE2, VLE2),
    "scroll.out-of-range": written(R.scroll, height, height - 1, lit),
    "external.partial": [
      either([ready, mode(VSYNC_MODE)], (end) => span(R.screen1, 0, end), height - 2, height - 1),
      pair([ready, reg(0x07, SPT)], mode(RGB_MODE), [mode(RGB_MODE), reg(0x07, 0)]),
    ],
    "external.scroll": written(0x07, VLE1, 0, [ready, reg(R.scroll, 4), mode(VSYNC_MODE)]),
    "external.write-mode": either(
      [ready, mode(VSYNC_MODE)],
      (bits) => [reg(R.entry, bits), at(0, 0), pixels("0*4")],
      FORWARD,
      HWM | FORWARD,
    ),
    "external.direct-switch": [
      pair(rgb, mode(VSYNC_MODE), [mode(0), mode(VSYNC_MODE)]),
      pair([ready, mode(VSYNC_MODE)], mode(RGB_MODE), mode(VSYNC_MODE)),
    ],
    "porch.vsync-sum": written(0x08, 0x0708, 0x020e, [ready, mode(VSYNC_MODE)]),
    "external.width-changed": pair([lit, mode(RGB_MODE)], mode(RGB_MODE | 1), [
      mode(0),
      mode(RGB_MODE | 1),
    ]),
    "external.clock-stopped": [
      either([lit, mode(RGB_MODE), tick], (ms) => [`wait ${ms}ms`, tick], 300, 100),
      pair(
        [lit, mode(RGB_MODE), "wait 150ms"],
        ["rgb 0", pulse("hsync"), "wait 150ms"],
        [tick, "wait 150ms"],
      ),
    ],
    "rgb.host-access": [
      pair(rgb, pixels("0*4"), [mode(RGB_MODE & 0xff), pixels("0*4")]),
      pair(rgb, readAt(0, 0), "cmd 0\nread 1"),
    ],
    "rgb.host-collision": either(
      [rgb, mode(RGB_MODE & 0xff)],
      (level) => [`pin enable ${level}`, pixels("0*4")],
      0,
      1,
    ),
    "external.vsync-too-fast": either(
      [lit, mode(VSYNC_MODE), pulse("vsync")],
      (ms) => [`wait ${ms}ms`, pulse("vsync")],
      9,
      17,
    ),
    "external.vsync-stopped": either([lit, mode(VSYNC_MODE)], (ms) => `wait ${ms}ms`, 201, 199),
    "external.write-too-slow": either(
      [lit, reg(R.entry, HWM | FORWARD), mode(VSYNC_MODE), at(0, 0), "wait 20ms", pulse("vsync")],
      (count) => pixels(`0*${count}`),
      20_000,
      8_000,
    ),
    "rgb.sync-missed": pair([lit, mode(RGB_MODE)], pulse("hsync"), clocked("hsync")),
    "model.unknown-behaviour": [
      either([lit, span(R.screen1, 0, 9)], (PT) => display(PT << 11), 2, 1),
      either([lit, display(3 << 11)], (end) => span(R.screen1, 0, end), 9, height - 1),
    ],
    "rgb.index-not-gram": pair([rgb, pulse("vsync")], rgbLine("0*4"), ["cmd 0x22", rgbLine("0*4")]),
    "rgb.split-pixel": either(
      [rgb, mode(RGB_MODE | 2), pulse("vsync")],
      (clocks) => [rgbLine(`0*${clocks}`), pulse("vsync")],
      13,
      12,
    ),
  };
}
