import { describe, expect, it } from "vitest";
import { testWiring } from "../../drivers/diagnose/index.js";
import { type Fault, mockPanel } from "../../hal/mock/index.js";
import {
  createDisplay,
  gpioBus,
  hd66787,
  hx8310a,
  nju6815,
  r61503b,
  tls8103,
} from "../../index.js";
import { CHIPS, PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import {
  brief,
  controlFaults,
  examined,
  label,
  lineFaults,
  names,
  PARALLEL,
  READABLE,
  slowFaults,
  widthFaults,
  widthOf,
} from "./support.js";

/** What the emulator has to say of a test on sound wires: pixels go to RAM before any setting. */
const EXPECTED_RULES = {
  hx8310a: ["window.reset-value"],
  nju6815: ["window.end-missing", "format.wrong-bus"],
};

/** The most candidates that the manual allows a fault to have. */
function mostCandidates(fault: Fault): number {
  if (fault.kind === "swapped" || fault.kind === "reversed") return 1;
  if (fault.kind === "stuck" || fault.kind === "width") return 2;
  if (fault.kind === "shorted") return fault.wins ? 7 : 2;
  return 11;
}

function misnamed(chip, bus, faults: Fault[], more = {}): string[] {
  return faults.flatMap((fault) => {
    const { result, harm } = examined(chip, bus, [fault], chip, more);
    const named = result.status === "fault" && result.faults.some((each) => names(each, fault));
    const good = named && result.faults.length <= mostCandidates(fault) && !harm.length;
    return good ? [] : `${label(fault)}: ${brief(result)} ${harm}`;
  });
}

describe.each(READABLE)("$id on $bus", ({ chip, bus }) => {
  const ports = bus[0] === "s" ? ["bulk", "gpio", "spi"] : ["bulk", "gpio"];

  it.each(ports)("passes on sound wires through the %s port, and then lights", (port) => {
    const { panel, result, harm } = examined(chip, bus, [], chip, { port });
    const message = `The ${chip.name} is wired correctly.`;
    expect([result, harm]).toEqual([{ status: "ok", faults: [], message }, []]);
    const rules = panel.findings.splice(0).map(({ rule }) => rule);
    expect(rules.filter((rule) => !EXPECTED_RULES[chip.id]?.includes(rule))).toEqual([]);
    createDisplay(chip, panel.bus).init();
    expect([panel.dark, panel.findings]).toEqual([[], []]);
  });

  it("passes twice on a panel that is lit and drawn on", () => {
    const panel = mockPanel({ chip: chip.id, bus });
    const lcd = createDisplay(chip, panel.bus, { rotation: 90 });
    lcd.init();
    lcd.fillRect(0, 0, 300, 300, 0xa500);
    expect([0, 1].map(() => brief(testWiring(chip, panel.bus)))).toEqual(["ok", "ok"]);
  });

  it("names each control line, and no chip, with no harm done", () => {
    expect(misnamed(chip, bus, controlFaults(bus))).toEqual([]);
  });

  it.each(slowFaults(bus))("asks for the slowdown that cures $settleNs ns of settling", (fault) => {
    const { result, harm } = examined(chip, bus, [fault]);
    expect([brief(result), harm]).toEqual(["fault, too-fast", []]);
    const { slowdown } = result.faults[0];
    const at = (factor) => brief(examined(chip, bus, [fault], chip, { slowdown: factor }).result);
    expect([at(slowdown! / 2), at(slowdown)]).toEqual(["fault, too-fast", "ok"]);
  });

  it("names the chip that answers in its place", () => {
    for (const told of CHIPS.filter((each) => each !== chip && each.buses.includes(bus))) {
      const { result, harm } = examined(chip, bus, [], told);
      expect([result.faults, harm]).toMatchObject([[{ kind: "wrong-chip", chip: chip.id }], []]);
    }
  });
});

describe.each(PARALLEL)("$id on $bus", ({ chip, bus }) => {
  it("names the fault of each data line, with no harm done", () => {
    const others = lineFaults(bus).filter(({ kind }) => kind !== "swapped");
    expect(misnamed(chip, bus, others)).toEqual([]);
  });

  it("names every swap exactly, with no harm done", () => {
    const swaps = lineFaults(bus, true).filter(({ kind }) => kind === "swapped");
    expect(misnamed(chip, bus, swaps)).toEqual([]);
  });

  it("names each wrong width", () => {
    expect(misnamed(chip, bus, widthFaults(chip, bus))).toEqual([]);
  });

  it("passes with CS tied low", () => {
    expect(brief(examined(chip, bus, [], chip, { omit: ["cs"] }).result)).toBe("ok");
  });

  it("never passes two faults", () => {
    const random = seeded(widthOf(bus));
    const faults = lineFaults(bus, true);
    const pairs = Array.from({ length: 10 }, () => [random.pick(faults), random.pick(faults)]);
    const passed = pairs.filter((pair) => examined(chip, bus, pair).result.status !== "fault");
    expect(passed.filter(([first, second]) => first !== second)).toEqual([]);
  });
});

describe("a TLS8103 without a reset pin", () => {
  it.each([false, true])("passes; lit: %s", (midLife) => {
    const { result } = examined(tls8103, "8080-8", [], tls8103, { omit: ["rst"], midLife });
    expect(brief(result)).toBe("ok");
  });

  it("has each fault among its candidates, with no harm done", () => {
    const bad = lineFaults("8080-8", true).filter((fault) => {
      const { result, harm } = examined(tls8103, "8080-8", [fault], tls8103, { omit: ["rst"] });
      return (
        harm.length || result.status === "ok" || !result.faults.some((each) => names(each, fault))
      );
    });
    expect(bad.map(label)).toEqual([]);
  });
});

it("names the ID strap among the causes of a silent serial bus", () => {
  const panel = mockPanel({ chip: "r61503b", bus: "spi-startbyte", straps: { ID: 1 } });
  expect(brief(testWiring(r61503b, panel.bus))).toBe("ok");
  const { sck, mosi, miso, cs, rst } = panel.pins;
  const bus = gpioBus({
    bus: "spi-startbyte",
    clock: panel.clock,
    sck,
    mosi,
    miso,
    cs,
    rst,
    id: 0,
  });
  expect(brief(testWiring(r61503b, bus))).toContain("id-strap");
});

it("does not blame one wire for exchanged bytes", () => {
  const faults = [0, 1, 2, 3, 4, 5, 6, 7].map((line): Fault => ({
    kind: "swapped",
    lines: [line, line + 8],
  }));
  const { result, harm } = examined(r61503b, "8080-16", faults);
  expect([result.message, harm]).toEqual([expect.stringContaining("order of all data wires"), []]);
});

it.each<[typeof r61503b, string, Fault, string]>([
  [
    r61503b,
    "8080-16",
    { kind: "swapped", lines: [3, 12] },
    "Data lines 3 and 12 are swapped. Exchange the two wires or pin numbers.",
  ],
  [
    tls8103,
    "8080-8",
    { kind: "reversed" },
    "The data lines are in reverse order. List the data pins lowest bit first.",
  ],
  [
    nju6815,
    "8080-16",
    { kind: "shorted", lines: [12, 13] },
    "Data lines 12 and 13 are shorted. Look for a solder bridge between them.",
  ],
  [
    hx8310a,
    "6800-16",
    { kind: "stuck", line: 9, level: 0 },
    "Data line 9 is stuck low, or not connected. Look for a short to ground.",
  ],
  [
    hx8310a,
    "6800-8",
    { kind: "open", pin: "rd" },
    "- R/W is not connected, or is stuck. Check that wire",
  ],
  [
    hd66787,
    "8080-8",
    { kind: "open", pin: "wr" },
    "- One of data lines 0, 2, 3, 4, 6 is not connected. Check that wire",
  ],
  [
    hd66787,
    "8080-8",
    { kind: "open", pin: "cs" },
    "One of these is wrong:\n- No chip answers. Check the supply",
  ],
])("says it in plain words: %#", (chip, bus, fault, words) => {
  expect(examined(chip, bus, [fault]).result.message).toContain(words);
});

it.each(PAIRS)("$id on $bus without a way to read is write-only", ({ chip, bus }) => {
  const { panel, result } = examined(chip, bus, [], chip, { omit: ["rd", "miso"] });
  const message = expect.stringContaining("is write-only");
  expect([result, panel.stats.writes]).toEqual([{ status: "write-only", faults: [], message }, 0]);
});

it("takes a chip's name as printed on the part", () => {
  expect(testWiring("HX8310-A", mockPanel({ chip: "hx8310a" }).bus).status).toBe("ok");
});

it.each([
  ["ili9341", {}, "unsupported", /No wiring test knows ili9341: use r61503b,/],
  [undefined, {}, "unsupported", /No wiring test knows undefined/],
  [tls8103, {}, "unsupported", /tls8103 has no 8080-16 bus/],
  [r61503b, { omit: ["rst"] }, "bad-wiring", /needs the rst pin/],
])("refuses %#, before any word is sent", (chip, more, code, message) => {
  const panel = mockPanel({ chip: "r61503b", bus: "8080-16", ...more });
  const error = expect.objectContaining({ code, message: expect.stringMatching(message) });
  expect(() => testWiring(chip, panel.bus)).toThrow(error);
  expect(panel.stats.writes).toBe(0);
});
