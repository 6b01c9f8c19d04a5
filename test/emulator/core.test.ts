import { describe, expect, it } from "vitest";
import { rulesOf } from "../../emulator/core-rules.js";
import { ramPicture } from "../../emulator/glass.js";
import { Emulator, PIN, Recording } from "../../emulator/index.js";
import { describeRules, rig, type Rig, ruleCases } from "./support/index.js";
import { toyModel } from "./support/toy.js";

const pulse = (ns: number) => (r: Rig) => {
  r.emu.setPin("rst", 0);
  r.emu.wait(ns);
  r.emu.setPin("rst", 1);
};
const withWaits = (waits: object) => toyModel([], { reset: { ...toyModel().reset, ...waits } });

describeRules(toyModel(), {
  "toy.bad-command": { setup: "reset", trips: "cmd 0x80", nearMiss: "cmd 0x7F" },
  "toy.lit-twice": [
    { setup: "reset", trips: "cmd 2 2", nearMiss: "cmd 2" },
    { midLife: true, trips: "reset\ncmd 2 2", nearMiss: "cmd 2 2" },
  ],
  "toy.left-on": {
    trips: "reset\ncmd 3",
    nearMiss: "reset\ncmd 3",
    nearMissOptions: { midLife: true },
  },
  "straps.prohibited": {
    straps: { M2: 1, M3: 1 },
    trips: [],
    nearMiss: [],
    nearMissOptions: { straps: { M2: 1 } },
  },
  "straps.other-bus": {
    straps: { m0: 1 },
    trips: [],
    nearMiss: [],
    nearMissOptions: { straps: { M0: 0, ID: 1 } },
  },
  "reset.pulse-short": { trips: pulse(9999), nearMiss: pulse(10_000) },
  "reset.access-during": { trips: "pin rst 0\ncmd 1", nearMiss: "pin rst 0\npin rst 1\ncmd 1" },
  "reset.missing": [
    { trips: "cmd 1", nearMiss: "reset\ncmd 1" },
    { trips: "cmd 1", nearMiss: "cmd 1", nearMissOptions: { midLife: true } },
    { setup: "reset\npin vdd 0\npin vdd 1", trips: "read 1", nearMiss: "reset\nread 1" },
  ],
});

ruleCases(withWaits({ waitAfterNs: 5e6 }), {
  "reset.too-soon": {
    setup: "reset\nwait 5ms\nreset",
    trips: "wait 4999us\ncmd 1",
    nearMiss: "wait 5ms\ncmd 1",
  },
});
ruleCases(withWaits({ waitAfterFirstNs: 5e6 }), {
  "reset.too-soon": { trips: "reset\ncmd 1", nearMiss: "reset\nwait 5ms\nreset\ncmd 1" },
});
ruleCases(withWaits({ waitAfterPowerOnNs: 5e6 }), {
  "reset.too-soon": { trips: "wait 4ms\nreset\ncmd 1", nearMiss: "wait 5ms\nreset\ncmd 1" },
});

describe("reset", () => {
  it("ignores a pulse that the chip filters out", () => {
    expect(rig(toyModel(), {}, "reset\ncmd 2", pulse(2999)).dark()).toEqual([]);
    expect(rig(toyModel(), {}, "reset\ncmd 2", pulse(3000)).dark()).toEqual(["off"]);
  });

  it("delivers an access that comes too soon, with the wait it had and the wait it needs", () => {
    const r = rig(withWaits({ waitAfterNs: 5e6 }), {}, "reset\nwait 1ms\ndata 9");
    expect(r.pixel(0, 0)).toEqual([0, 0, 9]);
    expect(r.emu.findings).toMatchObject([
      { measured: 1_000_750, required: 5e6, section: "Reset" },
    ]);
  });

  it("blanks the glass and drops accesses while it is low", () => {
    const r = rig(toyModel(), {}, "reset\ncmd 2\npin rst 0\ndata 9");
    expect([r.dark(), r.glassAt(0, 0)]).toEqual([
      ["in-reset", "off"],
      [255, 255, 255],
    ]);
    expect(r.emu.ram.written(0, 0)).toBe(false);
  });

  it("does not judge a pulse whose start a capture missed", () => {
    const r = rig(withWaits({ waitAfterPowerOnNs: 5e6 }));
    r.emu.assume(r.emu.levels & ~PIN.rst, 0);
    expect(r.play("pin rst 1\ncmd 1").rules()).toEqual([]);
  });
});

it("loses RAM and registers with the supply, and keeps one-time memory", () => {
  const r = rig(toyModel(), {}, "reset\ncmd 2 5\ndata 9\npin vdd 0");
  expect([r.dark(), r.emu.state]).toEqual([["no-power", "off"], []]);
  r.play("pin vdd 1\nreset\nstatus 1");
  expect([r.dark(), r.emu.ram.written(0, 0), r.reads]).toEqual([["off"], false, [1]]);
});

it("decodes a capture that opens inside a frame, and says what it assumed", () => {
  const r = rig(toyModel(), { bus: "spi-4wire", midLife: true });
  r.emu.assume(r.emu.levels & ~PIN.cs, 0);
  r.play("data 9");
  expect([r.pixel(0, 0), r.rules(), r.dark()]).toEqual([[0, 0, 9], [], []]);
  expect(r.emu.notes).toEqual([expect.stringContaining("starts after power-up")]);
});

