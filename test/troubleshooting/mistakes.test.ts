/** The classic mistakes: the driver does not make them, and the emulator names them when staged. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { rulesOf } from "../../emulator/core-rules.js";
import { type Finding, runScript } from "../../emulator/index.js";
import { type MockOptions, mockPanel } from "../../hal/mock/index.js";
import {
  type Bus,
  type BusName,
  type Chip,
  createDisplay,
  r61503b,
  type Signals,
} from "../../index.js";
import { ROOT } from "../support/cli.js";
import { CHIPS, EACH_CHIP, lit, PAIRS } from "../support/panels.js";

const INDEXED = CHIPS.filter(({ buses }) => buses.includes("spi-startbyte"));

/** Runs an init on a bus whose signals `spoil` has changed. */
function spoilt(chip: Chip, mock: Omit<MockOptions, "chip">, spoil: (s: Signals) => object) {
  const panel = mockPanel({ chip: chip.id, ...mock });
  const configure: Bus["configure"] = (signals) =>
    panel.bus.configure({ ...signals, ...spoil(signals) });
  const lcd = createDisplay(chip, { ...panel.bus, configure });
  lcd.init();
  return { panel, lcd };
}

function messageOf(findings: Finding[], rule: string) {
  expect(findings.map((finding) => finding.rule)).toContain(rule);
  return findings.find((finding) => finding.rule === rule)!.message;
}

describe("commands too soon after reset", () => {
  it.each(EACH_CHIP)("are named on the $id, with the wait", ({ chip, id, bus }) => {
    expect(lit(chip, bus).panel.findings).toEqual([]);
    const panel = mockPanel({ chip: id, bus, cycleNs: 0 });
    const setup: Chip["setup"] = (settings) => {
      const steps = chip.setup(settings);
      return steps.slice(steps.findIndex((step) => typeof step !== "number"));
    };
    createDisplay({ ...chip, setup }, panel.bus).init();
    expect(messageOf(panel.findings, "reset.too-soon")).toMatch(
      /^The chip was accessed .+ after (reset|power-on)\. Wait [\d.]+ [mun]s first\.$/,
    );
  });
});

