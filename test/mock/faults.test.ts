import { describe, expect, it } from "vitest";
import { PIN } from "../../emulator/index.js";
import type { Fault } from "../../hal/mock/index.js";
import { TOY, toyModel } from "../emulator/support/toy.js";
import { toyPanel } from "./support.js";

const data = (...words: number[]) => words.map((word) => `data ${word}`);

describe.each(["bulk", "gpio"] as const)("through the %s port", (port) => {
  function faulty(bus: string, fault: Fault) {
    const bench = toyPanel(bus, { port });
    bench.panel.inject(fault);
    return bench;
  }

  // The chip's status is 42h.
  it.each<[Fault, number[], number]>([
    [{ kind: "stuck", line: 0, level: 1 }, [1, 3, 7], 0x43],
    [{ kind: "stuck", line: 1, level: 0 }, [1, 0, 4], 0x40],
    [{ kind: "swapped", lines: [0, 1] }, [2, 1, 5], 0x41],
    [{ kind: "shorted", lines: [1, 2] }, [1, 0, 6], 0x40],
    [{ kind: "shorted", lines: [1, 2], wins: 1 }, [1, 6, 6], 0x46],
    [{ kind: "reversed" }, [0x80, 0x40, 0x60], 0x42],
  ])("%j acts on writes and reads", (fault, written, status) => {
    const { bus, log, panel } = faulty("8080-8", fault);
    bus.fill([1, 2, 6], 1);
    expect(log).toEqual(data(...written));
    expect(bus.read!(1, true)).toEqual([status]);
    panel.repair();
    bus.fill([2], 1);
    expect([log.at(-1), bus.read!(1, true)]).toEqual(["data 2", [0x42]]);
  });

  it.each([
    ["high", 0x46],
    ["low", 0x42],
    ["echo", 0x46],
  ] as const)("an open data line is low at the chip, and reads %s", (reads, status) => {
    const { bus, log } = faulty("8080-8", { kind: "open", pin: 2, level: 0, reads });
    bus.fill([7], 1);
    expect(log).toEqual(data(3));
    expect(bus.read!(1, true)).toEqual([status]);
  });

  it("hides swapped lines from a plain read-back", () => {
    const { bus, panel } = toyPanel("8080-16", { port });
    panel.inject({ kind: "swapped", lines: [3, 12] });
    bus.fill([8], 1);
    bus.command([TOY.home]);
    expect([bus.read!(1), panel.emulator.ram.cells[0]]).toEqual([[8], 0x1000]);
  });

  it.each<[string, Fault, string[], number]>([
    ["8080-8", { kind: "open", pin: "dc" }, [...data(1, 9), "read"], 1],
    ["8080-8", { kind: "open", pin: "dc", level: 0 }, ["cmd 1", "cmd 9", "status"], 0x42],
    ["8080-8", { kind: "open", pin: "cs" }, [], 9],
    ["8080-8", { kind: "open", pin: "rd" }, ["cmd 1", "data 9"], 9],
    ["8080-8", { kind: "open", pin: "rd", reads: "high" }, ["cmd 1", "data 9"], 255],
    ["6800-8", { kind: "open", pin: "wr", level: 0 }, [], 9],
    ["8080-8", { kind: "no-chip", reads: "echo" }, [], 9],
    ["8080-8", { kind: "no-chip", reads: "low" }, [], 0],
    ["spi-startbyte", { kind: "open", pin: "miso" }, ["cmd 1", "data 9", "status"], 255],
    ["spi-startbyte", { kind: "stuck", line: "miso", level: 0 }, ["cmd 1", "data 9", "status"], 0],
    ["spi-startbyte", { kind: "stuck", line: "mosi", level: 1 }, [], 255],
  ])("on %s, %j", (name, fault, calls, status) => {
    const { bus, log, panel } = faulty(name, fault);
    panel.emulator.ram.cells.fill(1);
    bus.command([1], [9]);
    expect([bus.read!(1, true), log]).toEqual([[status], calls]);
  });

  it("reads repeatable noise from a floating bus", () => {
    const [first, second] = [0, 1].map(() => faulty("8080-16", { kind: "no-chip" }).bus.read!(20));
    expect(first).toEqual(second);
    expect(new Set(first).size).toBeGreaterThan(15);
  });

  it.each(["8080-8", "spi-startbyte"])("corrupts %s only when it outruns slow lines", (name) => {
    const faults: Fault[] = [{ kind: "slow-lines", settleNs: 400 }];
    const [fast, slow] = [1, 10].map((slowdown) => {
      const { bus, log } = toyPanel(name, { port, faults, slowdown });
      bus.fill([0x55, 0xaa], 1);
      return [...log, bus.read!(1, true)[0]];
    });
    expect(slow).toEqual([...data(0x55, 0xaa), 0x42]);
    expect(fast).not.toContain("data 85");
    expect(fast).not.toContain(0x42);
  });

  it("joins buses of two widths pad by pad", () => {
    const log: string[] = [];
    const wiring = (data: string) => ({ straps: {}, pads: { data } });
    const buses = { "8080-16": wiring("DB17-10, DB8-1"), "8080-9": wiring("DB17-9") };
    const faults: Fault[] = [{ kind: "width", chipBus: "8080-9" }];
    const { bus } = toyPanel("8080-16", { port, faults, chip: toyModel(log, { buses }) });
    bus.fill([0x1234], 1);
    expect([bus.read!(1, true), log[1]]).toEqual([[0x2134], `data ${0x12 << 1}`]);
  });

  describe.each(["8080-8", "6800-8", "spi-4wire"])("on %s", (name) => {
    it.each<[Fault, string[]]>([
      [{ kind: "throw", operation: 1 }, []],
      [{ kind: "throw", word: 3 }, ["cmd 1", "data 7"]],
    ])("%j fails once and leaves CS high", (fault, calls) => {
      const { bus, log, panel } = faulty(name, fault);
      expect(() => bus.command([1], [7, 8, 9])).toThrow(/Injected fault/);
      expect([log, panel.emulator.levels & PIN.cs]).toEqual([calls, PIN.cs]);
      bus.fill([5], 1);
      expect(log.at(-1)).toBe("data 5");
    });

    it("a glitch adds a word, or a bit", () => {
      const { bus, log, rules } = faulty(name, { kind: "glitch", word: 1 });
      bus.fill([2, 4], 1);
      expect(log).toEqual(name === "spi-4wire" ? [...data(2, 2), "partial 1"] : data(2, 2, 4));
      expect(rules()).toContain(name === "spi-4wire" ? "timing.sck-low" : "timing.write-active");
    });

    it("a power cut lasts until the supply is switched on", () => {
      const { bus, log, panel } = faulty(name, { kind: "power-cut", word: 2 });
      bus.command([TOY.on], [7, 8]);
      expect(log).toEqual(["cmd 2", "data 7", "vee 0", "vdd 0"]);
      expect(panel.dark).toMatchObject([{ id: "no-power" }, { id: "off" }]);
      panel.setPower(true);
      expect(panel.dark).toMatchObject([{ id: "off" }]);
    });
  });

  it("a brown-out ends by itself, and leaves a chip that was never reset", () => {
    const { bus, log, rules } = faulty("8080-8", { kind: "power-cut", word: 1, forNs: 300 });
    bus.fill([1, 2, 3], 1);
    expect(log.filter((call) => call.startsWith("data"))).toEqual(data(1, 3));
    expect(rules()).toEqual(["reset.missing"]);
  });

  it.each(["spi-startbyte", "spi-3wire"])("%s ignores another device's traffic", (name) => {
    const { bus, log, panel, rules } = toyPanel(name, { port });
    panel.foreignSpi([0x72, 0xff, 0x00]);
    bus.fill([0x81], 1);
    expect([log, rules()]).toEqual([data(0x81), []]);
  });
});

