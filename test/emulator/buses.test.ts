import { describe, expect, it } from "vitest";
import { BusDecoder } from "../../emulator/decoder.js";
import { BUS_NAMES, busInfo, PIN } from "../../emulator/pins.js";
import { rig } from "./support/index.js";
import { toyModel } from "./support/toy.js";

function bench(bus: string, script: string, straps = {}) {
  const log: string[] = [];
  const r = rig(toyModel(log), { bus, straps }, "reset");
  log.length = 0;
  return { r: r.play(script), log };
}

describe.each(BUS_NAMES.filter((bus) => bus !== "spi-startbyte"))("%s", (bus) => {
  const { width, serial } = busInfo(bus);
  const top = 2 ** (width - 1) + 1;

  it.each([0, 1])("delivers commands and data when level %i means data", (POL) => {
    const { r, log } = bench(bus, `cmd 1\ndata ${top} 6*2`, { POL });
    expect(log).toEqual(["cmd 1", `data ${top}`, "data 6", "data 6"]);
    expect(r.rules()).toEqual([]);
    expect(r.emu.stats).toMatchObject({ writes: 4, commands: 1, selects: 2 });
  });

  it("takes 1 us for each cycle or bit", () => {
    const { r } = bench(bus, "cmd 1\ndata 1 2");
    expect(r.emu.now).toBe(10_000 + 3000 * (bus === "spi-3wire" ? 9 : serial ? 8 : 1));
  });

  it(serial ? "reports a read" : "reads back", () => {
    const { r } = bench(bus, `data ${top} 6\ncmd 1\nread 2\nstatus 1`);
    expect(r.reads).toEqual(serial ? [255, 255, 255] : [top, 6, 0x42]);
    expect(r.rules()).toEqual(serial ? ["bus.write-only"] : []);
  });

  it("ignores the bus while CS is high", () => {
    const { r, log } = bench(bus, "");
    for (let i = 0; i < 40; i++) r.emu.set(r.emu.levels ^ (PIN.wr | PIN.e | PIN.sck | PIN.mosi), i);
    expect([log, r.rules()]).toEqual([[], []]);
  });
});

describe("parallel strobes", () => {
  it("latches when CS ends the overlap", () => {
    const { r, log } = bench("8080-8", "");
    r.emu.set(r.emu.levels & ~(PIN.wr | PIN.cs), 9);
    r.emu.wait(100);
    r.emu.setPin("cs", 1);
    r.emu.setPin("wr", 1);
    expect(log).toEqual(["data 9"]);
  });

  it("loses and reports a cycle with both strobes low", () => {
    const { r, log } = bench("8080-8", "pin cs 0");
    r.emu.set(r.emu.levels & ~(PIN.wr | PIN.rd), 9);
    r.emu.wait(1000);
    r.emu.set(r.emu.levels | PIN.wr | PIN.rd, 9);
    expect([log, r.rules()]).toEqual([[], ["bus.both-strobes"]]);
  });

  it("takes DMA words on RD with CS high", () => {
    const { r } = bench("8080-16", "pin dack 0\ndata 5 6\npin dack 1");
    expect([r.pixel(0, 0)[2], r.pixel(1, 0)[2], r.emu.stats.selects]).toEqual([5, 6, 0]);
  });

  it("counts one change of the data lines for a run of equal words", () => {
    expect(bench("8080-8", "data 7*50").r.emu.stats.dataChanges).toBe(1);
  });
});

describe("start-byte frames", () => {
  it("writes, and reads after the dummy bytes", () => {
    const script = "frame 0x72 0x81 7\nframe 0x70 1\nframe 0x73 ??*4\nframe 0x71 ??";
    const { r } = bench("spi-startbyte", script);
    expect(r.reads).toEqual([0xa5, 0xa5, 0x81, 7, 0x42]);
    expect(r.emu.stats).toMatchObject({ writes: 7, reads: 5 });
    expect(r.rules()).toEqual([]);
  });

  it("fetches no byte too many in mode 0", () => {
    const log: string[] = [];
    const model = toyModel(log, { serial: { modes: [0] } });
    const r = rig(model, { bus: "spi-startbyte" }, "reset\nframe 0x71 ?? ??");
    expect([r.reads, log]).toEqual([
      [0x42, 0x42],
      ["reset", "status", "status"],
    ]);
  });

  it("ignores another device's frames, and gives that as the reason for a dark glass", () => {
    const { r, log } = bench("spi-startbyte", "frame 0x70 2\nframe 0x71 ??", { ID: 1 });
    expect([log, r.reads, r.rules()]).toEqual([[], [0xff], []]);
    expect(r.dark()).toEqual(["not-addressed", "off"]);
    expect(r.play("frame 0x74 2").dark()).toEqual([]);
  });
});

it("drops a serial word that CS cuts short", () => {
  const { r, log } = bench("spi-4wire", "pin cs 0");
  for (let edge = 0; edge < 6; edge++) r.play("wait 1us").emu.setPin("sck", edge & 1);
  r.play("pin cs 1\ndata 5");
  expect(log).toEqual(["partial 3", "data 5"]);
});

it.each([
  ["6800-9", "cmd 1\ndata 0x155\ncmd 1\nread 1"],
  ["spi-3wire", "cmd 1\ndata 0x55"],
  ["spi-startbyte", "frame 0x72 0x55\nframe 0x70 1\nframe 0x73 ??*3\nframe 0x03 4"],
])("a decoder with no chip sees the same events on %s", (bus, script) => {
  const [seen, heard]: unknown[][] = [[], []];
  const decoder = new BusDecoder({ bus });
  decoder.observe({ event: (event) => heard.push(event) });
  const r = rig(toyModel(), { bus });
  r.emu.observe({
    event: (event) => seen.push(event),
    pins(timeNs, levels, data) {
      decoder.waitUntil(timeNs);
      decoder.set(levels, data);
    },
  });
  r.play("reset", script);
  expect(seen.length).toBeGreaterThan(8);
  expect(heard).toEqual(seen);
});
