import type { ChipModel } from "../model.js";
import { hd66787Model } from "./hd66787/index.js";
import { hx8310aModel } from "./hx8310a/index.js";
import { nju6815Model } from "./nju6815/index.js";
import { r61503bModel } from "./r61503b/index.js";
import { tls8103Model } from "./tls8103/index.js";

/** The chips that come with panelbus. */
export const MODELS: readonly ChipModel[] = [
  r61503bModel,
  hd66787Model,
  hx8310aModel,
  nju6815Model,
  tls8103Model,
];
