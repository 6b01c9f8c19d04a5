import { describe, expect, it } from "vitest";
import { probe } from "../../drivers/diagnose/index.js";
import { mockPanel } from "../../hal/mock/index.js";
import { createDisplay, tls8103 } from "../../index.js";
import { CHIPS, PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { allFaults, label, probed, READABLE, UNDRIVEN } from "./support.js";

describe.each(READABLE)("$id on $bus", ({ chip, bus }) => {
  it.each([{}, { port: "gpio" }, { midLife: true }] as const)("is found, with %j", (more) => {
    const { result, harm } = probed(chip, bus, [], more);
    expect(result).toEqual({
      status: "found",
      chip: chip.id,
      message: `The ${chip.name} answers.`,
    });
    expect(harm).toEqual([]);
  });

  it("lights cleanly afterwards", () => {
    const { panel } = probed(chip, bus, []);
    panel.findings.length = 0;
    createDisplay(chip, panel.bus).init();
    expect([panel.dark, panel.findings]).toEqual([[], []]);
  });

  it("is neither harmed nor taken for another chip under any fault", () => {
    const bad = allFaults(chip, bus).filter((fault) => {
      const { result, harm } = probed(chip, bus, [fault]);
      return harm.length > 0 || (result.chip ?? chip.id) !== chip.id;
    });
    expect(bad.map(label)).toEqual([]);
  });
});

describe.each([...new Set(READABLE.map(({ bus }) => bus))])("an undriven %s bus", (bus) => {
  const chip = CHIPS.find(({ buses }) => buses.includes(bus))!;

  it.each(UNDRIVEN)("that reads %s is no chip", (reads) => {
    const { result } = probed(chip, bus, [{ kind: "no-chip", reads }]);
    expect(result).toEqual({ status: "not-found", message: expect.stringMatching(/testWiring/) });
  });

  it("is no chip whatever its pulls, its noise or the lag of its echo", () => {
    const random = seeded(6);
    const real = mockPanel({ chip: chip.id, bus }).bus;
    const ones = 2 ** real.width - 1;
    const written = [0];
    const keep = (words) => void written.push(...words);
    const deaf = { ...real, command: keep, fill: keep };
    const constants = Array.from({ length: 256 }, (_, n) => (ones > 255 ? random.int(0, ones) : n));
    const replies = [
      ...constants.map((word) => () => word),
      ...constants.map(() => () => random.int(0, ones)),
      ...[1, 2, 3].map((lag) => () => written.at(-lag) ?? 0),
    ];
    const found = replies.map((reply) =>
      probe({ ...deaf, read: (length) => Array.from({ length }, reply) }),
    );
    expect(new Set(found.map(({ status }) => status))).toEqual(new Set(["not-found"]));
  });
});

it.each(PAIRS)(
  "$id on $bus without a way to read is write-only, and no pin moves",
  ({ id, bus }) => {
    const panel = mockPanel({ chip: id, bus, omit: ["rd", "miso"], record: true });
    const before = panel.recording!.events.length;
    const remedy = /wire$/.test(bus) ? "A parallel bus" : bus[0] === "s" ? "Wire miso" : "Wire rd";
    expect(probe(panel.bus)).toEqual({
      status: "write-only",
      message: expect.stringContaining(`is write-only, so nothing can be checked. ${remedy}`),
    });
    expect(panel.recording!.events).toHaveLength(before);
  },
);

it.each([false, true])("finds a TLS8103 that has no reset pin; lit: %s", (midLife) => {
  expect(probed(tls8103, "8080-8", [], { omit: ["rst"], midLife }).result.chip).toBe("tls8103");
});

it("refuses what is no bus", () => {
  for (const given of [undefined, {}, "8080-8"]) {
    expect(() => probe(given)).toThrow(expect.objectContaining({ code: "bad-argument" }));
  }
});
