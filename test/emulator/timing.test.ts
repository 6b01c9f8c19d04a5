import { describe, expect, it } from "vitest";
import type { Emulator } from "../../emulator/emulator.js";
import type { PinName } from "../../emulator/pins.js";
import { LIMITS } from "../../emulator/wire/timing.js";
import { rig, type RigOptions } from "./support/index.js";
import { TOY, toyModel } from "./support/toy.js";

/** Plays moves such as `wr=0 50 wr=1`: a number is a wait in ns, `T` the time under test. */
function wave(emu: Emulator, moves: string, time = 0) {
  const samples = [];
  for (const move of moves.trim().split(/\s+/)) {
    const [name, value] = move.split("=");
    if (name === "sample") samples.push(emu.sample());
    else if (value === undefined) emu.wait(name === "T" ? time : Number(name));
    else if (name === "data") emu.setData(Number(value));
    else if (name === "rgb") emu.setRgb(Number(value));
    else emu.setPin(name as PinName, Number(value));
  }
  return samples;
}

const ready = (options: RigOptions, model = toyModel()) => rig(model, options, "reset\nwait 1us");
const bits = (text: string) => [...text].map((bit) => `sck=0 mosi=${bit} 500 sck=1 500`).join(" ");
const OPEN = "sck=1 cs=0 500";
const READ_FRAME = `${OPEN} ${bits("01110001")} ${bits("0")}`;

/** Bus, limit, its value on the toy chip, and a waveform in which only `T` is near a limit. */
const CASES: [string, string, number, string][] = [
  ["8080-8", "write-cycle", 200, "cs=0 wr=0 100 wr=1 T wr=0 100 wr=1"],
  ["8080-8", "write-active", 50, "cs=0 wr=0 T wr=1"],
  ["8080-8", "write-idle", 60, "cs=0 wr=0 500 wr=1 T wr=0 500 wr=1"],
  ["8080-8", "read-cycle", 500, "cs=0 rd=0 250 rd=1 T rd=0 500 rd=1"],
  ["8080-8", "read-active", 210, "cs=0 rd=0 T rd=1"],
  ["8080-8", "read-idle", 220, "cs=0 rd=0 500 rd=1 T rd=0 500 rd=1"],
  ["8080-8", "read-access", 120, "cs=0 rd=0 T sample 500 rd=1"],
  ["8080-8", "dc-setup", 11, "cs=0 dc=0 T wr=0 500 wr=1"],
  ["8080-8", "dc-setup-read", 12, "cs=0 dc=0 T rd=0 500 rd=1"],
  ["8080-8", "dc-hold", 13, "cs=0 wr=0 500 wr=1 T dc=0"],
  ["8080-8", "data-setup", 25, "cs=0 wr=0 500 data=1 T wr=1"],
  ["8080-8", "data-hold", 6, "cs=0 wr=0 500 wr=1 T data=1"],
  ["8080-8", "data-setup", 25, "cs=0 wr=0 500 vld=1 T wr=1"],
  ["6800-8", "write-active", 50, "cs=0 rw=0 e=1 T e=0"],
  ["6800-8", "read-active", 210, "cs=0 rw=1 e=1 T e=0"],
  ["6800-8", "data-setup", 25, "cs=0 rw=0 e=1 500 data=1 T e=0"],
  ["spi-3wire", "cs-setup", 21, "cs=0 T sck=1"],
  ["spi-3wire", "cs-hold", 61, `${OPEN} sck=0 500 sck=1 T cs=1`],
  ["spi-3wire", "sck-cycle", 100, `${OPEN} sck=0 500 sck=1 50 sck=0 T sck=1`],
  ["spi-3wire", "sck-high", 41, `${OPEN} sck=0 500 sck=1 T sck=0`],
  ["spi-3wire", "sck-low", 42, `${OPEN} sck=0 T sck=1`],
  ["spi-3wire", "data-setup", 25, `${OPEN} sck=0 500 mosi=1 T sck=1`],
  ["spi-3wire", "data-hold", 6, `${OPEN} sck=0 500 sck=1 T mosi=1`],
  ["spi-4wire", "dc-setup", 11, `${OPEN} ${bits("0000000")} sck=0 500 dc=0 T sck=1`],
  ["spi-4wire", "dc-hold", 13, `${OPEN} ${bits("0000000")} sck=0 500 sck=1 T dc=0`],
  ["spi-startbyte", "sck-read-cycle", 350, `${READ_FRAME} sck=0 500 sck=1 175 sck=0 T sck=1`],
  ["spi-startbyte", "sck-read-high", 151, `${READ_FRAME} sck=0 500 sck=1 T sck=0`],
  ["spi-startbyte", "sck-read-low", 152, `${READ_FRAME} sck=0 T sck=1`],
  ["spi-startbyte", "read-access", 120, `${READ_FRAME} sck=0 T sample`],
  ["8080-8", "dotclk-cycle", 101, "dotclk=0 500 dotclk=1 50 dotclk=0 T dotclk=1"],
  ["8080-8", "dotclk-high", 31, "dotclk=0 500 dotclk=1 T dotclk=0"],
  ["8080-8", "dotclk-low", 32, "dotclk=0 T dotclk=1"],
  ["8080-8", "rgb-setup", 14, "dotclk=0 500 rgb=1 T dotclk=1"],
  ["8080-8", "rgb-hold", 15, "dotclk=0 500 dotclk=1 T rgb=1"],
  ["8080-8", "rgb-setup", 14, "dotclk=0 500 vld=1 T dotclk=1"],
  ["8080-8", "rgb-hold", 15, "dotclk=0 500 dotclk=1 T vld=1"],
  ["8080-8", "enable-setup", 16, "dotclk=0 500 enable=0 T dotclk=1"],
  ["8080-8", "enable-hold", 17, "dotclk=0 500 dotclk=1 T enable=0"],
];

