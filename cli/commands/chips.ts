import type { Command } from "commander";
import { findModel } from "../../emulator/config.js";
import type { Feature } from "../../index.js";
import { CHIPS, makeRig } from "../rig.js";
import { table } from "../table.js";

/** A record, so that the compiler notices a feature that is missing here. */
const FEATURES = Object.keys({
  invert: true,
  scroll: true,
  scrollArea: true,
  partial: true,
  idle: true,
  gamma: true,
  contrast: true,
  frameRate: true,
  standby: true,
  adjust: true,
  readPixel: true,
  readId: true,
  waitForFrame: true,
} satisfies Record<Exclude<Feature, "backlight">, true>) as Feature[];

interface ChipFacts {
  id: string;
  name: string;
  width: number;
  height: number;
  bits: readonly number[];
  buses: { name: string; formats: string[]; features: Feature[] }[];
  fields: readonly string[];
}

/** What a display on each of the chip's buses says of itself. */
function factsOf(id: string): ChipFacts {
  const { chip } = makeRig({ chip: id, rotation: 0 });
  const buses = chip.buses.map((name) => {
    const { lcd } = makeRig({ chip: id, bus: name, rotation: 0 });
    return { name, formats: lcd.formats, features: FEATURES.filter((each) => lcd.supports(each)) };
  });
  const { name, width, height, fieldNames: fields } = chip;
  return { id: chip.id, name, width, height, bits: findModel(id).ram.bits, buses, fields };
}

function describe({ id, name, width, height, bits, buses, fields }: ChipFacts): string {
  const common = FEATURES.filter((each) => buses.every(({ features }) => features.includes(each)));
  const busRows = buses.map((bus) => [
    bus.name,
    bus.formats.join(" "),
    bus.features.filter((each) => !common.includes(each)).join(" "),
  ]);
  const varies = busRows.some(([, , more]) => more);
  const lines = [
    `${name} (--chip ${id}): ${width}x${height}, stores RGB${bits.join("")}`,
    ...table([
      ["Features", common.join(" ")],
      ["Profile fields", fields.join(" ")],
    ]),
    ...table([["Bus", "Formats, default first", varies ? "More features" : ""], ...busRows]),
  ];
  return `${lines.join("\n")}\n`;
}

export function registerChips(program: Command): void {
  program
    .command("chips")
    .description("list the chips with their buses, pixel formats and features")
    .option("--chip <id>", "only this one")
    .option("--json", "print the list as JSON")
    .action(({ chip, json }: { chip?: string; json?: boolean }) => {
      const facts = (chip === undefined ? CHIPS.map(({ id }) => id) : [chip]).map(factsOf);
      process.stdout.write(json ? `${JSON.stringify(facts)}\n` : facts.map(describe).join("\n"));
    });
}
