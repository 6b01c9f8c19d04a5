import { type Command, InvalidArgumentError, Option } from "commander";
import type { Bitmap } from "./bitmap.js";
import { loadImage } from "./decode.js";
import { type Fit, fitImage, FITS } from "./fit.js";

interface Size {
  width: number;
  height: number;
}

export interface ImageFlags {
  fit?: Fit;
  size?: Size;
  dither?: boolean;
}

const MAX_SIDE = 2048;

function parseSize(text: string): Size {
  const [width, height] = (/^(\d+)x(\d+)$/i.exec(text) ?? []).slice(1).map(Number);
  if ([width, height].every((side) => side >= 1 && side <= MAX_SIDE)) return { width, height };
  throw new InvalidArgumentError(`Write it as 32x32, with sides from 1 to ${MAX_SIDE}.`);
}

export function addImageOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--fit <how>", "scale the image (default: none; with --size, contain)").choices(
        FITS,
      ),
    )
    .option("--size <WxH>", "the box to fit it in (default: the screen)", parseSize)
    .option("--dither", "dither to the colours available");
}

export function loadFitted(
  path: string,
  flags: ImageFlags,
  screen: Size,
): { image: Bitmap; notes: string[] } {
  const { width, height } = flags.size ?? screen;
  const whole = loadImage(path);
  const fit = flags.fit ?? (flags.size ? "contain" : "none");
  const image = fitImage(whole, fit, width, height);
  const cut = fit === "none" && (image.width < whole.width || image.height < whole.height);
  const note = `The ${whole.width}x${whole.height} image was cut to ${image.width}x${image.height}. --fit contain scales it.`;
  return { image, notes: cut ? [note] : [] };
}
