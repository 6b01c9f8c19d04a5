/** The three gradation palettes: 16 entries of 32 levels for each field of a pixel. */
import { checkTables, type GammaTables, powerCurve, tabulate } from "../stn.js";
import { Bank5, Select } from "./registers.js";

export const ENTRIES = 16;
const TOP = 31;
const HALF = 8;
const ENTRIES_PER_BANK = 7;
/** How many levels each field has in 256-colour mode. */
const C256_LEVELS = [8, 8, 4];

/** The user's palettes, or undefined for the chip's own. */
export function checkGamma(gamma: GammaTables): number[][] | undefined {
  if (gamma === "default") return undefined;
  if (typeof gamma === "number") return tabulate(3, () => powerCurve(gamma, ENTRIES, TOP));
  return checkTables("gamma", gamma, [ENTRIES, ENTRIES, ENTRIES], [TOP, TOP, TOP]);
}

/**
 * The 256-colour mode fills the missing low bits with ones, so black would not be entry 0. Its few
 * levels are spread over the whole curve, each in a run of entries so that REV finds them too.
 */
function spread(curve: readonly number[] | undefined, levels: number): number[] {
  return tabulate(ENTRIES, (entry) => {
    const share = Math.floor((entry * levels) / ENTRIES) / (levels - 1);
    if (!curve) return Math.round(share * TOP);
    const at = share * (ENTRIES - 1);
    const below = curve[Math.floor(at)];
    return Math.round(below + (curve[Math.ceil(at)] - below) * (at % 1));
  });
}

/** What the chip must hold. */
export function palettesFor(gamma: number[][] | undefined, c256: boolean): number[][] {
  if (c256) return C256_LEVELS.map((levels, field) => spread(gamma?.[field], levels));
  return gamma ?? tabulate(3, () => tabulate(ENTRIES, (entry) => entry && 2 * entry + 1));
}

/** Where an entry lies: the PS command, the bank, and the registers of its low 4 bits and top bit. */
export function locate(
  field: number,
  entry: number,
): { half: number[]; select: number; low: number; high: number } {
  const slot = HALF * field + (entry % HALF);
  const register = 2 * (slot % ENTRIES_PER_BANK);
  return {
    half: [Select.Bank5, Bank5.PaletteHalf | (entry < HALF ? 0 : 1)],
    select: Select.Bank1 + Math.floor(slot / ENTRIES_PER_BANK),
    low: register << 4,
    high: (register + 1) << 4,
  };
}

export function paletteSteps(palettes: readonly (readonly number[])[]): number[][] {
  const steps: number[][] = [];
  for (const first of [HALF, 0]) {
    steps.push(locate(0, first).half);
    palettes.forEach((palette, field) => {
      for (let entry = first; entry < first + HALF; entry++) {
        const { select, low, high } = locate(field, entry);
        if (steps[steps.length - 1][0] !== select) steps.push([select]);
        steps[steps.length - 1].push(low | (palette[entry] & 15), high | (palette[entry] >> 4));
      }
    });
  }
  return steps;
}
