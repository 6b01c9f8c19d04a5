import {
  probe,
  testWiring,
  type WiringFault,
  type WiringResult,
} from "../../drivers/diagnose/index.js";
import { type Fault, type MockOptions, mockPanel, type MockPanel } from "../../hal/mock/index.js";
import type { BusName, Chip } from "../../index.js";
import { PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { LONG } from "../support/runs.js";

export const READABLE = PAIRS.filter(({ bus }) => !/wire$/.test(bus));
export const PARALLEL = READABLE.filter(({ bus }) => !bus.startsWith("spi"));
export const UNDRIVEN = ["echo", "floating", "high", "low"] as const;
const LEVELS = [0, 1] as const;

export const widthOf = (bus: BusName) => (bus.startsWith("spi") ? 0 : Number(bus.slice(5)));
const range = (count: number) => Array.from({ length: count }, (_, n) => n);

/** Faults of each data line. Unless `all`, pairs are the neighbours and a seeded sample. */
export function lineFaults(bus: BusName, all = LONG): Fault[] {
  const width = widthOf(bus);
  if (!width) return [];
  const random = seeded(width);
  const pairs = range(width)
    .flatMap((b) => range(b).map((a) => [a, b] as const))
    .filter(([a, b]) => all || b === a + 1 || random.int(0, width) === 0);
  return [
    { kind: "reversed" },
    ...range(width).flatMap((line) =>
      LEVELS.flatMap((level): Fault[] => [
        { kind: "stuck", line, level },
        ...(all ? UNDRIVEN : [random.pick(UNDRIVEN)]).map((reads): Fault => ({
          kind: "open",
          pin: line,
          level,
          reads,
        })),
      ]),
    ),
    ...pairs.flatMap((lines): Fault[] => [
      { kind: "swapped", lines },
      ...LEVELS.map((wins): Fault => ({ kind: "shorted", lines, wins })),
    ]),
  ];
}

/** Faults of the other lines, and no chip at all. A parallel bus works with CS held low. */
export function controlFaults(bus: BusName): Fault[] {
  const serial = !widthOf(bus);
  const pins = serial
    ? (["cs", "rst", "sck", "mosi", "miso"] as const)
    : (["cs", "rst", "dc", "wr", "rd"] as const);
  return UNDRIVEN.flatMap((reads): Fault[] => [
    { kind: "no-chip", reads },
    ...pins.flatMap((pin) =>
      LEVELS.filter((level) => serial || level || pin !== "cs").map((level): Fault => ({
        kind: "open",
        pin,
        level,
        reads,
      })),
    ),
  ]);
}

/** An 8-bit host works with an NJU6815 whose upper lines are tied: its width is only a register. */
export function widthFaults(chip: Chip, bus: BusName): Fault[] {
  if (!widthOf(bus) || (chip.id === "nju6815" && widthOf(bus) === 8)) return [];
  return chip.buses
    .filter((other) => other !== bus && other.startsWith(bus.slice(0, 5)))
    .map((chipBus) => ({ kind: "width", chipBus }));
}

export const slowFaults = (bus: BusName): Fault[] =>
  [300, 700, widthOf(bus) ? 4000 : 1500].map((settleNs) => ({ kind: "slow-lines", settleNs }));

export const allFaults = (chip: Chip, bus: BusName, all = LONG) => [
  ...lineFaults(bus, all),
  ...controlFaults(bus),
  ...widthFaults(chip, bus),
  ...slowFaults(bus),
];

/** Whether a candidate names the injected fault. A stuck line's text covers a broken one too. */
export function names(found: WiringFault, fault: Fault): boolean {
  const is = (kind: string, ...lines: unknown[]) =>
    found.kind === kind && found.lines.join() === lines.join();
  switch (fault.kind) {
    case "stuck":
      return is("stuck", fault.line) && found.level === fault.level;
    case "open":
      return is("open", fault.pin) || is("stuck", fault.pin);
    case "swapped":
    case "shorted":
      return is(fault.kind, ...fault.lines);
    default:
      return is(fault.kind === "slow-lines" ? "too-fast" : fault.kind);
  }
}

const HARM = /^(voltage|supply|otp|deep-standby)\./;
/** Reading the chip's state after each word is slow, but catches a supply that is on for a moment. */
export function watch(panel: MockPanel) {
  const seen = new Set<string>();
  const look = () => {
    for (const item of panel.emulator.state)
      if (item.unit === "V" && item.value) seen.add(item.name);
  };
  look();
  const atRest = new Set(seen);
  const after =
    <A extends unknown[], R>(call: (...args: A) => R) =>
    (...args: A) => {
      const result = call(...args);
      look();
      return result;
    };
  const { bus } = panel;
  return {
    bus: {
      ...bus,
      command: after(bus.command),
      fill: after(bus.fill),
      read: bus.read && after(bus.read),
    },
    /** Supplies that came on, and findings about voltages or one-time memory. */
    harm: () => [
      ...[...seen].filter((name) => !atRest.has(name)),
      ...panel.findings.map(({ rule }) => rule).filter((rule) => HARM.test(rule)),
    ],
  };
}

/** A result or fault in short, so that a failure says what was named. */
export const brief = ({ status, faults }: WiringResult) =>
  [status, ...faults.map(({ kind, lines }) => [kind, ...lines].join(" "))].join(", ");
export const label = (fault: Fault) => Object.values(fault).join(" ");

type More = Partial<MockOptions>;

export function examined(chip: Chip, bus: BusName, faults: Fault[], told = chip, more: More = {}) {
  const panel = mockPanel({ chip: chip.id, bus, faults, ...more });
  const watched = watch(panel);
  return { panel, result: testWiring(told, watched.bus), harm: watched.harm() };
}

export function probed(chip: Chip, bus: BusName, faults: Fault[], more: More = {}) {
  const panel = mockPanel({ chip: chip.id, bus, faults, ...more });
  const watched = watch(panel);
  return { panel, result: probe(watched.bus), harm: watched.harm() };
}
