/** Turns a user's options into a chip's configuration, or refuses them. */
import { MODELS } from "./chips/index.js";
import {
  EmulatorError,
  plainName,
  quote,
  refuseUnknownKeys,
  requireNumber,
  unknownName,
} from "./errors.js";
import { type GlassOptions, glassArea } from "./glass.js";
import type { ChipConfig, ChipModel, ModelOption, OptionValue } from "./model.js";
import { BUS_NAMES, busInfo, type BusName, type Level } from "./pins.js";

export interface PanelOptions {
  /** An id, a name as printed on the part, or a model of your own. */
  chip: string | ChipModel;
  /** Default: the chip's first. */
  bus?: string;
  /** Supply volts. Default 3.3. */
  vci?: number;
  /** Strap levels by name. Those that select the bus follow from `bus` unless given. */
  straps?: Readonly<Record<string, number>>;
  /** Settings of the chip's model, such as its oscillator's frequency. */
  options?: Readonly<Record<string, OptionValue>>;
  glass?: GlassOptions;
  /** The input starts after power-up: assume a chip that is reset, initialised and lit. */
  midLife?: boolean;
}

export const PANEL_OPTIONS = ["chip", "bus", "vci", "straps", "options", "glass", "midLife"];

const DEFAULT_VCI = 3.3;
/** Wide on purpose: a supply outside the datasheet's range is for the model to report. */
const VCI_RANGE = [0.5, 12] as const;

export function findModel(chip: string | ChipModel): ChipModel {
  if (typeof chip === "object" && chip !== null) {
    if (typeof chip.create === "function" && typeof chip.describer === "function") return chip;
    throw new EmulatorError(
      'That object is not an emulator model. Give the chip\'s name, such as "r61503b", or a ChipModel.',
    );
  }
  const plain = plainName(String(chip));
  const model = MODELS.find(({ id, name }) => plain === plainName(id) || plain === plainName(name));
  if (model) return model;
  const ids = MODELS.map(({ id }) => id);
  throw new EmulatorError(unknownName("chip", chip, ids));
}

export function busesOf(model: ChipModel): BusName[] {
  return Object.keys(model.buses) as BusName[];
}

export function findBus(name: string, model?: ChipModel): BusName {
  const choices = model ? busesOf(model) : BUS_NAMES;
  const bus = BUS_NAMES.find((each) => plainName(each) === plainName(String(name)));
  if (!bus) throw new EmulatorError(unknownName("bus", name, choices));
  if (choices.includes(bus)) return bus;
  throw new EmulatorError(
    `The ${model?.name} has no ${bus} bus. Use one of: ${choices.join(", ")}.`,
  );
}

function resolveStraps(
  model: ChipModel,
  bus: BusName,
  given: Readonly<Record<string, number>>,
): Record<string, Level> {
  const straps: Record<string, Level> = {};
  for (const wiring of Object.values(model.buses)) {
    for (const name of Object.keys(wiring.straps)) straps[name] = 0;
  }
  for (const [name, strap] of Object.entries(model.straps ?? {})) straps[name] = strap.default;
  Object.assign(straps, model.buses[bus]?.straps);
  const names = Object.keys(straps);
  for (const [key, level] of Object.entries(given)) {
    const name = names.find((each) => plainName(each) === plainName(key));
    if (!name) throw new EmulatorError(unknownName(`${model.name} strap`, key, names));
    if (level !== 0 && level !== 1) {
      throw new EmulatorError(`Strap ${name} must be 0 or 1, not ${quote(level)}.`);
    }
    straps[name] = level;
  }
  return straps;
}

function checkOption(name: string, option: ModelOption, value: OptionValue): OptionValue {
  const type = typeof option.default;
  if (typeof value !== type) {
    throw new EmulatorError(`Option ${name} must be a ${type}, not ${quote(value)}.`);
  }
  if (option.values && !option.values.includes(String(value))) {
    throw new EmulatorError(unknownName(`${name} value`, value, option.values));
  }
  if (type !== "number") return value;
  const [least, most] = option.range ?? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  return requireNumber(`Option ${name}`, value, least, most);
}

export function resolveConfig(model: ChipModel, given: Omit<PanelOptions, "chip">): ChipConfig {
  const bus = given.bus === undefined ? busesOf(model)[0] : findBus(given.bus, model);
  const known = model.options ?? {};
  refuseUnknownKeys(`${model.name} option`, given.options ?? {}, Object.keys(known));
  const options: Record<string, OptionValue> = {};
  for (const [name, option] of Object.entries(known)) {
    const value = given.options?.[name];
    options[name] = value === undefined ? option.default : checkOption(name, option, value);
  }
  return {
    bus: busInfo(bus),
    vci: requireNumber("vci", given.vci ?? DEFAULT_VCI, ...VCI_RANGE),
    straps: resolveStraps(model, bus, given.straps ?? {}),
    options,
    glass: glassArea(model.ram, given.glass ?? {}),
    midLife: given.midLife ?? false,
  };
}

/** The bus that these strap levels select, if any. */
export function strappedBus(model: ChipModel, config: ChipConfig): BusName | undefined {
  const fits = (bus: BusName): boolean =>
    Object.entries(model.buses[bus]?.straps ?? {}).every(
      ([name, level]) => config.straps[name] === level,
    );
  return [config.bus.name, ...busesOf(model)].find(fits);
}
