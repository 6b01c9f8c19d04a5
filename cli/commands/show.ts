import type { Command } from "commander";
import { toRgb888 } from "../image/bitmap.js";
import { addImageOptions, type ImageFlags, loadFitted } from "../image/options.js";
import { addDisplayOptions, type DisplayFlags } from "../options.js";
import { addOutputOptions, type OutputFlags, Outputs } from "../outputs.js";
import { makeRig } from "../rig.js";

async function show(path: string, flags: DisplayFlags & ImageFlags & OutputFlags): Promise<void> {
  const { panel, lcd } = makeRig(flags);
  const outputs = new Outputs(panel.emulator, flags, path);
  const { image, notes } = loadFitted(path, flags, lcd);
  lcd.init();
  lcd.blit(0, 0, image.width, image.height, toRgb888(image), {
    format: "rgb888",
    dither: flags.dither,
  });
  panel.emulator.finish();
  await outputs.deliver({ notes });
}

export function registerShow(program: Command): void {
  const command = program
    .command("show")
    .description("draw an image at (0, 0) through driver, pins and emulator")
    .argument("<image>", "a PNG or JPEG file");
  addOutputOptions(addImageOptions(addDisplayOptions(command))).action(show);
}
