/** The display modes that the family shares, and the rules on them. */
import type { Reporter } from "./registers.js";

/** Values of the fields D and DM. */
export const D = { halted: 0, grounded: 1, nonLit: 2, picture: 3 } as const;
export const DM = { internal: 0, rgb: 1, vsync: 2 } as const;

const PORCH_LINES = 16;

type Porches = Record<"BP" | "FP" | "DM", number>;

/** Whether this value of DM lets the RGB or the VSYNC interface pace the scan. */
export function isExternal(mode: number | undefined): boolean {
  return mode === DM.rgb || mode === DM.vsync;
}

export function checkPorches(chip: Reporter<"porch.too-long">, { BP, FP }: Porches): void {
  if (BP + FP <= PORCH_LINES) return;
  const values = { measured: BP + FP, required: PORCH_LINES, unit: "lines" };
  chip.report("porch.too-long", "The porches are too long. Lower FP or BP in R08.", values);
}

export function checkVsyncPorches(chip: Reporter<"porch.vsync-sum">, fields: Porches): void {
  const measured = fields.BP + fields.FP;
  if (fields.DM !== DM.vsync || measured === PORCH_LINES) return;
  const values = { measured, required: PORCH_LINES, unit: "lines" };
  chip.report("porch.vsync-sum", "VSYNC mode needs FP + BP = 16. Set R08 before it.", values);
}

/** `from` and `to` are values of DM. */
export function checkSwitch(
  chip: Reporter<"external.direct-switch">,
  from: number | undefined,
  to: number,
): void {
  if (from === to || !isExternal(from) || !isExternal(to)) return;
  chip.report(
    "external.direct-switch",
    "DM went straight between RGB and VSYNC mode. Select the internal clock (DM=0) between them.",
  );
}
