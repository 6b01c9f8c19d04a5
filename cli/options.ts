/** The options that several commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Rotation } from "../drivers/orientation.js";
import type { PanelOptions } from "../emulator/config.js";

export interface PanelFlags {
  chip: string;
  bus?: string;
  vci?: number;
  strap?: Record<string, number>;
}

export interface DisplayFlags extends PanelFlags {
  rotation: Rotation;
  mirror?: boolean;
  format?: string;
  panel?: Record<string, unknown>;
}

const DEFAULT_CHIP = "r61503b";

function parseVolts(text: string): number {
  const match = /^(\d+(?:[.,]\d+)?) ?v?$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError("Give volts, such as 3.3.");
  return Number(match[1].replace(",", "."));
}

export function parseWhole(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

function parseRotation(text: string): number {
  if (["0", "90", "180", "270"].includes(text)) return Number(text);
  throw new InvalidArgumentError("Use 0, 90, 180 or 270.");
}

/** Reads `NAME=VALUE,...`, adding to what earlier uses of the option gave. */
export function parsePairs<T>(
  example: string,
  value: (text: string) => T | undefined,
): (text: string, earlier?: Record<string, T>) => Record<string, T> {
  return (text, earlier) => {
    const pairs = text.split(",").map((pair) => {
      const match = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(pair);
      const parsed = match ? value(match[2]) : undefined;
      if (!match || parsed === undefined) throw new InvalidArgumentError(`Write it as ${example}.`);
      return [match[1], parsed];
    });
    return { ...earlier, ...Object.fromEntries(pairs) };
  };
}

function fieldValue(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  return text === "" ? undefined : Number.isNaN(Number(text)) ? text : Number(text);
}

/** Without a default chip, `--chip` must be given. */
export function addPanelOptions(command: Command, defaultChip?: string): Command {
  const chip = new Option("--chip <id>", "the controller, such as r61503b or HX8310-A");
  const level = (text: string): number | undefined =>
    /^[01]$/.test(text) ? Number(text) : undefined;
  return command
    .addOption(defaultChip ? chip.default(defaultChip) : chip.makeOptionMandatory())
    .option("--bus <name>", "the bus, such as 8080-16 or spi-4wire (default: the chip's first)")
    .option("--vci <volts>", "the supply (default: 3.3)", parseVolts)
    .option(
      "--strap <name=level>",
      "a strap pin, such as ID=1",
      parsePairs("NAME=0 or NAME=1", level),
    );
}

export function addDisplayOptions(command: Command): Command {
  return addPanelOptions(command, DEFAULT_CHIP)
    .option("--rotation <degrees>", "0, 90, 180 or 270, clockwise", parseRotation, 0)
    .option("--mirror", "flip left and right, before rotating")
    .option("--format <name>", "the pixel format on the wire, such as rgb666")
    .option(
      "--panel <field=value>",
      "panel profile fields",
      parsePairs("width=128,VCM=20", fieldValue),
    );
}

export function panelOptions({ chip, bus, vci, strap }: PanelFlags): PanelOptions {
  return { chip, bus, vci, straps: strap };
}