it.each(CASES)("%s: %s passes at %i ns and fails 1 ns under", (bus, limit, required, moves) => {
  // A cycle is the time under test and the half before it.
  const half = limit.endsWith("cycle") ? Number(/(\d+) \w+=[01] T/.exec(moves)![1]) : 0;
  const [met, missed] = [0, 1].map((short) => {
    const { emu } = ready({ bus });
    wave(emu, moves, required - half - short);
    return emu.findings;
  });
  expect(met).toEqual([]);
  expect(missed).toMatchObject([
    { rule: `timing.${limit}`, severity: "error", section: "AC", measured: required - 1, required },
  ]);
});

it("has a case for every limit", () => {
  const names = new Set([...CASES.map(([, limit]) => limit.replaceAll("-", "")), "sckcyclemax"]);
  expect(LIMITS.filter((limit) => !names.has(limit.toLowerCase()))).toEqual([]);
});

it("limits the slowest clock within a word, but not the pause between words", () => {
  const r = ready({ bus: "spi-4wire" });
  wave(r.emu, `${OPEN} ${bits("00000000")} 1e6 ${bits("0")} 19000 ${bits("0")}`);
  expect(r.rules()).toEqual([]);
  wave(r.emu, `19001 ${bits("0")}`);
  expect(r.rules()).toEqual(["timing.sck-cycle-max"]);
});

it("gives junk to a host that samples too early", () => {
  const { emu } = ready({ bus: "8080-8" });
  expect(wave(emu, "cs=0 dc=0 50 rd=0 119 sample 1 sample")).toEqual([0xa5, 0x42]);
});

it("counts a repeated breach and keeps its first time", () => {
  const { emu } = ready({ bus: "8080-8" });
  const first = emu.now + 10;
  wave(emu, `cs=0 ${"wr=0 10 wr=1 500 ".repeat(100)}`);
  expect(emu.findings).toMatchObject([{ count: 100, timeNs: first }]);
});

it("applies a chip's slower limits from the cycle after the word that set them", () => {
  const r = ready({ bus: "8080-8" });
  const cycle = (value: number) => `wr=0 data=${value} 100 wr=1 100`;
  wave(r.emu, `cs=0 dc=0 50 ${cycle(TOY.slow)} ${cycle(0)}`);
  expect(r.rules()).toEqual([]);
  wave(r.emu, cycle(0));
  expect(r.emu.findings).toMatchObject([{ rule: "timing.write-cycle", required: 600 }]);
  expect(r.play("reset").emu.timing.writeCycle).toBe(200);
});

it("takes the severity from the chip's table", () => {
  const timing = () => ({ section: "", severity: "warning" as const, writeActive: 40 });
  const { emu } = ready({ bus: "8080-8" }, toyModel([], { timing }));
  wave(emu, "cs=0 wr=0 39 wr=1");
  expect(emu.findings).toMatchObject([{ severity: "warning" }]);
});

describe("a coarse capture", () => {
  it("gets a note where the samples cannot prove a breach", () => {
    const { emu } = ready({ bus: "8080-8", resolutionNs: 41 });
    wave(emu, "cs=0 wr=0 41 wr=1 data=1");
    expect(emu.findings).toEqual([]);
    expect(emu.notes).toEqual([
      "Samples 41 ns apart are too coarse to check: write strobe, data hold time.",
    ]);
  });

  it("still gets a finding where they can", () => {
    const r = ready({ bus: "8080-8", resolutionNs: 10 });
    wave(r.emu, "cs=0 wr=0 40 wr=1");
    expect([r.rules(), r.emu.notes]).toEqual([["timing.write-active"], []]);
  });
});

describe("SPI modes on a mode 3 chip", () => {
  function send(mode: number, resolutionNs = 0) {
    const log: string[] = [];
    const r = ready({ bus: "spi-4wire", resolutionNs }, toyModel(log));
    const [rest, away] = mode & 2 ? [1, 0] : [0, 1];
    const byte = [..."10101010"].map((bit) =>
      mode & 1
        ? `sck=${away} mosi=${bit} 500 sck=${rest} 500`
        : `mosi=${bit} 500 sck=${away} 500 sck=${rest}`,
    );
    wave(r.emu, `sck=${rest} cs=0 500 ${byte.join(" ")} 500 cs=1`);
    return { rules: r.rules(), intact: log.at(-1) === "data 170" };
  }

  it("takes mode 3", () => expect(send(3)).toEqual({ rules: [], intact: true }));

  it("warns of mode 0", () => expect(send(0)).toEqual({ rules: ["spi.clock-idle"], intact: true }));

  it("names mode 1, whose bits arrive one late", () => {
    expect(send(1)).toEqual({ rules: expect.arrayContaining(["spi.mode"]), intact: false });
  });

  it("names mode 2", () => expect(send(2).rules).toContain("spi.mode"));

  it("names a wrong mode in a capture that resolves the clock, and only there", () => {
    expect(send(2, 41).rules).toEqual(["spi.mode"]);
    expect(send(2, 500).rules).toEqual([]);
  });
});
