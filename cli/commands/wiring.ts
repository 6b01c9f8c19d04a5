import type { Command } from "commander";
import { findModel, resolveConfig, strappedBus } from "../../emulator/config.js";
import type { BusWiring, ChipConfig, ChipModel } from "../../emulator/model.js";
import { UsageError } from "../errors.js";
import { addPanelOptions, type PanelFlags, panelOptions } from "../options.js";
import { makeRig } from "../rig.js";
import { table } from "../table.js";

/** The pad numbers of a range such as `DB17-10, DB8-1`, lowest bit first. */
function dataPads(ranges: string): string[] {
  const highestFirst = [...ranges.matchAll(/([A-Z]+)(\d+)-(\d+)/g)].flatMap(([, name, high, low]) =>
    Array.from({ length: +high - +low + 1 }, (_, i) => `${name}${+high - i}`),
  );
  return highestFirst.reverse();
}

/** The driver's role, the pad and a remark, for each wire. */
function pinRows(model: ChipModel, config: ChipConfig, { pads }: BusWiring): string[][] {
  const { chip } = makeRig({ chip: model.id, bus: config.bus.name, rotation: 0 });
  const { commandLevel, spiMode } = chip.signals(config.bus.name);
  const wires: [role: string, pad: string | undefined, remark: string][] = [
    ["cs", pads.cs, "Chip select, active low"],
    ["dc", pads.dc, commandLevel ? "High for a command" : "Low for a command"],
    [
      "rst",
      pads.rst,
      `Reset, active low${chip.softReset ? ". Optional: without it init() resets by command" : ""}`,
    ],
    ["wr", pads.wr, "Write strobe, active low"],
    ["wr", pads.e, "E, the strobe, active high"],
    ["rd", pads.rd, "Read strobe. Optional: without it tie the pad high"],
    ["rd", pads.rw, "R/W. Optional: without it tie the pad low"],
    ["sck", pads.sck, `Serial clock, SPI mode ${spiMode}`],
    ["mosi", pads.mosi, "Serial data to the chip"],
    ["miso", pads.miso, "Serial data from the chip. Optional"],
    ["frame", pads.sync, "The chip's frame signal. Optional"],
  ];
  return [
    ...wires.flatMap(([role, pad, remark]) => (pad ? [[role, pad, remark]] : [])),
    ...dataPads(pads.data ?? "").map((pad, bit) => [`data[${bit}]`, pad, bit ? "" : "Lowest bit"]),
  ];
}

function strapRows(model: ChipModel, config: ChipConfig, wiring: BusWiring): string[][] {
  const row = (name: string, remark: string): string[] => [
    name,
    config.straps[name] ? "1 (high)" : "0 (low)",
    remark,
  ];
  const idle = (name: string): boolean =>
    (name === "ID" && config.bus.kind !== "spi-startbyte") ||
    (name === "SPOL" && config.bus.kind !== "spi-3wire");
  // These two change what the host must send, so the bus has an option for each.
  const option = (name: string): string =>
    name === "ID" || name === "SPOL" ? ` The bus option ${name.toLowerCase()} must match it.` : "";
  return [
    ...Object.keys(wiring.straps).map((name) => row(name, "Selects the bus.")),
    ...Object.entries(model.straps ?? {})
      .filter(([name]) => !idle(name))
      .map(([name, { summary }]) => row(name, summary + option(name))),
  ];
}

function printWiring(flags: PanelFlags): void {
  const model = findModel(flags.chip);
  const config = resolveConfig(model, panelOptions(flags));
  const bus = config.bus.name;
  const selected = strappedBus(model, config);
  const wiring = model.buses[bus];
  if (selected !== bus || !wiring) {
    throw new UsageError(
      `Those straps select ${selected ?? "no interface"}, not ${bus}. Leave --strap out to see the right ones.`,
    );
  }
  const notes = [
    ...(wiring.notes ?? []),
    `The supplies and their limits are in docs/chips/${model.id}.md.`,
    "These are the chip's pads. A module's connector has its own order, and may fix the straps.",
  ];
  const lines = [
    `${model.name} on ${bus}`,
    "",
    ...table([["Strap", "Level", ""], ...strapRows(model, config, wiring)]),
    "",
    ...table([["Pin", "Pad", ""], ...pinRows(model, config, wiring)]),
    "",
    ...table(notes.map((note) => ["-", note])),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function registerWiring(program: Command): void {
  const command = program
    .command("wiring")
    .description("print the straps and pads for a chip and bus");
  addPanelOptions(command).action(printWiring);
}
