import { type Command, Option } from "commander";
import { UsageError } from "../errors.js";
import { checkOutputs, writeAll } from "../files.js";
import { toPalette, toWire } from "../image/convert.js";
import { imageModule } from "../image/module.js";
import { addImageOptions, type ImageFlags, loadFitted } from "../image/options.js";
import { addDisplayOptions, type DisplayFlags } from "../options.js";
import { makeRig } from "../rig.js";

interface Flags extends DisplayFlags, ImageFlags {
  out: string;
  palette?: string;
  for?: "espruino";
}

const MODULE_ENDING = /\.m?[jt]s$/i;

/** A raw palette image starts with its palette: RGB565, low byte first, as a Uint16Array reads it. */
function rawPalette(palette: number[]): Buffer {
  const bytes = Buffer.alloc(2 * palette.length);
  palette.forEach((colour, i) => bytes.writeUInt16LE(colour, 2 * i));
  return bytes;
}

function convert(path: string, flags: Flags): void {
  const { chip, panel, lcd } = makeRig(flags);
  const asModule = MODULE_ENDING.test(flags.out);
  if (flags.for && !asModule) throw new UsageError("--for writes a module: end --out in .js.");
  if (flags.palette && flags.format)
    throw new UsageError("--palette and --format exclude each other: give one.");
  checkOutputs(path, [flags.out]);
  const { image, notes } = loadFitted(path, flags, lcd);
  const converted = flags.palette
    ? toPalette(image, Number(flags.palette), !!flags.dither)
    : toWire(image, lcd.pixels.format, !!flags.dither);
  const kind = flags.palette
    ? `${flags.palette} colours`
    : `${lcd.format} for the ${chip.name} on ${panel.bus.name}`;
  const title = `${image.width}x${image.height}, ${kind}`;
  const data = asModule
    ? imageModule(converted, title, flags.for === "espruino")
    : Buffer.concat([rawPalette(converted.palette ?? []), converted.bytes]);
  writeAll([{ path: flags.out, data }]);
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
  process.stdout.write(
    `Wrote ${flags.out}: ${title}, ${converted.bytes.length} bytes of pixels.\n`,
  );
}

export function registerImage(program: Command): void {
  const command = program
    .command("image")
    .description("convert an image to a chip's wire format, or to a palette image")
    .argument("<image>", "a PNG or JPEG file")
    .requiredOption("-o, --out <file>", "a module if it ends in .js or .ts, otherwise raw bytes");
  addImageOptions(addDisplayOptions(command))
    .addOption(
      new Option("--palette <colours>", "make a palette image").choices(["2", "4", "16", "256"]),
    )
    .addOption(
      new Option("--for <runtime>", "write the module for require()").choices(["espruino"]),
    )
    .action(convert);
}
