import type { ChipModel } from "../model.js";
import { nju6815Model } from "./nju6815/index.js";
import { tls8103Model } from "./tls8103/index.js";

/** The chips that come with panelbus. */
export const MODELS: readonly ChipModel[] = [nju6815Model, tls8103Model];