it("counts port operations from the injection", () => {
  const { bus, log, panel } = toyPanel("8080-8");
  panel.inject({ kind: "throw", operation: 2 });
  expect(() => bus.command([1], [7])).toThrow(/Injected fault/);
  expect(log).toEqual(["cmd 1"]);
});

it("refuses an endless wait on a faulty cable too", () => {
  const { panel } = toyPanel("8080-8", { faults: [{ kind: "reversed" }] });
  expect(() => panel.clock.delay(Infinity)).toThrow(/Cannot wait/);
});

it("lets another device's traffic into a chip whose CS is tied low", () => {
  const { log, panel } = toyPanel("spi-4wire", { omit: ["cs"] });
  panel.foreignSpi([0x33]);
  expect(log).toEqual(data(0x33));
});

it.each([
  ["8080-8", { kind: "stuk" }, /Did you mean stuck/],
  ["8080-8", { kind: "stuck", line: 8, level: 0 }, /from 0 to 7/],
  ["8080-8", { kind: "stuck", line: 1 }, /needs level/],
  ["8080-8", { kind: "swapped", lines: [1, 1] }, /two different/],
  ["8080-8", { kind: "open", pin: "miso" }, /Unknown 8080-8 pin "miso"/],
  ["8080-8", { kind: "glitch", word: 0 }, /word must be/],
  ["8080-8", { kind: "glitch", word: 1, ns: 3 }, /Unknown field/],
  ["8080-8", { kind: "throw" }, /either operation or word/],
  ["8080-8", { kind: "width", chipBus: "8080-16" }, /in faults/],
  ["spi-3wire", { kind: "reversed" }, /needs a parallel bus/],
  ["spi-3wire", { kind: "stuck", line: 0, level: 0 }, /no data lines/],
])("on %s refuses %j", (bus, fault, message) => {
  expect(() => toyPanel(bus).panel.inject(fault as Fault)).toThrow(message);
});
