import { describe, expect, it } from "vitest";
import { Emulator, PIN, Recording } from "../../emulator/index.js";
import { mockPanel } from "../../hal/mock/index.js";
import { createDisplay } from "../../index.js";
import { PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import {
  probe,
  type Probing,
  replayText,
  scripted,
  TLS8103_SCRIPT,
  toSaleae,
  toVcd,
} from "./support.js";

const CYCLE_NS = 1000;

/** A board whose pins take time to move, as real ones do, drawing after its init. */
function drawing({ chip, id, bus }: (typeof PAIRS)[number], recordsInit = false) {
  const panel = mockPanel({ chip: id, bus, cycleNs: CYCLE_NS, pinWriteNs: CYCLE_NS / 2 });
  const lcd = createDisplay(chip, panel.bus);
  if (!recordsInit) lcd.init();
  const recording = panel.emulator.observe(new Recording());
  const startNs = panel.timeNs;
  panel.clock.delay(5);
  if (recordsInit) lcd.init();
  lcd.blit(2, 3, 6, 4, seeded(4).bytes(48));
  const middleNs = panel.timeNs;
  lcd.fillRect(20, 20, 8, 4, 0x07e0);
  const capture = (probing: Probing) =>
    toVcd(probe(panel.emulator, recording, { fromNs: startNs, ...probing }));
  return { panel, capture, startNs, middleNs };
}

describe.each(PAIRS)("$id on $bus", (pair) => {
  const { id, bus } = pair;

  it("raises no alarm wherever the capture starts and ends", () => {
    const { panel, capture, startNs, middleNs } = drawing(pair);
    const random = seeded(5);
    for (let round = 0; round < 25; round++) {
      const [fromNs, toNs] = [random.int(startNs, middleNs), random.int(middleNs, panel.timeNs)];
      const { rules, notes } = replayText(capture({ fromNs, toNs }), id, { bus });
      expect(rules, `from ${fromNs - startNs} to ${toNs - startNs}`).toEqual([]);
      expect(notes).toContain("starts after power-up");
    }
  });

  it("shows the picture from coarse samples, with the bus not given", () => {
    const { panel, capture } = drawing(pair);
    const { emulator, rules } = replayText(capture({ periodNs: 1000 / 2.4 }), id);
    expect({ bus: emulator.bus.name, rules, dark: emulator.dark }).toEqual({
      bus,
      rules: [],
      dark: [],
    });
    expect(emulator.stats.writes).toBeGreaterThan(50);
    expect(emulator.ram.pixel(21, 21)).toEqual(panel.emulator.ram.pixel(21, 21));
  });
});

describe.each(PAIRS.filter(({ bus }) => bus === "8080-8"))("the init of $id", (pair) => {
  it.each([[[]], [["cs", "rd"]], [["rst"]]])("is clean without %j", (without: string[]) => {
    const { panel, capture } = drawing(pair, true);
    const { emulator, rules, notes } = replayText(capture({ periodNs: 250, without }), pair.id);
    expect(rules).toEqual([]);
    expect(notes.includes("starts after power-up")).toBe(without.includes("rst"));
    expect(Buffer.from(emulator.glass().data).equals(panel.glass().data)).toBe(true);
  });
});

describe("serial words with no CS to frame them", () => {
  it.each(["spi-3wire", "spi-4wire"])("are found again after a cut: %s", (bus) => {
    const script = `${"cmd 0x00\nwait 20us\n".repeat(4)}cmd 0x2C\nwait 20us\ndata 0xF8 0x00 0x07 0xE0`;
    const { capture } = scripted("tls8103", bus, script, {
      without: ["cs"],
      fromNs: 3200,
      toNs: 1e6,
    });
    const { emulator, rules, notes } = replayText(toVcd(capture), "tls8103");
    expect(rules).toEqual([]);
    expect(notes).toMatch(/always selected[^]*starts inside a word/);
    expect(emulator.ram.pixel(0, 0)).toEqual([31, 0, 0]);
  });

  it("cannot be start-byte frames", () => {
    const { capture } = scripted("r61503b", "spi-startbyte", "frame 0x70 0 0", { without: ["cs"] });
    expect(() => replayText(toVcd(capture), "r61503b")).toThrow("No channel was found for cs");
  });
});

describe("real faults in a capture", () => {
  function strobes(lowNs: number, periodNs: number) {
    const emulator = new Emulator({ chip: "r61503b", bus: "8080-16" });
    const recording = emulator.observe(new Recording());
    emulator.set(emulator.levels & ~(PIN.cs | PIN.dc), 0);
    for (let word = 0; word < 20; word++) {
      emulator.wait(1000 + 7 * word);
      emulator.setPin("wr", 0);
      emulator.wait(lowNs);
      emulator.setPin("wr", 1);
    }
    return replayText(toSaleae(probe(emulator, recording, { periodNs })), "r61503b");
  }

  it("include a short strobe, if the samples prove it", () => {
    expect(strobes(12, 2).rules).toEqual(["timing.write-active"]);
    const coarse = strobes(50, 1000 / 30);
    expect(coarse.rules).toEqual([]);
    expect(coarse.notes).toMatch(/Samples 33\.\d+ ns apart are too coarse to check: write strobe/);
  });

  it.each([0, 500_000])("include a command too soon after a reset seen from %i ns", (fromNs) => {
    const script = "wait 50us\nreset\nwait 1ms\ncmd 0x03\ndata 0x30";
    const { capture } = scripted("r61503b", "8080-16", script, { fromNs });
    expect(replayText(toVcd(capture), "r61503b").rules).toEqual(["reset.too-soon"]);
  });

  it("include a wrong command after a start in mid-life", () => {
    const { capture } = scripted("tls8103", "spi-4wire", "cmd 0x2A\ndata 9 3\ncmd 0");
    expect(replayText(toVcd(capture), "tls8103").rules).not.toEqual([]);
  });

  it("include a missing step, with no RST channel, when told that reset came first", () => {
    const { capture } = scripted("tls8103", "8080-8", TLS8103_SCRIPT, { without: ["rst"] });
    const dark = (start?: "reset") =>
      replayText(toVcd(capture), "tls8103", { start }).emulator.dark;
    expect(dark()).toEqual([]);
    expect(dark("reset").map(({ id }) => id)).toContain("display-off");
  });

  it("do not include lines that are all low until the host is up", () => {
    const { capture, emulator } = scripted("tls8103", "8080-8", TLS8103_SCRIPT);
    const low = capture.names.map(() => 0);
    const rise = (...names: string[]) => capture.names.map((name) => Number(names.includes(name)));
    capture.rows.splice(0, 1, [0, low], [1000, rise("RD")], [2000, rise("RD", "WR")]);
    const { rules } = replayText(toVcd(capture), "tls8103");
    expect(rules).toEqual(emulator.findings.map(({ rule }) => rule));
  });

  it("do not include the last word being cut", () => {
    const { capture } = scripted("tls8103", "spi-4wire", "cmd 0x2C\ndata 1 2", { toNs: 20_000 });
    const { rules, notes } = replayText(toVcd(capture), "tls8103");
    expect(rules).toEqual([]);
    expect(notes).toContain("ends inside a word");
  });
});
