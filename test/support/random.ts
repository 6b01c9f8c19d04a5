/** A small seeded generator (mulberry32), for tests that need many numbers and no shrinking. */
export function seeded(seed: number) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (min: number, max: number) => min + Math.floor(next() * (max - min + 1));
  return {
    int,
    pick: <T>(choices: readonly T[]) => choices[int(0, choices.length - 1)],
    bytes: (count: number) => Uint8Array.from({ length: count }, () => int(0, 255)),
  };
}

export type Random = ReturnType<typeof seeded>;
