import type { ChipModel } from "../model.js";

/** The chips that come with panelbus. */
export const MODELS: readonly ChipModel[] = [];
