import { describe, expect, it } from "vitest";
import { Emulator, runScript } from "../../emulator/index.js";
import { BUS_NAMES, busInfo } from "../../emulator/pins.js";
import { gpioBus } from "../../hal/gpio/index.js";
import { mockPanel } from "../../hal/mock/index.js";
import { TOY, toyModel } from "../emulator/support/toy.js";
import { toyPanel, toySignals } from "./support.js";

const PAIRS = BUS_NAMES.flatMap((bus) =>
  (["bulk", "gpio", "spi"] as const)
    .filter((port) => port !== "spi" || busInfo(bus).serial)
    .map((port) => [bus, port] as const),
);

describe.each(PAIRS)("%s through the %s port", (name, port) => {
  const { width, kind } = busInfo(name);
  const top = 2 ** (width - 1) + 3;
  const options = port === "gpio" ? { port } : { port, cycleNs: 0 };
  const bytesOf = (word: number) =>
    [word >> 16, (word >> 8) & 255, word & 255].slice(-Math.ceil(width / 8));

  it("carries commands, fills and bytes at the chip's top speed", () => {
    const { bus, log, rules } = toyPanel(name, options);
    bus.command([TOY.home], [top]);
    bus.fill([1, 2], 2);
    bus.write(Uint8Array.from([top, 9].flatMap(bytesOf)));
    const words = log.filter((call) => !call.startsWith("partial"));
    expect(words).toEqual(["cmd 1", ...[top, 1, 2, 1, 2, top, 9].map((word) => `data ${word}`)]);
    expect(words.length < log.length).toBe(port === "spi" && kind === "spi-3wire");
    expect(rules()).toEqual([]);
  });

  it("reads where the bus can", () => {
    const { bus, rules } = toyPanel(name, options);
    bus.fill([top, 5], 1);
    bus.command([TOY.home]);
    const readable = kind !== "spi-3wire" && kind !== "spi-4wire";
    expect(bus.read?.(4).slice(kind === "spi-startbyte" ? 2 : 0)).toEqual(
      readable
        ? [top, 5, expect.any(Number), expect.any(Number)].slice(0, name[0] === "s" ? 2 : 4)
        : undefined,
    );
    expect(bus.read?.(1, true)).toEqual(readable ? [0x42] : undefined);
    expect(rules()).toEqual([]);
  });

  it("records a script that replays to the same RAM", () => {
    const { bus, panel } = toyPanel(name, { ...options, record: true });
    bus.command([TOY.on], [top, 1, 2]);
    panel.clock.delay(7000);
    bus.fill([5], 8);
    const again = new Emulator({ chip: toyModel(), bus: name });
    runScript(again, panel.script());
    expect(panel.script()).toContain("\nwait 7ms\n");
    expect(again.ram.cells).toEqual(panel.emulator.ram.cells);
  });
});

describe("pacing", () => {
  it.each([
    [undefined, 250],
    [0, 200],
    [1000, 1000],
  ])("with cycleNs %s a word takes %i ns", (cycleNs, ns) => {
    const { bus, panel } = toyPanel("8080-8", { cycleNs });
    const start = panel.timeNs;
    bus.fill([1], 1000);
    expect(panel.timeNs - start).toBe(1000 * ns + 3 * 70);
    expect(panel.stats.writes).toBe(1000);
  });

  it("lets a driver that asks for too much speed be caught", () => {
    const { bus, rules } = toyPanel("8080-8", { cycleNs: 0 });
    bus.configure({ ...toySignals("8080-8"), write: [49, 151] });
    bus.fill([1], 2);
    expect(rules()).toEqual(["timing.write-active"]);
  });

  it("passes an hour of virtual time at once", () => {
    const panel = mockPanel({ chip: toyModel() });
    panel.clock.delay(3600e6);
    expect(panel.timeNs).toBe(3600e9);
  });
});

describe("pins", () => {
  it.each(["8080-8", "6800-8", "spi-4wire"])(
    "%s works with every optional pin left out",
    (name) => {
      const omit = ["rd", "cs", "rst", "backlight", "frame"] as const;
      const { bus, log, rules } = toyPanel(name, { omit });
      bus.command([TOY.on], [7]);
      expect([log, rules()]).toEqual([["cmd 2", "data 7"], []]);
      expect(bus.read ?? bus.select ?? bus.reset ?? bus.backlight ?? bus.frame).toBeUndefined();
    },
  );

  it("follows the ID strap", () => {
    const { bus, log } = toyPanel("spi-startbyte", { straps: { ID: 1 } });
    bus.command([TOY.on]);
    expect(log).toEqual(["cmd 2"]);
  });

  it("lets a polling loop reach the next frame pulse", () => {
    const { bus, panel } = toyPanel("8080-8");
    while (bus.frame!.read());
    while (!bus.frame!.read());
    expect(panel.timeNs).toBe(1e6);
  });

  it("keeps the backlight's level", () => {
    const { bus, panel } = toyPanel("8080-8");
    bus.backlight!.write(0.25);
    expect(panel.backlight).toBe(0.25);
  });

  it("can be wired into a bus by hand", () => {
    const { panel, log } = toyPanel("8080-8");
    const { data, wr, dc, cs } = panel.pins;
    const bus = gpioBus({
      bus: "8080-8",
      clock: panel.clock,
      data: [...data].reverse(),
      wr,
      dc,
      cs,
    });
    bus.configure(toySignals("8080-8"));
    bus.fill([1], 1);
    expect(log).toEqual(["data 128"]);
  });

  it("exchanges byte pairs in the bulk port", () => {
    const { bus, log } = toyPanel("8080-16");
    bus.writeSwapped!(Uint8Array.of(1, 2));
    expect(log).toEqual([`data ${0x201}`]);
  });
});

it("shows the glass, the RAM and why it is dark", () => {
  const { bus, panel } = toyPanel("8080-16");
  bus.fill([63], 1);
  expect(panel.dark.map(({ id }) => id)).toEqual(["off"]);
  bus.command([TOY.on]);
  expect(panel.dark).toEqual([]);
  expect([...panel.glass().data.subarray(0, 4)]).toEqual([0, 0, 255, 255]);
  expect(panel.ram()).toEqual({
    width: 4,
    height: 3,
    pixels: [[0, 0, 63], ...Array(11).fill([0, 0, 0])],
  });
});

it.each([
  [{ cyclens: 1 }, /Unknown mockPanel option "cyclens". Did you mean cycleNs\?/],
  [{ bus: "8080-61" }, /Unknown bus "8080-61".*8080-16/],
  [{ port: "dma" }, /Choose from: bulk, gpio, spi/],
  [{ port: "spi" }, /cannot drive 8080-8/],
  [{ port: "gpio", cycleNs: 9 }, /Use pinWriteNs/],
  [{ cycleNs: NaN }, /cycleNs must be a number/],
  [{ omit: ["wr"] }, /Unknown optional pin "wr"/],
  [{ omit: "rd" }, /omit must be an array/],
  [{ record: "all" }, /Unknown record value/],
  [{ bus: "spi-3wire", omit: ["cs"] }, /needs the cs pin/],
])("refuses %j", (options, message) => {
  expect(() => mockPanel({ chip: toyModel(), ...(options as object) })).toThrow(message);
});

it("says how to get a script when nothing was recorded", () => {
  expect(() => mockPanel({ chip: toyModel() }).script()).toThrow(/record: true/);
});
