/** Works out on the PC what a ready-made module would work out on the board. */
import { basename, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Chip, ChipCore } from "../../drivers/chip.js";
import { checkBus, type Plan } from "../../drivers/core.js";
import { orient, type Rotation } from "../../drivers/orientation.js";
import { ownFields, planPanel } from "../../drivers/plan.js";
import type { BusName } from "../../hal/contracts.js";
import { CHIPS } from "../rig.js";
import { libraryFile } from "./compile.js";
import { BUFFER, Global, isRecord, UNKNOWN, type Usage } from "./usage.js";

/** For some of the library's files, source text for the exports that are to be replaced. */
export type Overrides = Map<string, Record<string, string>>;

const CONTROLS = ["sleep", "wake", "init", "setBacklight", "getDisplay"];
const SEQUENCES = ["setup", "powerUp", "displayOn", "displayOff", "powerDown"] as const;
/** A text's fourth argument asks for a solid background. */
const SOLID_TEXT_ARGUMENTS = 4;

/** The chip of a `_spi` or `_par` module. */
export function leanChip(file: string): Chip | undefined {
  const id = /^(\w+)_(spi|par)$/.exec(basename(file, extname(file)))?.[1].toLowerCase();
  return CHIPS.find((chip) => chip.id === id);
}

function isPlain(value: unknown): boolean {
  if (typeof value === "symbol" || value instanceof Global) return false;
  return typeof value !== "object" || !value || Object.values(value).every(isPlain);
}

/** An option's value, if every call of `connect` is known to give the same. */
function agreed({ connections }: Usage, name: string): unknown {
  const values = connections?.map(({ options }) => (isRecord(options) ? options[name] : UNKNOWN));
  const same = values?.length && values.every((value) => isDeepStrictEqual(value, values[0]));
  return same && isPlain(values[0]) ? values[0] : UNKNOWN;
}

/** Keys are bare, so that they are shortened along with the code that reads them. */
const sourceOf = (value: unknown): string =>
  value === undefined ? "undefined" : JSON.stringify(value).replace(/"(\w+)":/g, "$1:");

const returning = (value: unknown): string => `() => (${sourceOf(value)})`;

function constants(values: Record<string, unknown>): Record<string, string> {
  const known = Object.entries(values).filter(([, value]) => value !== UNKNOWN);
  return Object.fromEntries(known.map(([name, value]) => [name, sourceOf(value)]));
}

/** The chip's core with literals for what it works out, so that its formulas drop out. */
function workedOut(name: string, core: ChipCore, bus: BusName, { settings }: Plan): string {
  const { width, height, softReset } = core;
  const { write, spiMode, commandLevel } = core.signals(bus);
  const fields = {
    ...constants({ width, height, softReset }),
    ...Object.fromEntries(SEQUENCES.map((each) => [each, returning(core[each](settings))])),
    settings: returning({ pixelWords: settings.pixelWords }),
    signals: returning(bus.startsWith("spi") ? { write, spiMode, commandLevel } : { commandLevel }),
    link: `original.${name}.link`,
  };
  return `{ ${Object.entries(fields).map((entry) => entry.join(": "))} }`;
}

/** Whether the app's panel profile is known, and so may hold any of the chip's fields. */
export const isPlanned = (usage: Usage): boolean =>
  agreed(usage, "bus") !== UNKNOWN && agreed(usage, "panel") !== UNKNOWN;

/** For an app whose only use of the library is one `_spi` or `_par` module. It throws refusals. */
export async function specialise(file: string, usage: Usage, wired: boolean): Promise<Overrides> {
  const chip = leanChip(file) as Chip;
  const buses = chip.buses.filter((name) => name.startsWith("spi") === /_spi\.\w+$/.test(file));
  const bus = agreed(usage, "bus") as BusName;
  const lacks = (name: string): boolean => agreed(usage, name) === undefined;
  const alwaysBuffered = usage.connections?.every(
    ({ options }) => isRecord(options) && options.palette === BUFFER,
  );
  const drawing = {
    mayBuffer: !lacks("palette"),
    mayDrawDirectly: !alwaysBuffered,
    mayDrawImages: usage.mentions("drawImage"),
    mayDrawLines: usage.mentions("drawLine"),
    mayDrawSolidText: usage.passes("drawString", SOLID_TEXT_ARGUMENTS),
    mayControl: CONTROLS.some(usage.mentions),
  };
  const wiring = { fixedBus: bus, maySlowDown: !lacks("slowdown") };
  const overrides: Record<string, Record<string, string>> = {
    "hal/espruino/fixed": constants(wiring),
    "runtimes/espruino/fixed": constants(drawing),
  };
  if (wired) overrides["hal/error"] = { checkNames: returning(undefined) };
  if (isPlanned(usage)) {
    const panel = (agreed(usage, "panel") ?? {}) as object;
    checkBus({ ...chip, id: basename(file, extname(file)), buses }, bus);
    const plan = planPanel(chip, bus.startsWith("spi") ? 8 : Number(bus.split("-")[1]), panel);
    const [rotation = 0, mirror] = [agreed(usage, "rotation"), agreed(usage, "mirror")];
    const turned = rotation !== UNKNOWN && mirror !== UNKNOWN;
    if (turned) {
      const view = orient(chip, plan.glass, rotation as Rotation, !!mirror);
      overrides["drivers/orientation"] = { orient: returning(view) };
    }
    const glass = turned ? { extraWaitMs: plan.glass.extraWaitMs } : plan.glass;
    overrides["drivers/profile"] = { resolveGlass: returning(glass) };
    overrides["drivers/core"] = { checkBus: returning(undefined) };
    const path = `drivers/${chip.id}/core`;
    const name = `${chip.id}Core`;
    // Only the whole chip's sequences send every field.
    const tuned = Object.keys(ownFields(chip, panel)).length > 0;
    const core = tuned ? chip : (await import(pathToFileURL(libraryFile(path)).href))[name];
    overrides[path] = { [name]: workedOut(name, core, bus, plan) };
  }
  return new Map(Object.entries(overrides).map(([path, each]) => [libraryFile(path), each]));
}
