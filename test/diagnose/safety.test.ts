/** What is sent before the chip is known must be harmless to every chip, through any one fault. */
import { describe, expect, it } from "vitest";
import { type Check, Op, Terms } from "../../drivers/diagnose/plan.js";
import { DIAGNOSES } from "../../drivers/diagnose/probe.js";
import { wireOn } from "../../drivers/diagnose/wire.js";
import { type Fault, mockPanel } from "../../hal/mock/index.js";
import { CHIPS } from "../support/panels.js";
import { LONG } from "../support/runs.js";
import {
  controlFaults,
  examined,
  label,
  lineFaults,
  PARALLEL,
  watch,
  widthFaults,
} from "./support.js";

function harmOf(chip: string, bus: string, faults: Fault[], checks: readonly Check[]) {
  const watched = watch(mockPanel({ chip, bus, faults }));
  const wire = wireOn(watched.bus);
  for (const check of checks) wire.send(check);
  return watched.harm();
}

/** The chip sees the same from an open line as from a stuck one, whatever the host reads. */
const asTheChipSeesThem = (chip, bus, all: boolean) => [
  ...lineFaults(bus, all).filter(({ kind }) => kind !== "open"),
  ...controlFaults(bus).filter((fault) => fault.kind === "open" && fault.reads === "echo"),
  ...widthFaults(chip, bus),
];

describe.each(PARALLEL.filter(({ bus }) => LONG || bus.startsWith("8080")))(
  "$id on $bus",
  ({ chip, bus }) => {
    it("is harmed by no chip's gentle checks", () => {
      const checks: Check[] = [];
      for (const { plan } of DIAGNOSES.filter(({ buses }) => buses.includes(bus))) {
        const { identities, offer } = plan(mockPanel({ chip: chip.id, bus }).bus);
        checks.push(...identities);
        offer((terms, check) => void (terms & Terms.Gentle && checks.push(check)));
      }
      const faults = asTheChipSeesThem(chip, bus, LONG || bus === "8080-8");
      const harmful = faults.filter((fault) => harmOf(chip.id, bus, [fault], checks).length);
      expect(harmful.map(label)).toEqual([]);
    });

    if (!LONG && bus !== "8080-8") return;
    it("is unharmed by another chip's test through a fault", () => {
      const bad = CHIPS.filter((told) => told !== chip && told.buses.includes(bus)).flatMap(
        (told) =>
          asTheChipSeesThem(chip, bus, LONG || chip.id === "tls8103").flatMap((fault) => {
            const { result, harm } = examined(chip, bus, [fault], told);
            return harm.length || result.status !== "fault"
              ? `${told.id}, ${label(fault)}: ${harm}`
              : [];
          }),
      );
      expect(bad).toEqual([]);
    });
  },
);

// Each word is harmless on sound wires, so these also show why the test must take such care.
it.each<[string, string, Fault, number[][]]>([
  ["tls8103", "V0", { kind: "swapped", lines: [3, 4] }, [[Op.Low, 0x09]]],
  ["tls8103", "otp.not-allowed", { kind: "swapped", lines: [2, 3] }, [[Op.Low, 0xdb]]],
  ["nju6815", "VOUT", { kind: "stuck", line: 7, level: 1 }, [[Op.High, 0x32]]],
  [
    "r61503b",
    "otp.not-allowed",
    { kind: "swapped", lines: [1, 7] },
    [
      [Op.Low, 0, 0x22],
      [Op.High, 0, 0x12],
    ],
  ],
  [
    "hd66787",
    "VGH",
    { kind: "swapped", lines: [4, 5] },
    [
      [Op.Low, 0, 0x20],
      [Op.High, 0, 0x40],
    ],
  ],
  [
    "hx8310a",
    "VGH",
    { kind: "swapped", lines: [1, 5] },
    [
      [Op.Low, 0, 0x21],
      [Op.High, 0, 0x10],
    ],
  ],
])("the watch for harm sees the %s's %s", (chip, harm, fault, check) => {
  expect(harmOf(chip, "8080-8", [], [check])).toEqual([]);
  expect(harmOf(chip, "8080-8", [fault], [check])).toContain(harm);
});
