import { describe, expect, it } from "vitest";
import { Emulator, Recording, runScript } from "../../emulator/index.js";
import { mockPanel } from "../../hal/mock/index.js";
import { createDisplay } from "../../index.js";
import { workspace } from "../support/cli.js";
import { lit, PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { decodeText, recordVcd, replayText, sigrokIn, wordsOf } from "./support.js";

const sameCells = (a: Emulator, b: Emulator) =>
  Buffer.from(a.ram.cells.buffer).equals(Buffer.from(b.ram.cells.buffer));

describe("a VCD that we wrote", () => {
  it.each(PAIRS)("replays to the same RAM, with no finding: $id on $bus", ({ chip, id, bus }) => {
    const panel = mockPanel({ chip: id, bus });
    const vcd = recordVcd(panel.emulator);
    const lcd = createDisplay(chip, panel.bus);
    lcd.init();
    lcd.blit(3, 5, 9, 7, seeded(1).bytes(9 * 7 * 2));
    lcd.sleep();
    lcd.wake();
    lcd.setPixel(20, 30, 0xf81f);
    const { emulator, rules } = replayText(vcd(), id);
    expect(rules).toEqual([]);
    expect(emulator.bus.name).toBe(bus);
    expect(emulator.dark).toEqual([]);
    expect(emulator.stats).toMatchObject({
      writes: panel.stats.writes,
      selects: panel.stats.selects,
    });
    expect(sameCells(emulator, panel.emulator)).toBe(true);
  });

  it("keeps the order of pins that move in no time", () => {
    const { chip } = PAIRS.find(({ id }) => id === "nju6815")!;
    const { panel, lcd } = lit(chip, "spi-4wire", {}, { port: "gpio", pinWriteNs: 0 });
    const vcd = recordVcd(panel.emulator);
    const recording = panel.emulator.observe(new Recording("words"));
    lcd.blit(1, 1, 4, 4, seeded(2).bytes(32));
    const text = vcd();
    expect(decodeText(text).words).toEqual(wordsOf(recording.events));
    const times = text.match(/^#\d+/gm)!.map((time) => Number(time.slice(1)));
    expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  });

  it("keeps the findings, the reads and the side pins of a script", () => {
    const emulator = new Emulator({ chip: "r61503b", bus: "8080-16" });
    const vcd = recordVcd(emulator);
    const script =
      "reset\ncmd 0\nread 1\npin vsync 0\nrgb 0x2AAAA 5\npin vsync 1\ncmd 0x22\ndata 1";
    const [id] = runScript(emulator, script);
    const text = vcd();
    expect(emulator.findings.map(({ rule }) => rule)).toContain("reset.too-soon");
    expect(replayText(text, "r61503b").rules).toEqual(emulator.findings.map(({ rule }) => rule));
    const { words, events } = decodeText(text);
    expect(words).toContain(`read data ${id}`);
    expect(events.filter(({ kind }) => kind === "rgb").map(({ value }) => value)).toEqual([
      0x2aaaa, 5,
    ]);
    expect(text).toContain(" VSYNC ");
    expect(text).not.toContain(" HSYNC ");
  });

  const EACH_BUS = [...new Map(PAIRS.map((pair) => [pair.bus, pair])).values()];
  it.for(EACH_BUS)("gives sigrok-cli the same words: $bus", ({ chip, bus }, context) => {
    const { folder, write } = workspace();
    const sigrok = sigrokIn(folder, context);
    const { panel, lcd } = lit(chip, bus);
    const vcd = recordVcd(panel.emulator);
    const { events } = panel.emulator.observe(new Recording("words"));
    lcd.blit(3, 5, 6, 4, seeded(3).bytes(48));
    panel.clock.delay(20_000);
    lcd.fillRect(9, 9, 4, 2, 0x1234);
    write("run.vcd", vcd());
    const decoded = (decoder: string, row: string) =>
      sigrok("-i", "run.vcd", "-I", "vcd", "-P", decoder, "-A", row)
        .trim()
        .split("\n")
        .map((line) => parseInt(line.split(": ")[1], 16));
    const sent = events.filter(({ kind }) => kind === "write" || kind === "frame");
    const level = ({ isData }: { isData: boolean }) =>
      Number(isData === (panel.emulator.dataLevel === 1));
    const { serial, width, kind } = panel.emulator.bus;
    expect(sent.length).toBeGreaterThan(30);

    if (serial) {
      const spi = (line: string) =>
        decoded(
          `spi:clk=SCK:cs=CS:mosi=${line}:wordsize=${bus === "spi-3wire" ? 9 : 8}`,
          "spi=mosi-data",
        );
      const flag = bus === "spi-3wire" ? 256 : 0;
      expect(spi("MOSI")).toEqual(sent.map((word) => word.value + flag * level(word)));
      if (bus === "spi-4wire") expect(spi("DC").map((bits) => bits & 1)).toEqual(sent.map(level));
      return;
    }
    // Its parallel decoder takes eight lines at a time, and never prints the last word.
    const lines = [...Array.from({ length: width }, (_, line) => `D${line}`), "DC"];
    const clock = kind === "6800" ? "clk=E:clock_edge=falling" : "clk=WR";
    for (let low = 0; low < lines.length; low += 8) {
      const lanes = lines.slice(low, low + 8).map((line, at) => `d${at}=${line}`);
      const wanted = sent.map((word) => ((word.value | (level(word) << width)) >> low) & 0xff);
      expect(decoded(`parallel:${clock}:${lanes.join(":")}`, "parallel=items")).toEqual(
        wanted.slice(0, -1),
      );
    }
  });
});
