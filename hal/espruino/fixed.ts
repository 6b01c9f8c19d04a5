import type { BusName } from "../contracts.js";

/** `panelbus build` sets this where an app names one bus, so that the code for others drops out. */
export const fixedBus: BusName | undefined = undefined;

/** It clears this where an app never asks for the slow path. */
export const maySlowDown: boolean = true;