describe("an init meant for another chip", () => {
  const mixes = (chips: Chip[]) =>
    chips.flatMap((driver) =>
      chips.filter((chip) => chip !== driver).map(({ id }) => ({ driver, meant: driver.id, id })),
    );
  const findingsOf = (driver: Chip, id: string, bus: BusName) => {
    const panel = mockPanel({ chip: id, bus });
    createDisplay(driver, panel.bus).init();
    return panel.findings;
  };

  it.each(mixes(INDEXED))("is named when the $id gets its sibling $meant's", ({ driver, id }) => {
    const findings = findingsOf(driver, id, "8080-16");
    expect(findings[0].message).toMatch(/another controller's init|init is meant for this chip/);
    expect(findings.map(({ severity }) => severity)).toContain("error");
  });

  const strangers = mixes(CHIPS).filter(
    ({ driver, id }) => !INDEXED.includes(driver) || !INDEXED.some((chip) => chip.id === id),
  );
  it.each(strangers)("does not pass unseen when the $id gets the $meant's", ({ driver, id }) => {
    expect(findingsOf(driver, id, "8080-8").map(({ rule }) => rule)).toContainEqual(
      expect.stringMatching(/^(bus\.word-cut-short|data\.unexpected|window\.end-missing)$/),
    );
  });

  it.each(["hd66787", "hx8310a"])("would overdrive the %s, if it is the R61503B's", (id) => {
    const rules = findingsOf(r61503b as Chip, id, "8080-16").map(({ rule }) => rule);
    expect(rules).toContain("voltage.absolute-maximum");
  });
});

describe("a one-byte index where two are needed", () => {
  const cases = INDEXED.flatMap((chip) =>
    (["8080-8", "spi-startbyte"] as const).map((bus) => ({ chip, id: chip.id, bus })),
  );
  it.each(cases)("is named on the $id on $bus", ({ chip, id, bus }) => {
    const panel = mockPanel({ chip: id, bus });
    const command: Bus["command"] = (words, values) => panel.bus.command(words.slice(-1), values);
    createDisplay(chip, { ...panel.bus, command }).init();
    expect(panel.findings[0].message).toMatch(
      /^An index had 1 of its 2 transfers .* send a zero high byte first\.$/,
    );
    expect(panel.dark).not.toEqual([]);
  });
});

describe("the wrong SPI mode", () => {
  const serial = PAIRS.filter(({ bus }) => bus.startsWith("spi"));

  it.each(serial)("is named on the $id on $bus when data moves on the rising edge", (pair) => {
    const { chip, id, bus } = pair;
    const panel = mockPanel({ chip: id, bus });
    const { emulator, pins, clock } = panel;
    runScript(emulator, "wait 10ms\nreset\nwait 120ms");
    // Mode 1: the clock rests low, and each bit is launched as it rises.
    pins.sck.write(0);
    pins.cs.write(0);
    for (const bit of [0, 1, 1, 1, 0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0]) {
      clock.delay(1);
      pins.sck.write(1);
      pins.mosi.write(bit);
      clock.delay(1);
      pins.sck.write(0);
    }
    expect(messageOf(panel.findings, "spi.mode")).toMatch(
      new RegExp(`^Wrong SPI mode: .* Use SPI mode ${chip.signals(bus).spiMode}\\.$`),
    );
  });

  it.each(serial)("is named on the $id on $bus when the clock rests wrongly", (pair) => {
    const { chip, id, bus } = pair;
    const { panel } = spoilt(chip, { bus }, ({ spiMode }) => ({ spiMode: 3 - spiMode }));
    // The TLS8103 takes both modes that sample on the rising edge.
    if (id === "tls8103") return expect(panel.findings).toEqual([]);
    expect(messageOf(panel.findings, "spi.clock-idle")).toContain(
      `Use SPI mode ${chip.signals(bus).spiMode}.`,
    );
  });
});

describe("a strobe too short", () => {
  const parallel = PAIRS.filter(({ bus }) => bus.endsWith("-8"));
  it.each(parallel)("is prevented on the $id on $bus, and named if forced", ({ chip, bus }) => {
    const fastest = { bus, cycleNs: 0 };
    expect(spoilt(chip, fastest, () => ({})).panel.findings).toEqual([]);
    const { panel } = spoilt(chip, fastest, () => ({ write: [10, 1000] }));
    expect(messageOf(panel.findings, "timing.write-active")).toMatch(
      /^The write strobe was 10 ns and must be at least \d+ ns\. Run the bus slower\.$/,
    );
  });
});

describe("a read clock too fast", () => {
  const readable = [
    ...EACH_CHIP,
    ...INDEXED.map((chip) => ({ chip, id: chip.id, bus: "spi-startbyte" })),
  ];
  it.each(readable)("is prevented on the $id on $bus, and named if forced", ({ chip, bus }) => {
    const readWith = (spoil: (signals: Signals) => object) => {
      const { panel, lcd } = spoilt(chip, { bus, cycleNs: 0 }, spoil);
      expect(panel.findings).toEqual([]);
      lcd.setPixel(1, 1, 0xffff);
      return { colour: lcd.readPixel(1, 1), findings: panel.findings };
    };
    expect(readWith(() => ({}))).toEqual({ colour: 0xffff, findings: [] });
    const { findings } = readWith(() => ({ read: [30, 30] }));
    const rule = bus === "spi-startbyte" ? "timing.sck-read-cycle" : "timing.read-cycle";
    expect(messageOf(findings, rule)).toMatch(/read.* was 60 ns and must be at least .*slower/);
  });
});

it("goes by rules that exist, on the troubleshooting page", () => {
  const page = readFileSync(join(ROOT, "docs/troubleshooting.md"), "utf8");
  const named = [...page.matchAll(/`([a-z]+\.[a-z-]+)`/g)].map(([, id]) => id);
  const known = PAIRS.flatMap(({ id, bus }) => {
    const { model, config } = mockPanel({ chip: id, bus }).emulator;
    return rulesOf(model, config).map((rule) => rule.id);
  });
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((id) => !known.includes(id))).toEqual([]);
});
