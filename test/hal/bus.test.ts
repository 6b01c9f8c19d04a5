import { describe, expect, it } from "vitest";
import { packNineBit } from "../../hal/bus/nine-bit.js";
import { parallelBus } from "../../hal/bus/parallel.js";
import { serialBus } from "../../hal/bus/serial.js";
import type { BusName, Signals } from "../../hal/contracts.js";
import { gpioBus, type GpioBusOptions } from "../../hal/gpio/index.js";

const SIGNALS: Signals = {
  write: [40, 60],
  read: [200, 300],
  guardNs: 20,
  spiMode: 3,
  commandLevel: 0,
};

/** Pins that log every change with the time. */
function board() {
  const log: { pin: string; level: number; ns: number }[] = [];
  const levels: Record<string, number> = {};
  let ns = 0;
  const pin = (name: string) => ({
    write(level: number) {
      log.push({ pin: name, level, ns: Math.round(ns) });
      levels[name] = level;
    },
    read: () => 1,
    setInput: () => undefined,
  });
  const clock = { delay: (us: number) => void (ns += us * 1000) };
  const pins = (...names: string[]) => Object.fromEntries(names.map((name) => [name, pin(name)]));
  const data = (count: number) => Array.from({ length: count }, (_, bit) => pin(`d${bit}`));
  const times = (name: string) =>
    log.filter((entry) => entry.pin === name).map((entry) => entry.ns);
  return { log, levels, pin, pins, data, clock, times };
}

function bytePort(sent: number[]) {
  return {
    configure: () => undefined,
    write: (bytes: Uint8Array) => void sent.push(...bytes),
    repeat(pattern: readonly number[], count: number) {
      for (let i = 0; i < count; i++) sent.push(...pattern);
    },
    read: (count: number) => new Array(count).fill(0),
  };
}

describe("chip select", () => {
  const buses: BusName[] = ["8080-8", "6800-16", "spi-startbyte", "spi-3wire", "spi-4wire"];

  it.each(buses)("is released on %s when the port throws", (name) => {
    const { pins, clock, levels } = board();
    const broken = () => {
      throw new Error("port fault");
    };
    const port = { configure: () => undefined, write: broken, repeat: broken, read: broken };
    const wiring = {
      clock,
      port,
      ...pins("cs"),
      ...(/startbyte|3wire/.test(name) ? {} : pins("dc")),
    };
    const bus = name.startsWith("spi")
      ? serialBus({ ...wiring, bus: name as "spi-3wire" })
      : parallelBus({ ...wiring, bus: name as "8080-8" });
    bus.configure(SIGNALS);
    const calls = [
      () => bus.command([1], [2]),
      () => bus.fill([1], 2),
      () => bus.write(new Uint8Array(2)),
    ];
    for (const call of bus.read ? [...calls, () => bus.read!(1)] : calls) {
      expect(call).toThrow("port fault");
      expect(levels.cs).toBe(1);
    }
  });
});

describe("serial framing", () => {
  it.each([
    [0, [0x70, 0, 3, 0x72, 9, 8, 0x71, 0x73]],
    [1, [0x74, 0, 3, 0x76, 9, 8, 0x75, 0x77]],
  ] as const)("opens each frame with the start byte for ID %i", (id, expected) => {
    const sent: number[] = [];
    const { pins, clock } = board();
    const bus = serialBus({ bus: "spi-startbyte", port: bytePort(sent), clock, id, ...pins("cs") });
    bus.configure(SIGNALS);
    bus.command([0, 3], [9, 8]);
    bus.read!(1, true);
    bus.read!(1);
    expect(sent).toEqual(expected);
  });

  const bitsOf = (bytes: Iterable<number>) => [...bytes].map((b) => b.toString(2).padStart(8, "0"));

  it("packs 9-bit words with zero bits to spare", () => {
    for (let length = 0; length < 20; length++) {
      const source = Uint8Array.from({ length }, (_, i) => 255 - 37 * i);
      const target = new Uint8Array(32).fill(255);
      const used = packNineBit(1, source, target);
      const words = bitsOf(source)
        .map((bits) => `1${bits}`)
        .join("");
      expect(bitsOf(target.subarray(0, used)).join("")).toBe(
        words.padEnd(8 * Math.ceil(words.length / 8), "0"),
      );
    }
  });

  it.each([[[1, 2, 3]], [[1, 2, 3, 4, 5]]])(
    "repeats %j in 9-bit words across chunks",
    (pattern) => {
      const sent: number[] = [];
      const { pins, clock } = board();
      const bus = serialBus({
        bus: "spi-3wire",
        port: bytePort(sent),
        clock,
        spol: 1,
        ...pins("cs"),
      });
      bus.configure(SIGNALS);
      bus.fill(pattern, 200);
      const once = bitsOf(pattern)
        .map((bits) => `0${bits}`)
        .join("");
      expect(bitsOf(sent).join("")).toBe(once.repeat(200));
    },
  );
});

describe("the bit-bang port", () => {
  function parallel(extra: Partial<GpioBusOptions> = {}) {
    const made = board();
    const bus = gpioBus({
      bus: "8080-8",
      data: made.data(8),
      clock: made.clock,
      ...made.pins("wr", "rd", "dc"),
      ...extra,
    });
    expect(made.log).toEqual([]);
    bus.configure(SIGNALS);
    made.log.length = 0;
    return { ...made, bus };
  }
  const gaps = (times: number[]) => times.slice(1).map((ns, i) => ns - times[i]);

  it("paces writes, and reads more slowly", () => {
    const { bus, times } = parallel();
    bus.fill([1], 2);
    expect(gaps(times("wr"))).toEqual([40, 60, 40]);
    expect(bus.read!(2)).toEqual([255, 255]);
    expect(gaps(times("rd")).slice(0, 3)).toEqual([200, 300, 200]);
  });

  it("stretches its times for long wires", () => {
    const { bus, times } = parallel({ slowdown: 3 });
    bus.fill([1], 2);
    expect(gaps(times("wr"))).toEqual([120, 180, 120]);
  });

  it("sets the data lines once for a fill of equal words", () => {
    const { bus, log, times } = parallel();
    bus.fill([0xa5], 100);
    expect(log.filter(({ pin }) => /^d\d/.test(pin))).toHaveLength(8);
    expect(times("wr")).toHaveLength(200);
  });

  it("is write-only without rd", () => {
    expect(parallel({ rd: undefined }).bus.read).toBeUndefined();
  });

  it("refuses bad wiring by name", () => {
    const { pin, data } = board();
    const shared = pin("x");
    expect(() => parallel({ wr: shared, cs: shared })).toThrow("wr and cs are the same pin");
    expect(() => parallel({ dc: undefined })).toThrow("needs the dc pin");
    expect(() => parallel({ data: data(7) })).toThrow("needs 8 data pins");
    expect(() => parallel({ bus: "8080-12" as BusName })).toThrow("no parallel bus");
    expect(() => parallel({ sck: shared })).toThrow("Unknown 8080-8 option sck");
    expect(() => parallel({ slowdown: 0 })).toThrow("slowdown is 0");
  });
});