describe("findings", () => {
  it("counts repeats, and stores a bounded number of messages for a rule", () => {
    const r = rig(toyModel(), { bus: "8080-16" }, "reset\ncmd 0x80*3");
    expect(r.emu.findings).toMatchObject([{ count: 3, message: "No command 128." }]);
    r.play(Array.from({ length: 500 }, (_, i) => `cmd ${0x100 + i}`));
    expect(r.emu.findings).toHaveLength(16);
    expect(r.emu.findings.reduce((sum, { count }) => sum + count, 0)).toBe(503);
  });

  it("starts afresh once emptied", () => {
    const r = rig(toyModel(), {}, "cmd 1");
    r.emu.findings.length = 0;
    expect(r.play("cmd 1").emu.findings).toMatchObject([{ rule: "reset.missing", count: 1 }]);
  });

  it("takes a core rule's section and severity from the model", () => {
    const coreRules = { "reset.missing": { section: "4.2", severity: "warning" as const } };
    const { emu } = rig(toyModel([], { coreRules }), {}, "cmd 1");
    expect(emu.findings).toMatchObject([coreRules["reset.missing"]]);
    expect(rulesOf(emu.model, emu.config)).toContainEqual(
      expect.objectContaining({ id: "reset.missing", section: "4.2" }),
    );
  });
});

describe("the glass", () => {
  // Pixel n is blue n, so the blue byte of a glass pixel tells which one it shows.
  const DRAWN = "reset\ncmd 2\ndata 0 1 2 3 4 5 6 7 8 9 10 11";
  function shown(glass: object, channel = 2) {
    const { width, data } = rig(toyModel(), { glass }, DRAWN).emu.glass();
    const bytes = [...data].filter((_, at) => at % 4 === channel);
    return { width, cells: bytes.map((byte) => Math.round((byte * 63) / 255)) };
  }
  const SMALL = { width: 2, height: 2, offsetX: 1, offsetY: 1 };

  it.each([
    [SMALL, [5, 6, 9, 10]],
    [{ offsetX: 2, offsetY: 2 }, [10, 11]],
    [{ ...SMALL, mirrorX: true }, [6, 5, 10, 9]],
    [{ ...SMALL, mirrorY: true }, [9, 10, 5, 6]],
    [{ ...SMALL, invert: true }, [58, 57, 54, 53]],
    [{ ...SMALL, bgr: true }, [0, 0, 0, 0]],
  ])("mounted as %j", (glass, cells) => expect(shown(glass)).toEqual({ width: 2, cells }));

  it("shows the third field as red on a BGR stripe", () => {
    expect(shown({ ...SMALL, bgr: true }, 0).cells).toEqual([5, 6, 9, 10]);
  });

  it("draws RAM with unwritten pixels transparent", () => {
    const { data } = ramPicture(rig(toyModel(), {}, "reset\ndata 63").emu.ram);
    expect([...data.subarray(0, 8)]).toEqual([0, 0, 255, 255, 0, 0, 0, 0]);
  });
});

it.each(["8080-8", "spi-3wire"])("a recording on %s replays to any moment", (bus) => {
  const r = rig(toyModel(), { bus });
  const recording = r.emu.observe(new Recording());
  const halfway = r.play("reset\ndata 1*3000 2").emu.now;
  r.play("pin enable 0\nrgb 3\ndata 4\ncmd 0x80");
  const again = new Emulator({ chip: toyModel(), bus });
  const next = recording.replay(again, halfway);
  expect([...again.ram.cells.subarray(0, 3)]).toEqual([2, 1, 1]);
  recording.replay(again, Infinity, next);
  expect([...again.ram.cells.subarray(0, 3)]).toEqual([2, 3, 4]);
  expect(again.findings).toEqual(r.emu.findings);
});

it.each([
  [{ vcc: 3 }, /Unknown option "vcc". Did you mean vci\?/],
  [{ vci: "3.3" }, /vci must be a number from 0.5 to 12, not "3.3"/],
  [{ straps: { IDD: 1 } }, /Unknown TOY-1 strap "IDD". Did you mean ID\?/],
  [{ straps: { ID: 2 } }, /Strap ID must be 0 or 1/],
  [{ options: { fosc: 10 } }, /fosc must be a number from 50 to 200/],
  [{ options: { fosc: true } }, /fosc must be a number, not true/],
  [{ options: { order: "middle" } }, /Choose from: big, little/],
  [{ options: { colour: 1 } }, /Unknown TOY-1 option "colour"/],
  [{ glass: { width: 4, offsetX: 1 } }, /glass.width must be a number from 1 to 3/],
  [{ glass: { height: 1.5 } }, /glass.height must be a whole number/],
  [{ glass: { brg: true } }, /Unknown glass option "brg"/],
  [{ chip: { id: "r61503b" } }, /not an emulator model/],
  [{ resolutionNs: -1 }, /resolutionNs must be/],
])("refuses %j", (options, message) => {
  expect(() => new Emulator({ chip: toyModel(), ...(options as object) })).toThrow(message);
});

it("refuses a wait, a pin or a gamma that makes no sense", () => {
  const { emu } = rig(toyModel());
  expect(() => emu.wait(NaN)).toThrow(/Cannot wait/);
  expect(() => emu.wait(-1)).toThrow(/Cannot wait/);
  expect(() => emu.setPin("sclk" as never, 1)).toThrow(/Did you mean sck/);
  expect(() => emu.glass("real" as never)).toThrow(/Unknown gamma/);
});

it("hands a model its options", () => {
  expect(rig(toyModel(), { options: { fosc: 60 } }).state("fosc")).toBe(60);
});
