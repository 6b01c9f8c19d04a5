/** Where a datasheet promises no reply, the emulator gives a fixed word. A real chip may not. */
import { describe, expect, it } from "vitest";
import { testWiring } from "../../drivers/diagnose/index.js";
import { PIN } from "../../emulator/index.js";
import { type Fault, mockPanel } from "../../hal/mock/index.js";
import { hd66787, nju6815, r61503b, tls8103 } from "../../index.js";
import { seeded } from "../support/random.js";
import { allFaults, brief, label, names, watch } from "./support.js";

const NIBBLE = 15;

/** The lines of the emulator's present reply that are undefined. */
const UNDEFINED_LINES = {
  r61503b: (word) => (word === 0xdead ? ~0 : 0),
  hd66787: (word) => (word === 0xdead ? ~0 : 0),
  tls8103: (word) => (word === 0xdb ? ~0 : 0),
  nju6815: (_, levels) => (levels & PIN.dc ? ~NIBBLE : 0),
};

describe.each([
  { chip: r61503b, bus: "8080-16" },
  { chip: hd66787, bus: "8080-16" },
  { chip: nju6815, bus: "8080-8" },
  { chip: tls8103, bus: "8080-8" },
])("$chip.id on $bus", ({ chip, bus }) => {
  function tested(style: string, faults: Fault[]) {
    const panel = mockPanel({ chip: chip.id, bus, faults });
    const { emulator } = panel;
    const sample = emulator.sample.bind(emulator);
    const random = seeded(1);
    const ones = 2 ** panel.bus.width - 1;
    emulator.sample = () => {
      const word = sample();
      if (word === undefined) return word;
      const lines = UNDEFINED_LINES[chip.id](word, emulator.levels);
      const other = { zeros: 0, ones, echo: emulator.data, noise: random.int(0, ones) }[style];
      return (word & ~lines) | (other & lines);
    };
    const watched = watch(panel);
    return { result: testWiring(chip, watched.bus), harm: watched.harm() };
  }

  it.each(["zeros", "ones", "echo", "noise"])("is diagnosed as well with %s there", (style) => {
    expect(brief(tested(style, []).result)).toBe("ok");
    const bad = allFaults(chip, bus, false).filter((fault) => {
      const { result, harm } = tested(style, [fault]);
      return harm.length || !result.faults.some((each) => names(each, fault));
    });
    expect(bad.map(label)).toEqual([]);
  });
});

// Without writes, the emulator has no register selected. A real chip may well have index 0.
it.each<Fault>([
  { kind: "open", pin: "wr" },
  { kind: "open", pin: "dc" },
])("$pin is named by a chip that gives its device code after a reset", (fault) => {
  const panel = mockPanel({ chip: "r61503b", bus: "8080-16" });
  const write = (level) => {
    panel.repair();
    panel.bus.reset!.write(level);
    panel.clock.delay(10_000);
    if (level) panel.bus.command([0]);
    panel.inject(fault);
  };
  const result = testWiring(r61503b, { ...panel.bus, reset: { write } });
  expect(brief(result)).toContain(`open ${fault.pin}`);
  expect(brief(result)).not.toContain("no-chip");
});
