/** Fields that every chip of the family has in the same place, and the gamma registers. */
import type { Field } from "../fields.js";
import { Index } from "./core.js";

const BAD_PORCHES = [0, 1, 15];

export const COMMON_FIELDS = {
  SS: [Index.DriverOutput, 8, 8],
  BC: [Index.DrivingWave, 9, 9],
  EOR: [Index.DrivingWave, 8, 8],
  FP: [Index.Porches, 11, 8, BAD_PORCHES],
  BP: [Index.Porches, 3, 0, BAD_PORCHES],
} satisfies Record<string, Field>;

/** 8-colour mode. */
export const CL: Field = [Index.DisplayControl, 3, 3];

/** Each polarity has three registers of fine adjustment and one of gradients, from here on. */
export const FIRST_GAMMA_REGISTER = 0x30;

export interface Ladder<Fine = string, Gradient = string, Amplitude = string> {
  /** The datasheet's names, less the polarity and the number. */
  names: readonly [Fine, Gradient, Amplitude];
  /** The register for positive polarity; the negative one follows it. */
  amplitude: number;
  /** The width of the amplitude field at the ladder's top. */
  topBits: number;
}

type Polarity = "P" | "N";

type GammaName<Fine extends string, Pair extends string> =
  `${Fine}${Polarity}${0 | 1 | 2 | 3 | 4 | 5}` | `${Pair}${Polarity}${0 | 1}`;

export function gammaFields<F extends string, G extends string, A extends string>(
  ladder: Ladder<F, G, A>,
): Record<GammaName<F, G | A>, Field> {
  const [fine, gradient, amplitude] = ladder.names;
  const fields: Record<string, Field> = {};
  ["P", "N"].forEach((polarity, side) => {
    for (let n = 0; n < 8; n++) {
      const name = n < 6 ? fine + polarity + n : gradient + polarity + (n - 6);
      const low = 8 * (n % 2);
      fields[name] = [FIRST_GAMMA_REGISTER + 4 * side + (n >> 1), low + 2, low];
    }
    fields[amplitude + polarity + 0] = [ladder.amplitude + side, ladder.topBits - 1, 0];
    fields[amplitude + polarity + 1] = [ladder.amplitude + side, 12, 8];
  });
  return fields;
}
